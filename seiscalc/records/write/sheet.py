"""The sheet of a solution from records: how its parts are laid out."""

import textwrap

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure, SubFigure

from seiscalc.display.style import style
from seiscalc.records.solved import Solved
from seiscalc.records.write import panels, report, seismograms
from seiscalc.version import __version__

_ROWS = 30
_UPPER, _ROW = 5.3, 0.33  # inches


def draw(solution: Solved) -> Figure:
    """The whole sheet. Of a large network it shows rows spread over all distances."""
    used = [sensor.picked for sensor in solution._sensors if sensor.picked]
    shown = [used[round(k)] for k in np.linspace(0, len(used) - 1, min(len(used), _ROWS))]
    detail, lower = solution.estimates["waveform"]._detail, 0.85 + _ROW * len(shown)
    with style():
        figure = plt.figure(figsize=(8.5, _UPPER + lower))
        title = (
            f"{solution._hypocentre.name}:  Mw {solution.mw:.2f} ± {solution.mw_uncertainty:.2f}"
        )
        figure.suptitle(title, parse_math=False, size=12, weight="bold")
        grid = figure.add_gridspec(2, 1, height_ratios=(_UPPER, lower))
        top, bottom = (figure.add_subfigure(grid[k]) for k in range(2))
        _upper(top, solution)
        axes = bottom.subplots(1, 6, width_ratios=(0.62, 0.9, 1, 1, 1, 0.82))
        seismograms.rows(axes, shown, detail.stations if detail else [])
        legend = "P blue, S yellow; displacement recorded in black, modelled in orange. "
        legend += "Shifts of Z and R, then of T. Each row has its own scales. "
        legend += f"{len(shown)} of {len(used)} sites. " * (len(used) > _ROWS)
        bottom.supxlabel(f"{legend}seiscalc {__version__}, automatic.", fontsize=6.5)
    return figure


def _upper(figure: SubFigure, solution: Solved) -> None:
    fitted = solution.estimates["waveform"]
    grid = figure.add_gridspec(3, 4, width_ratios=(2.5, 1, 1, 1), height_ratios=(1.15, 1.55, 1.4))
    panels.chart(figure.add_subplot(grid[:2, 0]), solution)
    panels.ball(figure.add_subplot(grid[0, 1]), fitted)
    panels.ball(figure.add_subplot(grid[0, 3]), solution.estimates["published"])
    detail = fitted._detail
    full = bool(detail and detail.volume)
    facts = figure.add_subplot(grid[1, 1 : 4 - full])
    facts.set_axis_off()
    lines = [
        textwrap.fill(line, 72 - 24 * full, subsequent_indent="   ") for line in _facts(solution)
    ]
    facts.text(0, 1, "\n".join(lines), va="top", size=8 - full, parse_math=False, in_layout=False)
    if not (detail and fitted.tensor):
        return
    panels.spread(figure.add_subplot(grid[0, 2]), detail.spread, fitted.mechanism_uncertainty)
    curve = figure.add_subplot(grid[2, : 4 - full])
    panels.depth_curve(curve, detail.depths, solution._hypocentre.depth)
    if full:
        panels.source_type(figure.add_subplot(grid[1:, 3]), fitted.tensor, detail.spread)


def _facts(solution: Solved) -> list[str]:
    source, fitted = solution._hypocentre, solution.estimates["waveform"]
    place = f"{source.latitude:.3f}°, {source.longitude:.3f}°"
    lines = [f"Origin: {source.time:%Y-%m-%d %H:%M:%S} UTC, {place}"]
    if not (fitted.tensor and (detail := fitted._detail)):
        return lines + fitted.warnings
    planes = ("{:.0f}/{:.0f}/{:z.0f}".format(*one) for one in fitted.tensor.strike_dip_rake())
    lines += [
        f"Strike/dip/rake: {' and '.join(planes)}",
        f"Depth: {report.depth_text(fitted)}",
        f"Shares: {report.shares_text(fitted.tensor)}",
        f"Model: {detail.crust}",
        f"Fit: {len(detail.stations)} sites, gap {detail.gap:.0f}°, "
        f"variance reduction {detail.variance_reduction:.0%}",
    ]
    if detail.volume:
        lines.append(f"Change of volume: {report.volume_text(fitted.tensor, detail.volume)}")
    return lines + fitted.warnings[:1] * (not fitted.reliable)
