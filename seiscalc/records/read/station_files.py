"""What a file of station metadata, or an ObsPy inventory, says of each channel."""

import math
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from seiscalc.records.read import files
from seiscalc.records.read.channel import Channel, angle, key
from seiscalc.records.read.pole_zero import pole_zero
from seiscalc.records.read.station_tables import fdsn_text, own_table

# ObsPy's name of each format, ours, and how such a file starts.
_FORMATS = (
    ("STATIONXML", "StationXML", r"(?s)\A<.*FDSNStationXML"),
    ("SCML", "SeisComP XML", r"(?s)\A<.*<seiscomp.*<Inventory"),
    ("XSEED", "XML-SEED", r"(?s)\A<.*<xseed"),
    ("SEED", "dataless SEED", r"\A\d{6}V[ *]0(10|11|05|08)"),
    ("RESP", "RESP", r"(?m)^B0(50F03|53F0)"),
    ("STATIONTXT", "FDSN text", r"(?im)^\W*network\W+(station\W+(location|lat)|description)"),
    ("SACPZ", "poles and zeros", r"(?im)^[ \t]*(ZEROS|POLES) +\d+\s*$"),
)
_NO_PLACE = 123456.0  # the elevation that ObsPy gives a station of a RESP file


def _format(path: Path) -> tuple[str, str] | None:
    start = files.head(path)
    return next(((form, kind) for form, kind, mark in _FORMATS if re.search(mark, start)), None)


def holds_stations(path: Path) -> bool:
    header = re.search(
        r"(?im)^(?=.*\bid\b)(?=.*\blat)(?=.*\blon)(?!.*(time|depth|north))", files.head(path)
    )
    return bool(_format(path) or (path.suffix.lower() in (".csv", ".tsv", ".txt") and header))


def from_file(path: Path, notices: list[str]) -> list[Channel]:
    from obspy import read_inventory

    files.refuse_archive(path)
    start = files.head(path)
    form, kind = _format(path) or (_FORMATS[0][:2] if start.startswith("<") else ("", ""))
    if not form:
        return own_table(path, notices)
    if form == "SACPZ":
        return list(pole_zero(files.without_remarks(path), path))
    if form == "STATIONTXT":
        found = [] if "totalstations" in start.lower() else fdsn_text(path)
    else:
        found = list(from_inventory(files.parse(path, read_inventory, form, kind), str(path)))
    if not found:
        notices.append(f"{path}: it lists no station")
    return found


def from_inventory(inventory: Iterable[Any], source: str) -> Iterator[Channel]:
    """An entry for each station, with its place alone, and one for each channel."""
    for network in inventory:
        for station in network:
            name = f"{network.code}.{station.code}"
            placed = station.elevation != _NO_PLACE
            if placed:
                yield _entry(name, station, source, placed)
            for one in station:
                code = f"{name}.{one.location_code}.{one.code}"
                axis = {"azimuth": angle(one.azimuth), "dip": angle(one.dip)}
                own = placed and bool(one.latitude or one.longitude)  # zeros stand for none
                yield _entry(code, one, source, own, response=_response(one.response), **axis)


def _entry(name: str, node: Any, source: str, placed: bool, **more: Any) -> Channel:
    north, east = (float(node.latitude), float(node.longitude)) if placed else (math.nan, math.nan)
    span = {"start": node.start_date, "end": node.end_date}
    return Channel(id=key(name), source=source, latitude=north, longitude=east, **span, **more)


def _response(response: Any) -> Any:
    """None for one that says nothing, as at the channel level of some data centres."""
    overall = getattr(response, "instrument_sensitivity", None)
    filled = response is not None and (response.response_stages or (overall and overall.value))
    return response if filled else None
