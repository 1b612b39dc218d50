"""The source that is fitted to static offsets."""

from dataclasses import dataclass

from seiscalc.core.arrays import Array
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor
from seiscalc.offsets.data import Offsets


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Solved:
    """The numbers of the fit. `StaticSolution` documents the fields."""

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
