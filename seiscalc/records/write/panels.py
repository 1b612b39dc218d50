"""The upper half of the sheet: the map, the mechanisms, the depth and the lune."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import ScaledTranslation

from seiscalc.core.source_type import lune
from seiscalc.core.tensor import MomentTensor
from seiscalc.display import lune as lune_map
from seiscalc.display.beachball import beachball, nodal_lines, small_beachball
from seiscalc.display.maps import name_stations, outlines
from seiscalc.display.style import COLOURS
from seiscalc.records.estimators.estimate import DepthCurve, Estimate
from seiscalc.records.solved import Solved

_ROOM = 0.13, 0.055  # the width and the height of a station's name, over those of the map


def chart(ax: Axes, solution: Solved) -> None:
    """The stations about the epicentre. A name that would cover another is left off."""
    placed = [(s, s.place.line.offset()[::-1] / 1e3) for s in solution._sensors if s.place]
    used = np.array([[0, 0], *(at for s, at in placed if s.picked)])
    middle, reach = (used.min(axis=0) + used.max(axis=0)) / 2, 0.68 * np.ptp(used, axis=0).max()
    reach = max(reach, 5)
    placed = [(s, at) for s, at in placed if np.abs(at - middle).max() < 0.95 * reach]
    kinds = {"fitted": COLOURS["s"], "pulses only": "0.7", "left out": "white"}
    for k, (label, colour) in reversed(list(enumerate(kinds.items()))):
        if mine := [at for s, at in placed if k == (bool(s.unfitted) if s.picked else 2)]:
            ax.plot(*np.transpose(mine), "^", mfc=colour, mec="black", mew=0.5, ms=6, label=label)
    ax.plot(0, 0, "*", mfc=COLOURS["p"], mec="white", mew=0.5, ms=14, label="epicentre")
    ax.set(xlim=middle[0] + [-reach, reach], ylim=middle[1] + [-reach, reach], aspect="equal")
    ax.set(xticks=[], yticks=[])
    ax.spines[:].set(visible=True, linewidth=0.6)
    outlines(ax, (solution._hypocentre.latitude, solution._hypocentre.longitude))
    named: dict[str, np.ndarray] = {}
    for sensor, at in sorted(placed, key=lambda pair: not pair[0].picked):
        if all((np.abs(at - other) / (2 * reach) > _ROOM).any() for other in named.values()):
            named.setdefault(sensor.id.split(".")[1], at)
    east, north = np.reshape([*named.values()], (-1, 2)).T
    name_stations(ax, named, east, north, size=6.5)
    below: dict[str, Any] = {
        "loc": "upper center",
        "bbox_to_anchor": (0.5, 0),
        "ncols": 4,
        "reverse": True,
    }
    ax.legend(**below, fontsize=7, handletextpad=0, columnspacing=0.4).set_in_layout(False)


def ball(ax: Axes, estimate: Estimate) -> None:
    if estimate.tensor is None:
        ax.set_axis_off()
        ax.set_title(f"{estimate.method}:\nno solution", size=8.5)
        return
    beachball(ax, estimate.tensor, COLOURS["p" if estimate.reliable else "grey"])
    trust = "reliable" if estimate.reliable else "not reliable"
    ax.set_title(f"{estimate.method}, Mw {estimate.mw:.2f}\n{trust}", size=8.5)


def spread(ax: Axes, drawn: MomentTensor, turn: float) -> None:
    """The planes of equally probable sources."""
    for k in range(2, len(drawn.ned), 5):
        nodal_lines(ax, drawn[k], COLOURS["p"] + "55", 0.6)
    angle = np.linspace(0, 2 * np.pi, 100)
    ax.plot(np.cos(angle), np.sin(angle), color="black", lw=1)
    ax.set(xlim=(-1.06, 1.06), ylim=(-1.06, 1.06), aspect="equal")
    ax.set_axis_off()
    ax.set_title(f"its spread\n90% within {turn:.0f}°", size=8.5)


def depth_curve(ax: Axes, curve: DepthCurve, given: float) -> None:
    """The best mechanism at each depth, at the height of its fit."""
    km = curve.depth / 1e3
    ax.axvspan(*np.divide(curve.range, 1e3), color=COLOURS["sky"], alpha=0.2, lw=0, label="90%")
    ax.axvline(given / 1e3, color="0.4", ls=":", lw=1, label="hypocentre")
    ax.plot(km, curve.correlation, color="0.5", lw=0.8, zorder=1)
    for k, at in enumerate(zip(km, curve.correlation, strict=True)):
        best = k == curve.probability.argmax()
        place = ax.figure.dpi_scale_trans + ScaledTranslation(*at, ax.transData)  # type: ignore[arg-type]
        small_beachball(ax, curve.tensor[k], place, 0.115, COLOURS["p" if best else "grey"])
    room = max(0.3 * np.ptp(curve.correlation), 0.01)
    ax.set_ylim(curve.correlation.min() - room, curve.correlation.max() + 1.5 * room)
    ax.set_xlim(min(km[0], given / 1e3) - 0.05 * km[-1], 1.05 * max(km[-1], given / 1e3))
    ax.set(xlabel="depth (km)", ylabel="mean correlation")
    ax.legend(loc="lower right", bbox_to_anchor=(1, 0.92), ncols=2, fontsize=7.5)


def source_type(ax: Axes, tensor: MomentTensor, drawn: MomentTensor) -> None:
    lune_map.frame(ax)
    ax.plot(*lune_map.on_lune(*lune(drawn)), ".", color=COLOURS["sky"], ms=3, alpha=0.7)
    ax.plot(*lune_map.on_lune(*lune(tensor)), "o", mfc=COLOURS["published"], mec="black", ms=6)
