"""Time the inversions and the book against their yardsticks, in one run.

    python benchmarks/commands.py [--records FOLDER [--units UNIT]]

FOLDER holds one earthquake's SAC files. The exit status is 1 if a target is missed.
"""

import argparse
import subprocess
import sys
import tempfile
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

import seiscalc as sc

ROOT = Path(__file__).resolve().parents[1]

# Files in physical units have no response, so ObsPy removes that of its example station.
OBSPY_ALONE = """
import sys, obspy
response = obspy.read_inventory()[0][0][0].response
for trace in obspy.read(sys.argv[1] + "/*"):
    trace.stats.response = response
    trace.remove_response(output="DISP")
"""


def best(job: Callable[[], object], runs: int = 3) -> float:
    """The least wall time of several runs, s."""
    return min(timeit.repeat(job, number=1, repeat=runs))


def command(*words: object) -> Callable[[], object]:
    return partial(subprocess.run, list(map(str, words)), check=True, capture_output=True)


def readings() -> tuple[float, float]:
    rng, count = np.random.default_rng(0), 10**6
    given = {wave: 1e-3 * rng.normal(size=(count, 3)) for wave in "ps"}
    for name in ("event_latitude", "event_longitude", "station_latitude", "station_longitude"):
        given[name] = rng.uniform(40, 42, count)
    given["depth"] = rng.uniform(5e3, 150e3, count)
    matrices = rng.normal(size=(count, 3, 3))
    symmetric = matrices + matrices.swapaxes(1, 2)
    return best(lambda: sc.invert(sc.Readings(**given))), best(lambda: np.linalg.eigh(symmetric))


def records(folder: Path, units: str | None) -> tuple[float, float]:
    ours = command(
        sys.executable, "-m", "seiscalc", "records", folder, *(["--units", units] if units else [])
    )
    return best(ours), best(command(sys.executable, "-c", OBSPY_ALONE, folder))


def book() -> tuple[float, float]:
    import nbformat
    from nbclient import NotebookClient

    def start_kernels() -> None:
        for _ in ROOT.glob("book/*.ipynb"):
            NotebookClient(
                nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("1")])
            ).execute()

    def build(mode: str) -> None:
        with tempfile.TemporaryDirectory() as folder:
            config = Path(folder) / "_config.yml"
            text = (ROOT / "_config.yml").read_text("utf-8")
            config.write_text(text.replace("notebooks: force", f"notebooks: '{mode}'"), "utf-8")
            program = Path(sys.executable).with_name("jupyter-book")
            command(program, "build", ROOT, "--all", "--config", config, "--path-output", folder)()

    return best(partial(build, "force"), 1), best(start_kernels, 1) + best(partial(build, "off"), 1)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--records", type=Path, metavar="FOLDER")
    parser.add_argument("--units")
    options = parser.parse_args()
    cases = [("a million readings", "`eigh` of a million 3×3 matrices", 1, readings)]
    if options.records:
        job = partial(records, options.records, options.units)
        cases.append(("`seiscalc records`", "ObsPy: start, read, remove responses", 3, job))
    cases.append(("the book", "a kernel for each notebook, and a build without execution", 3, book))

    print("| Case | Time, s | Yardstick | Time, s | Ratio | Target |\n|---|---|---|---|---|---|")
    missed = False
    for name, yardstick, limit, measure in cases:
        ours, theirs = measure()
        missed |= ours > limit * theirs
        verdict = f"≤ {limit}: {'missed' if ours > limit * theirs else 'met'}"
        cells = name, f"{ours:.1f}", yardstick, f"{theirs:.1f}", f"{ours / theirs:.2f}", verdict
        print("|", " | ".join(cells), "|")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
