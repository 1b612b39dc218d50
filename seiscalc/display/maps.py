"""What every map has: coasts, borders, a scale and the stations' names.

A map's axes are east and north in km, on the equidistant map about a centre.
"""

from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats
from seiscalc.core.geography import arrival_offset
from seiscalc.data.files import DATA

Centre = tuple[float, float]


def on_map(centre: Centre, latitude: ArrayLike, longitude: ArrayLike) -> Array:
    """East and north, (2, ...), in km, of points given in degrees."""
    offset = -arrival_offset(floats(latitude), floats(longitude), *map(floats, centre))
    return np.moveaxis(offset, -1, 0)[::-1] / 1e3


@cache
def _lines() -> tuple[Array, Array, Array, Array]:
    """Longitudes, latitudes, which points lie on a border, and which begin a line."""
    with np.load(DATA / "outlines.npz") as file:
        lengths, total = file["lengths"], np.cumsum(file["steps"], axis=1)
        starts = np.cumsum(lengths) - lengths
        before = np.repeat(np.where(starts > 0, total[:, starts - 1], 0), lengths, axis=1)
        longitude, latitude = (total - before) * file["scale"][:, None] + file["translate"][:, None]
        border = np.repeat(file["border"], lengths)
    # Land is cut along the 180th meridian, which is no coast.
    cut = np.abs(longitude) > 179.999
    begins = np.isin(np.arange(len(border)), starts) | (cut & np.roll(cut, 1))
    return longitude, latitude, border, begins


def outlines(ax: Axes, centre: Centre) -> None:
    """Draw coasts, dashed borders and a scale within the limits that the axes have."""
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    longitude, latitude, border, begins = _lines()
    points = on_map(centre, latitude, longitude)
    # A straight stretch of border can be long, so keep points well outside the frame.
    near = np.hypot(*points) < np.hypot(max(-left, right), max(-bottom, top)) + 500
    for kind, dashes, colour in ((~border, "-", "#3C7FA6"), (border, (0, (4, 2)), "#8C8C8C")):
        (kept,) = np.nonzero(near & kind)
        (breaks,) = np.nonzero(begins[kept] | (np.diff(kept, prepend=-1) > 1))
        line = np.insert(points[:, kept], breaks, np.nan, axis=1)
        ax.plot(*line, linestyle=dashes, color=colour, lw=0.7, zorder=0, scalex=False, scaley=False)

    quarter = (right - left) / 4
    power = 10 ** np.floor(np.log10(quarter))
    length = max(step * power for step in (1, 2, 5) if step * power <= quarter)
    end, level = right - 0.04 * (right - left), bottom + 0.04 * (top - bottom)
    ax.plot([end - length, end], [level] * 2, color="black", lw=2, solid_capstyle="butt")
    above: dict[str, Any] = {"xytext": (0, 3), "textcoords": "offset points"}
    ax.annotate(f"{length:g} km", (end - length / 2, level), ha="center", size=8, **above)


def name_stations(ax: Axes, names: Iterable[str], east: Array, north: Array, size: float) -> None:
    """Write each name under its station, in a font of `size` points."""
    for name, x, y in zip(names, east, north, strict=True):
        below: dict[str, Any] = {
            "xytext": (0, -5),
            "textcoords": "offset points",
            "ha": "center",
            "va": "top",
        }
        label = ax.annotate(str(name), (x, y), size=size, parse_math=False, **below)
        label.set_in_layout(False)
