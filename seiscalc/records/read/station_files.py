"""What a file of station metadata, or an ObsPy inventory, says of each channel."""

import math
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.records.read import files
from seiscalc.records.read.channel import Channel, angle, key
from seiscalc.records.read.pole_zero import pole_zero
from seiscalc.records.read.units import parse_unit
from seiscalc.tables.columns import DEGREES, Column, latitude, longitude
from seiscalc.tables.table import read_table

_OPTIONAL: dict[str, Any] = {"required": False, "may_be_empty": True}
_COLUMNS = (
    Column("id"),
    latitude("latitude"),
    longitude("longitude"),
    Column("unit", aliases=("units",), **_OPTIONAL),
    Column("azimuth", DEGREES, low=-360, high=360, rule="is not an azimuth", **_OPTIONAL),
    Column("dip", DEGREES, low=-90, high=90, rule="must lie between -90 and 90", **_OPTIONAL),
)
# ObsPy's name of each format, ours, and how such a file starts.
_FORMATS = (
    ("STATIONXML", "StationXML", r"(?s)\A<.*FDSNStationXML"),
    ("SCML", "SeisComP XML", r"(?s)\A<.*<seiscomp.*<Inventory"),
    ("XSEED", "XML-SEED", r"(?s)\A<.*<xseed"),
    ("SEED", "dataless SEED", r"\A\d{6}V[ *]0(10|11|05|08)"),
    ("RESP", "RESP", r"(?m)^B0(50F03|53F0)"),
    ("STATIONTXT", "FDSN text", r"(?im)^#? *network *\| *(station|description)"),
    ("", "poles and zeros", r"(?im)^[ \t]*(ZEROS|POLES) +\d+\s*$"),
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
    xml = ("STATIONXML", "StationXML") if files.head(path).startswith("<") else None
    form, kind = _format(path) or xml or ("", "")
    if not kind:
        return list(_from_table(path, notices))
    if not form:
        return list(pole_zero(files.without_remarks(path), path))
    if form not in ("RESP", "STATIONTXT"):
        inventory = files.parse(path, read_inventory, form, kind)
    else:
        text = files.without_remarks(path)
        if form == "STATIONTXT":
            text = re.sub(r"(?is)\A.*?^#? *(?=network *\|)", "#", text, flags=re.M)
        try:
            inventory = files.parse_text(text, read_inventory, form)
        except Exception as error:  # ObsPy raises many kinds
            raise InputError(f"{path}: not readable as {kind}: {error}") from None
    found = list(from_inventory(inventory, str(path)))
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
                yield _entry(code, one, source, placed, response=_response(one.response), **axis)


def _entry(name: str, node: Any, source: str, placed: bool, **more: Any) -> Channel:
    north, east = (float(node.latitude), float(node.longitude)) if placed else (math.nan, math.nan)
    span = {"start": node.start_date, "end": node.end_date}
    return Channel(id=key(name), source=source, latitude=north, longitude=east, **span, **more)


def _response(response: Any) -> Any:
    """None for one that says nothing, as at the channel level of some data centres."""
    overall = getattr(response, "instrument_sensitivity", None)
    filled = response is not None and (response.response_stages or (overall and overall.value))
    return response if filled else None


def _from_table(path: Path, notices: list[str]) -> Iterator[Channel]:
    table, seen = read_table(path, _COLUMNS), dict[str, Channel]()
    for k, row in enumerate(table.rows):
        fields = {name: values[k] for name, values in table.values.items()}
        name, unit = key(fields.pop("id")), fields.pop("unit")
        try:
            known = parse_unit(unit) if unit else None
        except InputError as error:
            table.errors.append((row, f"{path}: row {row}, column unit: {error}"))
            continue
        channel = Channel(id=name, source=str(path), own=True, unit=known, **fields)
        if repr(seen.setdefault(name, channel)) != repr(channel):
            table.errors.append((row, f"{path}: row {row}, column id: {name} is given twice"))
    table.insist(notices)
    yield from seen.values()
