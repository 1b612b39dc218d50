"""Seismograms on the free surface above a point moment tensor: Lamb's problem."""

import math
import warnings
from collections.abc import Iterator
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, stack
from seiscalc.core.errors import InputError
from seiscalc.core.history import SourceHistory
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor, from_six
from seiscalc.forward.cagniard import RESPONSES
from seiscalc.forward.convolve import Convolution, fades
from seiscalc.forward.panels import tabulate
from seiscalc.forward.surface import (
    AccuracyWarning,
    check_medium,
    checked_time,
    finite,
    geometry,
    quiet_peak,
)

# The numbers of terms in every polynomial and quadrature, tried in turn until two agree.
_ORDERS = (5, 7, 9, 11, 13, 15, 18, 22, 27, 32)
# The error is taken as this multiple of their difference, which on few samples is small by chance.
_MARGIN = 2
# This many S travel times after the source stops, the tail is 1e-12 of the static displacement.
_SETTLED = 1e4
# Limits on the receivers solved together, and on their cells.
_RECEIVERS, _CELLS = 32, 4096


def half_space(
    tensor: MomentTensor,
    offset: ArrayLike,
    time: ArrayLike,
    *,
    depth: ArrayLike,
    history: SourceHistory,
    medium: Medium,
    tolerance: float = 1e-6,
) -> Array:
    """Exact displacement of the free surface of a half-space, from a buried source.

    This is Lamb's problem, solved by the Cagniard-de Hoop method (Johnson 1974): P, S, the head
    wave, the Rayleigh wave, the near field and the static displacement.

    Parameters
    ----------
    tensor
        The source, N m. Tensors, offsets and depths broadcast against each other.
    offset
        Receivers relative to the epicentre, (..., 2): north, east, m.
    time
        Times, (n,), s, in any order and at any spacing.
    depth
        Depth of the source, m; positive.
    history
        The factor h(t) of the tensor. One that starts or stops abruptly, as a single arch of a
        sine does, takes several times as long as one that fades.
    medium
        The solid.
    tolerance
        The error allowed, relative to each receiver's peak over the given times. On a node, or
        at times that miss the waves, the peak counts as a thousandth of the amplitude typical of
        that distance R, M (max h / R² + max h' / (R vs)) / (4 π μ). Round-off sets a limit
        between 1e-10 and 1e-7.

    Returns
    -------
    Displacement of shape (..., n, 3): north, east, down, m.

    Warns
    -----
    AccuracyWarning
        Each receiver is solved at rising orders until two agree within half the tolerance. If the
        highest two do not, the warning gives twice their difference.

    Examples
    --------
    >>> from seiscalc import Medium, MomentTensor, SourceHistory
    >>> rock = Medium(vp=6000, vs=3500, density=2700)
    >>> blast = MomentTensor(1e15 * np.eye(3))
    >>> time = np.arange(0, 20, 0.1)
    >>> step = SourceHistory.step(0.2)
    >>> u = half_space(blast, [50e3, 0], time, depth=500, history=step, medium=rock)
    >>> print(f"the Rayleigh wave peaks at {time[np.abs(u[:, 0]).argmax()]:.1f} s")
    the Rayleigh wave peaks at 15.7 s
    """
    check_medium(medium)
    offset, depth, shape = geometry(offset, depth, tensor)
    source = np.broadcast_to(finite(tensor.ned, "tensor"), (*shape, 3, 3)).reshape(-1, 1, 3, 3)
    u = _solve(source, offset, depth, shape, time, history, medium, tolerance)
    return u.reshape(*shape, *u.shape[2:])


def half_space_elementary(
    offset: ArrayLike,
    time: ArrayLike,
    *,
    depth: ArrayLike,
    history: SourceHistory,
    medium: Medium,
    tolerance: float = 1e-6,
) -> Array:
    """The seismograms of `half_space` for the six elementary tensors, in one pass.

    The tensors are nn, ee, dd, ne, nd, ed, each of 1 N m. An off-diagonal one has both of its
    symmetric entries, so any seismogram is the sum of six components times these traces.

    Parameters
    ----------
    offset
        Receivers relative to the epicentre, (..., 2): north, east, m.
    time
        Times, (n,), s.
    depth
        Depth of the source, m; positive. It broadcasts against the receivers.
    history, medium, tolerance
        As in `half_space`. The tolerance holds for each tensor by itself.

    Returns
    -------
    Displacement of shape (..., 6, n, 3): north, east, down, m per N m.

    Examples
    --------
    >>> from seiscalc import Medium, SourceHistory
    >>> rock = Medium(vp=6000, vs=3500, density=2700)
    >>> stations, depths = [[3e3, 4e3], [-9e3, 2e3]], [[2e3], [5e3], [8e3]]
    >>> step = SourceHistory.step(0.5)
    >>> half_space_elementary(stations, range(10), depth=depths, history=step, medium=rock).shape
    (3, 2, 6, 10, 3)
    """
    check_medium(medium)
    offset, depth, shape = geometry(offset, depth)
    source = np.broadcast_to(from_six(np.eye(6)), (math.prod(shape), 6, 3, 3))
    u = _solve(source, offset, depth, shape, time, history, medium, tolerance)
    return u.reshape(*shape, *u.shape[1:])


def _solve(
    source: Array,
    offset: Array,
    depth: Array,
    shape: tuple[int, ...],
    time: ArrayLike,
    history: SourceHistory,
    medium: Medium,
    tolerance: float,
) -> Array:
    """Displacement (receivers, k, n, 3) for the tensors `source`, (receivers, k, 3, 3)."""
    time = checked_time(time, history, tolerance)
    north, east = np.broadcast_to(offset, (*shape, 2)).reshape(-1, 2).T
    depth = np.broadcast_to(depth, shape).ravel()
    result = np.zeros((*source.shape[:2], len(time), 3))
    if result.size == 0:
        return result
    epicentral = np.hypot(north, east)
    distance = np.hypot(epicentral, depth)
    slots = np.argsort(time, kind="stable")
    slots = slots[time[slots] > history.start + distance.min() / medium.vp]
    if slots.size == 0:
        return result
    time = np.minimum(time[slots], history.end + _SETTLED * distance.max() / medium.vs)
    latest = np.abs(time).max()
    if history.time_scale < 1e-13 * latest:
        raise InputError(
            f"a history of time scale {history.time_scale:g} s is too short to be resolved in "
            f"double precision at {latest:g} s"
        )

    weights = _weights(source, np.arctan2(east, north))
    weights /= (math.pi**2 * medium.shear_modulus * medium.vs * distance)[:, None, None, None]
    quiet = quiet_peak(history, distance, medium.vs, medium.density)
    quiet = quiet[:, None] * np.abs(source).max(axis=(2, 3)) + np.finfo(float).tiny
    smooth = fades(history, tolerance)

    @cache
    def convolution(order: int) -> Convolution:
        return Convolution(history, time, order, fades=smooth)

    def displacement(rows: Array, order: int) -> Array:
        rays, which = np.unique(epicentral[rows] + 1j * depth[rows], return_inverse=True)
        unit = np.abs(rays) / medium.vs
        panels = tabulate(
            np.arctan2(rays.real, rays.imag),
            history.time_scale / unit,
            (time[-1] - history.start + convolution(order).width) / unit,
            medium.vs / medium.vp,
            order,
        )
        traces = convolution(order)(panels, unit)
        return traces[which, None].swapaxes(2, 3) @ weights[rows]

    orders = [order for order in _ORDERS if order >= min(1 - 1.6 * math.log10(tolerance), 18)]
    size = min(max(_CELLS // convolution(orders[0]).cells, 1), _RECEIVERS)
    error = np.zeros(len(depth))
    for rows in _batches(epicentral + 1j * depth, size):
        u = displacement(rows, orders[0])
        for order in orders[1:]:
            coarse, u = u, displacement(rows, order)
            peak = np.maximum(np.abs(u).max(axis=(2, 3)), quiet[rows])
            error[rows] = _MARGIN * (np.abs(u - coarse).max(axis=(2, 3)) / peak).max(axis=1)
            result[rows[:, None], :, slots] = u.swapaxes(1, 2)
            unsettled = ~(error[rows] <= tolerance)
            rows, u = rows[unsettled], u[unsettled]
            if rows.size == 0:
                break

    missed = np.count_nonzero(~(error <= tolerance))
    if missed:
        worst = np.argmax(error)
        warnings.warn(
            f"{missed} of {len(error)} half-space seismograms miss the tolerance {tolerance:g}; "
            f"the worst, {epicentral[worst]:g} m from the epicentre of a source {depth[worst]:g} m "
            f"deep, may be off by {error[worst]:.1e} of its peak",
            AccuracyWarning,
            stacklevel=3,
        )
    return result


def _weights(source: Array, azimuth: Array) -> Array:
    """What each of the ten responses adds to north, east and down: (receivers, k, 10, 3)."""
    cos, sin = np.cos(azimuth), np.sin(azimuth)
    axes = np.stack([stack(cos, sin, 0), stack(-sin, cos, 0), stack(0 * cos, 0, 1)], axis=1)
    turned = axes[:, None] @ source @ axes[:, None].swapaxes(2, 3)
    return np.stack([turned[..., i, j, None] * axes[:, None, k] for k, (i, j) in RESPONSES], axis=2)


def _batches(rays: Array, size: int) -> Iterator[Array]:
    """The indices of the receivers, in groups with at most `size` different rays."""
    rows = np.argsort(rays)
    starts = np.flatnonzero(np.diff(rays[rows])) + 1
    for group in np.split(rows, starts[size - 1 :: size]):
        yield from np.array_split(group, math.ceil(len(group) / (16 * _RECEIVERS)))
