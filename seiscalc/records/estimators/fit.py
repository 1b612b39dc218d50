"""The tensor, depth and time shifts that fit one band best."""

from typing import NamedTuple

import numpy as np

from seiscalc.core.arrays import Array, apply, dot, trace
from seiscalc.records.estimators.bands import Band

_ROUNDS = 8
# Independent numbers in one station's record: three components, each two periods of one octave.
_FREEDOM = 12


class Fit(NamedTuple):
    """The best solution for each of several weightings of the stations."""

    depth: Array  # index into the trial depths
    coefficients: Array  # of the basis tensors, N m
    lag: Array  # each station's index into its shifts
    correlation: Array  # of each station's data and model
    size: Array  # the length of each station's model, where that of its data is one
    explained: Array  # the variance reduction over all stations
    covariance: Array  # of the coefficients, with the misfit for noise


def fit(band: Band, counts: Array) -> Fit:
    """Solve for the tensor and for the shifts in turn; `counts` (n, stations) weighs the stations.

    From the third round on, a station weighs as its squared correlation, so that one with a glitch
    or a turned-over sensor does not pull the rest. The damping is that of a Gaussian prior, with
    the misfit for noise. It stops the components that a shallow source hardly radiates from growing
    to fit that noise, and vanishes where the fit is exact.
    """
    depths, stations, lags, unknowns = band.right.shape
    counts = np.broadcast_to(counts[:, None], (len(counts), depths, stations))
    weights, lag = counts, np.full(counts.shape, lags // 2)
    index = np.arange(depths)[:, None], np.arange(stations)
    flat = band.normal.reshape(depths, stations, -1)
    misfit = np.ones(counts.shape[:2])
    for done in range(1, _ROUNDS + 1):
        normal = (weights[..., None, :] @ flat).reshape(*weights.shape[:2], unknowns, unknowns)
        damping = trace(normal) * (misfit / (_FREEDOM * stations) + 1e-9)
        normal += damping[..., None, None] * np.eye(unknowns)
        right = (weights[..., None] * band.right[(*index, lag)]).sum(axis=-2)
        coefficients = np.linalg.solve(normal, right[..., None])[..., 0]
        products = np.einsum("dslk,ndk->ndsl", band.right, coefficients, optimize=True)
        lag, product = products.argmax(axis=-1), products.max(axis=-1)
        each = coefficients[..., None, :]
        size = np.sqrt(dot(apply(band.normal, each), each))
        misfit = (weights * (1 - (product / size) ** 2)).sum(axis=-1) / weights.sum(axis=-1)
        if done >= 2:
            weights = counts * np.maximum(product / size, 0.05) ** 2
    # A station that the model misses altogether counts as no fit, however large its residual.
    explained = (counts * np.maximum(2 * product - size**2, 0)).sum(axis=-1) / counts.sum(axis=-1)
    best = np.arange(len(counts)), explained.argmax(axis=1)
    covariance = np.linalg.inv(normal[best]) * misfit[best][:, None, None] / _FREEDOM
    per_station = lag[best], (product / size)[best], size[best]
    return Fit(best[1], coefficients[best], *per_station, explained[best], covariance)
