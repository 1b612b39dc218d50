"""The event to fetch, and its file in the folder."""

import io
import json
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from seiscalc.core.errors import InputError
from seiscalc.fetch.centre import Absent, Centre, Failed
from seiscalc.records.data.motion import Hypocentre, Place
from seiscalc.records.read.event_files import candidates, from_fields

_SECONDS, _DEGREES = 60.0, 1.0  # how far from the given time and place an event is sought
_SAME_TIME, _SAME_PLACE = 10.0, 100e3  # s and m, by which a catalogue may have revised an event
_OTHERS = "name another catalogue with --event-centre, or give the whole hypocentre with --depth"


class Event(NamedTuple):
    hypocentre: Hypocentre
    name: str  # of its file
    content: bytes


def as_given(time: datetime, latitude: float, longitude: float, depth_km: float) -> Event:
    fields = {"origin_time": time.isoformat(), "latitude": latitude, "longitude": longitude}
    fields["depth_km"] = depth_km
    return Event(from_fields(fields, "the event"), "event.json", json.dumps(fields).encode())


def by_id(centre: Centre, identifier: str) -> Event:
    return _only(centre, f"with the id {identifier}", eventid=identifier)


def near(centre: Centre, time: datetime, latitude: float, longitude: float) -> Event:
    from obspy import UTCDateTime

    start = UTCDateTime(as_given(time, latitude, longitude, 0).hypocentre.time)
    span = {"starttime": start - _SECONDS, "endtime": start + _SECONDS}
    place = {"latitude": latitude, "longitude": longitude - 360 * (longitude > 180)}
    what = f"within {_SECONDS:g} s and {_DEGREES:g} degree of that time and place"
    return _only(centre, what, **span, **place, maxradius=_DEGREES)


def _only(centre: Centre, what: str, **query: object) -> Event:
    from obspy import read_events

    try:
        catalogue = centre.parsed(centre.ask("events", **query), read_events, "QUAKEML")
        if not catalogue:
            raise Absent("nothing is there")
    except Absent as cause:
        raise InputError(f"{centre.name} gives no event {what}: {cause}; {_OTHERS}") from None
    except Failed as cause:
        raise InputError(f"the event could not be fetched: {cause}") from None
    try:
        found = [one.hypocentre for one in candidates(catalogue)]
    except InputError as error:
        raise InputError(f"{centre.name}: {error}; {_OTHERS}") from None
    if len(found) > 1:
        lines = [
            f"{centre.name} has {len(found)} events {what}; give one by its id, or with --depth"
        ]
        ids = [f"{one.resource_id}: " for one in catalogue] * (len(catalogue) == len(found))
        raise InputError(
            "\n".join(lines + [f"{''.join(ids[k : k + 1])}{one}" for k, one in enumerate(found)])
        )
    content = io.BytesIO()
    catalogue.write(content, format="QUAKEML")
    return Event(found[0], "event.xml", content.getvalue())


def stored(folder: Path, event: Event) -> Hypocentre | None:
    """The event that an earlier run left in the folder, which must be this one."""
    for path in filter(Path.exists, (folder / "event.xml", folder / "event.json")):
        old, new = candidates(path)[0].hypocentre, event.hypocentre
        apart = Place(old, new.latitude, new.longitude).distance
        if apart > _SAME_PLACE or abs((old.time - new.time).total_seconds()) > _SAME_TIME:
            raise InputError(f"{path}: this is another event ({old}); choose another folder")
        return old
    return None
