"""One solution for some receivers, at one fineness, and what it would cost."""

import contextlib
import os
from functools import cached_property
from pathlib import Path

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.errors import InputError
from seiscalc.core.history import SourceHistory
from seiscalc.forward.layers import frequencies, hankel
from seiscalc.forward.layers.kernels import ORDERS
from seiscalc.forward.layers.stack import Stack
from seiscalc.forward.layers.wavenumbers import Grid

# Minus the logarithm of the round-off in a spectrum, in single and in double precision.
_DIGITS = {np.complex64: 14.0, np.complex128: 31.0}
_SINGLE_UP_TO = 7.5  # the largest exponent that single precision serves
_MOST_WORK = 3e10  # plane waves times layers and depths: some hours on one core
_ASSUMED_MEMORY = 8e9  # bytes, where the system does not say
_ADVICE = "ask for fewer receivers or times, an earlier last time, or a longer source history"


class Job:
    """The seismograms at these receivers, with errors of about exp(-exponent) of their peaks."""

    METRES = 1e-15  # per N m, in one unit of `solve`: a km for each GPa km³

    def __init__(
        self,
        stack: Stack,
        offset: Array,
        depth: Array,
        time: Array,
        history: SourceHistory,
        exponent: float,
    ) -> None:
        self.time, self.history, self.exponent = time, history, exponent
        self.azimuth = np.arctan2(offset[:, 1], offset[:, 0])
        epicentral = np.hypot(*offset.T) / 1e3
        self.distances, self.at_distance = np.unique(epicentral.round(9), return_inverse=True)
        self.depths, self.at_depth = np.unique(depth / 1e3, return_inverse=True)
        self.duration = float(time.max()) - history.start
        self.stack = stack.within(self.depths[-1], self.duration)
        earliest = np.hypot(epicentral, depth / 1e3).min() / self.stack.fronts().max()
        self.silent = self.duration <= earliest
        self.precision = np.complex64 if exponent <= _SINGLE_UP_TO else np.complex128

    @cached_property
    def band(self) -> frequencies.Band:
        width = frequencies.bandwidth(self.history, self.exponent + 2)
        length = max(self.duration, self.history.end - self.history.start)
        room = _DIGITS[self.precision] - self.exponent
        return frequencies.band(width, length, self.exponent, room)

    @cached_property
    def grid(self) -> Grid:
        magnified = self.band.damping * self.duration
        return Grid(
            self.stack,
            self.distances,
            self.depths,
            duration=self.duration,
            highest=self.band.highest,
            exponent=self.exponent + magnified,
        )

    def check_size(self, tensors: int, held: int) -> None:
        """Refuse what could not be done. `held` bytes are in use already."""
        if self.silent:
            return
        count, nodes = self.band.count, self.grid.count(self.band.highest)
        sums = len(ORDERS) * len(self.depths) * len(self.distances) * count
        traces = 3 * tensors * len(self.azimuth) * (count + len(self.time))
        tile = hankel.TILE * (30 * len(self.stack.top) + 100)
        check_memory(held + 16.0 * (2 * sums + traces + tile + 8 * (nodes + count)))
        waves = count * nodes / 2
        work = waves * (len(self.stack.top) + len(self.depths) * (1 + len(self.distances) / 200))
        if work > _MOST_WORK:
            raise InputError(
                f"the job needs {waves:.0e} plane waves, which would take hours; {_ADVICE}"
            )

    def solve(self, source: Array) -> Array:
        """For the tensors (receivers, k, 3, 3), the displacement (receivers, k, 3, times)."""
        if self.silent:
            return np.zeros((*source.shape[:3], len(self.time)))
        band = self.band
        sums = hankel.responses(self.grid, band.s, self.distances, self.precision)
        sums *= frequencies.source_spectrum(self.history, band).astype(sums.dtype)
        own = sums.transpose(1, 2, 0, 3)[self.at_depth, self.at_distance]
        own = np.ascontiguousarray(own).view(sums.real.dtype)
        patterns = hankel.patterns(source, self.azimuth).astype(own.dtype)
        spectra = (patterns.reshape(len(own), -1, len(ORDERS)) @ own).view(sums.dtype)
        u = frequencies.to_time(spectra, band, self.time - self.history.start)
        return u.reshape(*source.shape[:3], -1)


def check_memory(needed: float) -> None:
    """Refuse a job that needs more bytes than the machine, or its container, has."""
    memory = _ASSUMED_MEMORY
    with contextlib.suppress(AttributeError, ValueError, OSError):
        memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
        memory = min(memory, int(Path("/sys/fs/cgroup/memory.max").read_text("ascii")))
    if not needed < memory:
        sizes = f"{needed / 1e9:.3g} GB of memory, and there are {memory / 1e9:.3g}"
        raise InputError(f"the job needs about {sizes}; {_ADVICE}")
