"""The user's own picks: from a table, from QuakeML or from SAC headers."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from seiscalc.core.errors import InputError
from seiscalc.records.read.sac import sac_time
from seiscalc.records.read.times import parse_time
from seiscalc.tables.columns import Column
from seiscalc.tables.table import read_table

_PHASES = ("P", "PG", "PB", "PN", "S", "SG", "SB")  # not Sn, which comes long before the S pulse
_COLUMNS = (Column("station", aliases=("id",)), Column("phase"), Column("time"))
# SAC's labels may add the onset (impulsive or emergent), the first motion and a weight, as in IPU0.
_LABEL = re.compile(r"[IE]?([PS][GBN]?)[-+UDC_ ]?\d?")
_SAC, _QUAKEML, _OWN = 0, 10, 20  # ranks, to which a source adds its own
_SAME = 1.0  # s within which two picks agree


class Pick(NamedTuple):
    station: str
    phase: str
    time: datetime
    rank: int
    source: str
    note: str = ""


def names_sensor(station: str, sensor: str) -> bool:
    """Does STA, NET.STA or a longer id name the station of the sensor NET.STA.LOC.CH?"""
    parts, codes = station.upper().split("."), sensor.upper().split(".")
    if len(parts) == 1:
        return parts[0] == codes[1]
    return parts[1] == codes[1] and (parts[0] == codes[0] or not (parts[0] and codes[0]))


def own_picks(picks: Any, notices: list[str]) -> list[Pick]:
    """The picks of a file, or of a mapping such as {"GR.BFO": {"P": time}}."""
    if isinstance(picks, str | os.PathLike):
        table = read_table(Path(picks), _COLUMNS)
        table.insist(notices)
        places = [f"{picks}: row {row}, column" for row in table.rows]
        rows = list(zip(*table.values.values(), strict=True))
    elif picks and not (
        isinstance(picks, Mapping) and all(isinstance(one, Mapping) for one in picks.values())
    ):
        raise InputError('picks: give a file, or a mapping such as {"GR.BFO": {"P": time}}')
    else:
        rows = [(name, *pick) for name, mine in (picks or {}).items() for pick in mine.items()]
        places = [f"the picks of {name}:" for name, *_ in rows]
    found = []
    for place, (station, phase, time) in zip(places, rows, strict=True):
        if phase.upper() not in _PHASES:
            raise InputError(f"{place} phase: {phase!r} is neither P nor S")
        try:
            found.append(Pick(station, phase.upper(), parse_time(time), _OWN, "your pick"))
        except InputError as error:
            raise InputError(f"{place} time: {error}") from None
    return found


def quakeml_picks(labelled: Sequence[tuple[Any, str, int]]) -> Iterator[Pick]:
    """The picks of an ObsPy event, each given with its phase and its rank."""
    for pick, phase, rank in labelled:
        if pick.time and (stream := pick.waveform_id) and stream.station_code:
            name = ".".join(filter(None, (stream.network_code, stream.station_code)))
            source = " ".join(filter(None, ("the event's", pick.evaluation_mode, "pick")))
            yield Pick(name, phase.upper(), parse_time(pick.time), _QUAKEML + rank, source)


def sac_picks(traces: Sequence[Any]) -> Iterator[Pick]:
    """The markers, by their labels. The first-arrival marker is P unless it is labelled."""
    for trace in traces:
        header = trace.stats.get("sac", {})
        for key in filter(header.__contains__, ("a", *(f"t{k}" for k in range(10)))):
            label = header.get(f"k{key}", "").strip().upper()
            first = key == "a"
            if found := _LABEL.fullmatch("P" if first and label in ("", "A") else label):
                odd = first and found[1][0] == "S"
                note = f"its SAC marker a is labelled {label}, and is taken as S" * odd
                source = f"the SAC marker {key}"
                yield Pick(trace.id, found[1], sac_time(trace, key), _SAC + first, source, note)


def picks_for(
    sensor: str, picks: Sequence[Pick], origin: datetime
) -> tuple[dict[str, float], list[str]]:
    """A sensor's P and S, in s after the origin: the earliest of the highest rank. And notes."""
    mine = [one for one in picks if one.phase in _PHASES and names_sensor(one.station, sensor)]
    mine.sort(key=lambda one: (-one.rank, one.time))
    found, notes = {}, []
    for wave in "PS":
        if not (rivals := [one for one in mine if one.phase[0] == wave]):
            continue
        best, *others = rivals
        found[wave] = (best.time - origin).total_seconds()
        notes.append(best.note)
        for other in others:
            later = (other.time - best.time).total_seconds()
            # Pn and Pg are two waves, and may well differ.
            if abs(later) > _SAME and (other.phase == best.phase or other.rank != best.rank):
                apart = f"{abs(later):.1f} s {'later' if later > 0 else 'earlier'}"
                notes.append(f"for {wave}, {best.source} is used, and not {other.source} {apart}")
                break
    return found, list(filter(None, notes))
