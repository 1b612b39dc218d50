"""The convolution of tabulated half-space responses with a source history.

The axis of travel time is cut into cells a few time scales wide. Within a cell h''(t - tau) is a
polynomial in tau, so the cell enters only through the moments of the response over it, however
sharp the arrivals inside.
"""

import math
from functools import cached_property

import numpy as np

from seiscalc.core.arrays import Array, gauss
from seiscalc.core.history import SourceHistory
from seiscalc.forward.cagniard import RESPONSES
from seiscalc.forward.panels import Panels, to_series

# The width of a cell, in time scales of the history.
_CELL = 2.0
# Times in one block of the banded kernel, and overlaps of cells and panels integrated together.
_ROWS, _OVERLAPS = 64, 512


class Convolution:
    """The convolution with h'' at the ascending times `time`, by polynomials of `order` terms.

    If the history fades smoothly at both ends, all times share one row of cells. Otherwise, or
    if the times are sparse, each has its own cells, which end where the history does.
    """

    def __init__(self, history: SourceHistory, time: Array, order: int, *, fades: bool) -> None:
        self.history, self.time, self.order = history, time, order
        duration = history.end - history.start
        self.count = math.ceil(duration / (_CELL * history.time_scale))
        self.width = duration / self.count
        self.origin = max(time[0] - history.end, 0.0)
        self.span = math.ceil((time[-1] - history.start - self.origin) / self.width)
        self.shared = fades and self.span <= self.count * len(time)
        self.cells = self.span if self.shared else len(time)

    def __call__(self, panels: Panels, unit: Array) -> Array:
        """Traces (receivers, 10, times) from panels whose units of time are `unit`, s."""
        columns = len(unit) * len(RESPONSES)
        traces = np.zeros((columns, len(self.time)))
        if self.shared:
            edges = self._edges
            moments = _moments(panels, unit, edges[:-1], edges[1:]).reshape(columns, -1)
            for rows, terms, kernel in self._bands:
                traces[:, rows] = moments[:, terms] @ kernel
        else:
            for k, kernel in enumerate(self._kernels):
                early = self.time - (self.history.end - k * self.width)
                moments = _moments(panels, unit, early, early + self.width)
                traces += moments.reshape(columns, -1, self.order) @ kernel
        return traces.reshape(len(unit), len(RESPONSES), -1)

    @cached_property
    def _edges(self) -> Array:
        return self.origin + self.width * np.arange(self.span + 1)

    @cached_property
    def _bands(self) -> list[tuple[slice, slice, Array]]:
        """The kernel of the shared cells in blocks: their times, their moments, the matrix."""
        edges, order = self._edges, self.order
        low = np.maximum(np.searchsorted(edges, self.time - self.history.end) - 1, 0)
        high = np.minimum(np.searchsorted(edges, self.time - self.history.start), self.span)
        bands, begin = [], 0
        while begin < len(self.time):
            end = min(begin + _ROWS, int(np.searchsorted(low, low[begin] + 2 * self.count)))
            left, right = (
                edges[low[begin] : high[end - 1]],
                edges[low[begin] + 1 : high[end - 1] + 1],
            )
            width = (right - left)[:, None]
            lag = (self.time[begin:end, None] - left)[..., None] - width * (gauss(order)[0] + 1) / 2
            kernel = (self.history(lag, 2) * width) @ to_series(order).T
            terms = slice(low[begin] * order, high[end - 1] * order)
            bands.append((slice(begin, end), terms, kernel.reshape(end - begin, -1).T))
            begin = end
        return bands

    @cached_property
    def _kernels(self) -> Array:
        """The kernel (count, order) on the cells of one time, the same for every time."""
        history, nodes = self.history, gauss(self.order)[0]
        lag = history.end - self.width * (np.arange(self.count)[:, None] + (nodes + 1) / 2)
        kernels = (history(lag, 2) * self.width) @ to_series(self.order).T
        # A rate that stops just short of zero puts a spike into h'' at that end. It is spread
        # over its cell with the same area and centre, so that the static limit stays exact.
        before, after = history(_just_inside(history), 1)
        kernels[-1, :2] += before * np.array([1, 3])
        kernels[0, :2] -= after * np.array([1, -3])
        return kernels


def fades(history: SourceHistory, tolerance: float) -> bool:
    """Whether the rate is negligible near both ends, over about the spacing of a cell's nodes."""
    inward = history.time_scale * np.outer([0, 0.1, 0.2], [1, -1])
    left = np.abs(history(_just_inside(history) + inward, 1)).max()
    return bool(left <= max(1e-3 * tolerance, 1e-11) * peaks(history)[1])


def peaks(history: SourceHistory) -> tuple[float, float]:
    """About the largest sizes of the history and of its rate."""
    count = math.ceil(4 * (history.end - history.start) / history.time_scale) + 9
    time, step = np.linspace(history.start, history.end, count, retstep=True)
    rate = history(time, 1)
    return float(np.abs(np.cumsum(rate)).max() * step), float(np.abs(rate).max())


def _just_inside(history: SourceHistory) -> Array:
    return np.nextafter([history.start, history.end], [history.end, history.start])


def _moments(panels: Panels, unit: Array, early: Array, late: Array) -> Array:
    """Means of g times the Chebyshev polynomials of each cell: (receivers, 10, cells, order)."""
    order = panels.series.shape[1]
    early, late = early / unit[:, None], late / unit[:, None]
    begins, ends = panels.anchor + panels.early, panels.anchor + panels.late
    low, high = np.empty((2, *early.shape), dtype=int)
    for k in range(len(unit)):
        first, last = panels.first[k : k + 2]
        low[k] = first + np.searchsorted(ends[first:last], early[k])
        high[k] = first + np.searchsorted(begins[first:last], late[k])
    counts = np.maximum(high - low, 0).ravel()
    cell = np.repeat(np.arange(counts.size), counts)
    rank = np.arange(len(cell)) - (np.cumsum(counts) - counts)[cell]
    panel = low.ravel()[cell] + rank

    moments = np.zeros((counts.size, order, len(RESPONSES)))
    for first in range(0, len(cell), _OVERLAPS):
        part = slice(first, first + _OVERLAPS)
        here = cell[part]
        pieces = _overlaps(panels, panel[part], early.ravel()[here], late.ravel()[here])
        starts = np.flatnonzero(np.diff(here, prepend=-1))
        moments[here[starts]] += np.add.reduceat(pieces, starts)
    return np.ascontiguousarray(moments.reshape(*early.shape, order, -1).transpose(0, 3, 1, 2))


def _overlaps(panels: Panels, panel: Array, early: Array, late: Array) -> Array:
    """What each panel adds to the moments of the cell beside it in the list: (n, order, 10)."""
    order = panels.series.shape[1]
    nodes, weights = gauss(order)
    anchor, side, softness = panels.anchor[panel], panels.side[panel], panels.softness[panel]
    low, high = panels.low[panel], panels.high[panel]
    width, early, late = late - early, early - anchor, late - anchor

    # The overlap runs from `inner` to `outer` away from the anchor. Its nodes are measured from
    # `inner`, which keeps their places exact in a cell that is narrow and late.
    ends = side * np.clip([early, late], panels.early[panel], panels.late[panel])
    inner, outer = ends.min(axis=0), ends.max(axis=0)
    near, far = np.sqrt(inner**2 + 4 * softness), np.sqrt(outer**2 + 4 * softness)
    base = (inner + near) / 2
    length = np.log1p((outer - inner) * (1 + (inner + outer) / (near + far)) / (2 * base))
    step = length[:, None] * ((nodes + 1) / 2)
    grow = np.expm1(step)
    back = (softness / base)[:, None] / (grow + 1)
    shift = side[:, None] * grow * (base[:, None] + back)
    weight = (base[:, None] * (grow + 1) + back) * (length / (2 * width))[:, None] * weights
    weight *= (anchor + side * inner)[:, None] + shift

    places = np.empty((2, len(panel), order))
    places[0] = (shift + (side * inner - early)[:, None]) * (2 / width)[:, None] - 1
    places[1] = (step + (np.log(base) - low)[:, None]) * (2 / (high - low))[:, None] - 1
    basis = np.empty((order, *places.shape))
    basis[0, 0], basis[0, 1] = weight, 1.0
    np.multiply(basis[0], places, out=basis[1])
    places *= 2
    for k in range(2, order):
        np.multiply(places, basis[k - 1], out=basis[k])
        basis[k] -= basis[k - 2]
    return basis[:, 0].transpose(1, 0, 2) @ (basis[:, 1].transpose(1, 2, 0) @ panels.series[panel])
