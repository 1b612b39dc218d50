"""Records and half-space seismograms in one frequency band, reduced to normal equations."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.history import SourceHistory
from seiscalc.forward import half_space_elementary
from seiscalc.records.data.earth import rock_above
from seiscalc.records.data.signal import Spectrum, high_pass, low_pass, resample
from seiscalc.records.prepare.picker import Picked

_STEP = 0.5  # s between samples: four in the shortest period of any band
_LAGS = np.linspace(-1, 1, 21)  # in units of a station's largest shift
_LOWER_CORNERS = 0.02 * np.sqrt(2) ** np.arange(8)  # Hz; each band is an octave wide
_MOST_WAVELENGTHS = 4  # along a longer path the layers, which we lack, decide the waveform
_LEAST_SIGNAL_TO_NOISE = 2.0  # of amplitudes: noise is then under a quarter of the power
_ACCURACY = 1e-3  # of the seismograms' peaks: far finer than a half-space fits any record
_SPARE = 10.0  # s computed past the last window, so that its end does not feel the series' end
_MARGIN = 2.0  # s kept before P and from a record's end: about the error of a predicted time
_SURFACE_WAVES = 1.15  # their travel time over that of S, with room for Rayleigh's 1.09
_RINGING = 2.0  # longest periods of a band, until its filter has rung out
_LEAST_AFTER_S = 0.7  # longest periods: one cycle at the band's middle must follow S
_SHORT_SOURCE = 0.25  # half duration over longest period: beyond it the source's shape matters
_DEAF = 1.5  # a sensor whose floor exceeds the lower corner by this factor misses half the band
_COARSEST = 0.1  # sampling interval over longest period: five samples in the shortest
_FILTERED_STEP = 0.04  # of the longest period: fine enough to interpolate the shifted data
# A station may be early or late through its origin time, and through the rock on its path.
_SHIFT, _SHIFT_PER_SECOND = 1.5, 0.08  # s, and s for each second that S travels
_LARGEST_SHIFT = 0.25  # longest periods, so that no shift can turn a wave over


@dataclass(frozen=True, eq=False)
class Band:
    """One band's equations. Each station's data are scaled to length one, so all weigh the same."""

    low: float  # Hz
    members: Array  # which of the stations it holds
    normal: Array  # (depth, station, tensor, tensor)
    right: Array  # (depth, station, lag, tensor)
    shifts: Array  # (station, lag), s
    windows: list[Array]  # each station's times
    data: list[Array]  # (lag, 3, time), m
    responses: list[Array]  # (depth, tensor, 3, time), m per N m


class Library:
    """The half-space seismograms of a few tensors, for every station and trial depth."""

    def __init__(
        self, stations: Sequence[Picked], depths: Array, tensors: Array, half_duration: float
    ) -> None:
        self._stations, self._half = stations, half_duration
        places = [one.motion.place for one in stations]
        # An error of the origin time, or slow rock, delays every station alike.
        late = [
            (one.p - one.motion.place.p_due, one.s - one.motion.place.s_due) for one in stations
        ]
        self._delay = float(np.median(late, axis=0).mean())
        latest = min(max(map(self._closes, stations)), max(one.motion.end for one in stations))
        self._time = np.arange(-4 * _STEP - 2 * half_duration, latest + _SPARE, _STEP)
        # A shorter pulse would be aliased. The data are smoothed to make up the difference.
        sigma = max(half_duration / np.sqrt(6), _STEP)
        self._blur = sigma**2 - half_duration**2 / 6
        history = SourceHistory.step(sigma, centre=half_duration)
        offsets = np.array([place.line.offset() for place in places])
        traces = [
            half_space_elementary(
                offsets,
                self._time,
                depth=depth,
                history=history,
                medium=rock_above(depth),
                tolerance=_ACCURACY,
            )
            for depth in depths
        ]
        mixed = np.einsum("kj,dsjtc->sdkct", tensors, np.array(traces), optimize=True)
        self._spectra = [Spectrum(station, _STEP) for station in mixed]

    def _closes(self, station: Picked, low: float = _LOWER_CORNERS[0]) -> float:
        """When the surface waves have passed and the filter has rung out."""
        return _SURFACE_WAVES * station.motion.place.s_due + 2 * self._half + _RINGING / low

    def bands(self) -> list[Band]:
        """Every band in which the source is short and some station has signal."""
        count = max(np.count_nonzero(_LOWER_CORNERS * self._half < _SHORT_SOURCE), 1)
        return [band for low in _LOWER_CORNERS[:count] if (band := self._band(low))]

    def _band(self, low: float) -> Band | None:
        rows = [(k, *row) for k in range(len(self._stations)) if (row := self._station(k, low))]
        if not rows:
            return None
        members, shifts, windows, data, responses = map(list, zip(*rows, strict=True))
        normal, right = [], []
        for d, g in zip(data, responses, strict=True):
            d, g = d.reshape(len(d), -1), g.reshape(*g.shape[:2], -1)
            length = np.linalg.norm(d, axis=1, keepdims=True)
            g = g / length[len(d) // 2]
            normal.append(g @ g.swapaxes(1, 2))
            right.append((d / length) @ g.swapaxes(1, 2))
        equations = np.stack(normal, axis=1), np.stack(right, axis=1)
        return Band(low, np.array(members), *equations, np.array(shifts), windows, data, responses)

    def _station(self, k: int, low: float) -> tuple[Array, Array, Array, Array] | None:
        station = self._stations[k]
        motion, place = station.motion, station.motion.place
        far = place.s_due * low * np.sqrt(2) > _MOST_WAVELENGTHS
        if far or motion.floor > _DEAF * low or low * motion.interval > _COARSEST:
            return None

        def band(s: Array) -> Array:
            return high_pass(s, low) * low_pass(s, 2 * low)

        doubt = _SHIFT + _SHIFT_PER_SECOND * place.s_due + self._half / 2
        shifts = self._delay + _LAGS * min(doubt, _LARGEST_SHIFT / low)
        closes = min(self._closes(station, low), motion.end - shifts[-1] - _MARGIN)
        window = (self._time >= place.p_due - _MARGIN) & (self._time <= closes)
        if closes < place.s_due + self._half + _LEAST_AFTER_S / low:
            return None
        time, u = motion.filtered(
            lambda s: band(s) * np.exp(self._blur * s**2 / 2), _FILTERED_STEP / low
        )
        data = resample(time, u, self._time[window] + shifts[:, None]).swapaxes(0, 1)
        quiet_until = station.p - _MARGIN
        noise = np.mean(
            u[:, (time >= quiet_until - 1 / low) & (time <= max(quiet_until, time[1]))] ** 2
        )
        if not np.mean(data[len(data) // 2] ** 2) > _LEAST_SIGNAL_TO_NOISE**2 * noise:
            return None
        _, responses = self._spectra[k].filtered(lambda s: band(s) * high_pass(s, motion.floor))
        return shifts, self._time[window], data, responses[..., window]
