"""The hypocentre: from QuakeML, JSON or SAC headers. No magnitude is read."""

import json
import math
import os
import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.records.data.motion import Hypocentre
from seiscalc.records.read.files import head, parse
from seiscalc.tables.text import read_text

_KEYS = {
    "origin_time": ("time",),
    "latitude": ("lat",),
    "longitude": ("lon",),
    "depth_km": (),
}
_RANGES = {"latitude": (-90, 90), "longitude": (-180, 360), "depth_km": (-5, 800)}


def parse_time(value: Any) -> datetime:
    """An ISO 8601 text, a datetime or an ObsPy time, in UTC unless it names another zone."""
    time = getattr(value, "datetime", value)
    if not isinstance(time, datetime):
        text = re.sub(r"\s*(UTC|z)$", "Z", str(value).strip())
        try:
            if not re.search(r"\d[T ]\d", text):
                raise ValueError
            time = datetime.fromisoformat(text)
        except ValueError:
            raise InputError(f"{value!r} is not a time such as 2004-12-05T01:52:36.9") from None
    return time.astimezone(UTC) if time.tzinfo else time.replace(tzinfo=UTC)


def read_event(event: Any, traces: Sequence[Any]) -> tuple[Hypocentre, list[Any]]:
    """The hypocentre and the QuakeML picks of whatever `invert_records` takes as an event."""
    where = "the event"
    if isinstance(event, str | os.PathLike):
        where, event = str(event), _read_file(Path(event))
    if event is None:
        return _from_fields(_sac_fields(traces), "the SAC headers"), []
    if isinstance(event, Mapping):
        return _from_fields(event, where), []
    if hasattr(event, "events"):
        event = _choose(event.events, traces, where)
    origin = _origin(event)
    if origin is None:
        raise InputError(f"{where}: there is no origin")
    fields = {key: getattr(origin, key) for key in ("time", "latitude", "longitude")}
    fields["depth_km"] = None if origin.depth is None else origin.depth / 1e3
    names = [one.text for one in getattr(event, "event_descriptions", []) if one.text]
    picks = [pick for pick in getattr(event, "picks", []) if pick.evaluation_status != "rejected"]
    phases = {str(arrival.pick_id): arrival.phase for arrival in origin.arrivals}
    labelled = [(pick, phases.get(str(pick.resource_id)) or pick.phase_hint) for pick in picks]
    return _from_fields(fields | {"name": names[0] if names else ""}, where), labelled


def _read_file(path: Path) -> Any:
    if path.is_dir():
        raise InputError(f"{path}: this is a folder; name the QuakeML or JSON file of the event")
    if head(path).startswith("<"):
        from obspy import read_events

        return parse(path, read_events, "QuakeML")
    text, _ = read_text(path)
    try:
        fields = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: neither QuakeML nor valid JSON: {error}") from None
    if not isinstance(fields, dict):
        raise InputError(f"{path}: the JSON must be one object with the keys {', '.join(_KEYS)}")
    return fields


def _origin(event: Any) -> Any:
    if hasattr(event, "origins"):
        return event.preferred_origin() or next(iter(event.origins), None)
    return event if hasattr(event, "arrivals") else None


def _choose(events: Sequence[Any], traces: Sequence[Any], where: str) -> Any:
    """The only event of a catalogue, or the only one during the records."""
    if len(events) == 1:
        return events[0]
    during = [
        event
        for event in events
        if (origin := _origin(event))
        and origin.time
        and any(t.stats.starttime - 60 <= origin.time <= t.stats.endtime for t in traces)
    ]
    if len(during) != 1:
        raise InputError(
            f"{where}: {len(during)} of its {len(events)} events fall within the records; "
            "give a file with the one to solve"
        )
    return during[0]


def _from_fields(given: Mapping[str, Any], where: str) -> Hypocentre:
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
        longitude=(values["longitude"] + 180) % 360 - 180
        if values["longitude"] > 180
        else values["longitude"],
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


def sac_time(trace: Any, key: str) -> datetime:
    """The time of a SAC header's marker."""
    from obspy.io.sac.util import SacHeaderTimeError, get_sac_reftime

    header = trace.stats.sac
    try:
        reference = get_sac_reftime(header)
    except SacHeaderTimeError:
        reference = trace.stats.starttime - float(header.get("b", 0))
    return parse_time(reference) + timedelta(seconds=float(header[key]))


def _sac_fields(traces: Sequence[Any]) -> dict[str, Any]:
    needed = {"evla", "evlo", "evdp", "o"}
    for trace in traces:
        header = trace.stats.get("sac", {})
        if needed <= set(header):
            depth = float(header["evdp"])
            return {
                "origin_time": sac_time(trace, "o"),
                "latitude": header["evla"],
                "longitude": header["evlo"],
                # Old SAC files give metres. No earthquake is 800 km deep.
                "depth_km": depth / 1e3 if depth > 800 else depth,
            }
    raise InputError("give the event: no SAC header holds it (evla, evlo, evdp and o)")
