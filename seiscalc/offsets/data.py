"""Static offsets of stations, and the source that is fitted to them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats
from seiscalc.core.errors import InputError
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor

if TYPE_CHECKING:
    from matplotlib.figure import Figure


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


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class StaticSolution:
    """What `invert_static` returns. In a notebook it shows itself as a table.

    Attributes
    ----------
    offsets, medium, deviatoric
        What was solved.
    latitude, longitude, depth
        Of the source; degrees and m.
    tensor
        The `MomentTensor`.
    covariance
        (9, 9), linearised: north, east, depth (m), then nn, ee, dd, ne, nd, ed (N m).
    mw_uncertainty, mechanism_uncertainty
        One standard error of Mw, and the Kagan angle in degrees that holds 68% of the solutions.
        For a source that is mostly a change of volume, it is the angle between the tensors.
    predicted
        The displacement of the fitted source, (n, 3), m.
    variance_reduction
        The weighted share of the data's squares that the source explains.
    warnings
        What the result rests on, as sentences.
    """

    offsets: Offsets
    medium: Medium
    deviatoric: bool
    latitude: float
    longitude: float
    depth: float
    tensor: MomentTensor
    covariance: Array
    mw_uncertainty: float
    mechanism_uncertainty: float
    predicted: Array
    variance_reduction: float
    warnings: list[str]

    @property
    def mw(self) -> float:
        """Moment magnitude, IASPEI."""
        return float(self.tensor.mw)

    def plot(self) -> "Figure":
        """Draw the measured and the fitted offsets, and the beachball."""
        from seiscalc.offsets.plot import draw

        return draw(self)

    def __repr__(self) -> str:
        return f"<StaticSolution: Mw {self.mw:.2f} at a depth of {self.depth / 1e3:.1f} km>"

    def _repr_html_(self) -> str:
        from seiscalc.offsets.report import as_html

        return as_html(self)
