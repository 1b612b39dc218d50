"""Time the layered solver against its peers, and at ten times the size.

    python benchmarks/layered.py

It shares its peers and its rules with speed.py.
"""

import speed  # first, since it limits NumPy to one thread

# isort: split

import cProfile
import pstats
import sys
import warnings
from functools import partial
from pathlib import Path

import numpy as np
import speed_cases as case

from seiscalc import LayeredModel, SourceHistory, forward

ACCURACY = 1e-2  # in every tensor's seismogram, relative to its peak at that station
RATIO, MEMORY = 30, 500e6
STAGES = {
    "kernels": "The plane waves: impedances and strains",
    "_bessel_weights": "Bessel functions",
    "to_time": "From frequency to time",
    "nodes": "Choosing the wavenumbers",
}


def sweep(
    stations: int = 24, depths: int = 10, split: int = 1, tolerance: float = ACCURACY
) -> speed.Job:
    """The case, with each of its layers cut into `split` that differ a little."""
    top, *rock = case.LAYERS.T
    tops = top[:, None] + np.diff(top, append=100e3)[:, None] * np.arange(split) / split
    vp, vs, density = (np.outer(one, 1 + 1e-3 * np.arange(split)).ravel() for one in rock)
    offset, depth = case.regional(stations, depths)
    return partial(
        forward.layered_elementary,
        offset,
        case.REGIONAL_TIME,
        depth=depth[:, None],
        history=SourceHistory.step(case.REGIONAL_SIGMA, centre=case.REGIONAL_CENTRE),
        model=LayeredModel(top=tops.ravel(), vp=vp, vs=vs, density=density),
        tolerance=tolerance,
    )


def compare(report: speed.Report, python: Path) -> None:
    report.table("Stations × depths", "Program", "Time, ms", "Error", "Ratio", "Target")
    for size in ((24, 10), (24, 1), (1, 1)):
        exact, title = sweep(*size, tolerance=1e-6)(), "{} × {}".format(*size)
        ours, u = case.best(sweep(*size))
        off = speed.error(u, exact)
        verdict = report.target(f"error ≤ {ACCURACY:.0e}", off <= ACCURACY)
        report.row(title, "seiscalc", f"{1e3 * ours:.0f}", f"{off:.1e}", "1", verdict)
        for name, program in (("pygrt", "pygrt-kit"), ("pyprop8", "pyprop8")):
            seconds, u = speed.peer(python, "layered_peers.py", name, *map(str, size))
            verdict = report.target(f"≥ {RATIO}", seconds >= RATIO * ours) if size[1] > 1 else ""
            cells = f"{1e3 * seconds:.0f}", f"{speed.error(u, exact):.1e}", f"{seconds / ours:.1f}"
            report.row(title, program, *cells, verdict)


def scale(report: speed.Report) -> None:
    report.table("Case", "Time, ms", "Growth", "Memory, MB", "Target")
    base, held = case.best(sweep())[0], speed.memory(sweep())
    verdict = report.target(f"≤ {MEMORY / 1e6:.0f} MB", held <= MEMORY)
    report.row("24 × 10, five layers", f"{1e3 * base:.0f}", "", f"{held / 1e6:.0f}", verdict)
    for title, job in (
        ("240 stations", sweep(stations=240)),
        ("100 depths", sweep(depths=100)),
        ("50 layers", sweep(split=10)),
    ):
        seconds = case.best(job)[0]
        cells = f"{1e3 * seconds:.0f}", f"{seconds / base:.1f}", f"{speed.memory(job) / 1e6:.0f}"
        verdict = report.target(f"≤ {speed.GROWTH}", seconds <= speed.GROWTH * base)
        report.row(title, *cells, verdict)


def shares(report: speed.Report) -> None:
    report.table("Where the time goes", "Share")
    with cProfile.Profile() as profile:
        case.best(sweep(), budget=1)
    found = pstats.Stats(profile).stats.items()  # type: ignore[attr-defined]
    spent: dict[str, float] = {}
    for (file, _, name), (*_, seconds, _) in found:
        if "layers" in Path(file).parts:
            spent[name] = max(seconds, spent.get(name, 0))
    parts = {text: spent[name] / spent["layered_elementary"] for name, text in STAGES.items()}
    parts["Matrix products, comparing and storing"] = 1 - sum(parts.values())
    for text, share in parts.items():
        report.row(text, f"{share:.0%}")


def main() -> int:
    warnings.simplefilter("error", forward.AccuracyWarning)
    report = speed.Report()
    compare(report, speed.environment("waves"))
    scale(report)
    shares(report)
    return 1 if report.missed else 0


if __name__ == "__main__":
    sys.exit(main())
