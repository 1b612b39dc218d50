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

_STEP = 0.5  # s between samples
_LAGS = np.linspace(-1, 1, 21)  # in units of a station's largest shift
_LOWER_CORNERS = 0.02 * np.sqrt(2) ** np.arange(8)  # Hz; each band is an octave wide
_MOST_WAVELENGTHS = 4  # along a longer path the layers, which we lack, decide the waveform
_LEAST_SIGNAL_TO_NOISE = 2.0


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
        self._time = np.arange(-4 * _STEP - 2 * half_duration, latest + 10, _STEP)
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
                tolerance=1e-3,
            )
            for depth in depths
        ]
        mixed = np.einsum("kj,dsjtc->sdkct", tensors, np.array(traces), optimize=True)
        self._spectra = [Spectrum(station, _STEP) for station in mixed]

    def _closes(self, station: Picked, low: float = _LOWER_CORNERS[0]) -> float:
        """When the surface waves have passed and the filter has rung out."""
        return 1.15 * station.motion.place.s_due + 2 * self._half + 2 / low

    def bands(self) -> list[Band]:
        """Every band in which the source is short and some station has signal."""
        short = _LOWER_CORNERS[: max(np.count_nonzero(_LOWER_CORNERS * self._half < 0.25), 1)]
        return [band for low in short if (band := self._band(low))]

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
        if far or motion.floor > 1.5 * low or low * motion.interval > 0.1:
            return None

        def band(s: Array) -> Array:
            return high_pass(s, low) * low_pass(s, 2 * low)

        # No more than a quarter of the longest period, so that no shift can turn a wave over.
        shifts = self._delay + _LAGS * min(1.5 + 0.08 * place.s_due + self._half / 2, 0.25 / low)
        closes = min(self._closes(station, low), motion.end - shifts[-1] - 2)
        window = (self._time >= place.p_due - 2) & (self._time <= closes)
        if closes < place.s_due + self._half + 0.7 / low:
            return None
        time, u = motion.filtered(lambda s: band(s) * np.exp(self._blur * s**2 / 2), 0.04 / low)
        data = resample(time, u, self._time[window] + shifts[:, None]).swapaxes(0, 1)
        noise = np.mean(
            u[:, (time >= station.p - 2 - 1 / low) & (time <= max(station.p - 2, time[1]))] ** 2
        )
        if not np.mean(data[len(data) // 2] ** 2) > _LEAST_SIGNAL_TO_NOISE**2 * noise:
            return None
        _, responses = self._spectra[k].filtered(lambda s: band(s) * high_pass(s, motion.floor))
        return shifts, self._time[window], data, responses[..., window]
