"""An earthquake's hypocentre, and the ground motion that one sensor recorded."""

from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.geography import Path, path
from seiscalc.core.layers import LayeredModel
from seiscalc.core.rays import travel_time
from seiscalc.records.data.earth import EARTH
from seiscalc.records.data.signal import Spectrum, Transfer, padded_length

FARTHEST = 600e3  # m; beyond this the waves are no longer those of a flat, plain crust
SPAN = -170.0, 450.0  # s from the origin time: all that is used of a record, at any distance
BEFORE_P, AFTER_S = 160.0, 150.0  # s: all that is used of a record at one station
_NEAREST = 1e3  # m; no hypocentre is known to better than this
_ORIGIN_ERROR, _SPEED_ERROR = 2.5, 0.08  # s, and a share: of a rapid location, of an average crust
_LOWEST = 1e-3  # Hz: under every band
_FEWEST_CYCLES, _FEWEST_SAMPLES = 1.5, 4  # in a tapered stretch, for its spectrum to be measured


class Unusable(Exception):
    """A sensor is left out. The message is the reason."""


@dataclass(frozen=True, kw_only=True)
class Hypocentre:
    """Where and when the rupture began; degrees, and m below the surface. It has no magnitude."""

    name: str
    time: datetime
    latitude: float
    longitude: float
    depth: float

    def __str__(self) -> str:
        place = f"latitude {self.latitude:g}, longitude {self.longitude:g}"
        return (
            f"{self.time:%Y-%m-%d %H:%M:%S.%f}"[:-5]
            + f" UTC, {place}, depth {self.depth / 1e3:g} km"
        )


@dataclass(frozen=True)
class Place:
    """Where a sensor stands, as seen from the hypocentre. Times count from the origin time."""

    hypocentre: Hypocentre
    latitude: float
    longitude: float
    earth: LayeredModel = EARTH

    @cached_property
    def line(self) -> Path:
        source = self.hypocentre
        return path(source.latitude, source.longitude, self.latitude, self.longitude)

    @property
    def distance(self) -> float:
        """From the epicentre, m."""
        return float(self.line.distance)

    @property
    def reach(self) -> float:
        """From the hypocentre, m."""
        return max(float(np.hypot(self.distance, self.hypocentre.depth)), _NEAREST)

    @cached_property
    def p_due(self) -> float:
        """The predicted time of the first P."""
        return travel_time(self.earth, "P", self.distance, self.hypocentre.depth, first=True)

    @cached_property
    def s_due(self) -> float:
        """The predicted time of the direct S, which is the strong one even where not first."""
        return travel_time(self.earth, "S", self.distance, self.hypocentre.depth, first=False)

    @property
    def slack(self) -> float:
        """How far from its predicted time P may come, s: for the origin time, and for the rock."""
        return _ORIGIN_ERROR + _SPEED_ERROR * self.p_due


@dataclass(frozen=True, eq=False, kw_only=True)
class Motion:
    """Three components (north, east, down) in SI units, on the axes of the epicentre's map.

    `order` is 0, 1 or 2 for displacement, velocity or acceleration. `floor` is the corner, Hz, of
    the high-pass that removing the response applied; 0 for none.
    """

    id: str
    place: Place
    start: float
    interval: float
    samples: Array
    order: int
    floor: float = 0.0
    notes: tuple[str, ...] = field(default=())

    @property
    def end(self) -> float:
        return self.start + (self.samples.shape[1] - 1) * self.interval

    @cached_property
    def _spectrum(self) -> Spectrum:
        return Spectrum(self.samples, self.interval)

    def filtered(self, transfer: Transfer, interval: float = 0.0) -> tuple[Array, Array]:
        """Times, and the displacement (3, n) after a filter."""
        time, values = self._spectrum.filtered(lambda s: transfer(s) / s**self.order, interval)
        return self.start + time, values

    def noise(self, transfer: Transfer, until: float) -> float:
        """The mean squared displacement that the noise before a time would give through a filter.

        A filter takes several periods to ring up, so filtering a short stretch would show too
        little. We measure the stretch's spectrum, and take it as flat where the periods are too
        long to be measured: so is the noise of a sensor's own quantity.
        """
        count = max(int((until - self.start) / self.interval), _FEWEST_SAMPLES)
        quiet, window = self.samples[:, :count], np.hanning(count + 2)[1:-1]
        quiet = (quiet - np.average(quiet, axis=1, weights=window)[:, None]) * window
        length = padded_length(count)
        density = (np.abs(np.fft.rfft(quiet, length)) ** 2).sum(axis=0)
        density *= 2 * self.interval / (window @ window)
        hertz = np.geomspace(_LOWEST, 0.5 / self.interval, 600)
        measured = np.maximum(hertz, _FEWEST_CYCLES / (count * self.interval))
        density = np.interp(measured, np.fft.rfftfreq(length, self.interval), density)
        s = 2j * np.pi * hertz
        return float(np.abs(transfer(s) / s**self.order) ** 2 @ (density * np.gradient(hertz)))
