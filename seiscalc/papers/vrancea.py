"""From coordinates and readings to a ray, a depth and piercing points: Vrancea, section 3 and
the appendix.

Axes point south, east and up from the station. Lengths are in m and angles in degrees. Depths are
positive, as the appendix needs them; the paper's text writes them negative.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, dot, floats, norm, stack, unit, vectors

__all__ = [
    "DepthEstimate",
    "depth_estimate",
    "epicentre",
    "perpendicular",
    "pierce_plane",
    "pierce_sphere",
]

_EARTH_RADIUS = 6370e3


class DepthEstimate(NamedTuple):
    """What a ray's direction says of the focus. NaN where the ray passes by no point below."""

    distance: Array
    """R, m."""
    depth: Array
    """m."""
    error: Array
    """χ, the squared sine of the angle by which the ray's azimuth misses the epicentre."""


def epicentre(*, event: ArrayLike, station: ArrayLike) -> Array:
    """The epicentre's (x_1, x_2), m, from two (latitude, longitude) pairs: (2).

    >>> (epicentre(event=(45.61, 26.41), station=(44.3, 28.03)) / 1e3).round(2).tolist()
    [-145.64, -125.99]
    """
    event = np.radians(floats(event))
    step = event - np.radians(floats(station))
    return _EARTH_RADIUS * stack(-step[..., 0], np.cos(event[..., 0]) * step[..., 1])


def depth_estimate(ray: ArrayLike, epicentre: ArrayLike) -> DepthEstimate:
    """Equations (3) to (5), or (8) to (10), for a unit `ray` that points away from the focus."""
    level, x = vectors(ray, "ray")[..., :2], floats(epicentre)
    with np.errstate(divide="ignore", invalid="ignore"):
        distance = -dot(level, x) / dot(level, level)
        distance = np.where(distance > 0, distance, np.nan)
        error = 1 - dot(level, x) ** 2 / (dot(level, level) * dot(x, x))
        return DepthEstimate(distance, np.sqrt(distance**2 - dot(x, x)), error)


def perpendicular(p: ArrayLike, s: ArrayLike) -> Array:
    """The unit vector nearest to `p` that is perpendicular to `s`: (6)."""
    g, t = unit(vectors(p, "p")), unit(vectors(s, "s"))
    return unit(g - t * dot(g, t)[..., None])


def pierce_plane(
    direction: ArrayLike, *, epicentre: ArrayLike, depth: ArrayLike, station: ArrayLike
) -> Array:
    """(Latitude, longitude) where a line through the focus meets a flat surface."""
    direction, station = vectors(direction, "direction"), floats(station)
    point = floats(depth)[..., None] * direction[..., :2] / direction[..., 2:] + floats(epicentre)
    latitude = station[..., 0] - np.degrees(point[..., 0] / _EARTH_RADIUS)
    east = point[..., 1] / (_EARTH_RADIUS * np.cos(np.radians(latitude)))
    return stack(latitude, station[..., 1] + np.degrees(east))


def pierce_sphere(
    direction: ArrayLike, *, epicentre: ArrayLike, depth: ArrayLike, station: ArrayLike
) -> Array:
    """(Latitude, longitude) where a line through the focus first meets the spherical Earth."""
    direction, x = unit(vectors(direction, "direction")), floats(epicentre)
    focus = stack(x[..., 0], x[..., 1], -floats(depth))
    point = focus + _path_length(direction, focus, floats(depth))[..., None] * direction
    south, east, up = np.moveaxis(point + np.array([0, 0, _EARTH_RADIUS]), -1, 0)
    latitude, longitude = np.moveaxis(np.radians(floats(station)), -1, 0)
    outward = up * np.cos(latitude) + south * np.sin(latitude)
    polar = up * np.sin(latitude) - south * np.cos(latitude)
    angles = np.arctan2(polar, norm(stack(outward, east))), longitude + np.arctan2(east, outward)
    return np.degrees(stack(*angles))


def _path_length(direction: Array, focus: Array, depth: Array) -> Array:
    """The appendix's λ: the smaller root of its quadratic."""
    half = _EARTH_RADIUS * direction[..., 2] + dot(focus, direction)
    return -half + np.copysign(np.sqrt(half**2 + 2 * _EARTH_RADIUS * depth), half)
