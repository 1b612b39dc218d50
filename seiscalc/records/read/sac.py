"""The event in SAC headers, which each file has for itself."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.records.data.motion import Hypocentre
from seiscalc.records.read.event_files import Candidate, from_fields
from seiscalc.records.read.times import parse_time, time_text

_FIELDS = {"evla": "latitude", "evlo": "longitude", "evdp": "depth", "o": "origin time"}
_ROUNDING = {"evla": 0.02, "evlo": 0.02, "evdp": 1.0, "o": 0.5}  # degrees, km and s
_DEEPEST = 800.0  # km. Old files give the depth in metres, and no earthquake is deeper than this.
_DOUBTFUL = 100.0  # a depth from here on may as well be that of a shallow source in metres
_MAJORITY = 0.75
_WHERE = "the SAC headers"


def sac_time(trace: Any, key: str) -> datetime:
    """The time of a header's marker."""
    from obspy.io.sac.util import SacHeaderTimeError, get_sac_reftime

    header = trace.stats.sac
    try:
        reference = get_sac_reftime(header)
    except SacHeaderTimeError:
        reference = trace.stats.starttime - float(header.get("b", 0))
    return parse_time(reference) + timedelta(seconds=float(header[key]))


def lacking(traces: Sequence[Any]) -> list[str]:
    """What the fullest header does not say of the event."""
    missing = ([key for key in _FIELDS if key not in t.stats.get("sac", {})] for t in traces)
    return [f"{_FIELDS[key]} ({key})" for key in min(missing, key=len)]


def sac_event(traces: Sequence[Any]) -> Candidate:
    """The event on which nearly all complete headers agree."""
    groups: list[list[tuple[Any, Hypocentre]]] = []
    for trace in (one for one in traces if not lacking([one])):
        event = _event(trace)
        if same := next((group for group in groups if not _differences(group[0][1], event)), None):
            same.append((trace, event))
        else:
            groups.append([(trace, event)])
    groups.sort(key=len, reverse=True)
    (trace, event), notes = groups[0][0], []
    if len(groups) > 1:
        other, rival = groups[1][0]
        said = "; ".join(
            f"{key} is {mine} in {trace.id} and {theirs} in {other.id}"
            for key, (mine, theirs) in _differences(event, rival).items()
        )
        if len(groups[0]) < _MAJORITY * sum(map(len, groups)):
            raise InputError(f"{_WHERE} disagree on the event: {said}; give the event")
        notes.append(f"{said}; the first is that of most files, and is used")
    if (depth := float(trace.stats.sac.evdp)) >= _DOUBTFUL:
        unit = "metres" if depth > _DEEPEST else "km; if it is metres, give the event"
        notes.append(f"the depth evdp, {depth:g}, is taken as {unit}")
    return Candidate(event, _WHERE, note="; ".join(notes))


def _event(trace: Any) -> Hypocentre:
    header = trace.stats.sac
    depth = float(header.evdp)
    fields = {"time": sac_time(trace, "o"), "latitude": header.evla, "longitude": header.evlo}
    fields["depth_km"] = depth / 1e3 if abs(depth) > _DEEPEST else depth
    return from_fields(fields, f"the SAC header of {trace.id}")


def _differences(one: Hypocentre, other: Hypocentre) -> dict[str, tuple[str, str]]:
    pairs = {
        "evla": (one.latitude, other.latitude),
        "evlo": (one.longitude, other.longitude),
        "evdp": (one.depth / 1e3, other.depth / 1e3),
    }
    found = {
        key: (f"{a:g}", f"{b:g}") for key, (a, b) in pairs.items() if abs(a - b) > _ROUNDING[key]
    }
    if abs((one.time - other.time).total_seconds()) > _ROUNDING["o"]:
        found["the origin time (o)"] = time_text(one.time), time_text(other.time)
    return found
