"""A plain layered Earth: the rock at a depth, and when waves are due."""

import numpy as np

from seiscalc.core.medium import Medium

# ak135, as ObsPy ships it, with one value for each stretch of its mantle.
_TOPS = 1e3 * np.array([0, 20, 35, 120, 210, 310, 410, 660])
_VP = 1e3 * np.array([5.8, 6.5, 8.045, 8.175, 8.48, 8.85, 9.7, 10.9])
_VS = 1e3 * np.array([3.46, 3.85, 4.49, 4.51, 4.61, 4.78, 5.29, 6.09])
_DENSITY = 1e3 * np.array([2.72, 2.92, 3.35, 3.40, 3.45, 3.52, 3.89, 4.41])


def _above(depth: float) -> np.ndarray:
    """How much of each layer lies above a depth."""
    return np.diff(np.minimum(np.append(_TOPS, np.inf), max(depth, 1.0)))


def rock_at(depth: float) -> Medium:
    """The rock at a depth in m."""
    layer = np.count_nonzero(_above(depth)) - 1
    return Medium(vp=_VP[layer], vs=_VS[layer], density=_DENSITY[layer])


def rock_above(depth: float) -> Medium:
    """The one rock that has the layers' vertical travel times and mass down to a depth."""
    share = _above(depth) / _above(depth).sum()
    return Medium(vp=1 / (share @ (1 / _VP)), vs=1 / (share @ (1 / _VS)), density=share @ _DENSITY)


def travel_time(wave: str, distance: float, depth: float, *, first: bool) -> float:
    """The time of the direct "P" or "S" wave, or of the `first` one, which may be a head wave."""
    speeds, up = _VP if wave == "P" else _VS, _above(depth)

    def cosines(slowness: np.ndarray) -> np.ndarray:
        return np.sqrt(np.maximum(speeds**-2.0 - slowness[..., None] ** 2, 0))

    slowness = np.sin(np.linspace(0, np.pi / 2, 200)) / speeds[up > 0].max()
    time = (slowness * distance + cosines(slowness) @ up).max()
    for top, speed in zip(_TOPS, speeds, strict=True):
        if first and top > depth:
            legs, eta = 2 * _above(top) - up, cosines(np.array(1 / speed))
            if distance * speed >= (legs[legs > 0] / eta[legs > 0]).sum():
                time = min(time, distance / speed + legs @ eta)
    return float(time)
