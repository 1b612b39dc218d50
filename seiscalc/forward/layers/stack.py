"""The layers in the solver's units, and what limits the waves in them."""

from typing import NamedTuple, Self

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.layers import LayeredModel

# Hz. Dispersion raises the speeds without bound, but no wave above this gets far.
_HIGHEST = 1e3


class Stack(NamedTuple):
    """One value a layer, in km, km/s and g/cm³. `loss` is 1/(πQ), for P and for S."""

    top: Array
    vp: Array
    vs: Array
    density: Array
    p_loss: Array
    s_loss: Array

    @classmethod
    def of(cls, model: LayeredModel) -> Self:
        sizes = (column / 1e3 for column in (model.top, model.vp, model.vs, model.density))
        return cls._make([*sizes, 1 / (np.pi * model.qp), 1 / (np.pi * model.qs)])

    @property
    def thickness(self) -> Array:
        return np.diff(self.top, append=np.inf)

    def above(self, depth: float) -> Array:
        """How much of each layer lies above a depth."""
        return np.clip(depth - self.top, 0, self.thickness)

    def speeds(self, s: Array | float) -> tuple[Array, Array]:
        """Of P and S, (layers, ...), for motion as exp(s t): constant Q, with speeds given at 1 Hz.

        This is (5.88) of Aki and Richards, continued to complex frequency.
        """
        rise = np.log(np.divide(s, 2 * np.pi))
        layer = (slice(None), *[None] * np.ndim(s))
        return (
            self.vp[layer] * (1 + self.p_loss[layer] * rise),
            self.vs[layer] * (1 + self.s_loss[layer] * rise),
        )

    def fronts(self) -> Array:
        """The speed in each layer that nothing outruns."""
        return self.speeds(2 * np.pi * _HIGHEST)[0]

    def within(self, depth: float, duration: float) -> Self:
        """Without the layers whose echo of a source at this depth comes after this time."""
        fronts = self.fronts()
        down = np.append(0, np.cumsum(self.thickness[:-1] / fronts[:-1]))
        heard = (2 * down - self.above(depth) @ (1 / fronts) < duration) | (self.top <= depth)
        return type(self)(*(column[heard] for column in self))
