"""The sheet of a solution from records: map, beachballs, picks and fits."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seiscalc.core.geography import turn
from seiscalc.display.beachball import beachball
from seiscalc.display.style import COLOURS, style
from seiscalc.records.estimators.estimate import Estimate
from seiscalc.records.estimators.waveform import Trace
from seiscalc.records.prepare.picker import Picked
from seiscalc.records.solved import Solved

_ROWS = 24


def draw(solution: Solved) -> Figure:
    """The whole sheet, with a row for each of the nearest stations used."""
    used = [sensor.picked for sensor in solution._sensors if sensor.picked]
    shown, fitted = used[:_ROWS], solution.estimates["waveform"]
    height = 1.2 + 0.42 * len(shown)
    with style():
        figure = plt.figure(figsize=(8.5, 3.5 + height))
        figure.suptitle(
            f"{solution._hypocentre.name}:  Mw {solution.mw:.2f} ± {solution.mw_uncertainty:.2f}",
            parse_math=False,
        )
        grid = figure.add_gridspec(2, 1, height_ratios=(3, height))
        top, bottom = (figure.add_subfigure(grid[k]) for k in range(2))
        chart, *balls = top.subplots(1, 3, width_ratios=(2.2, 1, 1))
        _map(chart, solution)
        for ax, name in zip(balls, ("waveform", "published"), strict=True):
            _ball(ax, solution.estimates[name])
        picks, *fits = bottom.subplots(1, 4, width_ratios=(1.6, 1, 1, 1), sharey=True)
        _picks(picks, shown)
        if fitted._detail:
            _fits(fits, shown, fitted._detail.traces)
        legend = "Each row on its own scale. P dotted, S dashed; data black, model orange."
        if fitted._detail:
            legend += " Fits from {:.2g} to {:.2g} Hz.".format(*fitted._detail.band)
        if len(used) > _ROWS:
            legend += f" The nearest {_ROWS} of {len(used)}."
        bottom.supxlabel(legend, fontsize=8.5)
    return figure


def _map(ax: Axes, solution: Solved) -> None:
    reach = 1.3 * max(
        sensor.place.distance for sensor in solution._sensors if sensor.picked and sensor.place
    )
    reach = max(reach, 1e3) / 1e3
    for used, label, colour in ((False, "left out", "white"), (True, "used", COLOURS["s"])):
        places = [s.place for s in solution._sensors if s.place and bool(s.picked) == used]
        north, east = np.reshape([place.line.offset() for place in places], (-1, 2)).T / 1e3
        inside = np.maximum(np.abs(north), np.abs(east)) < 0.95 * reach
        ax.plot(east[inside], north[inside], "^", mfc=colour, mec="black", mew=0.6, label=label)
    ax.plot(0, 0, "*", color=COLOURS["p"], ms=12, label="epicentre")
    ax.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
    ax.set(xlabel="east (km)", ylabel="north (km)")
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), handletextpad=0.1)


def _ball(ax: Axes, estimate: Estimate) -> None:
    if estimate.tensor is None:
        ax.set_axis_off()
        ax.set_title(f"{estimate.method}:\nno solution")
        return
    beachball(ax, estimate.tensor, COLOURS["p" if estimate.reliable else "grey"])
    trust = "reliable" if estimate.reliable else "not reliable"
    ax.set_title(f"{estimate.method}, Mw {estimate.mw:.2f}\n{trust}")


def _picks(ax: Axes, stations: list[Picked]) -> None:
    for row, one in enumerate(stations):
        time, velocity = one.pulses.time, one.pulses.velocity
        shown = (time > one.p - 3) & (time < one.end + 3)
        trace = -velocity[2, shown]
        ax.plot(time[shown], 0.48 * trace / np.abs(trace).max() - row, color="black", lw=0.4)
        for when, name, dashes in ((one.p, "p", ":"), (one.s, "s", "--")):
            ax.plot([when] * 2, [-row - 0.45, 0.45 - row], dashes, color=COLOURS[name], lw=1.3)
    labels = [f"{one.motion.id}\n{one.motion.place.distance / 1e3:.0f} km" for one in stations]
    ax.set_yticks(-np.arange(len(stations)), labels, fontsize=7.5, parse_math=False)
    ax.set(title="up\nvelocity", xlabel="time after origin (s)", ylim=(0.4 - len(stations), 0.6))


def _fits(axes: list[Axes], stations: list[Picked], traces: list[Trace]) -> None:
    for trace in (one for one in traces if one.station in stations):
        azimuth, row = trace.station.motion.place.line.azimuth, stations.index(trace.station)
        pair = turn(np.array([trace.data.T, trace.model.T]), -azimuth) * [1, 1, -1]
        pair *= 0.48 / np.abs(pair).max()
        for k, ax in enumerate(axes):
            ax.plot(trace.time, pair[0, :, k] - row, color="black", lw=0.9)
            ax.plot(trace.time, pair[1, :, k] - row, color=COLOURS["published"], lw=0.9)
    for ax, name in zip(axes, ("radial", "transverse", "up"), strict=True):
        ax.set(title=f"{name}\ndisplacement", xlabel="time (s)")
        ax.tick_params(left=False)
