"""How a source's moment changes with time."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Self

import numpy as np
from numpy.polynomial import Chebyshev, HermiteE
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats
from seiscalc.core.errors import InputError

# Beyond this many standard deviations a Gaussian is below 1e-13 of its peak.
_GAUSSIAN_REACH = 7.75


@dataclass(frozen=True)
class SourceHistory:
    """The factor h(t) in M(t) = M h(t). Make one with a named constructor.

    An earthquake's moment rises and stays (`step`). The papers' moment rises and returns to zero
    (`pulse`). `from_rate` takes any other smooth history.

    Attributes
    ----------
    start, end
        The moment changes only between these times, s.
    time_scale
        The shortest time over which it changes, s: a Gaussian's standard deviation.

    Examples
    --------
    >>> history = SourceHistory.step(0.25, centre=2.0)
    >>> history([0.0, 2.0, 4.0]).round(6).tolist()
    [0.0, 0.5, 1.0]
    """

    start: float
    end: float
    time_scale: float
    _evaluate: Callable[[Array, int], Array] = field(repr=False)

    def __call__(self, time: ArrayLike, derivative: int = 0) -> Array:
        """h(t) or a derivative; -1 and -2 give the first and second integral from the past."""
        if derivative < -2:
            raise InputError(f"derivative must be -2 or more, not {derivative}")
        return self._evaluate(floats(time), derivative)

    @classmethod
    def step(cls, sigma: float, *, centre: float = 0.0) -> Self:
        """A rise from 0 to 1 whose rate is a Gaussian of standard deviation `sigma`, s."""
        return cls._gaussian(sigma, centre, order=0, factor=1.0)

    @classmethod
    def pulse(cls, duration: float, *, centre: float = 0.0) -> Self:
        """The papers' h(t) as a Gaussian of peak 1 and area `duration`, their T, in s."""
        return cls._gaussian(duration / math.sqrt(2 * math.pi), centre, order=1, factor=duration)

    @classmethod
    def from_rate(cls, rate: Callable[[Array], ArrayLike], *, start: float, end: float) -> Self:
        """The history whose dh/dt is `rate(t)` from `start` to `end` (s), and zero outside.

        The rate must be smooth and fall to zero at both ends. It is held as a Chebyshev series
        good to 1e-10 of its peak; a rate too rough for that is refused.
        """
        if not -math.inf < start < end < math.inf:
            raise InputError(f"start ({start}) must come before end ({end})")
        series = _chebyshev_series(rate, start, end)
        grid = np.linspace(start, end, 4 * len(series) + 65)
        peak = np.abs(series(grid)).max()
        if max(abs(series(start)), abs(series(end))) > 1e-6 * peak:
            raise InputError("the rate must fall to zero at start and at end")

        @cache
        def derived(order: int) -> Chebyshev:
            return series.deriv(order - 1) if order > 0 else series.integ(1 - order, lbnd=start)

        def evaluate(time: Array, order: int) -> Array:
            inside = derived(order)(np.clip(time, start, end))
            if order > 0:
                return np.where((time > start) & (time < end), inside, 0.0)
            late = np.maximum(time - end, 0.0)
            return inside + sum(
                derived(order + k)(end) * late**k / math.factorial(k) for k in range(1, 1 - order)
            )

        # A Gaussian's fourth derivative peaks at 3/sigma^4 of the Gaussian's own peak.
        scale = (3 * peak / np.abs(series.deriv(4)(grid)).max()) ** 0.25
        return cls(float(start), float(end), float(scale), evaluate)

    @classmethod
    def _gaussian(cls, sigma: float, centre: float, *, order: int, factor: float) -> Self:
        if not 0 < sigma < math.inf:
            raise InputError("the width of a source history must be a positive number")

        def evaluate(time: Array, derivative: int) -> Array:
            k = derivative + order
            return factor * sigma**-k * _normal_step((time - centre) / sigma, k)

        reach = _GAUSSIAN_REACH * sigma
        return cls(centre - reach, centre + reach, sigma, evaluate)


def _normal_step(x: Array, order: int) -> Array:
    """A derivative or repeated integral of the normal distribution function."""
    density = np.exp(-0.5 * x * x) / math.sqrt(2 * math.pi)
    if order == 1:
        return density
    if order > 1:
        return HermiteE.basis(order - 1)(-x) * density
    from scipy.special import ndtr

    step = ndtr(x)
    if order == 0:
        return step
    return x * step + density if order == -1 else ((x * x + 1) * step + x * density) / 2


def _chebyshev_series(rate: Callable[[Array], ArrayLike], start: float, end: float) -> Chebyshev:
    for degree in (128, 512, 2048):
        series = Chebyshev.interpolate(lambda t: floats(rate(t)), degree, domain=[start, end])
        size = np.abs(series.coef)
        if not (np.isfinite(size).all() and size.max() > 0):
            raise InputError("the rate must be finite and not zero throughout")
        if size[-degree // 4 :].sum() < 1e-10 * size.max():
            return series.trim(1e-13 * size.max())
    raise InputError("the rate is not smooth enough: round its corners and jumps")
