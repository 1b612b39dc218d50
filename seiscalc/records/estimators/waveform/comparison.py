"""A window's record beside the library's seismograms."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.layers import LayeredModel
from seiscalc.records.data.signal import high_pass, resample
from seiscalc.records.estimators.waveform.bands import LAGS, Window
from seiscalc.records.estimators.waveform.library import Library

_SMOOTHING = 0.2  # the width of the library's source, in shortest periods; records get it too


class Comparison:
    """A window's data at each shift, and its seismograms, scaled so that the data have length 1.

    A trial is one crust with one depth.
    """

    def __init__(self, window: Window, library: Library, station: int) -> None:
        self.window = window
        half, floor = window.timing.half, window.station.motion.floor
        # A triangle of this half duration is nearly a Gaussian. Its spread adds to the library's.
        self.responses = library.filtered(
            station,
            lambda s: window.band(s) * high_pass(s, floor) * np.exp((half * s) ** 2 / 12),
            window.time - half,
        )
        self.record = window.record(library.sigma)
        self.length = float(np.linalg.norm(self.shifted(window.shifts)[len(LAGS) // 2]))
        self.responses /= self.length  # (trial, tensor, 3, time)

    def shifted(self, shifts: Array) -> Array:
        """The record, (shifts, 3, time), in m."""
        return np.nan_to_num(resample(*self.record, self.window.time + shifts[:, None])).swapaxes(
            0, 1
        )

    @cached_property
    def normal(self) -> Array:
        """The products of the seismograms with each other, (trial, tensor, tensor)."""
        flat = self.responses.reshape(len(self.responses), 6, -1)
        return flat @ flat.swapaxes(1, 2)

    def right(self, shifts: Array) -> Array:
        """Their products with the data, (trial, shift, 2, tensor): for Rayleigh, and for Love."""
        data = self.shifted(shifts)
        data /= np.linalg.norm(data, axis=(1, 2), keepdims=True) + 1e-30
        columns = data.astype(np.float32).transpose(1, 2, 0)
        up, away, across = (self.responses[:, :, k] @ columns[k] for k in range(3))
        return np.stack([up + away, across]).transpose(1, 3, 0, 2)


def compare(
    chosen: Sequence[Window], crusts: Sequence[LayeredModel], depths: Array
) -> list[Comparison]:
    """Far stations need a long library and high bands a fine one, so two bands share each."""
    bands, found = sorted({window.band for window in chosen}, reverse=True), []
    for pair in (bands[k : k + 2] for k in range(0, len(bands), 2)):
        mine = [window for window in chosen if window.band in pair]
        stations = list(dict.fromkeys(window.station for window in mine))
        library = Library(
            [one.motion.place for one in stations],
            crusts,
            depths,
            sigma=_SMOOTHING / pair[0].high,
            until=max(window.time[-1] for window in mine),
        )
        found += [Comparison(one, library, stations.index(one.station)) for one in mine]
    return found
