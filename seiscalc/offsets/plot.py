"""The figure of a static solution."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure

from seiscalc.core.geography import path
from seiscalc.display.beachball import beachball
from seiscalc.display.maps import name_stations, outlines
from seiscalc.display.style import COLOURS, style
from seiscalc.offsets.solved import Solved

_NAMED = 40  # the names of more stations than this would hide the arrows


def draw(solution: Solved) -> Figure:
    """Measured and fitted offsets about the fitted epicentre, and the mechanism."""
    offsets = solution.offsets
    lines = path(solution.latitude, solution.longitude, offsets.latitude, offsets.longitude)
    north, east = lines.offset().T / 1e3
    fields = {"measured": 1e3 * offsets.displacement, "fitted": 1e3 * solution.predicted}
    reach = 1.3 * max(np.abs(north).max(), np.abs(east).max())
    with style():
        figure = plt.figure(figsize=(8.6, 4.3))
        *maps, ball = figure.subplots(1, 3, width_ratios=(3, 3, 0.9))
        for ax, name in zip(maps, ("horizontal", "vertical"), strict=True):
            arrows = [
                (u[:, 1], u[:, 0]) if name == "horizontal" else (0 * north, -u[:, 2])
                for u in fields.values()
            ]
            longest = float(np.nanmax(np.hypot(*np.concatenate(arrows, axis=1)))) or 1.0
            looks = zip(fields, ("black", COLOURS["s"]), (0.011, 0.006), arrows, strict=True)
            for label, colour, width, (u, v) in looks:
                size = {"scale": 4 * longest, "width": width}
                drawn = ax.quiver(east, north, u, v, color=colour, label=label, **size)
            key = float(f"{longest / 2:.1g}")
            ax.quiverkey(drawn, 0.2, 0.96, key, f"{key:g} mm", color="black", labelpos="E")
            ax.plot(east, north, ".", color=COLOURS["grey"], ms=3, zorder=0)
            ax.plot(0, 0, "*", color=COLOURS["p"], ms=11, label="epicentre")
            ax.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
            ax.set(title=name, xlabel="east (km)")
            outlines(ax, (solution.latitude, solution.longitude))
            if len(east) <= _NAMED:
                name_stations(ax, offsets.station, east, north, size=6)
        maps[0].set(ylabel="north (km)")
        figure.legend(*maps[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
        beachball(ball, solution.tensor)
        ball.set_title(f"Mw {solution.mw:.2f}\ndepth {solution.depth / 1e3:.1f} km", size=9)
    return figure
