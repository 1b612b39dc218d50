"""Solve folders of recorded earthquakes with default settings, and compare with their references.

    python benchmarks/events.py FOLDER... [--units EVENT=UNIT] [--csv FILE]

An event's folder holds event.json, reference.json, and either raw/ or zne_si.mseed with
stations.csv, or both. A folder of such folders will do. The status is 1 if a target is missed.
"""

import argparse
import csv
import math
import sys
from pathlib import Path

import numpy as np
from rich.console import Console
from rich.table import Table

import seiscalc as sc
from seiscalc.data.files import reference_source

# Event: the largest Kagan angle, and whether it must be flagged reliable.
MECHANISMS = {
    "anchorage-2009": (15, True),
    "pleasanthill-2019": (15, True),
    "ridgecrest-2019": (25, False),
}


def solve(folder: Path, units: str | None) -> dict[str, sc.RecordsSolution]:
    """The event from its raw files and from its derived ones, where it has them."""
    event, raw, found = folder / "event.json", folder / "raw", {}
    if raw.is_dir():
        stations = raw if any(raw.glob("*.xml")) else None
        found["raw"] = sc.invert_records(raw, event=event, stations=stations, units=units)
    if (derived := folder / "zne_si.mseed").exists():
        found["derived"] = sc.invert_records(derived, event=event, stations=folder / "stations.csv")
    return found


def compare(folder: Path, found: dict[str, sc.RecordsSolution]) -> dict[str, object]:
    """One row of the table. Only this function reads the reference."""
    true_mw, true = reference_source(folder)
    files, solution = next(iter(found.items()))
    row: dict[str, object] = {"event": folder.name, "files": files, "reference_mw": true_mw}
    row |= {"sites": len(solution.estimates["pulse"].station_mw), "mw": round(solution.mw, 2)}
    row["mw_derived"] = round(found["derived"].mw, 2) if len(found) == 2 else math.nan
    row |= {f"mw_{name}": round(one.mw, 2) for name, one in solution.estimates.items()}
    for name in ("published", "waveform"):
        tensor = solution.estimates[name].tensor
        row[f"kagan_{name}"] = round(float(tensor.kagan_angle(true))) if tensor else math.nan
    row["reliable"] = "yes" if solution.mechanism else "no"
    row["duration_published_s"] = float(f"{solution.estimates['published'].duration:.2g}")
    return row


def targets(rows: list[dict]) -> dict[str, bool]:
    """Each target with its measured figure, and whether it is met."""
    errors = np.array([row["mw"] - row["reference_mw"] for row in rows])
    rms, worst = np.sqrt(np.mean(errors**2)), np.abs(errors).max()
    trusted = max((row["kagan_waveform"] for row in rows if row["reliable"] == "yes"), default=0)
    apart = np.nanmax([0, *(abs(row["mw"] - row["mw_derived"]) for row in rows)])
    met = {
        f"RMS error of Mw {rms:.2f}, at most 0.22": rms <= 0.22,
        f"largest error of Mw {worst:.2f}, at most 0.45": worst <= 0.45,
        f"worst reliable mechanism {trusted} degrees, at most 30": trusted <= 30,
        f"raw and derived files differ by {apart:.2f}, at most 0.1": apart <= 0.1,
    }
    for row in (row for row in rows if row["event"] in MECHANISMS):
        (limit, flagged), angle = MECHANISMS[row["event"]], row["kagan_waveform"]
        text = f"{row['event']} {angle} degrees, at most {limit}{' and reliable' * flagged}"
        met[text] = angle <= limit and (row["reliable"] == "yes" or not flagged)
    return met


def main() -> int:
    """Run every event, print the table and the targets."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER")
    parser.add_argument(
        "--units",
        action="append",
        default=[],
        metavar="EVENT=UNIT",
        help="the true unit of an event's raw files, where their headers are wrong",
    )
    parser.add_argument("--csv", type=Path, metavar="FILE", help="write the table")
    options = parser.parse_args()
    units = dict(one.partition("=")[::2] for one in options.units)
    files = (
        file
        for top in options.folders
        for name in ("event.json", "*/event.json")
        for file in top.glob(name)
    )
    rows, failed = [], False
    for folder in sorted((file.parent for file in files), key=lambda folder: folder.name):
        print(folder.name, file=sys.stderr)
        try:
            if found := solve(folder, units.get(folder.name)):
                rows.append(compare(folder, found))
        except (sc.InputError, OSError) as error:
            print(f"Error: {error}", file=sys.stderr)
            failed = True
    if not rows:
        parser.error("no event could be solved in these folders")

    table = Table(*(key.replace("_", "\n", 1) for key in rows[0]), box=None)
    for row in rows:
        table.add_row(*map(str, row.values()))
    Console(width=160).print(table)
    met = targets(rows)
    for text, good in met.items():
        print("met   " if good else "MISSED", text)
    if options.csv:
        with options.csv.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)
    return int(failed or not all(met.values()))


if __name__ == "__main__":
    sys.exit(main())
