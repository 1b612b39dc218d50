"""An earthquake's hypocentre, and the ground motion that one sensor recorded."""

from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.geography import Path, path
from seiscalc.records.data.earth import travel_time
from seiscalc.records.data.signal import Spectrum, Transfer

FARTHEST = 600e3  # m; beyond this the waves are no longer those of a flat, plain crust
_NEAREST = 1e3  # m; no hypocentre is known to better than this
_ORIGIN_ERROR, _SPEED_ERROR = 2.5, 0.08  # s, and a share: of a rapid location, of an average crust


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


@dataclass(frozen=True)
class Place:
    """Where a sensor stands, as seen from the hypocentre. Times count from the origin time."""

    hypocentre: Hypocentre
    latitude: float
    longitude: float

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
        return travel_time("P", self.distance, self.hypocentre.depth, first=True)

    @cached_property
    def s_due(self) -> float:
        """The predicted time of the direct S, which is the strong one even where not first."""
        return travel_time("S", self.distance, self.hypocentre.depth, first=False)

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
