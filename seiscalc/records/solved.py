"""The result of an inversion of records."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from seiscalc.core.tensor import MomentTensor
from seiscalc.records.estimators.estimate import Estimate

if TYPE_CHECKING:
    from seiscalc.records.data.motion import Hypocentre
    from seiscalc.records.prepare.sites import Sensor


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Solved:
    """The three estimates and the recommended magnitude. `RecordsSolution` documents them."""

    mw: float
    mw_uncertainty: float
    estimates: dict[str, Estimate]
    warnings: list[str]
    _basis: str
    _hypocentre: "Hypocentre"
    _sensors: list["Sensor"]
    _settings: dict[str, Any]

    @property
    def mechanism(self) -> MomentTensor | None:
        """The waveform fit's mechanism with the recommended moment if it is reliable, else None."""
        fitted = self.estimates["waveform"]
        if not (fitted.reliable and fitted.tensor):
            return None
        return MomentTensor(fitted.tensor.ned * 10 ** (1.5 * (self.mw - fitted.mw)))
