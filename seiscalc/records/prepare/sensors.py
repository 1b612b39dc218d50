"""Sorting traces into sensors, and each sensor into picked motion or a reason to leave it out."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import Any

from seiscalc.records.data.choices import Choices
from seiscalc.records.data.earth import EARTH
from seiscalc.records.data.motion import FARTHEST, Hypocentre, Place, Unusable
from seiscalc.records.prepare.ground_motion import ground_motion
from seiscalc.records.prepare.picker import pick
from seiscalc.records.prepare.sites import Sensor
from seiscalc.records.prepare.timing import far_off
from seiscalc.records.read.picks import Pick, picks_for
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


def is_named(sensor: str, name: str) -> bool:
    """Does STA, NET.STA, or an id down to the channel name the sensor NET.STA.LOC.CH?

    The name may hold the wildcards * and ?.
    """
    codes, parts = sensor.upper().split("."), name.upper().replace(".--", ".").split(".")
    if len(parts) == 4 and len(parts[3]) > len(codes[3]):
        parts[3] = parts[3][:-1]
    return len(parts) <= 4 and all(map(fnmatchcase, codes[len(parts) == 1 :], parts))


def prepare(
    name: str,
    traces: dict[str, list[Any]],
    hypocentre: Hypocentre,
    stations: Stations,
    unit: Unit | None,
    picks: Sequence[Pick],
    choices: Choices,
) -> Sensor:
    """One sensor, ready for the estimators or with its reason."""
    from obspy import UTCDateTime

    place, excluded = None, any(is_named(name, one) for one in choices.exclude)
    try:
        time = UTCDateTime(hypocentre.time)
        channels = {letter: stations.channel(mine[0], time) for letter, mine in traces.items()}
        first = next(iter(channels.values()))
        place = Place(hypocentre, first.latitude, first.longitude, choices.model or EARTH)
        if excluded:
            raise Unusable("")
        if place.distance > FARTHEST:
            raise Unusable(
                f"too far: {place.distance / 1e3:.0f} km, where {FARTHEST / 1e3:.0f} is the most"
            )
        given, notes = picks_for(name, picks, hypocentre.time)
        notes += far_off(given, place)
        motion = ground_motion(name, traces, channels, place, unit, notes)
        return Sensor(name, place, pick(motion, given))
    except Unusable as reason:
        return Sensor(name, place, None, "excluded as asked" if excluded else str(reason))
