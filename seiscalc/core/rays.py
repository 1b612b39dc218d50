"""When P and S arrive through flat layers."""

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.layers import LayeredModel


def travel_time(
    model: LayeredModel, wave: str, distance: Array | float, depth: float, *, first: bool
) -> float:
    """The time of the direct "P" or "S" wave, or of the `first` one, which may be a head wave."""
    speeds = model.vp if wave == "P" else model.vs

    def above(level: float) -> Array:
        return np.diff(np.minimum(np.append(model.top, np.inf), max(level, 1.0)))

    def cosines(slowness: Array) -> Array:
        return np.sqrt(np.maximum(speeds**-2.0 - slowness[..., None] ** 2, 0))

    up = above(depth)
    slowness = np.sin(np.linspace(0, np.pi / 2, 200)) / speeds[up > 0].max()
    time = (slowness * distance + cosines(slowness) @ up).max()
    for k, (top, speed) in enumerate(zip(model.top, speeds, strict=True)):
        if first and top > max(depth, 1.0) and speed > speeds[:k].max():
            legs, eta = 2 * above(top) - up, cosines(np.array(1 / speed))
            if distance * speed >= (legs[:k] / eta[:k]).sum():
                time = min(time, distance / speed + legs @ eta)
    return float(time)
