"""The `pulse` estimator: the papers' far-field equation with the pulses' measured areas."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from seiscalc.core.arrays import Array, norm
from seiscalc.core.magnitude import moment_magnitude
from seiscalc.papers import inversion
from seiscalc.records.data.earth import EARTH
from seiscalc.records.data.signal import high_pass
from seiscalc.records.estimators.estimate import Estimate, combine
from seiscalc.records.prepare.picker import Picked, Pulses

_FREE_SURFACE = 2.0
_MEAN_RADIATION = np.sqrt(2 / 3)  # the root mean square of |M n| / M over the focal sphere
# The generic rock of Campbell (2003) for western North America, as the pyRVT library tabulates
# it: amplification against frequency, decay under the site, Q(f), and spreading as 1/sqrt(R).
_HERTZ = (0.01, 0.09, 0.16, 0.51, 0.84, 1.25, 2.26, 3.17, 6.05, 16.6, 61.2)
_AMPLIFICATION = (1.0, 1.1, 1.18, 1.42, 1.58, 1.74, 2.06, 2.25, 2.58, 3.13, 4.0)
_KAPPA, _Q, _Q_POWER, _GUIDED_FROM = 0.04, 180.0, 0.45, 40e3
# Magnitude units. A region's stations share their rock, which may amplify two or three times as
# much as the generic one, or as little.
_OTHER_ROCK = 0.25


class Area(NamedTuple):
    """A pulse as it would be without the filter, the losses and the rock under the station."""

    area: float  # m s
    duration: float  # s: the area over the height


def measure(pulses: Pulses, window: Array, travel_time: float) -> Area:
    """The area of the pulse in a window, from the integrals of squared displacement and velocity.

    Their ratio gives the corner of a spectrum that is flat below it and falls as 1/f² above, and
    either integral then gives the flat level, which is the area.
    """
    step, motion = pulses.time[1] - pulses.time[0], pulses.picked.motion
    moved = (pulses.displacement[:, window] ** 2).sum() * step
    shaken = (pulses.velocity[:, window] ** 2).sum() * step
    if not moved * shaken > 0:
        return Area(0.0, np.nan)
    f = np.geomspace(pulses.corner / 20, 0.45 / step, 200)
    seen = pulses.picked.passband(2j * np.pi * f, pulses.corner) * high_pass(
        2j * np.pi * f, motion.floor
    )
    loss = _KAPPA + travel_time / (_Q * np.maximum(f, 1) ** _Q_POWER)
    seen *= np.interp(np.log(f), np.log(_HERTZ), _AMPLIFICATION) * np.exp(-np.pi * f * loss)
    corners = np.geomspace(max(pulses.corner, motion.floor), max(0.45 / step, 5), 80)
    power = 2 * np.abs(seen / (1 + (f / corners[:, None]) ** 2)) ** 2 * np.gradient(f)
    moved_per_area = power.sum(axis=1)
    ratios = power @ (2 * np.pi * f) ** 2 / moved_per_area
    area = np.sqrt(moved / np.interp(shaken / moved, ratios, moved_per_area))
    return Area(float(area), float(np.e / (2 * np.pi * np.interp(shaken / moved, ratios, corners))))


def station_moment(picked: Picked) -> tuple[float, float]:
    """The scalar moment, N m, and the duration of S, s, from one station."""
    pulses, place = picked.pulses, picked.motion.place
    # P loses about half as much as S in the same time.
    p, s = measure(pulses, pulses.p, place.p_due / 2), measure(pulses, pulses.s, place.s_due)
    source, surface = EARTH.medium_at(max(place.hypocentre.depth, 0)), EARTH.medium_at(0)
    guided_from = max(_GUIDED_FROM, 2 * place.hypocentre.depth)
    spreading = min(place.reach, np.sqrt(place.reach * guided_from))
    # Inverse (2.5), with each area for T v
    vector = inversion.moment_vector(
        [p.area, 0, 0], [0, s.area, 0], distance=spreading, duration=1.0, medium=source
    )
    impedance = np.sqrt(surface.density * surface.vs / (source.density * source.vs))
    return float(norm(vector) * impedance / (_FREE_SURFACE * _MEAN_RADIATION)), s.duration


def estimate(stations: Sequence[Picked]) -> Estimate:
    """The median magnitude of the stations. It has no mechanism."""
    moments, durations = np.array([station_moment(one) for one in stations]).T
    each = moment_magnitude(moments)
    mw, error = combine(each)
    return Estimate(
        method="pulse",
        mw=mw,
        mw_uncertainty=float(np.hypot(error, _OTHER_ROCK)),
        depth=stations[0].motion.place.hypocentre.depth,
        duration=float(np.median(durations)),
        station_mw={one.motion.id: float(value) for one, value in zip(stations, each, strict=True)},
        warnings=["It assumes rock under the stations; sediment raises it by up to 0.5."],
    )
