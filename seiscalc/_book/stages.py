"""Chapter 10's experiment: a Vrancea earthquake under ever more of the real Earth."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from seiscalc import forward
from seiscalc._claims.table.vrancea_events import global_cmt
from seiscalc.core.arrays import Array, norm, unit
from seiscalc.core.geography import path, turn
from seiscalc.core.history import SourceHistory
from seiscalc.core.layers import LayeredModel
from seiscalc.core.rays import travel_time
from seiscalc.papers.vrancea_examples import RECONSTRUCTED
from seiscalc.readings.data import Readings
from seiscalc.readings.result import Solution, invert

STAGES = ("unbounded", "free surface", "layers", "sediment", "attenuation")
# Top, vp, vs, density and Q of S: a made-up sediment on the three upper layers of ak135.
_EARTH = np.array(
    [
        [0, 2400, 1000, 2100, 40],
        [1500, 5800, 3460, 2720, 600],
        [20e3, 6500, 3850, 2920, 600],
        [35e3, 8040, 4480, 3320, 400],
    ]
)
_WINDOW = 1.0  # s on either side of an arrival


class Reading(NamedTuple):
    """One stage. Vectors are on the axes away from the source, sideways and up, in m."""

    time: Array
    motion: Array
    line: Array
    p: Array
    s: Array
    solution: Solution
    timed: Solution
    kagan: float

    @property
    def line_s_angle(self) -> float:
        return float(np.degrees(np.arccos(unit(self.line) @ unit(self.s))))


def earth(stage: str) -> LayeredModel:
    """The layers of a stage."""
    first = {"layers": 1, "sediment": 0, "attenuation": 0}.get(stage, -1)
    top, vp, vs, density, q = _EARTH[first:].T
    model = LayeredModel(top=np.append(0, top[1:]), vp=vp, vs=vs, density=density)
    return replace(model, qp=2 * q, qs=q) if stage == "attenuation" else model


def experiment(year: int, stages: tuple[str, ...] = STAGES, sigma: float = 0.3) -> list[Reading]:
    """Global CMT's source of that year, at the paper's depth and station."""
    where, source = RECONSTRUCTED[year], global_cmt(year)
    names = ("event_latitude", "event_longitude", "station_latitude", "station_longitude")
    place = {name: getattr(where, name) for name in names}
    line, depth = path(*place.values()), 1e3 * where.depth
    offset, history = line.offset(), SourceHistory.step(sigma)
    time, straight = np.arange(18, 68, sigma / 6), np.append(offset, -depth)

    def local(vector: Array) -> Array:
        return turn(vector, -line.azimuth) * [1, 1, -1]

    found = []
    for stage in stages:
        model = earth(stage)
        if stage == "unbounded":
            rock = model.medium_at(depth)
            u = forward.full_space(source, straight, time, history=history, medium=rock)
        else:
            u = forward.layered(
                source, offset, time, depth=depth, history=history, model=model, tolerance=3e-3
            )
        due = (travel_time(model, wave, line.distance, depth, first=False) for wave in "PS")
        p, s = (u[(norm(u) * (np.abs(time - when) < _WINDOW)).argmax()] for when in due)
        # The station's north is turned a little from that of the epicentre's map.
        at_station = turn(np.array([p, s]), line.heading - line.azimuth)
        given = {"p": at_station[0], "s": at_station[1], "depth": depth, **place}
        solution = invert(Readings(**given))
        timed = invert(Readings(**given, duration=np.sqrt(2 * np.pi) * sigma))
        kagan = float(solution.tensor.kagan_angle(source))
        seen = local(u), local(straight), local(p), local(s)
        found.append(Reading(time, *seen, solution, timed, kagan))
    return found
