"""Where to sample the kernels in wavenumber.

A sum with the step 2π/L gives the waves of the source and of rings of sources L, 2L, ... away
(Bouchon 1981). So L must exceed the farthest station's distance plus the way that a wave travels in
the record. That way shrinks for large wavenumbers, whose waves are slow, and the step may grow.

Past the slowest surface wave the kernels are smooth. A station at the distance r hears nothing of
them beyond a few times 1/r, so each station's sum fades out there, and the step grows geometrically
as the farther stations drop out. The nodes are a smooth function of their index, which gives the
trapezoidal rule an error that falls exponentially, at k = 0 too.
"""

import math
from typing import NamedTuple

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.forward.layers.stack import Stack

# Radians of S across all layers slower than a wave. With less, they are too thin to guide it.
_GUIDES = 0.5
# A sum ends where S has decayed on its way up by the exponent and this much, for its powers of k.
_GROWTH = 4.0
# (vs/vp)², and a little less than the Rayleigh speed over vs.
_RAYLEIGH = (0, 1 / 3, 1 / 2, 3 / 4), (0.955, 0.91, 0.87, 0.68)
_SPREAD = np.linspace(0, 1, 128)  # for searches between two wavenumbers


class Nodes(NamedTuple):
    """Wavenumbers and weights, 1/km. A station fades out from `smooth_from`, within `fade`/r.

    The sum for each depth may stop at its entry in `ends`.
    """

    k: Array
    weight: Array
    smooth_from: float
    fade: float
    ends: Array


class Grid:
    """The nodes of one job. Frequencies share them as far as they have waves, and so their errors
    are those of rings of sources, which arrive after the record.

    `exponent` is minus the logarithm of the error allowed in the part that is not shared.
    """

    def __init__(
        self,
        stack: Stack,
        distances: Array,
        depths: Array,
        *,
        duration: float,
        highest: float,
        exponent: float,
    ) -> None:
        self.stack, self.depths, self.exponent = stack, depths, exponent
        self.above = np.array([stack.above(depth) for depth in depths])
        self.fade = 3.5 * exponent
        self.width = 5.6 * exponent
        self.blur = 0.5 + exponent / 4
        # The margins grow with the exponent, so that a finer sum reveals one that is too small.
        self.margin = 1 + exponent / 150
        self.nearest, self.farthest = float(distances.min()), self.margin * float(distances.max())
        fastest = float(stack.speeds(highest)[0].max())
        self.travel, self.turn = self.margin * fastest * duration, highest / fastest

    def _index(self, k: Array | float) -> Array:
        """How many shared nodes lie below k: the integral of L / 2π."""
        slow = np.minimum(k, self.turn) + self.turn * np.log(np.maximum(np.divide(k, self.turn), 1))
        return (self.farthest * k + self.travel * slow) / (2 * np.pi)

    def _limits(self, omega: float) -> tuple[float, Array]:
        """The wavenumber past which the kernels have no pole, and where each depth's sum ends."""
        vp, vs = self.stack.speeds(omega)
        rayleigh = float(np.interp((vs / vp).max() ** 2, *_RAYLEIGH))
        shear = omega / vs
        trial = shear[-1] * (shear.max() / shear[-1]) ** _SPREAD
        phase = np.sqrt(np.maximum(shear[:-1] ** 2 - trial[:, None] ** 2, 0))
        guided = np.count_nonzero(phase @ self.stack.thickness[:-1] > _GUIDES)
        poles = self.margin * float(trial[guided]) / rayleigh

        spent = self.exponent + _GROWTH
        lowest, highest = spent / self.depths[-1], math.hypot(spent / self.depths[0], shear.max())
        trial = lowest * (highest / lowest) ** _SPREAD
        decay = self.above @ np.sqrt(np.maximum(trial**2 - shear[:, None] ** 2, 0))
        ends = trial[np.count_nonzero(decay[:, :-1] < spent, axis=1)]
        return poles, np.minimum(ends, poles + self.fade / max(self.nearest, 1e-30))

    def count(self, omega: float) -> float:
        """About how many nodes `nodes` gives."""
        poles, ends = self._limits(omega)
        return float(self._index(min(poles, ends[0]))) + self.width

    def nodes(self, omega: float) -> Nodes:
        """For frequencies up to omega, rad/s."""
        poles, ends = self._limits(omega)
        last = float(ends[0])
        reach = math.ceil(self.blur * math.sqrt(2 * self.exponent + 12))
        width = self.width

        # The shared nodes go on until a step that grows from the poles has caught up with theirs.
        count = math.ceil(self._index(min(poles, last)) + width) + 2 * reach
        index = np.arange(count + 1.0)
        k = 2 * np.pi * index / (self.farthest + self.travel)
        for _ in range(50):  # Newton's method, from below
            length = self.farthest + self.travel * self.turn / np.maximum(k, self.turn)
            missing = index - self._index(k)
            k += 2 * np.pi * missing / length
            if missing[-1] < 1e-9 * count:
                break
        caught_up = np.flatnonzero((k - poles) * length >= width)
        if len(caught_up):
            start, growth = k[caught_up[0]] - poles, 2 * np.pi / width
            steps = math.log(max((last - poles) / start, 1)) / growth + reach + 2
            k = np.append(k[: caught_up[0]], poles + start * np.exp(growth * np.arange(steps)))

        offsets = np.arange(-reach, reach + 1) / self.blur
        bell = np.exp(-(offsets**2) / 2) / (self.blur * math.sqrt(2 * np.pi))
        k = np.append(np.zeros(2 * reach), k)
        weight = np.convolve(k, -offsets / self.blur * bell, "valid")
        k = np.convolve(k, bell, "valid")
        # The first nodes crowd towards zero, where their share, as k², is soon nothing.
        kept = (k > k[reach] * math.exp(-self.exponent / 2)) & (k - weight < last)
        return Nodes(k[kept], weight[kept], poles, self.fade, ends)
