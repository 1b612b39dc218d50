"""The user's own picks: from a table, from QuakeML or from SAC headers."""

import os
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.records.read.event import parse_time, sac_time
from seiscalc.tables.columns import Column
from seiscalc.tables.table import read_table

Pick = tuple[str, str, datetime]  # station, phase, time
_PHASES = ("P", "PG", "PB", "PN", "S", "SG", "SB")  # not Sn, which comes long before the S pulse
_COLUMNS = (Column("station", aliases=("id",)), Column("phase"), Column("time"))


def names_sensor(station: str, sensor: str) -> bool:
    """Does STA, NET.STA or a longer id name the station of the sensor NET.STA.LOC.CH?"""
    parts, codes = station.upper().split("."), sensor.upper().split(".")
    return parts[0] == codes[1] if len(parts) == 1 else parts[:2] == codes[:2]


def own_picks(picks: Any, notices: list[str]) -> list[Pick]:
    """The picks of a file, or of a mapping such as {"GR.BFO": {"P": time}}."""
    if isinstance(picks, str | os.PathLike):
        table = read_table(Path(picks), _COLUMNS)
        table.insist(notices)
        places = [f"{picks}: row {row}, column" for row in table.rows]
        rows = list(zip(*table.values.values(), strict=True))
    else:
        rows = [(name, *pick) for name, mine in (picks or {}).items() for pick in mine.items()]
        places = [f"the picks of {name}:" for name, *_ in rows]
    found = []
    for place, (station, phase, time) in zip(places, rows, strict=True):
        if phase.upper() not in _PHASES:
            raise InputError(f"{place} phase: {phase!r} is neither P nor S")
        try:
            found.append((station, phase, parse_time(time)))
        except InputError as error:
            raise InputError(f"{place} time: {error}") from None
    return found


def quakeml_picks(labelled: Sequence[tuple[Any, str]]) -> Iterator[Pick]:
    """The picks of an ObsPy event, each given with its phase."""
    for pick, phase in labelled:
        if pick.time and (stream := pick.waveform_id) and stream.station_code:
            codes = filter(None, (stream.network_code, stream.station_code))
            yield ".".join(codes), phase or "", parse_time(pick.time)


def sac_picks(traces: Sequence[Any]) -> Iterator[Pick]:
    """The first-arrival marker, and the other markers by their labels."""
    for trace in traces:
        header = trace.stats.get("sac", {})
        for key in filter(header.__contains__, ("a", *(f"t{k}" for k in range(10)))):
            phase = "P" if key == "a" else header.get(f"k{key}", "").strip()
            yield trace.id, phase, sac_time(trace, key)


def picks_for(
    sensor: str, sources: Sequence[Sequence[Pick]], origin: datetime
) -> Mapping[str, float]:
    """A sensor's earliest P and S, in s after the origin. A later source wins over an earlier."""
    found: dict[str, float] = {}
    for picks in sources:
        for station, phase, time in sorted(picks, key=lambda pick: pick[2], reverse=True):
            if phase.upper() in _PHASES and names_sensor(station, sensor):
                found[phase[0].upper()] = (time - origin).total_seconds()
    return found
