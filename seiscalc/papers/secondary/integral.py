"""The secondary waves as the paper's integral over the surface, evaluated numerically."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, dot, floats, gauss, norm, stack
from seiscalc.core.errors import InputError
from seiscalc.core.history import SourceHistory
from seiscalc.core.medium import Medium
from seiscalc.papers.secondary.geometry import FLAT, UP, ellipse
from seiscalc.papers.waves import Pair

# Gauss-Legendre nodes in a panel two time scales wide: enough for a Gaussian to round-off.
_NODES = 10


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


# A layer's source is g(n) h''(t - R/c) / R. For unit rays n, these give what grad or curl makes of
# it: R² times the horizontal derivatives of g/R; g with n's horizontal part; g with the vertical.
_Sources = Callable[[Array, Array], tuple[Array, Array, Array]]


def _l_sources(moment: Array, ray: Array) -> tuple[Array, Array, Array]:
    """(41): g = -M_4."""
    vector = ray @ moment
    m4 = dot(vector, ray)[..., None]
    return (3 * m4 * ray - 2 * vector) * FLAT, -m4 * ray * FLAT, -m4 * UP


def _t_sources(moment: Array, ray: Array) -> tuple[Array, Array, Array]:
    """(57): g = n x M."""
    vector, flat = ray @ moment, ray * FLAT
    swept = ray * dot(flat, vector)[..., None] - vector * dot(flat, ray)[..., None]
    turned = vector * (FLAT - 2) + ray * (moment[0, 0] + moment[1, 1]) - flat @ moment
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
