"""The lune of source types, on an equal-area map."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array

_PLACES = (
    ("explosion", 0, 90, (0, 8)),
    ("implosion", 0, -90, (0, -9)),
    ("CLVD", -30, 0, (-15, 0)),
    ("CLVD", 30, 0, (15, 0)),
    ("opening\ncrack", -30, 60.5, (-22, 4)),
    ("closing\ncrack", 30, -60.5, (22, -4)),
)


def on_lune(longitude: ArrayLike, latitude: ArrayLike) -> Array:
    """Hammer's projection of points given in degrees, (2, ...)."""
    half, up = np.broadcast_arrays(np.radians(longitude) / 2, np.radians(latitude))
    scale = np.sqrt(2 / (1 + np.cos(up) * np.cos(half)))
    return scale * np.array([2 * np.cos(up) * np.sin(half), np.sin(up)])


def frame(ax: Axes) -> None:
    """The outline, a line for each 30 degrees of latitude, and the named places."""
    along = np.linspace(-1, 1, 61)
    for side in (-30, 30):
        ax.plot(*on_lune(side, 90 * along), color="black", lw=0.8)
    for latitude in range(-60, 61, 30):
        ax.plot(*on_lune(30 * along, latitude), color="0.8", lw=0.5, zorder=0)
    for name, longitude, level, offset in _PLACES:
        x, y = on_lune(longitude, level)
        ax.plot(x, y, ".", color="black", ms=4)
        ax.annotate(
            name, (x, y), offset, textcoords="offset points", ha="center", va="center", size=7.5
        )
    ax.plot(0, 0, "+", color="black", ms=7, zorder=4)
    ax.set(xlim=(-1.05, 1.05), ylim=(-1.62, 1.62), aspect="equal")
    ax.set_axis_off()
