"""The static offsets of stations."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats
from seiscalc.core.errors import InputError


@dataclass(frozen=True, eq=False, init=False)
class Offsets:
    """The permanent displacements of n stations.

    Parameters
    ----------
    latitude, longitude
        (n,), degrees.
    displacement
        (n, 3): north, east, **down**, m. NaN marks a component that was not measured.
    sigma
        Standard errors, m, that broadcast to (n, 3). Without them all components weigh the same.
    station
        Names.
    """

    latitude: Array
    longitude: Array
    displacement: Array
    sigma: Array | None
    station: Array

    def __init__(
        self,
        *,
        latitude: ArrayLike,
        longitude: ArrayLike,
        displacement: ArrayLike,
        sigma: ArrayLike | None = None,
        station: ArrayLike = "",
    ) -> None:
        north, east, moved = floats(latitude), floats(longitude), floats(displacement)
        if north.ndim != 1 or east.shape != north.shape or moved.shape != (len(north), 3):
            raise InputError("latitude and longitude must have shape (n,), and displacement (n, 3)")
        if not (np.all(np.abs(north) <= 90) and np.isfinite(east).all()) or np.isinf(moved).any():
            raise InputError("a latitude lies past 90 degrees, or a number is not finite")
        errors = None if sigma is None else np.broadcast_to(floats(sigma), moved.shape)
        if errors is not None and not np.all(errors[~np.isnan(moved)] > 0):
            raise InputError("sigma must be positive for every measured component")
        names = np.broadcast_to(np.asarray(station, dtype=object), north.shape)
        vars(self).update(
            latitude=north, longitude=east, displacement=moved, sigma=errors, station=names
        )
