"""Causal filters. They put nothing ahead of an arrival, so a first motion keeps its sign."""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from seiscalc.core.arrays import Array

Transfer: TypeAlias = "Callable[[Array], Array] | Band"  # of the Laplace variable s
_DAMPING = 8.0  # what wraps round the padded transform is weakened by exp(-this)


def low_pass(s: Array, corner: float, poles: int = 4) -> Array:
    """Butterworth's filter, for a corner in Hz."""
    roots = np.exp(1j * np.pi * (2 * np.arange(poles) + poles + 1) / (2 * poles))
    return 1 / np.polyval(np.poly(roots).real, s / (2 * np.pi * corner))


def high_pass(s: Array, corner: float, poles: int = 4) -> Array:
    """Butterworth's filter, for a corner in Hz. A corner of zero passes everything."""
    if not corner:
        return np.ones_like(s)
    return (s / (2 * np.pi * corner)) ** poles * low_pass(s, corner, poles)


class Band(NamedTuple):
    """A band-pass filter, with its corners in Hz."""

    low: float
    high: float

    @property
    def middle(self) -> float:
        return math.sqrt(self.low * self.high)

    def __call__(self, s: Array) -> Array:
        return high_pass(s, self.low) * low_pass(s, self.high)


def padded_length(count: int) -> int:
    """A length of at least twice `count` whose transform is fast."""
    return min(k * 2 ** max(math.ceil(math.log2(2 * count / k)), 1) for k in (1, 3, 5))


class Spectrum:
    """The Laplace transform of samples along their last axis, ready for any filter."""

    def __init__(self, samples: Array, interval: float) -> None:
        self._count = samples.shape[-1]
        self._length = padded_length(self._count)
        self._duration = self._length * interval
        decay = np.exp(-_DAMPING * np.arange(self._count) / self._length)
        self._values = np.fft.rfft(samples * decay, self._length)
        self._s = (_DAMPING + 2j * np.pi * np.arange(self._values.shape[-1])) / self._duration

    def filtered(self, transfer: Transfer, interval: float = 0.0) -> tuple[Array, Array]:
        """Times from the first sample, and the filtered samples, no further apart than `interval`
        if the samples allow."""
        length = self._length
        if interval:
            length = min(length, padded_length(math.ceil(self._duration / interval / 2)))
        kept = length // 2 + 1
        # A sharp edge at the highest frequency would ring, and undoing the damping magnifies that.
        edge = np.sin(np.pi / 2 * np.clip(np.linspace(5, 0, kept), 0, 1)) ** 2
        values = self._values[..., :kept] * (transfer(self._s[:kept]) * edge)
        steps = np.arange(math.ceil(self._count * length / self._length))
        growth = np.exp(_DAMPING * steps / length) * length / self._length
        return steps * self._duration / length, np.fft.irfft(values, length)[..., steps] * growth


def resample(time: Array, samples: Array, wanted: Array) -> Array:
    """Rows of well-sampled values at other times; zero before their start, NaN after their end."""
    return np.array([np.interp(wanted, time, row, left=0, right=np.nan) for row in samples])
