"""The closed forms that the papers give for the tail, the main shock and plane waves."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, dot, floats, trace
from seiscalc.core.medium import Medium
from seiscalc.papers.secondary.geometry import FLAT, UP
from seiscalc.papers.waves import Pair


def tail(
    moment: ArrayLike,
    time: ArrayLike,
    *,
    depth: float,
    thickness: float,
    duration: float,
    medium: Medium,
) -> Pair:
    """The late secondary waves as printed: Secondary (52) and (60), with the A and B of (53).

    Parameters
    ----------
    moment
        The papers' tensor, (..., 3, 3), N m.
    time
        Times, (n,), s. Until ct is twice the depth the result is NaN.
    depth, thickness
        The depth of the focus and the layer's Delta z, m.
    duration
        The source's T, s.

    Returns
    -------
    The displacements of the l and of the t wave, each (..., n, 3), m.
    """
    moment = floats(moment)
    bracket = 3 * moment[..., 2] - UP * trace(moment)[..., None]
    return _tail(moment, time, depth, thickness * duration, medium, _a_and_b, bracket)


def tail_corrected(
    moment: ArrayLike,
    time: ArrayLike,
    *,
    depth: float,
    thickness: float,
    duration: float,
    medium: Medium,
) -> Pair:
    """Secondary (52) and (60) with the coefficients that follow from its (47).

    (47) puts the receiver at the focus and drops a term as large as the one it keeps, so this is
    still not the tail on the surface. `kirchhoff` gives that.

    Parameters
    ----------
    moment, time, depth, thickness, duration
        As in `tail`: N m, s, m, m, s.

    Returns
    -------
    The displacements of the l and of the t wave, each (..., n, 3), m.
    """
    moment = floats(moment)
    bracket = UP * (3 * moment[..., 2, 2] - trace(moment))[..., None]
    return _tail(moment, time, depth, thickness * duration, medium, _a_and_b_corrected, bracket)


def main_shock(
    radius: ArrayLike, time: ArrayLike, *, depth: float, speed: float
) -> tuple[Array, Array]:
    """The shape of the wall of Near-field, section 3. The paper gives no amplitude.

    It says that c²tau² - r² tends to h² at the wall. We add h² throughout, which does that.

    Parameters
    ----------
    radius, time
        From the epicentre, m, and from the origin time, s; tau is time - depth / speed.
    depth, speed
        Depth of the focus, m, and the wave's speed, m/s.

    Returns
    -------
    The horizontal shape, 1/m², and the vertical one, 1/m⁴. Both are zero ahead of the wall.
    """
    radius, travelled = floats(radius), speed * floats(time) - depth
    level = np.maximum(travelled**2 - radius**2, 0) + depth**2
    wall = np.where(travelled >= radius, level**-1.5, 0.0)
    return radius * wall, wall / radius


def plane_wave(
    amplitude: ArrayLike,
    wavevector: ArrayLike,
    *,
    angular_frequency: complex,
    thickness: float,
    medium: Medium,
) -> Pair:
    """The secondary waves of a rising plane wave v exp(i K.R - i omega t): Secondary (67).

    Parameters
    ----------
    amplitude, wavevector
        v in m and K in 1/m, (..., 3).
    angular_frequency
        omega, 1/s.
    thickness
        The layer's Delta z, m.

    Returns
    -------
    The complex amplitudes, (..., 3), m, of the l and of the t wave that travel down.
    """
    v, incident = np.asarray(amplitude, dtype=complex), np.asarray(wavevector, dtype=complex)
    along = incident * FLAT

    def descending(speed: float) -> Array:
        """K_l or K_t over its kappa."""
        kappa = np.sqrt((angular_frequency / speed) ** 2 - dot(along, along) + 0j)
        return along / kappa[..., None] - UP

    p = dot(incident, v)[..., None] * descending(medium.vp)
    s = -np.cross(descending(medium.vs), np.cross(incident, v))
    return Pair(0.5j * thickness * p, 0.5j * thickness * s)


def _a_and_b(u: Array) -> tuple[Array, Array]:
    """(53), with u = (r_0 / R_0)²."""
    return 105 / 2 * u**3 + 35 * u**2 + 15 / 2 * u - 1, 35 * u**2 - 14 * u + 1


def _a_and_b_corrected(u: Array) -> tuple[Array, Array]:
    return 20 * u**3 - 16 * u**2, 8 * u**2


def _tail(
    moment: Array,
    time: ArrayLike,
    depth: float,
    strength: float,
    medium: Medium,
    a_and_b: Callable[[Array], tuple[Array, Array]],
    t_bracket: Array,
) -> Pair:
    across, vertical = moment[..., 2] * FLAT, moment[..., 2] * UP
    l_bracket = 2 * across + UP * trace(moment)[..., None] - vertical

    def wave(speed: float, with_a: Array, with_b: Array) -> Array:
        half = speed * np.atleast_1d(floats(time))[:, None] / 2
        half = np.where(half > depth, half, np.nan)
        ring = half**2 - depth**2
        a, b = a_and_b(ring / half**2)
        terms = a * with_a[..., None, :] + 5 * (depth / half) ** 2 * b * with_b[..., None, :]
        return 3 * strength * depth * terms / (64 * np.pi * medium.density * speed * ring**2 * half)

    return Pair(wave(medium.vp, l_bracket, vertical), wave(medium.vs, t_bracket, across))
