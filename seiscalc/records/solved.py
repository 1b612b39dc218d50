"""The result of an inversion of records."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from seiscalc.core.tensor import MomentTensor
from seiscalc.records.data.motion import Hypocentre
from seiscalc.records.estimators.estimate import Estimate
from seiscalc.records.prepare.sites import Sensor

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class RecordsSolution:
    """What `invert_records` returns. In a notebook it shows itself as a table.

    Attributes
    ----------
    mw, mw_uncertainty
        The recommended moment magnitude (IASPEI), and its standard error over stations.
    estimates
        The `Estimate` of each method: "published", "pulse" and "waveform".
    warnings
        What the recommended magnitude rests on, as sentences.
    """

    mw: float
    mw_uncertainty: float
    estimates: dict[str, Estimate]
    warnings: list[str]
    _basis: str
    _hypocentre: Hypocentre
    _sensors: list[Sensor]
    _settings: dict[str, Any]

    @property
    def mechanism(self) -> MomentTensor | None:
        """The waveform fit's mechanism with the recommended moment if it is reliable, else None."""
        fitted = self.estimates["waveform"]
        if not (fitted.reliable and fitted.tensor):
            return None
        return MomentTensor(fitted.tensor.ned * 10 ** (1.5 * (self.mw - fitted.mw)))

    @property
    def stations(self) -> list[dict[str, Any]]:
        """For each sensor, what `--json` prints: picks and magnitudes, or why it is left out."""
        from seiscalc.records.write.report import station_records

        return station_records(self)

    def to_obspy(self) -> Any:
        """An ObsPy `Event` with the picks, magnitudes and mechanisms, as `--quakeml` writes it."""
        from seiscalc.records.write.exchange import as_event

        return as_event(self)

    def plot(self) -> "Figure":
        """Draw the sheet with the map, the beachballs, the picks and the fits."""
        from seiscalc.records.write.sheet import draw

        return draw(self)

    def __repr__(self) -> str:
        article = "a" if self.mechanism else "no"
        return f"<RecordsSolution: Mw {self.mw:.1f}, {article} reliable mechanism>"

    def _repr_html_(self) -> str:
        from seiscalc.records.write.report import as_html

        return as_html(self)
