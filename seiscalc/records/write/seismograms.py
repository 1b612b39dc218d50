"""The lower half of the sheet: a row for each station, with its picks and its fit."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from seiscalc.display.style import COLOURS
from seiscalc.records.estimators.estimate import StationFit
from seiscalc.records.prepare.picker import Picked

_SMALL: dict[str, Any] = {"size": 6.5, "va": "center", "color": "0.15", "parse_math": False}


def rows(axes: Sequence[Axes], stations: Sequence[Picked], fits: Sequence[StationFit]) -> None:
    """Six axes: names, picks, Z, R, T and numbers. Each row has its own time and scale."""
    names, picks, *traces, numbers = axes
    fitted = {one.station: one for one in fits}
    for k, station in enumerate(stations):
        place = station.motion.place
        where = f"{place.distance / 1e3:.0f} km, {float(place.line.azimuth) % 360:.0f}°"
        names.text(0, -k, f"{station.motion.id}\n{where}", **_SMALL)
        _picks(picks, -k, station)
        if fit := fitted.get(station):
            _fit(traces, -k, fit)
            first = f"{fit.correlation:.2f};  {fit.shifts[0]:+.1f}, {fit.shifts[1]:+.1f} s"
            second = "{:.2g}–{:.2g} Hz, {:.0f} s".format(*fit.band, np.ptp(fit.time))
            numbers.text(0, -k, f"{first}\n{second}", **_SMALL)
        else:
            numbers.text(0, -k, "not fitted", **_SMALL)
    titles = "", "picks", "Z, up", "R, away", "T, across", "correlation; shifts\nband, length"
    for ax, title in zip(axes, titles, strict=True):
        ax.set(xlim=(0, 1), ylim=(0.4 - len(stations), 0.6))
        ax.set_axis_off()
        ax.set_title(title, **{"size": 7, "loc": "left"} if ax is numbers else {"size": 8.5})


def _picks(ax: Axes, level: int, station: Picked) -> None:
    time, velocity = station.pulses.time, station.pulses.velocity
    span = np.array([station.p, station.end]) + np.array([-0.1, 0.1]) * (station.end - station.p)
    shown = (time > span[0]) & (time < span[1])
    trace = -velocity[2, shown]
    along = np.interp(time[shown], span, [0, 1])
    ax.plot(along, level + 0.45 * trace / np.abs(trace).max(), color="0.3", lw=0.35)
    for when, name in ((station.p, "p"), (station.s, "s")):
        at = np.interp(when, span, [0, 1])
        ax.plot([at, at], [level - 0.42, level + 0.42], color=COLOURS[name], lw=1.1)


def _fit(axes: Sequence[Axes], level: int, fit: StationFit) -> None:
    from scipy.interpolate import CubicSpline

    along = np.linspace(0, 1, 300)
    pair = CubicSpline(np.linspace(0, 1, len(fit.time)), [fit.data, fit.model], axis=2)(along)
    pair *= 0.47 / np.abs(pair).max()
    for k, ax in enumerate(axes):
        ax.plot(along, level + pair[0, k], color="black", lw=0.9)
        ax.plot(along, level + pair[1, k], color=COLOURS["published"], lw=0.8)
