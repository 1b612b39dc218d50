"""The secondary waves of Secondary (33) to (60) and (67), and the main shock of Near-field.

The third axis points up, and the focus lies `depth` below the origin: the paper's z_0 is minus
that. These functions evaluate the paper's model, which does not leave the surface free of traction.
For the motion of a free surface use `seiscalc.forward.half_space`.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, dot, floats, gauss, norm, stack, trace
from seiscalc.core.errors import InputError
from seiscalc.core.history import SourceHistory
from seiscalc.core.medium import Medium
from seiscalc.papers.waves import Pair

__all__ = [
    "Ellipse",
    "Spot",
    "ellipse",
    "kirchhoff",
    "main_shock",
    "plane_wave",
    "spot",
    "tail",
    "tail_corrected",
]

_UP, _FLAT = np.array([0.0, 0.0, 1.0]), np.array([1.0, 1.0, 0.0])
# Gauss-Legendre nodes in a panel two time scales wide: enough for a Gaussian to round-off.
_NODES = 10


class Spot(NamedTuple):
    """The ring in which a shell cuts the surface: m/s, m, and a fraction of the shell's energy."""

    speed: Array
    width: Array
    energy: Array


class Ellipse(NamedTuple):
    """The centre's distance from the epicentre and the semi-axes, in m, and the eccentricity."""

    centre: Array
    major: Array
    minor: Array
    eccentricity: Array


def spot(radius: ArrayLike, *, depth: float, thickness: float, speed: float) -> Spot:
    """The ring that a primary wave makes on the surface: Secondary (34) and the text around it.

    Parameters
    ----------
    radius
        The ring's inner radius r, m.
    depth, thickness
        The depth of the focus and the thickness l = cT of the shell, m.
    speed
        The wave's speed, m/s.

    Returns
    -------
    The ring's speed (infinite at the epicentre), its width, and the share E_s / E_0 of the energy
    that has reached the surface. The share holds for a source that radiates equally all round.

    Examples
    --------
    >>> ring = spot(0.0, depth=100e3, thickness=3e3, speed=3e3)
    >>> print(f"{ring.width / 1e3:.1f} km")
    24.5 km
    """
    radius = floats(radius)
    distance = np.hypot(radius, depth)
    width = 2 * distance * thickness / (radius + np.sqrt(radius**2 + 2 * distance * thickness))
    with np.errstate(divide="ignore"):
        return Spot(speed * distance / radius, width, (1 - depth / distance) / 2)


def ellipse(radius: ArrayLike, path: ArrayLike, *, depth: float) -> Ellipse:
    """The points of the surface whose secondary waves arrive together: Secondary (44) to (46).

    Parameters
    ----------
    radius
        The receiver's distance x from the epicentre, m.
    path
        The length ct of the way from the focus by the surface to the receiver, m. Below the
        straight distance there is no such way, and the result is NaN.
    depth
        Depth of the focus, m.

    Returns
    -------
    The ellipse. Its major axis lies on the line from the epicentre to the receiver.

    Examples
    --------
    >>> [round(float(value), 2) for value in ellipse(3.0, 7.0, depth=4.0)]
    [2.1, 2.1, 1.9, 0.43]
    """
    radius, path = floats(radius), floats(path)
    path = np.where(path >= np.hypot(radius, depth), path, np.nan)
    level = path**2 - radius**2
    excess = level - depth**2
    return Ellipse(
        radius * (level + depth**2) / (2 * level),
        path * excess / (2 * level),
        excess / (2 * np.sqrt(level)),
        np.abs(radius) / path,
    )


def kirchhoff(
    moment: ArrayLike,
    offset: ArrayLike,
    time: ArrayLike,
    *,
    depth: float,
    thickness: float,
    history: SourceHistory,
    medium: Medium,
) -> Pair:
    """The secondary waves just below the surface: grad of Secondary (42) and curl of (59).

    The integrals are evaluated numerically, with no asymptotic step, to about 1e-10 of the peak.
    They keep the paper's 2 pi, and so belong to the primary waves of its (25).

    Parameters
    ----------
    moment
        The papers' tensor, (3, 3), N m.
    offset
        Receivers relative to the epicentre, (..., 2), m, on the tensor's first two axes.
    time
        Times, (n,), s.
    depth
        Depth of the focus, m.
    thickness
        The thickness Delta z of the scattering layer, m. The waves are proportional to it.

    Returns
    -------
    The displacements of the l and of the t wave, each (..., n, 3), m.

    Examples
    --------
    >>> rock = Medium(vp=6000, vs=3500, density=2700)
    >>> time, pulse = np.arange(0, 5, 0.01), SourceHistory.pulse(0.2)
    >>> u = kirchhoff(
    ...     -1e15 * np.eye(3), [9e3, 0], time, depth=12e3, thickness=1e3, history=pulse, medium=rock
    ... )
    >>> print(f"the l wave peaks at {time[np.abs(u.p[:, 2]).argmax()]:.1f} s, together with P")
    the l wave peaks at 2.5 s, together with P
    """
    moment, offset, time = floats(moment), floats(offset), np.atleast_1d(floats(time))
    if moment.shape != (3, 3) or offset.shape[-1:] != (2,) or time.ndim != 1:
        raise InputError("moment, offset and time must have the shapes (3, 3), (..., 2) and (n,)")
    if not (0 < depth < math.inf and np.isfinite(offset).all() and np.isfinite(time).all()):
        raise InputError("the depth must be positive, and depth, offsets and times finite")

    def wave(sources: _Sources, speed: float) -> Array:
        u = [_layer(sources, moment, x, time, depth, history, speed) for x in offset.reshape(-1, 2)]
        scale = thickness / (2 * np.pi * medium.density * speed**2)
        return scale * np.reshape(u, (*offset.shape[:-1], len(time), 3))

    return Pair(wave(_l_sources, medium.vp), wave(_t_sources, medium.vs))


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
    bracket = 3 * moment[..., 2] - _UP * trace(moment)[..., None]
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
    bracket = _UP * (3 * moment[..., 2, 2] - trace(moment))[..., None]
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
    along = incident * _FLAT

    def descending(speed: float) -> Array:
        """K_l or K_t over its kappa."""
        kappa = np.sqrt((angular_frequency / speed) ** 2 - dot(along, along) + 0j)
        return along / kappa[..., None] - _UP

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
    across, vertical = moment[..., 2] * _FLAT, moment[..., 2] * _UP
    l_bracket = 2 * across + _UP * trace(moment)[..., None] - vertical

    def wave(speed: float, with_a: Array, with_b: Array) -> Array:
        half = speed * np.atleast_1d(floats(time))[:, None] / 2
        half = np.where(half > depth, half, np.nan)
        ring = half**2 - depth**2
        a, b = a_and_b(ring / half**2)
        terms = a * with_a[..., None, :] + 5 * (depth / half) ** 2 * b * with_b[..., None, :]
        return 3 * strength * depth * terms / (64 * np.pi * medium.density * speed * ring**2 * half)

    return Pair(wave(medium.vp, l_bracket, vertical), wave(medium.vs, t_bracket, across))


# A layer's source is g(n) h''(t - R/c) / R. For unit rays n, these give what grad or curl makes of
# it: R² times the horizontal derivatives of g/R; g with n's horizontal part; g with the vertical.
_Sources = Callable[[Array, Array], tuple[Array, Array, Array]]


def _l_sources(moment: Array, ray: Array) -> tuple[Array, Array, Array]:
    """(41): g = -M_4."""
    vector = ray @ moment
    m4 = dot(vector, ray)[..., None]
    return (3 * m4 * ray - 2 * vector) * _FLAT, -m4 * ray * _FLAT, -m4 * _UP


def _t_sources(moment: Array, ray: Array) -> tuple[Array, Array, Array]:
    """(57): g = n x M."""
    vector, flat = ray @ moment, ray * _FLAT
    swept = ray * dot(flat, vector)[..., None] - vector * dot(flat, ray)[..., None]
    turned = vector * (_FLAT - 2) + ray * (moment[0, 0] + moment[1, 1]) - flat @ moment
    return turned - 3 * swept, swept, ray * vector[..., 2:] - vector * ray[..., 2:]


def _layer(
    sources: _Sources,
    moment: Array,
    offset: Array,
    time: Array,
    depth: float,
    history: SourceHistory,
    speed: float,
) -> Array:
    """One wave at one receiver, (n, 3), without the factor Delta z / (2 pi rho c²).

    In the path length L and the ellipse's eccentric angle E, the element of area over the distance
    to the receiver is R' dL dE / sqrt(L² - r²), which has no singularity. Horizontal derivatives
    act on the source. The vertical derivative of a layer's potential is half its local source.
    """
    radius = math.hypot(*offset)
    distance = math.hypot(radius, depth)
    _, _, local = sources(moment, np.append(offset, depth) / distance)
    u = local * history(time - distance / speed, 2)[:, None] / (2 * speed**2 * distance)

    late = speed * (time - history.start) > distance
    if not late.any():
        return u
    first, last = speed * (time[late] - history.end), speed * (time[late] - history.start)
    path, weight = _paths(first, last, radius, distance, depth, speed * history.time_scale)

    count = 24 + math.ceil(20 * math.sqrt(radius / depth))
    angle = 2 * np.pi * np.arange(count) / count
    centre, major, minor, _ = ellipse(radius, path[:, None], depth=depth)
    x, y = centre + major * np.cos(angle), minor * np.sin(angle)
    cos, sin = offset / radius if radius else (1.0, 0.0)
    point = stack(cos * x - sin * y, sin * x + cos * y, depth)
    reach = norm(point)
    slow, fast, _ = sources(moment, point / reach[..., None])
    weight = (weight / (2 * count * speed**2 * np.sqrt(path**2 - radius**2)))[:, None]
    slow = weight * np.einsum("pe,pei->pi", 1 / reach, slow)
    fast = weight * np.einsum("pei->pi", fast)

    begin, end = np.searchsorted(path, first), np.searchsorted(path, last)
    index = begin[:, None] + np.arange((end - begin).max())
    inside = index < end[:, None]
    index = np.minimum(index, len(path) - 1)
    lag = time[late, None] - path[index] / speed
    for order, factor in ((2, slow), (3, -fast / speed)):
        u[late] += ((inside * history(lag, order))[:, None] @ factor[index])[:, 0]
    return u


def _paths(
    first: Array, last: Array, radius: float, distance: float, depth: float, scale: float
) -> tuple[Array, Array]:
    """Sorted nodes and weights in L, beyond `distance`, that cover each range `first` to `last`."""
    width = 2 * scale
    low = np.maximum((first - distance) // width, 0)
    span = np.arange(((last - distance) // width - low).max() + 1)
    left = distance + width * np.unique(low[:, None] + span)
    right = left + width
    if left[0] == distance:
        # The weight 1/sqrt(L² - r²) changes over R - r, which is short for a distant receiver.
        halvings = max(math.ceil(math.log2(width * (distance + radius) / depth**2)), 0)
        cuts = distance + width * 0.5 ** np.arange(halvings, 0, -1)
        left, right = np.concatenate([left[:1], cuts, left[1:]]), np.concatenate([cuts, right])
    node, weight = gauss(_NODES)
    half = (right - left)[:, None] / 2
    return (left[:, None] + half * (node + 1)).ravel(), (half * weight).ravel()
