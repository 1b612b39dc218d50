"""Solve folders of recorded events with default settings, and compare with their references.

    python benchmarks/events.py FOLDER... [--groups FILE] [--csv FILE]

An event's folder holds event.json, reference.json, and either zne_si.mseed with stations.csv, or
raw/. A folder of such folders will do.

A groups.csv in or above it sorts the events (columns event and group); any other
event is `network` with six stations and no gap over 225 degrees, else `sparse`, or `magnitude` if
it has no reference tensor. The status is 1 if a target is missed.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

import argparse
import csv
import math
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from rich.console import Console
from rich.table import Table

import seiscalc as sc
from seiscalc.core.arrays import norm
from seiscalc.core.geography import arrival_offset, azimuthal_gap
from seiscalc.core.source_type import lune
from seiscalc.data.files import reference_source

FAULTS, VOLUMES = ("network", "sparse"), ("explosion", "collapse")
ASKEW = 16  # degrees from perpendicular, as in the example of 2016 in the Vrancea paper
SHOWN = "event group sites reference_mw mw mw_error kagan kagan_90 reliable latitude volume seconds"


def checked(published: sc.Estimate, true: sc.MomentTensor | None) -> dict[str, float]:
    """Medians over the stations that meet the papers' sign rule, with P and S near 90 degrees."""
    each, mw, kagan = published._each, math.nan, math.nan
    if each:
        read = each.readings
        places = (
            read.event_latitude,
            read.event_longitude,
            read.station_latitude,
            read.station_longitude,
        )
        signs = np.sign(np.c_[arrival_offset(*places), -np.ones(len(each))] * read.p).sum(axis=1)
        each = each[(np.abs(signs) == 3) & (np.abs(each.p_s_angle - 90) <= ASKEW)]
    if each:
        mw = round(float(np.median(each.mw)), 2)
        kagan = round(float(np.median(each.tensor.kagan_angle(true))), 1) if true else kagan
    return {"mw_checked": mw, "kagan_checked": kagan}


def compare(folder: Path, group: str | None) -> dict[str, Any]:
    """One row of the table. The reference is read only after the event is solved."""
    given: dict[str, Any] = {"event": folder / "event.json", "stations": folder / "stations.csv"}
    records = folder / "zne_si.mseed"
    if not records.exists():
        records = folder / "raw"
        given["stations"] = records if any(records.glob("*.xml")) else None
    began = time.perf_counter()
    plain = sc.invert_records(records, **given)
    seconds = time.perf_counter() - began
    full = sc.invert_records(records, **given, full_tensor=True)
    fitted, free, published = (
        plain.estimates["waveform"],
        full.estimates["waveform"],
        plain.estimates["published"],
    )
    true_mw, true = reference_source(folder)
    if group is None:
        azimuths = [one["azimuth_deg"] for one in plain.stations if one["azimuth_deg"] is not None]
        around = len(azimuths) >= 6 and azimuthal_gap(azimuths) <= 225
        group = "magnitude" if true is None else "network" if around else "sparse"

    def kagan(estimate: sc.Estimate) -> float:
        compared = estimate.tensor and true and group in FAULTS
        return round(float(estimate.tensor.kagan_angle(true)), 1) if compared else math.nan

    def place(prefix: str, tensor: sc.MomentTensor | None) -> dict[str, float]:
        angles = np.round(lune(tensor)) + 0.0 if tensor else [math.nan] * 2
        return {f"{prefix}longitude": angles[0], f"{prefix}latitude": angles[1]}

    volume = free._detail and free._detail.volume
    low, high = np.round(volume.latitudes) if volume else (math.nan, math.nan)
    wings = published._each.readings if published._each else None
    p, s = (wings.p, wings.s) if wings else np.full((2, 1, 3), np.nan)
    return {
        "event": folder.name,
        "group": group,
        "sites": sum(one["used"] for one in plain.stations),
        "reference_mw": true_mw,
        "mw": round(plain.mw, 2),
        "mw_error": round(plain.mw_uncertainty, 2),
        **{f"mw_{name}": round(one.mw, 2) for name, one in plain.estimates.items()},
        "kagan": kagan(fitted),
        "kagan_90": round(fitted.mechanism_uncertainty, 1),
        "reliable": "yes" if fitted.reliable else "no",
        "kagan_published": kagan(published),
        **checked(published, true if group in FAULTS else None),
        "duration_published_s": float(f"{published.duration:.2g}"),
        "s_over_p": float(f"{np.median(norm(s) / norm(p)):.2g}"),
        "p_up_share": round(float(np.mean(p[:, 2] < 0)), 2),
        **place("", free.tensor),
        "latitude_low": low,
        "latitude_high": high,
        "volume": volume.verdict if volume else "no fit",
        **place("reference_", true),
        "seconds": round(seconds, 1),
    }


def targets(rows: list[dict[str, Any]]) -> list[tuple[str, str, str, bool]]:
    """What is measured, its value, its target, and whether that is met."""
    table = {key: np.array([row[key] for row in rows]) for key in rows[0]}
    error, kagan, group = table["mw"] - table["reference_mw"], table["kagan"], table["group"]
    reliable, network = table["reliable"] == "yes", group == "network"
    found = []

    def at_most(what: str, value: float, limit: float, digits: int = 0) -> None:
        found.append((what, f"{value:.{digits}f}", f"at most {limit:g}", value <= limit))

    def share(what: str, flags: np.ndarray, least: float) -> None:
        if len(flags):
            value, target = f"{flags.sum()} of {len(flags)}", f"{least:.0%} or more"
            found.append((what, value, target, flags.mean() >= least))

    if network.any():
        at_most("Network: Mw, RMS error", np.sqrt(np.mean(error[network] ** 2)), 0.10, 3)
        at_most("Network: median Kagan angle", np.nanmedian(kagan[network]), 10, 1)
        share("Network: called reliable", reliable[network], 0.7)
        demand = table["volume"][network] == "demanded"
        at_most("Network: said to demand a change of volume", demand.sum(), 0)
    at_most("All: Mw, RMS error", np.sqrt(np.mean(error**2)), 0.17, 3)
    at_most("Faults over 30 degrees off, called reliable", np.sum(reliable & (kagan > 30)), 0)
    outward = np.where(group == "collapse", -1, 1) * table["latitude"]
    fitted = np.isin(group, VOLUMES) & np.isfinite(outward)
    share("Explosions and collapses: 20 degrees to their side", outward[fitted] >= 20, 1)
    share("Reference within the 90% angle", (kagan <= table["kagan_90"])[kagan >= 0], 0.8)
    share("Reference within two errors of Mw", np.abs(error) <= 2 * table["mw_error"], 0.8)
    at_most("The slowest event, s", table["seconds"].max(), 5, 1)
    return found


def show(header: list[str], rows: list[list[Any]]) -> None:
    table = Table(*header, box=None)
    for row in rows:
        table.add_row(*("" if str(cell) == "nan" else str(cell) for cell in row))
    Console(width=160, markup=False).print(table, "")


def main() -> int:
    """Run every event, print the table and the targets."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER")
    parser.add_argument("--groups", type=Path, metavar="FILE", help="another groups.csv")
    parser.add_argument("--csv", type=Path, metavar="FILE", help="write the table")
    options = parser.parse_args()
    tops = [top.resolve() for top in options.folders]
    lists = [folder / "groups.csv" for top in tops for folder in (top.parent, top)]
    groups = {
        row["event"]: row["group"]
        for path in [*filter(Path.exists, lists), *filter(None, [options.groups])]
        for row in csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())
    }
    files = [f for top in tops for name in ("event.json", "*/event.json") for f in top.glob(name)]
    rows, failed = [], False
    for folder in sorted({file.parent for file in files}, key=lambda folder: folder.name):
        try:
            rows.append(compare(folder, groups.get(folder.name)))
        except (sc.InputError, OSError) as error:
            print(f"Error: {folder.name}: {error}", file=sys.stderr)
            failed = True
    if not rows:
        parser.error("no event could be solved in these folders")

    rows.sort(key=lambda row: row["group"])
    show(SHOWN.split(), [[row[key] for key in SHOWN.split()] for row in rows])
    met = targets(rows)
    show(["", "Measured", "Target", ""], [[*row, "met" if ok else "MISSED"] for *row, ok in met])
    if options.csv:
        with options.csv.open("w", newline="", encoding="utf-8") as file:
            names = [key for key in rows[0] if key != "seconds"]
            writer = csv.DictWriter(file, names, lineterminator="\n", extrasaction="ignore")
            writer.writeheader()
            writer.writerows(rows)
    return int(failed or not all(row[-1] for row in met))


if __name__ == "__main__":
    sys.exit(main())
