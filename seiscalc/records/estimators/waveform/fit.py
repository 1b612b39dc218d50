"""From windows to the probability of each source: how much each window counts, and when."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.records.estimators.waveform.bands import Window
from seiscalc.records.estimators.waveform.comparison import Comparison
from seiscalc.records.estimators.waveform.search import Equations, search

_COHERENT = 4.0  # wavelengths of path at which a generic crust is half as good as near the source
_CLEAR = 4.0  # the ratio of signal to noise at which noise spoils as much as the crust does
_SAME_PATH = 0.25  # of their distance: stations nearer each other share their path's errors
# A good station counts as this many measurements, but all paths share the errors of one crust, so
# no network counts as more than so many stations. `benchmarks/calibration.py` checks both.
_MEASUREMENTS, _MOST_STATIONS = 4.0, 15.0
_DELAYS = np.linspace(-8, 8, 33)  # s: a wrong origin time, or a rupture that begins weakly
_DELAY_COST = 0.3  # the share of the fit that the largest of them must gain
_FEWEST_FOR_DELAY = 4  # stations; fewer can be fitted at any delay
_DAMPING = 0.01  # of the mean of the normal matrix's diagonal


class Trace(NamedTuple):
    """A window's data and best model, (3, n) in m: up, away from the source, and across."""

    comparison: Comparison
    data: Array
    model: Array
    shifts: tuple[float, float]  # by which Rayleigh and Love waves come later than the model's, s
    correlation: float
    ratio: float  # of the data's size to the model's
    weight: float
    delay: float  # s: the part of the shifts that `common_delay` found

    @property
    def window(self) -> Window:
        return self.comparison.window


def weigh(windows: Sequence[Window]) -> Array:
    """How much each window is worth. All of one station's together are worth one at most."""
    quality = np.array(
        [
            1 / (1 + (one.wavelengths / _COHERENT) ** 2) / (1 + (_CLEAR / one.signal_to_noise) ** 2)
            for one in windows
        ]
    )
    where = np.array([one.station.motion.place.line.offset() for one in windows])
    reach = np.array([one.station.motion.place.reach for one in windows])
    apart = np.linalg.norm(where[:, None] - where, axis=-1)
    own = (apart == 0) @ quality
    shared = np.exp(-((apart / (_SAME_PATH * reach)) ** 2) / 2) @ quality
    return quality / np.sqrt(np.maximum(own, 1) * shared / own)


def common_delay(comparisons: Sequence[Comparison], weight: Array) -> float:
    """How late all records are together, s, by a linear fit of each trial at each delay."""
    if len({one.window.station for one in comparisons}) < _FEWEST_FOR_DELAY:
        return 0.0
    pairs = list(zip(weight, comparisons, strict=True))
    right = sum(w * one.right(one.window.timing.delay + _DELAYS).sum(axis=2) for w, one in pairs)
    normal = sum(w * one.normal.astype(float) for w, one in pairs)
    normal = normal + _DAMPING * np.trace(normal, axis1=1, axis2=2)[:, None, None] / 6 * np.eye(6)
    explained = np.einsum("tdi,tij,tdj->td", right, np.linalg.inv(normal), right).max(axis=0)
    return float(_DELAYS[np.argmax(explained * (1 - _DELAY_COST * (_DELAYS / _DELAYS[-1]) ** 2))])


class Fit:
    """The windows' verdict on every source. `prior` is the logarithm of each trial's weight."""

    def __init__(
        self, comparisons: Sequence[Comparison], prior: Array, *, full_tensor: bool
    ) -> None:
        self.comparisons, self.prior = comparisons, prior
        self.weight = weigh([one.window for one in comparisons])
        self.delay = common_delay(comparisons, self.weight)
        rights = [one.right(one.window.shifts + self.delay) for one in comparisons]
        self.equations = Equations(
            np.stack(rights, axis=3),
            np.stack([one.normal for one in comparisons], axis=1),
            _MEASUREMENTS * self.weight / (1 + self.weight.sum() / _MOST_STATIONS),
        )
        self.posterior = search(self.equations, prior, full_tensor=full_tensor)

    def traces(self, trial: int, shape: Array, size: float) -> list[Trace]:
        """Each window beside one source, whose moment is `size` times the library's."""
        found = []
        for k, one in enumerate(self.comparisons):
            lags = (self.equations.right[trial, :, :, k] @ shape).argmax(axis=0)
            shifts = one.window.shifts[lags] + self.delay
            rayleigh, love = one.shifted(shifts)
            data = np.vstack([rayleigh[:2], love[2:]])
            model = np.tensordot(shape, one.responses[trial], 1) * size * one.length
            sizes = np.linalg.norm(data) + 1e-30, np.linalg.norm(model) + 1e-30
            correlation, ratio = np.vdot(data, model) / np.prod(sizes), sizes[0] / sizes[1]
            rest = float(correlation), float(ratio), self.weight[k], self.delay
            found.append(Trace(one, data, model, tuple(shifts.tolist()), *rest))
        return found
