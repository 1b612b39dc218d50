"""One sensor for each site."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from seiscalc.records.data.motion import Place
from seiscalc.records.data.signal import Band
from seiscalc.records.prepare.picker import Picked

_SAME_SITE = 300.0  # m: a small part of any wavelength that is fitted
_LONG_PERIODS = Band(0.05, 0.2)  # Hz: the middle of the waveform fit's bands
_DEAF = 0.03  # Hz; a sensor with a higher floor misses the lowest of those bands


class Sensor(NamedTuple):
    """A sensor's picked motion, or why it is left out."""

    id: str
    place: Place | None
    picked: Picked | None
    reason: str = ""
    unfitted: str = ""  # why the waveform fit does without a sensor that is in use


def leave_out(sensors: Sequence[Sensor], reasons: Mapping[str, str]) -> list[Sensor]:
    """The same sensors, with those that have a reason under their id taken out of use."""
    return [Sensor(s.id, s.place, None, reasons[s.id]) if s.id in reasons else s for s in sensors]


def one_per_site(sensors: Sequence[Sensor]) -> list[Sensor]:
    """The sensors by distance. At each site only the quietest at long periods stays in use."""
    usable = [sensor.picked for sensor in sensors if sensor.picked]
    kept: list[Picked] = []
    rivals = {}
    for one in sorted(usable, key=lambda one: (_long_period_noise(one), one.motion.id)):
        if rival := next((other for other in kept if _together(one, other)), None):
            rivals[one.motion.id] = f"same site as {rival.motion.id}, which is used"
        else:
            kept.append(one)
    chosen = leave_out(sensors, rivals)
    return sorted(chosen, key=lambda s: (s.place.distance if s.place else np.inf, s.id))


def _together(one: Picked, other: Picked) -> bool:
    apart = one.motion.place.line.offset() - other.motion.place.line.offset()
    return bool(np.hypot(*apart) < _SAME_SITE)


def _long_period_noise(one: Picked) -> tuple[bool, float]:
    """A sensor that is deaf to long periods is quiet there too, so it ranks last."""
    time, u = one.motion.filtered(_LONG_PERIODS, interval=0.5)
    return one.motion.floor > _DEAF, float(np.mean(u[:, time <= max(one.p, time[1])] ** 2))
