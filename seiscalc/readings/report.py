"""The one-station solutions as data, as text and as a notebook's table."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from seiscalc.display import blocks
from seiscalc.display.documents import Record, medium_settings, provenance, source_records
from seiscalc.readings.solved import Solved

_SHOWN = 20  # rows of a notebook's table
_BATCH = 2000


def as_records(solution: Solved, rows: Sequence[int]) -> list[Record]:
    """One record for each solved reading of a flat array; `rows` are their places in the file."""
    readings, volume, energy = solution.readings, solution.volume, solution.energy
    sources = source_records(solution.moment, solution.tensor)
    made_by = provenance(medium_settings(solution.medium))
    return [
        {
            "event": str(readings.event[k]),
            "station": str(readings.station[k]),
            "row": rows[k],
            "method": "published" if np.isnan(readings.duration[k]) else "measured_duration",
            "isotropic": bool(solution.isotropic[k]),
            **sources[k],
            "duration_s": solution.duration[k],
            "energy_J": energy[k],
            "volume_m3": volume[k],
            "distance_km": solution.distance[k] / 1e3,
            "depth_km": solution.depth[k] / 1e3,
            "depth_estimated": bool(np.isnan(readings.depth[k])),
            "p_s_angle_deg": solution.p_s_angle[k],
            "p_ray_angle_deg": solution.p_ray_angle[k],
            "warnings": solution._warnings_at(k),
            **made_by,
        }
        for k in np.flatnonzero(solution.solved).tolist()
    ]


def each_record(solution: Solved, rows: Sequence[int]) -> Iterator[Record]:
    """`as_records`, made a batch at a time: a record takes a hundred times its row's memory."""
    for start in range(0, len(rows), _BATCH):
        yield from as_records(solution[start : start + _BATCH], rows[start : start + _BATCH])


def title(record: Record) -> str:
    """The event and the station, or the row if they have no names."""
    return " at ".join(filter(None, [record["event"], record["station"]])) or f"Row {record['row']}"


def _facts(record: Record) -> blocks.Facts:
    closure = "energy closure" if record["method"] == "published" else "measured"
    estimated = " (estimated)" if record["depth_estimated"] else ""
    facts = [
        ("Mw", f"{record['mw']:.2f}  ({record['mw_as_published']:.2f} on the papers' scale)"),
        ("Moment", f"{record['moment_Nm']:.2e} N m"),
        *blocks.mechanism_facts(record),
        ("Duration", f"{record['duration_s']:.2g} s ({closure})"),
        ("Energy, volume", f"{record['energy_J']:.2e} J, {record['volume_m3']:.2e} m3"),
        (
            "Distance, depth",
            f"{record['distance_km']:.1f} km, {record['depth_km']:.1f} km{estimated}",
        ),
    ]
    if record["isotropic"]:
        facts.insert(
            2, ("Source", "explosion" if record["tensor_ned_Nm"]["nn"] > 0 else "implosion")
        )
    return facts


def text_pieces(records: Iterable[Record]) -> Iterator[str]:
    """The report of `seiscalc invert`, a solution at a time."""
    medium = None
    for one in records:
        medium = one["settings"].values()
        yield blocks.block(title(one), _facts(one), one["warnings"]) + "\n\n"
    if medium:
        footer = "Medium: vp {:g} m/s, vs {:g} m/s, density {:g} kg/m3. Axes: north, east, down."
        yield footer.format(*medium) + "\n"


def as_html(solution: Solved) -> str:
    """One reading in full, or a row for each of the first of many."""
    shown = solution._first(_SHOWN)
    records = {one["row"]: one for one in as_records(shown, range(len(shown)))}
    if not solution.readings.shape and records:
        return blocks.html_block(title(records[0]), _facts(records[0]), records[0]["warnings"])
    numbers: dict[str, int] = {}
    rows = []
    for k, error in enumerate(shown.error):
        names = [str(shown.readings.event[k]), str(shown.readings.station[k])]
        if error:
            rows.append([*names, "", "", "", "", f"Not solved: {error}"])
            continue
        one = records[k]
        planes = " or ".join(map(blocks.plane_text, one["planes"] or [])) or "isotropic"
        notes = (numbers.setdefault(text, len(numbers) + 1) for text in one["warnings"])
        sizes = [f"{one['mw']:.2f}", f"{one['moment_Nm']:.2e}", f"{one['duration_s']:.2g}"]
        rows.append([*names, *sizes, planes, ", ".join(map(str, notes))])
    header = ["Event", "Station", "Mw", "Moment (N m)", "Duration (s)", "Strike/dip/rake"]
    left_out = np.size(solution.moment) - len(rows)
    return (
        blocks.html_table([*header, "Warnings"], rows)
        + (f"<p>and {left_out} more</p>" if left_out else "")
        + f"<ol>{''.join(f'<li>{text}</li>' for text in numbers)}</ol>"
    )
