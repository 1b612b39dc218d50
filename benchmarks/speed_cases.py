"""The problems that `speed.py` times, and how it times them. NumPy only: the peers import this.

SI units and north-east-down axes. The source, the solid and the first three stations are those of
seiscalc/data/reference/halfspace_reference.csv.
"""

import time
from collections.abc import Callable

import numpy as np

VP, VS, DENSITY, DEPTH = 6000.0, 3500.0, 2700.0, 5000.0
TENSOR = 1e16 * np.array([[1.0, 0.6, -0.8], [0.6, -1.5, 0.4], [-0.8, 0.4, 1.1]])
# The moment is a step whose rate is a Gaussian.
SIGMA, CENTRE = 0.25, 2.0
INTERVAL, SAMPLES, STATIONS = 0.05, 512, 10
# The static source is a fault, because that is what Okada's rectangle can describe.
STRIKE, DIP, RAKE, MOMENT = 40.0, 30.0, 70.0, 1e16
POINTS = 1_000_000
# The layered case has the model of layered_reference.csv: top, vp, vs and density.
LAYERS = 1e3 * np.array(
    [
        [0, 3.5, 2, 2.2],
        [2, 5.8, 3.4, 2.7],
        [14, 5.4, 3.1, 2.65],
        [20, 6.6, 3.8, 2.9],
        [35, 8.05, 4.5, 3.35],
    ]
)
REGIONAL_SIGMA, REGIONAL_CENTRE, REGIONAL_TIME = 2.0, 14.0, np.arange(256.0)


def regional(stations: int = 24, depths: int = 10) -> tuple[np.ndarray, np.ndarray]:
    """Offsets at 20 to 500 km, and depths of 3 to 28 km. A lone one lies in the middle."""
    distance = np.linspace(20e3, 500e3, stations) if stations > 1 else np.array([260e3])
    azimuth = 0.4 + 2.4 * np.arange(stations)
    offset = distance[:, None] * np.column_stack([np.cos(azimuth), np.sin(azimuth)])
    return offset, np.linspace(3e3, 28e3, depths) if depths > 1 else np.array([15e3])


def stations(count: int = STATIONS) -> np.ndarray:
    """Offsets (count, 2), 5 to 50 km from the epicentre, no two at the same distance."""
    distance, azimuth = np.linspace(5e3, 50e3, count - 1)[1:-1], 2.4 * np.arange(count - 3)
    others = distance[:, None] * np.column_stack([np.cos(azimuth), np.sin(azimuth)])
    return np.concatenate([[[3e3, 4e3], [-12e3, 9e3], [30e3, -40e3]], others])


def points(count: int = POINTS) -> np.ndarray:
    """Offsets (count, 2) within a square of 40 km."""
    return np.random.default_rng(0).uniform(-20e3, 20e3, (count, 2))


def best(function: Callable[[], np.ndarray], *, budget: float = 4.0) -> tuple[float, np.ndarray]:
    """The least processor time of one call, s, and its result: three calls, or more in `budget`."""
    times: list[float] = []
    while len(times) < 3 or sum(times) < budget:
        start = time.process_time()
        result = function()
        times.append(time.process_time() - start)
    return min(times), result
