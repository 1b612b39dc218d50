"""Beachballs drawn from computed polarities, so that no mechanism is a special case."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle
from matplotlib.transforms import Transform

from seiscalc.core.arrays import Array, apply, dot, stack
from seiscalc.core.tensor import MomentTensor, _fault_axes
from seiscalc.display.style import COLOURS


def project(ray: Array) -> Array:
    """(East, north) of north-east-down unit vectors on the lower hemisphere's equal-area disc."""
    ray = np.where(ray[..., 2:] < 0, -ray, ray)
    return ray[..., [1, 0]] / np.sqrt(1 + ray[..., 2:])


def _first_motions(tensor: MomentTensor) -> tuple[Array, Array, Array]:
    """East, north and the P amplitude (of a tensor of unit moment) over the disc."""
    radius, azimuth = np.meshgrid(np.linspace(0, 1, 41), np.radians(np.arange(0, 361, 3)))
    east, north = radius * np.sin(azimuth), radius * np.cos(azimuth)
    stretch = np.sqrt(2 - radius**2)
    ray = stack(north * stretch, east * stretch, 1 - radius**2)
    return east, north, dot(apply(tensor.ned / tensor.moment, ray), ray)


def beachball(ax: Axes, tensor: MomentTensor, colour: str = COLOURS["p"]) -> None:
    """Fill the axes with the lower hemisphere, north up, compressions in colour."""
    east, north, amplitude = _first_motions(tensor)
    ax.add_patch(Circle((0, 0), 1, facecolor="white", zorder=0))
    if amplitude.max() > 1e-9:
        ax.contourf(east, north, amplitude, levels=[1e-9, 2], colors=[colour], antialiased=True)
    ax.add_patch(Circle((0, 0), 1, fill=False, linewidth=1, zorder=3))
    ax.set(xlim=(-1.06, 1.06), ylim=(-1.06, 1.06), aspect="equal")
    ax.set_axis_off()


def small_beachball(
    ax: Axes, tensor: MomentTensor, place: Transform, radius: float, colour: str
) -> None:
    """A beachball as a marker, about the origin of `place` and in its units."""
    east, north, amplitude = _first_motions(tensor)
    limits = ax.dataLim.frozen()
    ax.add_artist(Circle((0, 0), radius, transform=place, facecolor="white", zorder=2))
    if amplitude.max() > 1e-9:
        filled: dict[str, Any] = {
            "levels": [1e-9, 2],
            "colors": [colour],
            "antialiased": True,
            "zorder": 2.5,
        }
        ax.contourf(radius * east, radius * north, amplitude, transform=place, **filled)
    ax.add_artist(Circle((0, 0), radius, transform=place, fill=False, linewidth=0.6, zorder=3))
    ax.dataLim.set(limits)


def nodal_lines(ax: Axes, tensor: MomentTensor, colour: str = "black", width: float = 0.6) -> None:
    """Add the two planes of the nearest double couple."""
    angle = np.radians(np.linspace(1e-6, 180 - 1e-6, 91))[:, None]
    for strike, dip, _ in np.radians(tensor.strike_dip_rake()):
        _, along, up_dip = _fault_axes(strike, dip)
        points = project(np.cos(angle) * along - np.sin(angle) * up_dip)
        ax.plot(*points.T, color=colour, linewidth=width)


def mark_rays(ax: Axes, rays: Array) -> None:
    """Add a triangle where each unit ray leaves the focus."""
    points = np.atleast_2d(project(rays)).T
    ax.plot(*points, "^", mfc=COLOURS["s"], mec="black", ms=7, zorder=4, clip_on=False)
