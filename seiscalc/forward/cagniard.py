"""Lamb's problem for a buried moment tensor: the integral over slowness at one instant.

The method is that of Cagniard and de Hoop (Johnson 1974). Lengths are in hypocentral distances R,
slownesses in 1/vs and times in R/vs, so that S arrives at 1 and P at `ratio` = vs/vp. The ray
leaves the vertical at an angle whose sine and cosine are S and C.

The plane waves of slowness c that arrive at time t have the vertical and radial slownesses

    eta = t C + i S z,    q = t S - i C z,

and the transverse slowness sqrt(z^2 - z0^2), with z0^2 = t^2 - c^2. Their sum is

    g(t) = Re integral of f dz / sqrt(z0^2 - z^2), from the imaginary axis to z0,

where f holds the radiation pattern and the response of the free surface. For the history h the
displacement is the convolution of h'' with g / (pi^2 mu R vs).

The Rayleigh pole lies just above the real z axis, and the branch cut that makes the head wave lies
on the imaginary axis. The path bows into the fourth quadrant, clear of both, and meets the
imaginary axis beyond the cut. So one formula gives the head wave (z0 imaginary) and the S wave.
"""

import math
from functools import cache
from itertools import pairwise

import numpy as np

from seiscalc.core.arrays import Array, gauss

# The ten responses that symmetry leaves, as (displacement, tensor component) on the axes
# 0 radial, 1 transverse, 2 down. An off-diagonal component stands for the symmetric pair.
RESPONSES = (
    *((0, pair) for pair in ((0, 0), (1, 1), (2, 2), (0, 2))),
    *((2, pair) for pair in ((0, 0), (1, 1), (2, 2), (0, 2))),
    *((1, pair) for pair in ((0, 1), (1, 2))),
)

# Values of the integrand evaluated together: few enough to stay in the cache.
_BLOCK = 6144
# How far the path reaches down the imaginary axis, in distances to the end of the cut.
_CLEARANCE = 1.5
_MOST_NODES = 96


@cache
def rayleigh_roots(ratio: float) -> tuple[float, tuple[complex, ...]]:
    """The slowness of the Rayleigh wave, and the two leaky roots of the same equation."""
    cubic = [16 * (ratio**2 - 1), 24 - 16 * ratio**2, -8, 1]
    *leaky, surface = sorted(np.sqrt(np.roots(cubic).astype(complex)), key=lambda p: p.real)
    return float(surface.real), tuple(complex(p) for p in leaky)


def wave(shear: bool, delay: Array, sin: Array, cos: Array, ratio: float, digits: float) -> Array:
    """The ten responses g, (n, 10), of the P or S waves at `delay` (n,) after their arrival.

    They are good to about `digits` digits. A negative delay, for S, gives the head wave and must
    lie after its onset.
    """
    arrival = 1.0 if shear else ratio
    time = delay + arrival
    start = np.sqrt((delay * (time + arrival)).astype(complex)).conj()
    reach, cut, fineness = _path_scales(shear, start, time * cos, sin, ratio)
    stretch = np.arcsinh(1 / fineness)
    # Nodes per digit: more for a path that spans many scales, or goes round the cut.
    effort = 0.45 + 0.95 * np.minimum(stretch, 5.0) + cut / reach
    counts = np.minimum(np.ceil(digits * effort), _MOST_NODES).astype(int)

    # The path is the parabola z = z0 + s (linear + s square).
    linear = 2 * (reach * (1 - 1j) - start.real)
    square = -start.real - 1j * reach - linear
    path = np.array([start, linear, square])
    ray = np.array([1j * sin, time * cos, -1j * cos, time * sin])
    spacing = np.array([fineness, stretch])

    responses = _shear_responses if shear else _pressure_responses
    result = np.empty((len(RESPONSES), len(delay)))
    cuts = np.searchsorted(np.cumsum(counts), np.arange(0, counts.sum(), _BLOCK))
    for begin, end in pairwise([*cuts, len(delay)]):
        count = counts[begin:end]
        first = np.cumsum(count) - count
        z, transverse, weight = _nodes(path[:, begin:end], spacing[:, begin:end], count)
        up_slope, up, out_slope, out = np.repeat(ray[:, begin:end], count, axis=1)
        result[:, begin:end] = responses(
            z * up_slope + up, z * out_slope + out, transverse, weight, first, ratio
        )
    return result.T


def _path_scales(
    shear: bool, start: Array, centre: Array, sin: Array, ratio: float
) -> tuple[Array, Array, Array]:
    """For each path: its size, the size that the cut demands, and the scale of v at its start."""
    slowness, gap = (1.0 if shear else ratio), math.sqrt(1 - ratio**2)
    to_z = -1j / np.maximum(sin, 1e-9)
    pole = (1j * math.sqrt(rayleigh_roots(ratio)[0] ** 2 - slowness**2) - centre) * to_z
    branch = ((gap if shear else 1j * gap) - centre) * to_z
    cut = _CLEARANCE * np.maximum((start - branch).imag, 0.0)
    reach = np.maximum(np.maximum(start.real, cut), 1e-30)
    nearest = np.minimum(2 * np.abs(start), np.abs(start - pole))
    if not shear:
        nearest = np.minimum(nearest, np.abs(start - branch))
    return reach, cut, np.sqrt(np.minimum(nearest / reach, 4.0))


@cache
def _half_rule(count: int) -> Array:
    return np.column_stack(gauss(2 * count))[count:]


def _nodes(path: Array, spacing: Array, count: Array) -> tuple[Array, Array, Array]:
    """Nodes z, squared transverse slownesses and weights of several paths, one after another.

    Putting s = v^2 removes the singularity at z0. With v = fineness sinh(stretch u) the nodes
    crowd towards z0 on the scale of the nearest other singularity. The integrand is even in u,
    so half of a Gauss rule serves.
    """
    nodes, weights = np.concatenate([_half_rule(size) for size in count.tolist()]).T
    fineness, stretch = np.repeat(spacing, count, axis=1)
    start, linear, square = np.repeat(path, count, axis=1)
    grow = np.exp(nodes * stretch)
    shrink = 1 / grow
    v = (grow - shrink) * (fineness / 2)
    twice_dv = (grow + shrink) * (fineness * stretch) * weights
    s = (v * v).astype(complex)
    bend = s * square
    chord = bend + linear
    z = s * chord + start
    product = chord * (z + start)
    return z, s * product, (chord + bend) * -twice_dv / _root(-product)


def _root(values: Array) -> Array:
    """The square root in the upper half-plane, several times as fast as `numpy.sqrt`."""
    x, y = values.real, np.abs(values.imag)
    large = np.sqrt(0.5 * (np.sqrt(x * x + y * y) + np.abs(x)))
    small = 0.5 * y / large
    root = np.empty_like(values)
    right = x > 0
    root.real, root.imag = np.where(right, large, small), np.where(right, small, large)
    return root


def _rayleigh(difference: Array, twice_pp: Array, ratio: float) -> Array:
    """Rayleigh's function (1 - 2 p^2)^2 + 4 p^2 eta_P eta_S, free of cancellation at large p."""
    return 1 - twice_pp * (difference * difference + (1 - ratio**2))


def _pressure_responses(
    eta: Array, q: Array, tt: Array, weight: Array, first: Array, ratio: float
) -> Array:
    def total(values: Array) -> Array:
        return np.add.reduceat(values.real, first)

    eta_eta = eta * eta
    other = _root(eta_eta + (1 - ratio**2))
    twice_pp = 2 * ratio**2 - 2 * eta_eta
    gamma = 1 - twice_pp
    both = 2 * eta * other
    weight = weight / _rayleigh(eta - other, twice_pp, ratio)
    level = both * weight
    radial, down = level * q, -(gamma * eta * weight)
    pattern = (q * q, tt, eta_eta, -2 * eta * q)
    rows = [total(motion * term) for motion in (radial, down) for term in pattern]
    return np.array([*rows, 2 * rows[1], -2 * total(level * tt * eta)])


def _shear_responses(
    eta: Array, q: Array, tt: Array, weight: Array, first: Array, ratio: float
) -> Array:
    def total(values: Array) -> Array:
        return np.add.reduceat(values.real, first)

    eta_eta, qq = eta * eta, q * q
    other = _root(eta_eta - (1 - ratio**2))
    twice_pp = 2 - 2 * eta_eta
    gamma = 1 - twice_pp
    both = 2 * eta * other
    damped = weight / _rayleigh(eta - other, twice_pp, ratio)
    damped_q = damped * q
    gamma_q = gamma * damped_q
    radial, down = gamma_q - 2 * both * damped_q, both * eta * damped
    # The terms without the Rayleigh denominator are those of the SH wave.
    plain_q, plain_eta = total(weight * q), total(weight * eta)
    radial_tt, down_qq, down_tt = total(radial * tt), total(down * qq), total(down * tt)
    return np.array(
        [
            total(radial * qq) + plain_q,
            radial_tt,
            -total(gamma_q * eta_eta),
            2 * down_qq - plain_eta,
            down_qq,
            down_tt,
            -down_qq - down_tt,
            -total(gamma_q * both),
            2 * radial_tt + plain_q,
            2 * down_tt - plain_eta,
        ]
    )
