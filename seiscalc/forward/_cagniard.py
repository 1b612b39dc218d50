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

import numpy as np
from numpy.polynomial.legendre import leggauss

from seiscalc.core._arrays import Array

# The ten responses that symmetry leaves, as (displacement, tensor component) on the axes
# 0 radial, 1 transverse, 2 down. An off-diagonal component stands for the symmetric pair.
RESPONSES = (
    *((0, pair) for pair in ((0, 0), (1, 1), (2, 2), (0, 2))),
    *((2, pair) for pair in ((0, 0), (1, 1), (2, 2), (0, 2))),
    *((1, pair) for pair in ((0, 1), (1, 2))),
)

# Values of the integrand evaluated together: few enough to stay in the cache.
_BLOCK = 4096
# How far the path reaches down the imaginary axis, in distances to the end of the cut.
_CLEARANCE = 1.5


@cache
def gauss(order: int) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on (-1, 1)."""
    return leggauss(order)


@cache
def rayleigh_roots(ratio: float) -> tuple[float, tuple[complex, ...]]:
    """The slowness of the Rayleigh wave, and the two leaky roots of the same equation."""
    cubic = [16 * (ratio**2 - 1), 24 - 16 * ratio**2, -8, 1]
    *leaky, surface = sorted(np.sqrt(np.roots(cubic).astype(complex)), key=lambda p: p.real)
    return float(surface.real), tuple(complex(p) for p in leaky)


def wave(shear: bool, delay: Array, sin: Array, cos: Array, ratio: float, order: int) -> Array:
    """The ten responses g, (n, 10), of the P or S waves at `delay` (n,) after their arrival.

    A negative delay, for S, gives the head wave and must lie after its onset.
    """
    result = np.empty((len(RESPONSES), len(delay)))
    time = delay + (1.0 if shear else ratio)
    square = delay * (time + (1.0 if shear else ratio))
    start = np.sqrt(square.astype(complex)).conj()
    reach, fineness = _path_scales(shear, start, time * cos, sin, ratio)
    responses = _shear_responses if shear else _pressure_responses
    step = _BLOCK // order
    for first in range(0, len(delay), step):
        part = slice(first, first + step)
        z, transverse, weight = _path(start[part], reach[part], fineness[part], order)
        vertical = z * (1j * sin[part]) + time[part] * cos[part]
        radial = z * (-1j * cos[part]) + time[part] * sin[part]
        result[:, part] = responses(vertical, radial, transverse, weight, ratio)
    return result.T


def _path_scales(
    shear: bool, start: Array, centre: Array, sin: Array, ratio: float
) -> tuple[Array, Array]:
    """The size of each path, and the root of the fraction of it that is near a singularity."""
    slowness, gap = (1.0 if shear else ratio), math.sqrt(1 - ratio**2)
    sin = np.maximum(sin, 1e-9)
    pole = 1j * math.sqrt(rayleigh_roots(ratio)[0] ** 2 - slowness**2)
    pole_z, branch_z = ((eta - centre) / (1j * sin) for eta in (pole, gap if shear else 1j * gap))
    reach = start.real
    if shear:
        reach = np.maximum(reach, _CLEARANCE * (start - branch_z).imag)
    reach = np.maximum(reach, 1e-30)
    nearest = np.minimum(2 * np.abs(start), np.abs(start - pole_z))
    if not shear:
        nearest = np.minimum(nearest, np.abs(start - branch_z))
    return reach, np.sqrt(np.minimum(nearest / reach, 4.0))


def _path(start: Array, reach: Array, fineness: Array, order: int) -> tuple[Array, Array, Array]:
    """Nodes z, squared transverse slownesses and weights, each (order, n).

    The path is a parabola in s = v^2, which removes the singularity at z0. With v = e sinh(k u)
    the nodes crowd towards z0 on the scale of the nearest other singularity. The integrand is
    even in u, so half of a Gauss rule serves.
    """
    nodes, weights = (values[order:, None] for values in gauss(2 * order))
    stretch = np.arcsinh(1 / fineness)
    grow = np.exp(nodes * stretch)
    shrink = 1 / grow
    v = (grow - shrink) * (fineness / 2)
    dv = (grow + shrink) * (fineness * stretch) * weights
    s = (v * v).astype(complex)
    linear = 2 * (reach * (1 - 1j) - start.real)
    bend = s * (-start.real - 1j * reach - linear)
    chord = bend + linear
    z = s * chord + start
    product = chord * (z + start)
    return z, s * product, (chord + bend) * -dv / _root(-product)


def _root(values: Array) -> Array:
    """The square root in the upper half-plane, several times as fast as `numpy.sqrt`."""
    x, y = values.real, np.abs(values.imag)
    large = np.sqrt(0.5 * (np.sqrt(x * x + y * y) + np.abs(x)))
    small = 0.5 * y / large
    root = np.empty_like(values)
    right = x > 0
    root.real, root.imag = np.where(right, large, small), np.where(right, small, large)
    return root


def _total(values: Array) -> Array:
    return values.real.sum(axis=0)


def _pressure_responses(eta: Array, q: Array, tt: Array, weight: Array, ratio: float) -> Array:
    eta_eta = eta * eta
    other = _root(eta_eta + (1 - ratio**2))
    twice_pp = 2 * ratio**2 - 2 * eta_eta
    gamma = 1 - twice_pp
    both = 2 * eta * other
    weight = weight / (gamma * gamma + twice_pp * both)
    level = both * weight
    radial, down = level * q, -(gamma * eta * weight)
    pattern = (q * q, tt, eta_eta, -2 * eta * q)
    rows = [_total(motion * term) for motion in (radial, down) for term in pattern]
    return np.array([*rows, 2 * rows[1], -2 * _total(level * tt * eta)])


def _shear_responses(eta: Array, q: Array, tt: Array, weight: Array, ratio: float) -> Array:
    eta_eta, qq = eta * eta, q * q
    other = _root(eta_eta - (1 - ratio**2))
    twice_pp = 2 - 2 * eta_eta
    gamma = 1 - twice_pp
    both = 2 * eta * other
    damped = weight / (gamma * gamma + twice_pp * both)
    damped_q = damped * q
    gamma_q = gamma * damped_q
    radial, down = gamma_q - 2 * both * damped_q, both * eta * damped
    # The terms without the Rayleigh denominator are those of the SH wave.
    plain_q, plain_eta = _total(weight * q), _total(weight * eta)
    radial_tt, down_qq, down_tt = _total(radial * tt), _total(down * qq), _total(down * tt)
    return np.array(
        [
            _total(radial * qq) + plain_q,
            radial_tt,
            -_total(gamma_q * eta_eta),
            2 * down_qq - plain_eta,
            down_qq,
            down_tt,
            -down_qq - down_tt,
            -_total(gamma_q * both),
            2 * radial_tt + plain_q,
            2 * down_tt - plain_eta,
        ]
    )
