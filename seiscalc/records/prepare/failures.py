"""What it means when most stations fail alike, or when the magnitude cannot be."""

import math
from collections.abc import Sequence

import numpy as np

from seiscalc.core.errors import InputError
from seiscalc.core.magnitude import scalar_moment
from seiscalc.records.data.motion import Hypocentre
from seiscalc.records.prepare.drift import half_duration
from seiscalc.records.prepare.picker import Picked
from seiscalc.records.prepare.sites import Sensor
from seiscalc.records.read.folders import listing

# The reasons that a wrong hypocentre gives too.
_TIMING = ("too noisy", "too short", "too far", "no data", "out of time")
_FEWEST, _PRESSED = 3, 0.65  # stations, and the share of their slack by which P is off
LARGEST = 9.7  # Mw
# The quietest site shows nothing smaller than this Mw at 1 km, and this much more for each decade.
_FAINTEST, _FADING = -2.5, 1.5
_FASTEST, _NEAR = 10.0, 50e3  # m/s of the ground, more than was ever recorded; within so many m
_BRIEF, _TOO_BRIEF = 20.0, 60.0  # times briefer than usual; the stress drop goes as the cube
_CHECK = "check the units and the responses"


def suspicion(hypocentre: Hypocentre, sensors: Sequence[Sensor]) -> list[str]:
    """A sentence if most of the sensors fail in ways that the event could cause."""
    judged = [one for one in sensors if one.picked or one.reason.startswith(_TIMING)]
    # A wide download holds stations that are too far or too noisy, whatever the event.
    if any(one.picked for one in judged):
        judged = [one for one in judged if not one.reason.startswith("too far")]
    failed = sum(not one.picked for one in judged)
    timed = any(one.reason.startswith("out of time") for one in judged)
    if not failed or failed <= (1 / 4 if timed else 1 / 2) * len(judged):
        return []
    return [
        f"{failed} of {len(judged)} sensors do not show the waves where they are due, so check the "
        f"event's origin time, place and depth: {hypocentre}."
    ]


def off_time(hypocentre: Hypocentre, stations: Sequence[Picked]) -> list[str]:
    """A sentence if P is picked near one end of its search at most of the near stations."""
    late = np.array([one.p - one.motion.place.p_due for one in stations])
    slack = np.array([one.motion.place.slack for one in stations])
    if len(stations) < _FEWEST or abs(np.median(late / slack)) < _PRESSED:
        return []
    way = f"{abs(np.median(late)):.0f} s or more {'late' if np.median(late) > 0 else 'early'}"
    return [f"P comes {way}, so check the event's origin time, place and depth: {hypocentre}."]


def notes(stations: Sequence[Picked]) -> list[str]:
    """What was assumed of the stations, a sentence for each kind."""
    found: dict[str, list[str]] = {}
    for one in stations:
        for note in one.motion.notes:
            found.setdefault(note, []).append(one.motion.id)
    return [f"{listing(names)}: {note}." for note, names in found.items()]


def check_size(mw: float, duration: float, stations: Sequence[Picked]) -> list[str]:
    """Refuse a magnitude that these records cannot show, and doubt one that they hardly can."""
    reach = float(np.median([one.motion.place.reach for one in stations]))
    speed = float(np.median([np.abs(one.pulses.velocity).max() for one in stations]))
    usual = 2 * half_duration(float(scalar_moment(mw)))
    brief = f"its pulses last {duration:.2g} s, where such a source takes {usual:.2g} s"
    absurd = {
        "no earthquake is so large": not mw < LARGEST,
        f"so small a source cannot be seen from {reach / 1e3:.0f} km": (
            mw < _FAINTEST + _FADING * math.log10(reach / 1e3)
        ),
        f"the ground would move at {speed:.2g} m/s": speed > _FASTEST * min(1, _NEAR / reach),
        brief: usual > _TOO_BRIEF * duration,
    }
    for cause in filter(absurd.get, absurd):
        error = f"the units must be wrong: they give Mw {mw:.1f}, but {cause}; {_CHECK}"
        raise InputError("\n".join([error, *notes(stations)]))
    return [f"The magnitude is doubtful: {brief}; {_CHECK}."] * (usual > _BRIEF * duration)
