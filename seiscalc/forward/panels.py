"""The responses of a half-space at all times, as polynomials on panels graded to the arrivals.

The units are those of `_cagniard`. On a panel the time is

    t = anchor + side (e^y - softness e^-y),

and g(t)/t is a Chebyshev series in y. The anchor is the nearest arrival. Where g has a singularity
at a distance d from it in the complex plane, softness is d^2/4 and the map is a hyperbolic sine.
Where g is singular at the anchor itself, as at S beyond the critical distance, softness is zero.
"""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from seiscalc.core.arrays import Array, gauss
from seiscalc.forward.cagniard import RESPONSES, rayleigh_roots, wave

# The longest panel in y: beside a singularity off the real axis, on it, and in the tail.
_SOFT_LENGTH, _SHARP_LENGTH, _TAIL_LENGTH = 2.0, 1.7, 1.0
# The tail begins at this multiple of the Rayleigh slowness.
_TAIL = 1.6
# Singularities farther than this from the real axis need no grading.
_FAR = 0.3

_Panel = tuple[float, float, float, float, float]


@dataclass(frozen=True)
class Panels:
    """The panels of several receivers, one after another and each in order of time.

    Receiver k has the panels `first[k]` to `first[k + 1]`. Each spans y from `low` to `high`,
    which is the times `early` to `late` after its anchor. `series` is (panels, order, 10).
    """

    first: Array
    anchor: Array
    side: Array
    softness: Array
    low: Array
    high: Array
    early: Array
    late: Array
    series: Array


@cache
def to_series(order: int) -> Array:
    """The matrix that takes values at the Gauss nodes to Chebyshev coefficients."""
    return np.linalg.inv(chebvander(gauss(order)[0], order - 1))


def tabulate(angle: Array, width: Array, until: Array, ratio: float, order: int) -> Panels:
    """The responses for rays at `angle` from the vertical, up to the times `until`.

    They are resolved for a source of time scale `width`, with an error that falls exponentially
    with `order`.
    """
    tail = _TAIL * rayleigh_roots(ratio)[0]
    rows: list[_Panel] = []
    first = [0]
    for ray, scale, end in zip(angle.tolist(), width.tolist(), until.tolist(), strict=True):
        rows += _layout(ray, scale, ratio, tail, order)
        steps = math.ceil(math.log(max(end / tail, 1.0)) / _TAIL_LENGTH)
        edges = [math.log(tail) + _TAIL_LENGTH * k for k in range(steps + 1)]
        rows += [(0.0, 1.0, 0.0, low, high) for low, high in pairwise(edges)]
        first.append(len(rows))
    anchor, side, softness, low, high = np.array(rows).T
    receiver = np.repeat(np.arange(len(angle)), np.diff(first))

    nodes = np.concatenate([[-1.0, 1.0], gauss(order)[0]])
    grow = np.exp((low + high)[:, None] / 2 + (high - low)[:, None] / 2 * nodes)
    shift = side[:, None] * (grow - softness[:, None] / grow)
    ends, shift = np.sort(shift[:, :2]), shift[:, 2:]

    # Late P and S terms grow as t^3 and cancel, but their sum over t is a smooth function of
    # 1/t^2. A few samples of that, none very late, give the whole tail.
    count = min(order, 6 + order // 3)
    samples = np.tile(tail / np.sqrt((gauss(count)[0] + 1) / 2), len(angle))
    near = anchor > 0
    sampled = _responses(
        np.concatenate([np.repeat(anchor[near], order), np.zeros_like(samples)]),
        np.concatenate([shift[near].ravel(), samples]),
        np.concatenate([np.repeat(angle[receiver[near]], order), np.repeat(angle, count)]),
        ratio,
        0.55 * order + 1,
    )
    values = np.empty((len(rows), order, len(RESPONSES)))
    values[near] = sampled[: -len(samples)].reshape(-1, order, len(RESPONSES))
    tails = to_series(count) @ sampled[-len(samples) :].reshape(len(angle), count, -1)
    values[~near] = (
        chebvander(2 * (tail / shift[~near]) ** 2 - 1, count - 1) @ tails[receiver[~near]]
    )
    series = to_series(order) @ values
    return Panels(
        np.array(first), anchor, side, softness, low, high, ends[:, 0], ends[:, 1], series
    )


def _responses(anchor: Array, shift: Array, angle: Array, ratio: float, digits: float) -> Array:
    """g(t)/t at t = anchor + shift, a sum kept apart for times very near an arrival."""
    sin, cos = np.sin(angle), np.cos(angle)
    total = wave(False, (anchor - ratio) + shift, sin, cos, ratio, digits)
    delay = (anchor - 1) + shift
    beyond = np.maximum(angle - math.asin(ratio), 0.0)
    has = delay > -2 * np.sin(beyond / 2) ** 2
    total[has] += wave(True, delay[has], sin[has], cos[has], ratio, digits)
    return total / (anchor + shift)[:, None]


def _layout(angle: float, width: float, ratio: float, tail: float, order: int) -> list[_Panel]:
    """One receiver's panels from P to the tail."""
    sin, cos = math.sin(angle), math.cos(angle)
    rayleigh, leaky = rayleigh_roots(ratio)
    head, beyond = math.cos(angle - math.asin(ratio)), sin > ratio

    # g is singular at the complex times when a pole or branch point of the integrand arrives.
    def arrival(p: complex, slowness: float, sheet: int = 1) -> complex:
        return sin * p + sheet * cos * cmath.sqrt(slowness**2 - p * p)

    surface_wave, converted = arrival(rayleigh, 1.0), arrival(1.0, ratio)
    of_p = [converted, arrival(rayleigh, ratio), *(arrival(p, ratio, -1) for p in leaky)]
    leaking = [arrival(p, 1.0) for p in leaky if beyond]
    of_s = [*of_p, surface_wave, *leaking, 1.0 if beyond else head]
    onset = head if beyond else 1.0

    # Nearer to an arrival than this, the source smooths whatever g does.
    finest = 0.3 * min(width, cos, 1.0)
    if beyond:
        finest = min(finest, max(1 - head, finest / 100))
    breaks = {ratio, max(onset, ratio), 1.0, tail}
    for point in (surface_wave, converted, *(t for t in leaking if onset < t.real < 1)):
        if abs(point.imag) < min(_FAR, *(abs(point.real - other) for other in breaks)):
            breaks.add(max(point.real, ratio))

    panels: list[_Panel] = []
    for begin, end in pairwise(sorted(breaks)):
        singular = of_s if begin >= onset else of_p
        left, right = (min(_FAR, *(abs(t - point) for point in singular)) for t in (begin, end))
        length = end - begin
        if max(left, right) >= 0.7 * length:
            split = length if left <= right else 0.0
        else:
            split = min(max((length + right - left) / 2, length / 4), 3 * length / 4)
        panels += _graded(begin, 1.0, split, left, finest, order)
        panels += reversed(list(_graded(end, -1.0, length - split, right, finest, order)))
    return panels


def _graded(
    anchor: float, side: float, length: float, distance: float, finest: float, order: int
) -> Iterator[_Panel]:
    """Panels that run outwards over `length` from an anchor at `distance` from a singularity."""
    if length <= 0:
        return
    if distance > 3e-4 * min(finest, length):
        softness, longest = distance**2 / 4, _SOFT_LENGTH
        low = math.log(distance / 2)
        high = low + math.asinh(length / distance)
    else:
        softness, longest = 0.0, _SHARP_LENGTH
        low, high = math.log(min(finest, length)), math.log(length)
        # Two longer panels run down to where the rest of a logarithm has no weight.
        yield anchor, side, softness, low - 1.3 * order - 4, low - 3.5
        yield anchor, side, softness, low - 3.5, low
    count = math.ceil((high - low) / longest)
    for k in range(count):
        step = (high - low) / count
        yield anchor, side, softness, low + k * step, low + (k + 1) * step
