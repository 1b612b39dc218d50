"""Tables of stations: the user's own, and the text of the FDSN's web service."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.records.read.channel import Channel, key
from seiscalc.records.read.times import parse_time
from seiscalc.records.read.units import parse_unit
from seiscalc.tables.columns import DEGREES, Column, latitude, longitude
from seiscalc.tables.table import Table, read_table

_OPTIONAL: dict[str, Any] = {"required": False, "may_be_empty": True}
_GEOMETRY = (
    latitude("latitude"),
    longitude("longitude"),
    Column("azimuth", DEGREES, low=-360, high=360, rule="is not an azimuth", **_OPTIONAL),
    Column("dip", DEGREES, low=-90, high=90, rule="must lie between -90 and 90", **_OPTIONAL),
)
_OWN = (Column("id"), *_GEOMETRY, Column("unit", aliases=("units",), **_OPTIONAL))
_TEXTS = "network", "location", "channel", "scale_units", "start_time", "end_time"
_FDSN = (
    Column("station"),
    *_GEOMETRY,
    *(Column(name, blanks=("none",), **_OPTIONAL) for name in _TEXTS),
    Column("scale", {"": 1.0}, blanks=("none",), **_OPTIONAL),
    Column("scale_freq", {"": 1.0}, ("scale frequency",), blanks=("none",), **_OPTIONAL),
)


def _rows(table: Table) -> Iterator[tuple[int, dict[str, Any]]]:
    for k, row in enumerate(table.rows):
        yield row, {name: values[k] for name, values in table.values.items()}


def own_table(path: Path, notices: list[str]) -> list[Channel]:
    table, seen = read_table(path, _OWN), dict[str, Channel]()
    for row, fields in _rows(table):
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
    return list(seen.values())


def fdsn_text(path: Path) -> list[Channel]:
    """At the level of stations or of channels. ObsPy's reader would not name a bad row."""
    from obspy import UTCDateTime
    from obspy.core.inventory import InstrumentSensitivity, Response

    table, found = read_table(path, _FDSN), []
    for row, fields in _rows(table):
        try:
            start, end = (
                UTCDateTime(parse_time(text if ":" in text else f"{text} 00:00")) if text else None
                for text in (fields["start_time"], fields["end_time"])
            )
        except InputError as error:
            table.errors.append((row, f"{path}: row {row}: {error}"))
            continue
        known = {one.name: fields[one.name] for one in _GEOMETRY}
        known |= {"source": str(path), "start": start, "end": end}
        name = f"{fields['network']}.{fields['station']}"
        if abs(fields["scale"]) > 0:
            at = fields["scale_freq"] if fields["scale_freq"] > 0 else 1.0
            overall = InstrumentSensitivity(fields["scale"], at, fields["scale_units"], "COUNTS")
            known["response"] = Response(instrument_sensitivity=overall)
        found.append(Channel(id=key(name), **known))
        if fields["channel"]:
            found.append(
                Channel(id=key(f"{name}.{fields['location']}.{fields['channel']}"), **known)
            )
    table.insist([])
    return found
