"""How probable each tensor, crust and depth is, given the records.

A tensor's shape is a unit vector of five or six coefficients. We weigh a fixed sample of shapes,
and twice draw more around the best. No step is random or abrupt, so a slight change of the records
makes a slight change of the result.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from seiscalc.core.arrays import Array, unit
from seiscalc.core.fitting import basis
from seiscalc.core.tensor import from_six
from seiscalc.records.estimators.waveform.bands import LAGS

_FIRST, _LATER, _ROUNDS = 2000, 600, 2  # shapes in the first sample and in each later one
_TAILS = 5  # the degrees of freedom of Student's distribution, from which those are drawn
_LEAST_SPREAD = 0.03  # radians between tensors: about a degree of rotation
_ENOUGH = 12  # shapes that must share the weight, for their spread to guide the next sample
# No crust of ours is the true one, so even the true source misses a correlation of 1 by this much.
_MISS = 0.06
_LOST = 0.6  # a window that misses by more says nothing about the source
_AMPLITUDE = 0.5  # the scatter of the logarithm of one station's amplitude
_LATE = 0.05  # the correlation that the largest shift costs
_CLVD, _ODD = 8.0, 0.02  # degrees on the lune for most earthquakes, and the share of the others
_POLE = 0.05  # the squared cosine of the latitude beyond which no source is favoured more
_RARITY = 2 / 3  # Gutenberg and Richter: the number of earthquakes falls as this power of moment


class Equations(NamedTuple):
    """The windows' sums, and how much each counts."""

    right: Array  # (trial, lag, 2, window, tensor)
    normal: Array  # (trial, window, tensor, tensor)
    weight: Array  # (window,): independent measurements


class Posterior(NamedTuple):
    """Shapes (n, 6), and for each trial and shape (trials, n) the rest."""

    shapes: Array
    logs: Array  # of the probability, less a constant
    weight: Array  # the probability
    size: Array  # the logarithm of the moment, in the library's unit


def measure(equations: Equations, trial: int, shapes: Array) -> tuple[Array, Array]:
    """For each window and shape: the correlation, and the logarithm of the moment that it needs."""
    right, normal = equations.right[trial], equations.normal[trial]
    products = (right.reshape(-1, 6) @ shapes.T).reshape(len(LAGS), 2, len(normal), -1).max(axis=0)
    squares = (shapes[:, :, None] * shapes[:, None]).reshape(-1, 36)
    power = np.maximum(normal.reshape(-1, 36) @ squares.T, 1e-30)
    return (products[0] + products[1]) / np.sqrt(power), -0.5 * np.log(power)


def judge(correlation: Array, size: Array, weight: Array) -> tuple[Array, Array]:
    """Each window's misfit, and the moment on which they agree; arrays are (window, shape).

    The misfit is minus the logarithm of a likelihood whose tails are long, so that one bad station
    costs a fixed amount.
    """
    miss = np.clip(1 - correlation, 0, _LOST) + _MISS
    vote = weight[:, None] / miss
    centre = (vote * size).sum(axis=0) / vote.sum(axis=0)
    for _ in range(2):
        near = vote / (_AMPLITUDE**2 + (size - centre) ** 2)
        centre = (near * size).sum(axis=0) / near.sum(axis=0)
    spread = 1 + ((size - centre) / _AMPLITUDE) ** 2
    return np.log(miss * np.sqrt(spread)), centre


def search(equations: Equations, prior: Array, *, full_tensor: bool) -> Posterior:
    """`prior` is the logarithm of each trial's weight."""
    count = 6 if full_tensor else 5
    weight = equations.weight.astype(np.float32)
    late = (1 - _LATE * LAGS**2).astype(np.float32)[:, None, None, None]
    equations = equations._replace(right=equations.right * late)
    shapes, found = np.empty((0, 6)), np.empty((2, len(prior), 0))
    proposals: list[_Proposal] = []
    for done in range(_ROUNDS + 1):
        new = proposals[-1].draw() if proposals else unit(_normal_points(_FIRST, count))
        new = np.pad(new, ((0, 0), (0, 6 - count)))
        rows = []
        for trial in range(len(prior)):
            misfit, size = judge(*measure(equations, trial, new.astype(np.float32)), weight)
            rows.append([weight @ misfit, size])
        shapes, found = np.vstack([shapes, new]), np.dstack([found, np.swapaxes(rows, 0, 1)])

        density = _FIRST + sum(_LATER * one.density(shapes[:, :count]) for one in proposals)
        before = -np.log(density) + (volume_prior if full_tensor else _fault_prior)(shapes)
        logs = prior[:, None] + before - found[0] - _RARITY * found[1]
        if done < _ROUNDS:
            proposals.append(_Proposal(shapes[:, :count], np.logaddexp.reduce(logs)))
    weight = np.exp(logs - logs.max())
    return Posterior(shapes, logs, weight / weight.sum(), found[1])


def volume_prior(shapes: Array) -> Array:
    """Of all tensors hardly any is an explosion, but whoever frees the trace suspects one."""
    return -np.log(1 - shapes[:, 5] ** 2 + _POLE)


def _fault_prior(shapes: Array) -> Array:
    """Most earthquakes are nearly double couples."""
    middle = np.linalg.eigvalsh(from_six(shapes @ basis(deviatoric=False)))[:, 1]
    longitude = np.degrees(np.arcsin(middle * np.sqrt(3) / 2))
    return np.log(np.exp(-((longitude / _CLVD) ** 2) / 2) + _ODD)


@cache
def _normal_points(count: int, dimensions: int) -> Array:
    """Points that have the normal distribution, and are spread more evenly than random ones."""
    from scipy.special import ndtri

    steps = np.sqrt([2, 3, 5, 7, 11, 13][:dimensions])
    return ndtri(np.outer(np.arange(1, count + 1), steps) % 1)


class _Proposal:
    """Student's distribution on the plane that touches the sphere of shapes at their mean."""

    def __init__(self, shapes: Array, logs: Array) -> None:
        # Flatten the weights until several shapes share them.
        powers = 0.8 ** np.arange(40)
        weights = np.exp(np.outer(powers, logs - logs.max()))
        sharing = weights.sum(axis=1) ** 2 / (weights**2).sum(axis=1)
        weight = np.exp(
            np.interp(_ENOUGH, np.maximum.accumulate(sharing), powers) * (logs - logs.max())
        )
        weight /= weight.sum()
        self.centre = unit(weight @ shapes)
        mirror = unit(self.centre + np.eye(len(self.centre))[0] * np.copysign(1, self.centre[0]))
        self.plane = (np.eye(len(mirror)) - 2 * np.outer(mirror, mirror))[1:]
        flat = shapes @ self.plane.T
        spread = (weight * flat.T) @ flat + _LEAST_SPREAD**2 * np.eye(len(self.plane))
        self.root = np.linalg.cholesky(spread)

    def draw(self) -> Array:
        from scipy.special import chdtri, ndtr

        points = _normal_points(_LATER, len(self.centre))
        steps = points[:, 1:] * np.sqrt(_TAILS / chdtri(_TAILS, ndtr(points[:, :1])))
        return unit(self.centre + steps @ self.root.T @ self.plane)

    def density(self, shapes: Array) -> Array:
        """Relative to the even spread over the sphere."""
        n, height = len(self.plane), np.maximum(shapes @ self.centre, 1e-6)
        steps = np.linalg.solve(self.root, self.plane @ shapes.T / height)
        student = (
            math.lgamma((_TAILS + n) / 2) - math.lgamma(_TAILS / 2) - n / 2 * np.log(_TAILS * np.pi)
        )
        student -= (_TAILS + n) / 2 * np.log1p((steps**2).sum(axis=0) / _TAILS)
        area = np.log(2) + (n + 1) / 2 * np.log(np.pi) - math.lgamma((n + 1) / 2)
        stretch = (n + 1) * np.log(height) + np.log(np.diag(self.root)).sum()
        return np.exp(student + area - stretch) * (height > 1e-6)
