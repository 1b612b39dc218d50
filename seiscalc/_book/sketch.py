"""Pieces for the chapters' sketches of geometry."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats, stack, unit
from seiscalc.display.style import COLOURS

Limits = tuple[float, float]


def blank(ax: Axes, x: Limits, y: Limits) -> Axes:
    """Make the axes a sheet for drawing: equal scales, and no frame."""
    ax.set(xlim=x, ylim=y, aspect="equal")
    ax.set_axis_off()
    return ax


def sheet(x: Limits, y: Limits, width: float = 6.0) -> Axes:
    """A new figure, `width` inches wide, that is one such sheet."""
    return blank(plt.subplots(figsize=(width, width * np.ptp(y) / np.ptp(x)))[1], x, y)


def label(ax: Axes, at: ArrayLike, text: str, colour: str = "exact", size: float = 11) -> None:
    """Text centred on a point."""
    x, y = floats(at)
    ax.text(x, y, text, color=COLOURS[colour], size=size, ha="center", va="center", zorder=6)


def stroke(ax: Axes, *points: ArrayLike, colour: str = "exact", **look: Any) -> None:
    """A line through points."""
    ax.plot(*np.transpose(floats(list(map(floats, points)))), color=COLOURS[colour], **look)


def arrow(
    ax: Axes, start: ArrayLike, end: ArrayLike, text: str = "", colour: str = "exact"
) -> None:
    """An arrow, with its name just beyond the tip."""
    (x0, y0), (x1, y1) = floats(start), floats(end)
    look = {"arrowstyle": "-|>", "color": COLOURS[colour], "lw": 1.7, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", (x1, y1), (x0, y0), arrowprops=look, zorder=5, annotation_clip=False)
    dx, dy = unit(floats(end) - floats(start))
    ax.annotate(
        text,
        (x1, y1),
        (4 * dx, 4 * dy),
        textcoords="offset points",
        color=COLOURS[colour],
        size=11,
        ha="left" if dx > 0.4 else "right" if dx < -0.4 else "center",
        va="bottom" if dy > 0.4 else "top" if dy < -0.4 else "center",
        zorder=6,
    )


def arc(centre: ArrayLike, first: ArrayLike, second: ArrayLike, radius: float) -> Array:
    """25 points of the arc from one direction to another, in a plane or in space."""
    share = np.linspace(0, 1, 25)[:, None]
    directions = unit((1 - share) * unit(floats(first)) + share * unit(floats(second)))
    return floats(centre) + radius * directions


def view(points: ArrayLike, azimuth: float = 20, elevation: float = 25) -> Array:
    """North-east-down points as seen by one who looks towards `azimuth`, down by `elevation`."""
    north, east, down = np.moveaxis(floats(points), -1, 0)
    turn, tilt = np.radians([azimuth, elevation])
    ahead = north * np.cos(turn) + east * np.sin(turn)
    right = east * np.cos(turn) - north * np.sin(turn)
    return stack(right, ahead * np.sin(tilt) - down * np.cos(tilt))
