"""Time seiscalc against its peers, and at ten times the size: python benchmarks/speed.py.

The first run installs the peers into .venv-peers-waves and .venv-peers-static. Everything runs on
one thread. The output is Markdown, and the exit status is 1 if a target is missed.
"""

import os

# Set before NumPy loads; the peers inherit them.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

import platform
import subprocess
import sys
import tempfile
import tracemalloc
import venv
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import speed_cases as case

from seiscalc import Medium, MomentTensor, SourceHistory, forward
from seiscalc.data.files import reference_seismograms

HERE = Path(__file__).resolve().parent
ROCK = Medium(vp=case.VP, vs=case.VS, density=case.DENSITY)
# The error allowed in a seismogram, relative to its station's peak.
ACCURACY = 1e-5
# The most that time or memory may grow at ten times the size.
GROWTH = 12

Job = Callable[[], np.ndarray]


def seismograms(
    stations: int = case.STATIONS, time: np.ndarray | None = None, tolerance: float = ACCURACY
) -> Job:
    return partial(
        forward.half_space,
        MomentTensor(case.TENSOR),
        case.stations(stations),
        case.INTERVAL * np.arange(case.SAMPLES) if time is None else time,
        depth=case.DEPTH,
        history=SourceHistory.step(case.SIGMA, centre=case.CENTRE),
        medium=ROCK,
        tolerance=tolerance,
    )


def static(points: int = case.POINTS) -> Job:
    fault = MomentTensor.from_strike_dip_rake(case.STRIKE, case.DIP, case.RAKE, moment=case.MOMENT)
    offset = case.points(points)
    return partial(forward.half_space_static, fault, offset, depth=case.DEPTH, medium=ROCK)


def network(sigma: float) -> Job:
    """The traces that a waveform inversion needs: 24 stations, 8 depths, 200 samples."""
    return partial(
        forward.half_space_elementary,
        np.outer(np.geomspace(2e3, 200e3, 24), [0.6, 0.8]),
        0.5 * np.arange(200),
        depth=np.geomspace(2e3, 150e3, 8)[:, None],
        history=SourceHistory.step(sigma),
        medium=ROCK,
        tolerance=1e-3,
    )


def environment(name: str) -> Path:
    """The Python of a peers' environment, made anew if its pins have changed."""
    pins, home = HERE / f"peers-{name}.txt", HERE.parent / f".venv-peers-{name}"
    python = home / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    installed = home / pins.name
    if not (python.exists() and installed.exists() and installed.read_text() == pins.read_text()):
        print(f"Installing {pins.name} into {home.name}", file=sys.stderr)
        venv.create(home, clear=True, with_pip=True, symlinks=os.name != "nt")
        run(python, "-m", "pip", "install", "--no-compile", "-r", pins)
        installed.write_text(pins.read_text())
    return python


def run(*command: str | Path) -> None:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")


def peer(python: Path, script: str, *arguments: str) -> tuple[float, np.ndarray]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "result.npz"
        run(python, HERE / script, *arguments, path)
        with np.load(path) as saved:
            return float(saved["seconds"]), saved["result"]


def error(u: np.ndarray, exact: np.ndarray) -> float:
    """The largest error over the last two axes, relative to the peak there."""
    return float((np.abs(u - exact).max(axis=(-1, -2)) / np.abs(exact).max(axis=(-1, -2))).max())


def memory(job: Job) -> int:
    """The most bytes that the job holds at once, its result included."""
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


class Report:
    """Markdown tables, and the targets missed in them."""

    def __init__(self) -> None:
        self.missed = 0

    def table(self, *titles: str) -> None:
        print()
        self.row(*titles)
        print("|---" * len(titles) + "|")

    def row(self, *cells: str) -> None:
        print("| " + " | ".join(cells) + " |", flush=True)

    def target(self, text: str, met: bool) -> str:
        self.missed += not met
        return f"{text}: {'met' if met else 'MISSED'}"


def compare_seismograms(report: Report, python: Path) -> None:
    exact = seismograms(tolerance=1e-9)()
    reference = error(exact[:3], reference_seismograms("halfspace")[1])
    print(f"\nErrors are from seiscalc at 1e-9, itself {reference:.0e} from the reference file.")
    report.table("10 stations × 512 samples", "Time, ms", "Error", "Ratio", "Target")
    ours, u = case.best(seismograms())
    off = error(u, exact)
    verdict = report.target(f"error ≤ {ACCURACY:.0e}", max(off, reference) <= ACCURACY)
    report.row("seiscalc", f"{1e3 * ours:.0f}", f"{off:.1e}", "1", verdict)
    for name, title, least in (
        ("pyprop8", "pyprop8", 5),
        ("pygrt", "pygrt-kit, at the output's sampling", 2),
        ("pygrt-fine", "pygrt-kit, sampled 16 times as finely", 2),
    ):
        seconds, u = peer(python, "speed_peers.py", name)
        verdict = report.target(f"≥ {least}", seconds >= least * ours)
        cells = f"{1e3 * seconds:.0f}", f"{error(u, exact):.1e}", f"{seconds / ours:.1f}"
        report.row(title, *cells, verdict)


def compare_static(report: Report, python: Path) -> None:
    report.table("Static, a million points", "Time, ms", "Difference", "Ratio", "Target")
    ours, exact = case.best(static())
    report.row("seiscalc", f"{1e3 * ours:.0f}", "", "1", "")
    seconds, u = peer(python, "speed_peers.py", "pyrocko")
    cells = f"{1e3 * seconds:.0f}", f"{error(u, exact):.1e}", f"{seconds / ours:.1f}"
    report.row("pyrocko", *cells, report.target("≥ 20", seconds >= 20 * ours))


def time_network(report: Report) -> None:
    report.table("Six tensors, 24 stations × 8 depths × 200 samples", "Time, ms", "Target")
    for sigma in (0.3, 2.0):
        seconds = case.best(network(sigma))[0]
        verdict = report.target("≤ 1 s", seconds <= 1)
        report.row(f"σ = {sigma} s, tolerance 1e-3", f"{1e3 * seconds:.0f}", verdict)


def scale(report: Report) -> None:
    report.table("Ten times the", "Time, ms", "Growth", "Memory, MB", "Growth", "Target")
    time = case.INTERVAL * np.arange(10 * case.SAMPLES)
    for title, small, large in (
        ("stations", seismograms(), seismograms(10 * case.STATIONS)),
        ("samples, a longer record", seismograms(), seismograms(time=time)),
        ("samples, a finer record", seismograms(), seismograms(time=time / 10)),
        ("static points", static(), static(10 * case.POINTS)),
    ):
        cells, growths = [], []
        for measure in (lambda job: 1e3 * case.best(job)[0], lambda job: memory(job) / 1e6):
            before, after = measure(small), measure(large)
            growths.append(after / before)
            cells += [f"{before:.0f} → {after:.0f}", f"{growths[-1]:.1f}"]
        report.row(title, *cells, report.target(f"≤ {GROWTH}", max(growths) <= GROWTH))


def main() -> int:
    warnings.simplefilter("error", forward.AccuracyWarning)
    waves, okada = environment("waves"), environment("static")
    print(f"{platform.machine()}, Python {platform.python_version()}, NumPy {np.__version__}")
    report = Report()
    compare_seismograms(report, waves)
    compare_static(report, okada)
    time_network(report)
    scale(report)
    return 1 if report.missed else 0


if __name__ == "__main__":
    sys.exit(main())
