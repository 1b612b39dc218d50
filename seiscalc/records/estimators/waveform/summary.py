"""The probability of every source, boiled down to one source and its errors."""

from functools import cached_property

import numpy as np

from seiscalc.core.arrays import Array, unit
from seiscalc.core.fitting import basis, turn_between
from seiscalc.core.magnitude import moment_magnitude
from seiscalc.core.tensor import MomentTensor, from_six
from seiscalc.records.estimators.waveform.fit import Fit
from seiscalc.records.estimators.waveform.library import MOMENT
from seiscalc.records.estimators.waveform.search import volume_prior

_FOCUS = 4.0  # tensors within about 1/sqrt(this) radians of each other are one solution
_STARTS, _STEPS = 100, 40  # of the climb to the most probable solution


def as_tensor(shapes: Array) -> MomentTensor:
    return MomentTensor(from_six(shapes @ basis(deviatoric=False)))


def quantiles(values: Array, weight: Array, shares: Array | float) -> Array:
    order = np.argsort(values)
    below = np.cumsum(weight[order]) - weight[order] / 2
    return np.interp(np.multiply(shares, weight.sum()), below, values[order])


def centre(shapes: Array, weight: Array) -> Array:
    """The mean of the most probable cluster. That of all shapes may lie between two clusters."""

    weight = weight * np.exp(-volume_prior(shapes))  # it widens the errors, and must not pull

    def pull(at: Array) -> Array:
        return weight * np.exp(_FOCUS * (at @ shapes.T - 1))

    starts = shapes[np.argsort(weight)[-_STARTS:]]
    at = starts[pull(starts).sum(axis=1).argmax()]
    for _ in range(_STEPS):
        at = unit(pull(at) @ shapes)
    return at


class Summary:
    """`depths` are those of each crust's trials."""

    def __init__(self, fit: Fit, depths: Array) -> None:
        posterior = fit.posterior
        self.fit, self.posterior, self.depths = fit, posterior, depths
        self.weight = posterior.weight.sum(axis=0)  # of each shape
        self.shape = centre(posterior.shapes, self.weight)
        self.trials = posterior.weight.sum(axis=1).reshape(-1, len(depths))  # (crust, depth)
        size = (posterior.weight * posterior.size).sum()
        self.mw = float(moment_magnitude(MOMENT * np.exp(size)))
        spread = np.sqrt((posterior.weight * (posterior.size - size) ** 2).sum())
        self.mw_spread = float(spread / (1.5 * np.log(10)))
        self.depth = float(np.average(depths, weights=self.trials.sum(axis=0)).round(3))
        self.tensor, self.trial = as_tensor(self.shape), int(self.trials.argmax())
        self.traces = fit.traces(self.trial, self.shape, np.exp(size))

    @cached_property
    def turn(self) -> float:
        """The angle from our shape, degrees, that holds nine tenths of the probability."""
        turns = turn_between(as_tensor(self.posterior.shapes), self.tensor)
        return float(quantiles(turns, self.weight, 0.9))
