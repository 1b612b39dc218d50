"""The events of a file, a mapping or an ObsPy object. No magnitude is read."""

import json
import math
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any, NamedTuple

from seiscalc.core.errors import InputError
from seiscalc.records.data.motion import Hypocentre
from seiscalc.records.read import files
from seiscalc.records.read.origins import best_origin, labelled_picks
from seiscalc.records.read.times import parse_time
from seiscalc.tables.columns import Column, latitude, longitude
from seiscalc.tables.table import read_table
from seiscalc.tables.text import read_text

_KEYS = {"origin_time": ("time",), "latitude": ("lat",), "longitude": ("lon",), "depth_km": ()}
_RANGES = {"latitude": (-90, 90), "longitude": (-180, 360), "depth_km": (-10, 800)}
_COLUMNS = (
    Column("origin_time", aliases=("time", "time utc", "origin time utc")),
    latitude("latitude"),
    longitude("longitude"),
    # Catalogues leave out that the depth is in km.
    Column("depth", {"km": 1.0, "": 1.0, "m": 1e-3}, may_be_empty=True),
    Column("name", aliases=("place",), required=False, may_be_empty=True),
    Column("date", required=False, may_be_empty=True),
)
_CODE = 2  # letters: Nordic files describe an event by a code, which is no name
_LOOKS = re.compile(r'quakeml|<EventParameters|"origin_time"|"Feature|^# *EventID *\|', re.I)
_NAMES = re.compile(r"^(event|cmtsolution)|\.(ndk|qml|quakeml|zmap|S\d{6})$", re.I)


class Candidate(NamedTuple):
    """An event that may be the one to solve."""

    hypocentre: Hypocentre
    where: str
    picks: Sequence[tuple[Any, str, int]] = ()
    note: str = ""


def may_hold_events(path: Path) -> bool:
    return bool(_NAMES.search(path.name) or _LOOKS.search(files.head(path)))


def candidates(event: Any) -> list[Candidate]:
    """Those of whatever `invert_records` takes. Of a catalogue, incomplete ones are left out."""
    where = "the event"
    if isinstance(event, str | os.PathLike):
        where, event = str(event), _read_file(Path(event))
    if isinstance(event, Mapping) and isinstance(event.get("features"), list):
        event = event["features"]
    items = event if isinstance(event, list) else getattr(event, "events", [event])
    found, faults = [], []
    for item in items:
        try:
            found.append(_candidate(item, where))
        except InputError as error:
            faults.append(error)
    if not found:
        raise faults[0] if faults else InputError(f"{where}: there is no event in it")
    if faults:
        note = f"{len(faults)} of its events cannot be used, as in {faults[0]}"
        found = [one._replace(note="; ".join(filter(None, (one.note, note)))) for one in found]
    return found


def _read_file(path: Path) -> Any:
    from obspy import read_events

    if path.is_dir():
        raise InputError(f"{path}: this is a folder; name the file of the event")
    files.refuse_archive(path)
    start = files.head(path)
    if start.startswith("<"):
        form, kind = ("SCML", "SeisComP XML") if "<seiscomp" in start else ("QUAKEML", "QuakeML")
        return files.parse(path, read_events, form, kind)
    # HypoDD's format begins each event with '#'.
    text = read_text(path)[0] if path.suffix == ".pha" else files.without_remarks(path)
    if text.lstrip().startswith(("{", "[")):
        try:
            return json.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{path}: not valid JSON: {error}") from None
    with suppress(Exception):  # ObsPy raises many kinds
        if catalogue := files.parse_text(text, read_events):
            return catalogue
    try:
        table = read_table(path, _COLUMNS)
    except InputError as error:
        cause = str(error).removeprefix(f"{path}: ")
        raise InputError(f"{path}: no event format that ObsPy reads; as a table: {cause}") from None
    table.insist([])
    return [
        {"time": f"{date} {time}".strip(), "lat": north, "lon": east, "depth_km": km, "name": name}
        for time, north, east, km, name, date in zip(*table.values.values(), strict=True)
    ]


def _candidate(item: Any, where: str) -> Candidate:
    if hasattr(item, "origins"):
        origin, note = best_origin(item)
        names = [one.text for one in item.event_descriptions if len(one.text or "") > _CODE]
    elif hasattr(item, "arrivals"):
        origin, note, names = item, "", []
    elif isinstance(item, Mapping):
        return Candidate(from_fields(_feature(item) if "geometry" in item else item, where), where)
    else:
        raise InputError(f"{where}: an event must be one object with the keys {', '.join(_KEYS)}")
    if origin is None:
        raise InputError(f"{where}: there is no origin")
    fields = {key: getattr(origin, key) for key in ("time", "latitude", "longitude")}
    fields["depth_km"] = None if origin.depth is None else origin.depth / 1e3
    hypocentre = from_fields(fields | {"name": names[0] if names else ""}, where)
    return Candidate(
        hypocentre, where, () if origin is item else labelled_picks(item, origin), note
    )


def _feature(feature: Mapping[str, Any]) -> dict[str, Any]:
    """GeoJSON. ComCat has the depth among the coordinates, and the time in ms since 1970."""
    geometry, about = (
        one if isinstance(one := feature.get(key), Mapping) else {}
        for key in ("geometry", "properties")
    )
    point = geometry.get("coordinates")
    place = point if isinstance(point, list) else []
    fields = dict(zip(("longitude", "latitude", "depth_km"), place, strict=False))
    if "depth" in about:  # where it stands there, the coordinate is a height
        fields["depth_km"] = about["depth"]
    time = about.get("time")
    if isinstance(time, int | float):
        with suppress(OverflowError, ValueError):
            time = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(milliseconds=time)
    return fields | {"time": time, "name": about.get("place")}


def from_fields(given: Mapping[str, Any], where: str) -> Hypocentre:
    fields = {str(key).strip().lower(): value for key, value in given.items()}
    values: dict[str, Any] = {}
    for key, aliases in _KEYS.items():
        value = next((fields[k] for k in (key, *aliases) if fields.get(k) is not None), None)
        if value is None:
            raise InputError(f"{where}: {key} is missing; an event has {', '.join(_KEYS)}")
        try:
            values[key] = _number(value, *_RANGES[key]) if key in _RANGES else parse_time(value)
        except InputError as error:
            raise InputError(f"{where}: {key}: {error}") from None
    return Hypocentre(
        name=str(fields.get("name") or f"{values['origin_time']:%Y-%m-%d %H:%M:%S}"),
        time=values["origin_time"],
        latitude=values["latitude"],
        longitude=values["longitude"] - 360 * (values["longitude"] > 180),
        depth=1e3 * values["depth_km"],
    )


def _number(value: Any, low: float, high: float) -> float:
    try:
        number = float(str(value))
    except ValueError:
        number = math.nan
    if not low <= number <= high:
        raise InputError(f"{value!r} is not a number between {low} and {high}")
    return number
