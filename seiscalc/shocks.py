"""The shocks of a structured focus, by the deconvolution that Near-field, section 2, proposes."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats, vectors
from seiscalc.core.errors import InputError
from seiscalc.core.history import SourceHistory
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor, from_six
from seiscalc.forward import full_space

# A shock is a row of ten numbers: its place, its onset and the six components of its tensor.
_UNKNOWNS = 10
# A residual below this fraction of the records' energy is round-off, and calls for no more shocks.
_EXHAUSTED = 1e-12
_MOST_STEPS = 100  # of one adjustment; only a shock that fits noise wanders for so long
# The seismograms (k, stations, n, 3) of k tensors, each a row of six, at one place and onset.
_Waves = Callable[[Array, Array], Array]


@dataclass(frozen=True)
class Shocks:
    """What `deconvolve` returns: k shocks in order of time, and the seismograms that they give.

    Attributes
    ----------
    places, onsets
        North, east and down, (k, 3), m; and times, (k,), s.
    tensors
        A `MomentTensor` that holds k.
    fitted
        The displacement that the shocks give, in the shape of the records, m.
    """

    places: Array
    onsets: Array
    tensors: MomentTensor
    fitted: Array


def deconvolve(
    records: ArrayLike,
    stations: ArrayLike,
    time: ArrayLike,
    *,
    size: float,
    history: SourceHistory,
    medium: Medium,
    most: int = 8,
) -> Shocks:
    """Fit elementary earthquakes in an unbounded solid to records, one more at a time.

    Each new shock starts from the place and time that best explain the residual, and then all
    shocks are adjusted together. The Bayesian information criterion, for white noise, decides
    when to stop. The search is local: shocks much closer than a pulse length merge into one.

    Parameters
    ----------
    records
        Displacement, (stations, n, 3): north, east, down, m. The waves of a shock at the origin
        and at time zero must fall inside the records.
    stations
        (stations, 3), m, from an origin in the focus.
    time
        Evenly spaced times, (n,), s.
    size
        New shocks are sought this far from the origin along each axis, m.
    history
        The h(t) of a shock at time zero: a pulse that returns to zero.
    most
        The largest number of shocks.

    Examples
    --------
    >>> rock, pulse = Medium(vp=6000, vs=3500, density=2700), SourceHistory.pulse(0.5)
    >>> fault = MomentTensor.from_strike_dip_rake(40, 55, 70, moment=1e16)
    >>> stations, time = 8e3 * np.r_[np.eye(3), [[-0.6, -0.6, -0.5]]], np.arange(0.4, 4, 0.1)
    >>> records = full_space(fault, stations, time - 0.3, history=pulse, medium=rock)
    >>> found = deconvolve(records, stations, time, size=400, history=pulse, medium=rock)
    >>> found.onsets.round(2).tolist(), found.tensors.mw.round(2).tolist()
    ([0.3], [4.6])
    """
    records, stations, time = floats(records), vectors(stations, "stations"), floats(time)
    if time.ndim != 1 or stations.ndim != 2 or records.shape != (len(stations), len(time), 3):
        raise InputError("records must have the shape (stations, times, 3)")
    if not (np.isfinite(records).all() and records.any()):
        raise InputError("the records must be finite and not zero throughout")
    steps = np.diff(time)
    if len(time) < 2 or steps[0] <= 0 or not np.allclose(steps, steps[0], rtol=1e-6, atol=0):
        raise InputError("the times must rise in even steps")

    # In these units all ten unknowns are of order one.
    units = history.time_scale * np.array([medium.vs, medium.vs, medium.vs, 1.0])

    def radiate(where: Array, rows: Array) -> Array:
        place, onset = np.split(where * units, [3])
        tensors = MomentTensor(from_six(rows)[:, None])
        return full_space(tensors, stations - place, time - onset, history=history, medium=medium)

    peak, response = np.abs(records).max(), np.abs(radiate(np.zeros(4), np.eye(6))).max()
    if response == 0:
        raise InputError("the waves of a shock at time zero miss the records")
    data = records / peak

    def waves(where: Array, rows: Array) -> Array:
        return radiate(where, rows / response)

    def score(residual: Array, count: int) -> float:
        left = max((residual**2).sum(), _EXHAUSTED * (data**2).sum())
        return float(data.size * np.log(left) + _UNKNOWNS * count * np.log(data.size))

    search = _searcher(waves, size / units[0], steps[0] / units[3], len(time))
    shocks, residual = np.empty((0, _UNKNOWNS)), data
    while len(shocks) < most:
        more, rest = _adjust(waves, np.vstack([shocks, search(residual)]), data)
        if score(rest, len(more)) >= score(residual, len(shocks)):
            break
        shocks, residual = more, rest
    shocks = shocks[np.argsort(shocks[:, 3])]
    tensors = MomentTensor(from_six(shocks[:, 4:]) * peak / response)
    where = shocks[:, :4] * units
    return Shocks(where[:, :3], where[:, 3], tensors, (data - residual) * peak)


def _searcher(waves: _Waves, size: float, step: float, n: int) -> Callable[[Array], Array]:
    """A function that finds the one shock, on a grid of places, that best explains a residual."""
    places = size * floats(list(itertools.product((-1, 0, 1), repeat=3)))
    kernels = np.array([waves(np.append(place, 0.0), np.eye(6)) for place in places])
    flat = kernels.reshape(len(places), 6, -1)
    inverse = np.linalg.pinv(flat @ flat.swapaxes(1, 2), 1e-9)
    spectra = np.fft.rfft(kernels, 2 * n, axis=3).conj()
    lags = np.fft.fftfreq(2 * n, 1 / (2 * n * step))

    def search(residual: Array) -> Array:
        product = np.einsum("pksfi,sfi->pkf", spectra, np.fft.rfft(residual, 2 * n, axis=1))
        correlation = np.fft.irfft(product)
        rows = inverse @ correlation
        gain = (rows * correlation).sum(axis=1)
        place, lag = np.unravel_index(gain.argmax(), gain.shape)
        return np.concatenate([places[place], [lags[lag]], rows[place, :, lag]])

    return search


def _adjust(waves: _Waves, shocks: Array, data: Array) -> tuple[Array, Array]:
    """The nearest best fit, and its residual."""
    from scipy.optimize import least_squares

    def misfit(flat: Array) -> Array:
        model = sum(waves(row[:4], row[None, 4:])[0] for row in flat.reshape(shocks.shape))
        return (model - data).ravel()

    def slopes(row: Array, step: float = 1e-5) -> Array:
        linear = waves(row[:4], np.eye(6))
        moved = [waves(row[:4] + shift, row[None, 4:])[0] for shift in step * np.eye(4)]
        return np.concatenate([(moved - np.tensordot(row[4:], linear, 1)) / step, linear])

    def jacobian(flat: Array) -> Array:
        return (
            np.array([slopes(row) for row in flat.reshape(shocks.shape)]).reshape(flat.size, -1).T
        )

    # One variance of the noise is the misfit over its size: a far smaller gain means nothing.
    best = least_squares(
        misfit, shocks.ravel(), jacobian, ftol=0.1 / data.size, max_nfev=_MOST_STEPS
    )
    return best.x.reshape(shocks.shape), -best.fun.reshape(data.shape)
