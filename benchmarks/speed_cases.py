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
