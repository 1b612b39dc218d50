"""The public functions. A seismogram is solved ever more finely, until two solutions agree."""

import math
import warnings
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array
from seiscalc.core.errors import InputError
from seiscalc.core.history import SourceHistory
from seiscalc.core.layers import LayeredModel
from seiscalc.core.tensor import MomentTensor, from_six
from seiscalc.forward.layers.job import Job, check_memory
from seiscalc.forward.layers.stack import Stack
from seiscalc.forward.surface import AccuracyWarning, checked_time, finite, geometry, quiet_peak

# Errors are set by an exponent, as exp(-exponent). The first is this much above the tolerance's,
# and each further one is at least a step higher, so that the difference is mostly the coarser's.
_HEAD_START, _STEP = 1.0, 1.5
_LEAST_EXPONENT, _MOST_EXPONENT, _MOST_TRIES = 5.0, 26.0, 8
_DEPTHS, _RECEIVERS = 32, 8192  # the most that are solved together
_ROUGH = 2e-2  # the tolerance whose first solution serves `rough_elementary`


def layered(
    tensor: MomentTensor,
    offset: ArrayLike,
    time: ArrayLike,
    *,
    depth: ArrayLike,
    history: SourceHistory,
    model: LayeredModel,
    tolerance: float = 1e-3,
) -> Array:
    """Displacement of the free surface of flat layers, from a buried source.

    It is complete: body waves with all their echoes, surface waves, the near field and the static
    offset, with the model's attenuation and its dispersion. The function chooses its own sampling.
    The work grows as the square of the last time over the history's time scale, and hardly with the
    number of stations, so ask for all of them in one call.

    Parameters
    ----------
    tensor
        The source, N m. Tensors, offsets and depths broadcast against each other.
    offset
        Receivers relative to the epicentre, (..., 2): north, east, m.
    time
        Times, (n,), s, in any order and at any spacing.
    depth
        Depth of the source, m; positive. A source on an interface lies in the layer below it.
    history
        The factor h(t) of the tensor. One that starts or stops abruptly has far higher frequencies
        than a Gaussian, and is slow at a small tolerance.
    model
        The layers.
    tolerance
        The error allowed, relative to each receiver's peak over the given times, as in
        `half_space`. Round-off sets a limit near 1e-8.

    Returns
    -------
    Displacement of shape (..., n, 3): north, east, down, m.

    Raises
    ------
    InputError
        At once, if the job would not fit in memory or would take hours.

    Warns
    -----
    AccuracyWarning
        Each receiver is solved more and more finely until two solutions agree within the
        tolerance. If the finest two do not, the warning gives their difference.

    Examples
    --------
    >>> crust = LayeredModel(top=[0, 30e3], vp=[6000, 8000], vs=[3500, 4500], density=[2700, 3300])
    >>> fault = MomentTensor.from_strike_dip_rake(0, 90, 0, moment=1e16)
    >>> time, step = np.arange(0, 120, 0.5), SourceHistory.step(1.0)
    >>> u = layered(fault, [300e3, 0], time, depth=10e3, history=step, model=crust)
    >>> print(f"the Love wave peaks at {time[np.abs(u[:, 1]).argmax()]:.0f} s")
    the Love wave peaks at 88 s
    """
    offset, depth, shape = geometry(offset, depth, tensor)
    source = finite(tensor.ned, "tensor")[..., None, :, :]
    u = _solve(source, offset, depth, shape, time, history, model, tolerance)
    return u.reshape(*shape, *u.shape[2:])


def layered_elementary(
    offset: ArrayLike,
    time: ArrayLike,
    *,
    depth: ArrayLike,
    history: SourceHistory,
    model: LayeredModel,
    tolerance: float = 1e-3,
) -> Array:
    """The seismograms of `layered` for the six elementary tensors, and all depths in one sweep.

    The tensors are those of `half_space_elementary`: nn, ee, dd, ne, nd, ed, each of 1 N m.

    Parameters
    ----------
    offset, time, depth, history, model, tolerance
        As in `layered`. The tolerance holds for each tensor by itself.

    Returns
    -------
    Displacement of shape (..., 6, n, 3): north, east, down, m per N m.

    Examples
    --------
    >>> crust = LayeredModel(top=[0, 30e3], vp=[6000, 8000], vs=[3500, 4500], density=[2700, 3300])
    >>> stations, depths = [[30e3, 40e3], [-90e3, 20e3]], [[5e3], [20e3], [40e3]]
    >>> step = SourceHistory.step(2.0)
    >>> layered_elementary(stations, range(60), depth=depths, history=step, model=crust).shape
    (3, 2, 6, 60, 3)
    """
    offset, depth, shape = geometry(offset, depth)
    u = _solve(from_six(np.eye(6)), offset, depth, shape, time, history, model, tolerance)
    return u.reshape(*shape, *u.shape[1:])


def rough_elementary(
    offset: Array, time: Array, depth: Array, history: SourceHistory, model: LayeredModel
) -> Array:
    """`layered_elementary` to about 2%, without the finer solution that would check it."""
    offset, depth, shape = geometry(offset, depth)
    u = _solve(from_six(np.eye(6)), offset, depth, shape, time, history, model, _ROUGH, tries=0)
    return u.reshape(*shape, *u.shape[1:])


def _solve(
    source: Array,
    offset: Array,
    depth: Array,
    shape: tuple[int, ...],
    time: ArrayLike,
    history: SourceHistory,
    model: LayeredModel,
    tolerance: float,
    tries: int = _MOST_TRIES,
) -> Array:
    """Displacement (receivers, k, n, 3) for the tensors `source`, (..., k, 3, 3)."""
    time = checked_time(time, history, tolerance)
    if not isinstance(model, LayeredModel):
        raise InputError(f"model must be a LayeredModel, not {type(model).__name__}")
    count, tensors = math.prod(shape), source.shape[-3]
    check_memory(8.0 * count * tensors * 3 * (len(time) + 3))
    result = np.zeros((count, tensors, len(time), 3))
    if result.size == 0:
        return result
    source = np.broadcast_to(source, (*shape, tensors, 3, 3)).reshape(count, tensors, 3, 3)
    offset = np.broadcast_to(offset, (*shape, 2)).reshape(-1, 2)
    depth = np.broadcast_to(depth, shape).ravel()
    epicentral = np.hypot(*offset.T)

    # The tensors are scaled to one, for single precision.
    size = np.abs(source).max(axis=(2, 3))
    source = source / np.where(size > 0, size, 1)[..., None, None]
    home = np.searchsorted(model.top, depth, side="right") - 1
    quiet = quiet_peak(history, np.hypot(epicentral, depth), model.vs[home], model.density[home])
    stack, error = Stack.of(model), np.zeros(count)

    def job(rows: Array, exponent: float) -> Job:
        return Job(stack, offset[rows], depth[rows], time, history, exponent)

    first = min(max(_HEAD_START - math.log(tolerance), _LEAST_EXPONENT), _MOST_EXPONENT - _STEP)
    batches = list(_batches(depth, epicentral))
    for rows in batches:
        job(rows, first + _STEP).check_size(tensors, result.nbytes)
    for rows in batches:
        exponent, u = first + _STEP, job(rows, first).solve(source[rows])
        if not tries:
            _store(result, rows, u, Job.METRES * size[rows])
        finer = job(rows, exponent)
        for _ in range(tries):
            coarse, u = u, finer.solve(source[rows])
            peak = np.maximum(_largest(u), quiet[rows, None] / Job.METRES)
            error[rows] = (_largest(np.subtract(u, coarse, out=coarse)) / peak).max(axis=1)
            _store(result, rows, u, Job.METRES * size[rows])
            unsettled = ~(error[rows] <= tolerance)
            if not unsettled.any() or exponent + _STEP > _MOST_EXPONENT:
                break
            rows, u = rows[unsettled], u[unsettled]
            shortfall = math.log(np.nan_to_num(error[rows], nan=1.0).max() / tolerance)
            exponent = min(exponent + max(_STEP, shortfall - _STEP), _MOST_EXPONENT)
            finer = job(rows, exponent)
            try:
                finer.check_size(tensors, result.nbytes)
            except InputError:
                break

    if missed := np.count_nonzero(~(error <= tolerance)):
        worst = np.argmax(error)
        warnings.warn(
            f"{missed} of {count} layered seismograms miss the tolerance {tolerance:g}; the "
            f"worst, {epicentral[worst]:g} m from the epicentre of a source {depth[worst]:g} m "
            f"deep, may be off by {error[worst]:.1e} of its peak",
            AccuracyWarning,
            stacklevel=3,
        )
    return result


def _largest(u: Array) -> Array:
    flat = u.reshape(*u.shape[:2], -1)
    return np.maximum(flat.max(axis=2), -flat.min(axis=2))


def _store(result: Array, rows: Array, u: Array, scale: Array) -> None:
    for row, traces, factor in zip(rows, u, scale, strict=True):
        np.multiply(traces, factor[:, None, None], out=result[row].swapaxes(1, 2))


def _batches(depth: Array, epicentral: Array) -> Iterator[Array]:
    """The indices of the receivers, in groups with few different depths."""
    group = np.unique(depth, return_inverse=True)[1] // _DEPTHS
    rows = np.lexsort((epicentral, group))
    for alike in np.split(rows, np.flatnonzero(np.diff(group[rows])) + 1):
        yield from np.array_split(alike, math.ceil(len(alike) / _RECEIVERS))
