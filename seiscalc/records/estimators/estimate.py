"""What each estimator returns, and the resampling that they share."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.magnitude import scalar_moment
from seiscalc.core.tensor import MomentTensor
from seiscalc.readings.solved import Solved

if TYPE_CHECKING:
    from seiscalc.records.prepare.picker import Picked

DRAWS = 200
# Resampling a handful of stations cannot show how much one station may be off, so no error falls
# below this scatter of single-station magnitudes over the root of their number.
_STATION_SCATTER = 0.25


class StationFit(NamedTuple):
    """How one station fits, with the data and the model of its weightiest band."""

    station: "Picked"
    mw: float
    correlation: float
    shifts: tuple[float, float]  # by which Rayleigh and Love waves come later than the model's, s
    band: tuple[float, float]
    time: Array
    data: Array  # (3, n) in m: up, away from the source, and across
    model: Array


class DepthCurve(NamedTuple):
    """The best source at each depth that was tried."""

    depth: Array
    correlation: Array
    tensor: MomentTensor
    probability: Array
    range: tuple[float, float]  # m: nine tenths of the probability


class Volume(NamedTuple):
    """What a full tensor says of a change of volume."""

    verdict: str  # "demanded", "allowed" or "cannot tell"
    latitudes: tuple[float, float]  # on the lune, degrees: nine tenths of the probability
    shallow: bool  # enough to trade off against a vertical CLVD


class Detail(NamedTuple):
    """What the fit chose, and how well it did."""

    band: tuple[float, float]
    variance_reduction: float
    gap: float
    typical_mw: float  # from the amplitudes alone, for a mechanism taken at random
    crusts: dict[str, float]  # the probability of each
    delay: float  # s by which the source seems to start after the origin time
    stations: list[StationFit]
    depths: DepthCurve
    spread: MomentTensor  # equally probable sources
    volume: Volume | None

    @property
    def crust(self) -> str:
        return max(self.crusts, key=self.crusts.__getitem__)


@dataclass(frozen=True, eq=False, kw_only=True)
class Estimate:
    """One estimator's source.

    Attributes
    ----------
    method
        "published", "pulse" or "waveform".
    mw, mw_uncertainty
        Moment magnitude (IASPEI) and its standard error; NaN if there is none.
    tensor
        The `MomentTensor`, or None.
    mechanism_uncertainty
        The Kagan angle, degrees, within which the truth should lie nine times in ten, or NaN.
        For a source that is mostly a change of volume, it is the angle between the tensors.
    reliable
        Whether the mechanism can be trusted.
    depth, duration
        m and s: as given, found or measured.
    station_mw
        The magnitude that each station used gives, by its id.
    warnings
        What the result rests on, and why it is not reliable, as sentences.
    """

    method: str
    mw: float = math.nan
    mw_uncertainty: float = math.nan
    tensor: MomentTensor | None = None
    mechanism_uncertainty: float = math.nan
    reliable: bool = False
    depth: float = math.nan
    duration: float = math.nan
    station_mw: dict[str, float] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    # For reports and figures: the waveform fit's traces, and the published method's stations.
    _detail: Detail | None = field(default=None, repr=False)
    _each: Solved | None = field(default=None, repr=False)

    @property
    def moment(self) -> float:
        """Scalar moment, N m."""
        return float(scalar_moment(self.mw))


def resampled(count: int) -> Array:
    """Stations drawn with replacement, (DRAWS, count); the same on every run."""
    return np.random.default_rng(0).integers(count, size=(DRAWS, count))


def combine(station_mw: Array) -> tuple[float, float]:
    """The median magnitude and its standard error."""
    draws = np.median(station_mw[resampled(len(station_mw))], axis=1)
    error = max(float(np.std(draws)), _STATION_SCATTER / math.sqrt(len(station_mw)))
    return float(np.median(station_mw)), error
