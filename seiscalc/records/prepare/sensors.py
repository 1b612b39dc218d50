"""Sorting traces into sensors, and each sensor into picked motion or a reason to leave it out."""

from collections.abc import Mapping, Sequence
from typing import Any

from seiscalc.records.data.motion import FARTHEST, Hypocentre, Place, Unusable
from seiscalc.records.prepare.ground_motion import ground_motion
from seiscalc.records.prepare.picker import pick
from seiscalc.records.prepare.sites import Sensor
from seiscalc.records.read.stations import Stations
from seiscalc.records.read.units import Unit


def by_sensor(traces: Sequence[Any]) -> dict[str, dict[str, list[Any]]]:
    """Traces by NET.STA.LOC.CH without the component's letter, then by that letter."""
    sensors: dict[str, dict[str, list[Any]]] = {}
    for trace in sorted(traces, key=lambda trace: trace.id):
        if trace.data.dtype.kind in "iuf":  # not a log channel
            letter = trace.stats.channel[-1:]
            name = trace.id.removesuffix(letter)
            sensors.setdefault(name, {}).setdefault(letter.upper(), []).append(trace)
    return sensors


def prepare(
    name: str,
    traces: dict[str, list[Any]],
    hypocentre: Hypocentre,
    stations: Stations,
    unit: Unit | None,
    picks: Mapping[str, float],
) -> Sensor:
    """One sensor, ready for the estimators or with its reason."""
    from obspy import UTCDateTime

    place = None
    try:
        time = UTCDateTime(hypocentre.time)
        channels = {letter: stations.channel(mine[0], time) for letter, mine in traces.items()}
        first = next(iter(channels.values()))
        place = Place(hypocentre, first.latitude, first.longitude)
        if place.distance > FARTHEST:
            raise Unusable(f"too far: more than {FARTHEST / 1e3:.0f} km from the epicentre")
        return Sensor(name, place, pick(ground_motion(name, traces, channels, place, unit), picks))
    except Unusable as reason:
        return Sensor(name, place, None, str(reason))
