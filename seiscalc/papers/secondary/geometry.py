"""Where the primary wave meets the surface, and which points a station hears at one time."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats

UP, FLAT = np.array([0.0, 0.0, 1.0]), np.array([1.0, 1.0, 0.0])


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
