"""What is read from one station's seismogram, or from many."""

from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats, vectors
from seiscalc.core.errors import InputError


@dataclass(frozen=True, eq=False, init=False)
class Readings:
    """P and S amplitudes at a station. Arguments broadcast, so one object can hold many.

    Parameters
    ----------
    p, s
        The signed first swing of each wave, (..., 3): north, east, **down**, in m.
    event_latitude, event_longitude, station_latitude, station_longitude
        Degrees. Longitudes may run from -180 or from 0.
    depth
        Of the focus, m. Where it is None or NaN it is estimated from the direction of P.
    duration
        The measured pulse length, s. Where it is given it replaces the energy closure.
    event, station
        Names for the report.
    """

    p: Array
    s: Array
    event_latitude: Array
    event_longitude: Array
    station_latitude: Array
    station_longitude: Array
    depth: Array
    duration: Array
    event: Array
    station: Array

    def __init__(
        self,
        *,
        p: ArrayLike,
        s: ArrayLike,
        event_latitude: ArrayLike,
        event_longitude: ArrayLike,
        station_latitude: ArrayLike,
        station_longitude: ArrayLike,
        depth: ArrayLike | None = None,
        duration: ArrayLike | None = None,
        event: ArrayLike = "",
        station: ArrayLike = "",
    ) -> None:
        swings = [vectors(p, "p"), vectors(s, "s")]
        places = (event_latitude, event_longitude, station_latitude, station_longitude)
        rest = [np.asarray(value, dtype=float) for value in (*places, depth, duration)]
        rest += [np.asarray(name, dtype=object) for name in (event, station)]
        shapes = [swing.shape[:-1] for swing in swings] + [value.shape for value in rest]
        try:
            shape = np.broadcast_shapes(*shapes)
        except ValueError:
            raise InputError(f"the readings' shapes do not broadcast: {shapes}") from None
        values = [np.broadcast_to(floats(swing), (*shape, 3)) for swing in swings]
        values += [np.broadcast_to(value, shape) for value in rest]
        for field, value in zip(fields(self), values, strict=True):
            object.__setattr__(self, field.name, value)

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the array of readings; () for one."""
        return self.depth.shape

    def __getitem__(self, index: Any) -> Self:
        """Some of the readings."""
        return type(self)(**{f.name: take(getattr(self, f.name), index) for f in fields(self)})


def take(array: Array, index: Any) -> Array:
    """Index an array's leading axes."""
    return array[(*(index if isinstance(index, tuple) else (index,)), ...)]
