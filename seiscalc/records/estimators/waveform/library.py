"""The seismograms of six tensors, for every crust, depth and station."""

from collections.abc import Sequence

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.fitting import basis
from seiscalc.core.history import SourceHistory
from seiscalc.core.layers import LayeredModel
from seiscalc.forward.layers.seismograms import rough_elementary
from seiscalc.records.data.motion import Place
from seiscalc.records.data.signal import Spectrum, Transfer

MOMENT = 1e16  # N m, of each tensor: it keeps the numbers in the range of single precision
_LEAD = 4  # standard deviations of the source that are computed before its centre


def ray_axes(place: Place) -> Array:
    """Rows that take north, east and down to up, away from the source, and across."""
    azimuth = np.radians(float(place.line.azimuth))
    cos, sin = np.cos(azimuth), np.sin(azimuth)
    return np.array([[0, 0, -1], [cos, sin, 0], [-sin, cos, 0]])


class Library:
    """Responses to a moment rate that is a Gaussian of width `sigma`, s, about the time zero."""

    def __init__(
        self,
        places: Sequence[Place],
        crusts: Sequence[LayeredModel],
        depths: Array,
        *,
        sigma: float,
        until: float,
    ) -> None:
        self.sigma, self.time = (
            sigma,
            np.arange(-_LEAD * sigma, until + 2 * _LEAD * sigma, sigma / 1.2),
        )
        # One matrix takes the solver's tensors and axes to those of the fit.
        mixing = [MOMENT * np.kron(basis(deviatoric=False), ray_axes(one)) for one in places]
        shape = len(places), len(crusts), len(depths), 18, len(self.time)
        self._traces = np.empty(shape, np.float32)
        offsets = np.array([place.line.offset() for place in places])[:, None]
        for k, crust in enumerate(crusts):
            u = rough_elementary(offsets, self.time, depths, SourceHistory.step(sigma), crust)
            self._traces[:, k] = np.array(mixing)[:, None] @ u.swapaxes(3, 4).reshape(
                shape[0], *shape[2:]
            )

    def filtered(self, station: int, transfer: Transfer, time: Array) -> Array:
        """At these times, after a causal filter: (crusts times depths, 6, 3, n), in m."""
        step, count = self.time[1] - self.time[0], len(self.time)
        # The filter's response to one sample, on a grid fine enough to interpolate.
        fine = 4
        impulse = np.zeros(2 * count * fine)
        impulse[count * fine // 2] = fine
        when, response = Spectrum(impulse, step / fine).filtered(transfer)
        when -= when[count * fine // 2]
        matrix = np.interp(time - self.time[:, None], when, response, left=0).astype(np.float32)
        return (self._traces[station].reshape(-1, count) @ matrix).reshape(-1, 6, 3, len(time))
