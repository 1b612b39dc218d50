"""The public function and class. They load the rest only when it is needed."""

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from seiscalc.core.layers import LayeredModel
from seiscalc.records.solved import Solved

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class RecordsSolution(Solved):
    """What `invert_records` returns. In a notebook it shows itself as a table.

    Attributes
    ----------
    mw, mw_uncertainty
        The recommended moment magnitude (IASPEI), and its standard error.
    estimates
        The `Estimate` of each method: "published", "pulse" and "waveform".
    warnings
        What the recommended magnitude rests on, as sentences.
    """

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


def invert_records(
    waveforms: Any,
    *,
    event: Any = None,
    stations: Any = None,
    units: str | None = None,
    picks: Any = None,
    full_tensor: bool = False,
    model: LayeredModel | str | os.PathLike[str] | None = None,
    band: tuple[float, float] | None = None,
    depth: float | None = None,
    exclude: str | Iterable[str] = (),
) -> RecordsSolution:
    """The magnitude and mechanism of an earthquake from its records, by three estimators.

    The arguments are not changed, and no magnitude is read from them.

    Parameters
    ----------
    waveforms
        An ObsPy `Stream`, or a file or folder that ObsPy reads, or a list of these.
    event
        An ObsPy `Event`, `Origin` or `Catalog`; a file; or a mapping with origin_time, latitude,
        longitude and depth_km. If None, SAC headers serve, or a file in the waveforms' folder.
    stations
        An ObsPy `Inventory`, a file or a folder, or a list of these. If None, the files in the
        waveforms' folder serve. Headers serve where these say nothing.
    units
        The unit of all samples, such as "cm/s". It overrides the metadata, and no response is
        removed.
    picks
        A mapping such as ``{"GR.BFO": {"P": time, "S": time}}``, or a CSV file. They win over
        those of the event and of SAC headers, which win over the automatic ones.
    full_tensor
        Let the waveform fit find all six components. By default the trace is zero.
    model
        The crust, for the fit and for the travel times: a `LayeredModel`, a file for `read_model`
        or a name for `named_model`. By default six generic crusts are weighed by their fit.
    band
        The fit's corner frequencies, Hz. By default it takes the lowest octaves that have signal.
    depth
        The fit's only depth, m. By default it tries nine about the hypocentre's.
    exclude
        Stations to leave out, such as "BFO", "GR.BFO" or "GR.*..HN".

    Raises
    ------
    InputError
        If a file is missing, the event, stations or picks cannot be read, no station is usable, or
        the magnitude shows that the units are wrong.
        A waveform file that cannot be decoded gives a warning, and the others still serve.

    Examples
    --------
    >>> import seiscalc as sc
    >>> sc.invert_records(sc.example_path("waldkirch-2004") / "raw")
    <RecordsSolution: Mw 4.5, no reliable mechanism>
    """
    from seiscalc.records.data.choices import choose
    from seiscalc.records.run import run

    choices = choose(
        units=units, full_tensor=full_tensor, model=model, band=band, depth=depth, exclude=exclude
    )
    return RecordsSolution(**vars(run(waveforms, event, stations, picks, choices)))
