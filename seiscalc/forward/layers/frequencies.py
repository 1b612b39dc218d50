"""The complex frequencies of a job, and the way back from them to time.

Frequencies 2π/P apart give a signal that repeats after the period P, so what comes after the record
would wrap around into it. With s = σ + iω the signal is damped by exp(-σ t) first, which leaves
exp(-σ P) of that. Undoing the damping magnifies every other error, most at the record's end.
"""

import math
from dataclasses import dataclass

import numpy as np

from seiscalc.core.arrays import Array, gauss
from seiscalc.core.history import SourceHistory

_CELLS = 2**20  # numbers in a table of exponentials
_NODES = 12  # of Gauss's rule in a panel, which spans three radians on either side of its middle


@dataclass(frozen=True)
class Band:
    """The frequencies i n `step` + `damping`, n < `count`, which fade out over the last `fade`."""

    damping: float
    step: float
    count: int
    fade: float

    @property
    def exponent(self) -> float:
        """The damping over one period."""
        return 2 * np.pi * self.damping / self.step

    @property
    def highest(self) -> float:
        return self.step * self.count

    @property
    def s(self) -> Array:
        return self.damping + 1j * self.step * np.arange(self.count)


def bandwidth(history: SourceHistory, exponent: float) -> float:
    """The angular frequency above which the moment rate has the share exp(-exponent) of its sum."""
    samples = max(math.ceil(8 * (history.end - history.start) / history.time_scale), 64)
    while True:
        time, step = np.linspace(history.start, history.end, samples, retstep=True)
        size = np.abs(np.fft.rfft(history(time, 1), 8 * samples))
        beyond = np.cumsum(size[::-1])
        kept = np.count_nonzero(beyond > math.exp(-min(exponent, 23)) * beyond[-1])
        if kept < len(size) / 2 or samples > _CELLS / 8:
            return 2 * np.pi * kept / (8 * samples * step)
        samples *= 4


def band(width: float, length: float, exponent: float, room: float) -> Band:
    """For a source of this `bandwidth`, and a record of this length whose error is exp(-exponent).

    Cutting the spectrum off makes ripples ahead of each wave, which wrap around to the end and are
    magnified there. A gap between the periods, and a fade that suits it, keep them out. `room` is
    the logarithm of the most that round-off may be magnified.
    """
    gap = max(math.sqrt(3 * exponent * length / width), length * (exponent / room - 1))
    period, fade = length + gap, 2 * exponent / gap
    step = 2 * np.pi / period
    return Band(exponent / period, step, math.ceil((width + 0.7 * fade) / step), fade)


def source_spectrum(history: SourceHistory, band: Band) -> Array:
    """What multiplies a response at each frequency, if time counts from the history's start."""
    span = history.end - history.start
    panels = math.ceil(span * max(band.highest, 2 / history.time_scale, band.damping) / 6)
    node, weight = gauss(_NODES)
    time = (span * (np.arange(panels)[:, None] + (node + 1) / 2) / panels).ravel()
    rate = history(history.start + time, 1) * np.tile(weight, panels) * span / (2 * panels)
    s = band.s
    parts = np.array_split(s, math.ceil(len(s) * len(time) / _CELLS))
    spectrum = np.concatenate([np.exp(-np.outer(part, time)) @ rate for part in parts]) / s

    # The running sum of Kaiser's window, which has the least ripple outside the gap.
    window = np.kaiser(min(math.ceil(band.fade / band.step) + 1, len(s)), band.exponent)
    kept = np.ones(len(s))
    kept[-len(window) :] = np.cumsum(window)[::-1] / window.sum()
    kept[0] /= 2
    return spectrum * kept * band.step / np.pi


def to_time(spectra: Array, band: Band, time: Array) -> Array:
    """The sum over the last axis, the frequencies, at any times. It is zero up to time 0."""
    flat = spectra.reshape(-1, band.count).view(spectra.real.dtype)
    result = np.empty((len(flat), len(time)), flat.dtype)
    size = max(_CELLS // band.count, 1)
    for first in range(0, len(time), size):
        now = time[first : first + size, None]
        waves = (np.exp(np.maximum(now, 0) * band.s.conj()) * (now > 0)).astype(spectra.dtype)
        np.matmul(flat, waves.view(flat.dtype).T, out=result[:, first : first + size])
    return result.reshape(*spectra.shape[:-1], len(time))
