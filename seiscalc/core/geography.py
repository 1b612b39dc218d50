"""Distances and directions on the WGS84 ellipsoid."""

from typing import NamedTuple

import numpy as np
from geographiclib.geodesic import Geodesic
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats, stack


class Path(NamedTuple):
    """The geodesic from a source's epicentre to a station."""

    distance: Array  # m
    azimuth: Array  # its heading at the epicentre, degrees from north
    heading: Array  # its heading at the station: the back azimuth less 180 degrees

    def offset(self) -> Array:
        """The station's (north, east) position on the epicentre's equidistant map, m."""
        angle = np.radians(self.azimuth)
        return stack(self.distance * np.cos(angle), self.distance * np.sin(angle))


def path(
    from_latitude: ArrayLike, from_longitude: ArrayLike, latitude: ArrayLike, longitude: ArrayLike
) -> Path:
    """The geodesics between points given in degrees. Longitudes may run from 0 to 360."""

    def solve(*points: float) -> tuple[float, float, float]:
        line = Geodesic.WGS84.Inverse(*points)
        return line["s12"], line["azi1"], line["azi2"]

    points = map(floats, (from_latitude, from_longitude, latitude, longitude))
    return Path(*np.vectorize(solve, otypes=[float] * 3)(*points))


def destination(
    latitude: float, longitude: float, north: float, east: float
) -> tuple[float, float]:
    """Latitude and longitude of the point at (north, east), m, on a point's equidistant map."""
    azimuth = np.degrees(np.arctan2(east, north))
    line = Geodesic.WGS84.Direct(latitude, longitude, azimuth, np.hypot(north, east))
    return float(line["lat2"]), float(line["lon2"])


def turn(vector: Array, degrees: ArrayLike) -> Array:
    """Vectors (north, east, vertical) turned clockwise, as seen from above."""
    angle = np.radians(floats(degrees))
    cos, sin = np.cos(angle), np.sin(angle)
    north, east, vertical = np.moveaxis(vector, -1, 0)
    return stack(cos * north - sin * east, sin * north + cos * east, vertical)


def azimuthal_gap(azimuths: ArrayLike) -> float:
    """The widest angle, in degrees, that holds no station."""
    ordered = np.sort(floats(azimuths) % 360)
    return float(np.diff(ordered, append=ordered[0] + 360).max())


def arrival_offset(
    from_latitude: Array, from_longitude: Array, latitude: Array, longitude: Array
) -> Array:
    """A station's (north, east) offset from an epicentre on the station's own axes, m.

    It takes the great circle of the mean sphere: within 0.6% of `path`, and fast on large arrays.
    """
    start, end = np.radians(from_latitude), np.radians(latitude)
    step = np.radians((longitude - from_longitude + 180) % 360 - 180)
    cos_start, versine = np.cos(start), 2 * np.sin(step / 2) ** 2
    north = np.sin(end - start) - np.sin(end) * cos_start * versine
    east = cos_start * np.sin(step)
    sine = np.sqrt(north * north + east * east)
    arc = np.arctan2(sine, np.cos(end - start) - np.cos(end) * cos_start * versine)
    scale = 6371e3 * arc / np.where(sine > 0, sine, 1.0)
    return stack(scale * north, scale * east)
