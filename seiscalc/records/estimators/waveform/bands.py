"""Each station's record in each frequency band, and which of these hold the earthquake."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.records.data.signal import Band
from seiscalc.records.estimators.waveform.library import ray_axes
from seiscalc.records.prepare import drift
from seiscalc.records.prepare.picker import Picked

OCTAVES = [Band(low, 2 * low) for low in 0.0125 * 2.0 ** np.arange(6)]
LAGS = np.linspace(-1, 1, 13)  # in units of a window's largest shift
_MOST_BANDS = 4
_MOST_WAVELENGTHS = 10  # along a longer path no generic crust keeps the phase
_LEAST_SIGNAL_TO_NOISE = 2.0  # of amplitudes: noise is then under a quarter of the power
# Of `drift.climb`. A strong record gets the benefit of the doubt.
_STEEPEST, _STEEPEST_IF_STRONG, _STRONG = 2.2, 3.0, 20.0
_MARGIN = 2.0  # s kept before P and from a record's end: about the error of a predicted time
_SLOWEST = 1.3  # the travel time of the surface waves over that of S
_RINGING = 2.0  # longest periods of a band, until its filter has rung out
_LEAST_AFTER_S = 0.7  # longest periods: one cycle at the band's middle must follow S
_SHORT_SOURCE = 0.2  # half duration over longest period: beyond it the source's shape matters
_DEAF = 1.5  # a sensor whose floor exceeds the lower corner by this factor misses half the band
_COARSEST = 0.2  # sampling interval over shortest period
_SAMPLES, _FINE_SAMPLES = 4, 16  # in the shortest period: for sums, and for interpolation
# A wave may be early or late through the origin time, and through the rock on its path.
_SHIFT, _SHIFT_PER_SECOND = 1.5, 0.07  # s, and s for each second that S travels
_LARGEST_SHIFT = 0.3  # periods, so that no shift can turn a wave over


class Timing(NamedTuple):
    """The source's half duration, and how late its start seems to be; s."""

    half: float
    delay: float


@dataclass(frozen=True, eq=False)
class Window:
    """One station's record in one band. Its axes are up, away from the source, and across."""

    station: Picked
    band: Band
    timing: Timing

    @cached_property
    def shifts(self) -> Array:
        """By how much the record may be later than the model, s."""
        doubt = _SHIFT + _SHIFT_PER_SECOND * self.station.motion.place.s_due + self.timing.half / 2
        return self.timing.delay + LAGS * min(doubt, _LARGEST_SHIFT / self.band.middle)

    @cached_property
    def time(self) -> Array:
        """From P until the surface waves have passed and the filter has rung out."""
        motion, place = self.station.motion, self.station.motion.place
        closes = _SLOWEST * place.s_due + 2 * self.timing.half + _RINGING / self.band.low
        closes = min(closes, motion.end - self.shifts[-1] - _MARGIN)
        return np.arange(place.p_due - _MARGIN, closes, 1 / (_SAMPLES * self.band.high))

    @property
    def wavelengths(self) -> float:
        return self.station.motion.place.s_due * self.band.middle

    @property
    def recorded(self) -> bool:
        """Does the sensor feel this band, and does its record hold the waves?"""
        motion, (low, high) = self.station.motion, self.band
        needed = 1.1 * motion.place.s_due + self.timing.half + _LEAST_AFTER_S / low
        deaf = motion.floor > _DEAF * low or high * motion.interval > _COARSEST
        return not deaf and self.time.max(initial=0) > needed

    def record(self, sigma: float) -> tuple[Array, Array]:
        """Times and the whole record, (3, n), in the band and smoothed by a Gaussian so wide."""
        band = self.band
        time, u = self.station.motion.filtered(
            lambda s: band(s) * np.exp((sigma * s) ** 2 / 2), 1 / (_FINE_SAMPLES * band.high)
        )
        return time, ray_axes(self.station.motion.place) @ u

    @cached_property
    def signal_to_noise(self) -> float:
        power = drift.power(self.station.motion, self.band, *self.time[[0, -1]])
        noise = self.station.motion.noise(self.band, self.station.p - _MARGIN / 2)
        return float(np.sqrt(power / (noise + 1e-60)))

    @cached_property
    def drifts(self) -> bool:
        if self.station.motion.order == 2 and self.band.high <= self.station.drift_below:
            return True  # an accelerometer's drift only grows towards long periods
        climb = drift.climb(
            self.station.motion, self.band, self.time[0], self.time[-1], self.timing.half
        )
        return climb > (_STEEPEST_IF_STRONG if self.signal_to_noise > _STRONG else _STEEPEST)

    @property
    def intruder(self) -> str:
        """What a window that drifts is likely to hold."""
        drifting = self.station.motion.order == 2
        return "the accelerometer's drift" if drifting else "tilt, or a distant earthquake"

    @property
    def loud(self) -> bool:
        return self.recorded and self.signal_to_noise > _LEAST_SIGNAL_TO_NOISE

    @property
    def clear(self) -> bool:
        return self.loud and not self.drifts


def candidates(stations: Sequence[Picked], timing: Timing, band: Band | None) -> list[list[Window]]:
    """For the given band, or for each octave, the windows that a crust could explain."""
    if band:
        return [[Window(one, band, timing) for one in stations]]
    short = [one for one in OCTAVES if one.low * timing.half < _SHORT_SOURCE] or OCTAVES[:1]
    every = ([Window(one, octave, timing) for one in stations] for octave in short)
    return [[one for one in row if one.wavelengths < _MOST_WAVELENGTHS] for row in every]


def lowest(rows: Sequence[Sequence[Window]]) -> list[Window]:
    """Those of the lowest bands in which much of the network has signal, and of any below."""
    counts = [sum(one.clear for one in row) for row in rows]
    first = next(k for k, count in enumerate(counts) if 2 * count >= max(counts))
    return [one for row in rows[: first + _MOST_BANDS] for one in row]


def obstacle(windows: Sequence[Window]) -> str:
    """Why none of a station's windows is clear."""
    recorded = [one for one in windows if one.recorded]
    if not windows:
        return "it is too many wavelengths away"
    if not recorded:
        return "its record is too short or too coarse, or its sensor deaf, for the band"
    if 2 * sum(one.drifts for one in recorded) <= len(recorded):
        return "its long waves are under the noise"
    return f"its long periods are {recorded[0].intruder}"
