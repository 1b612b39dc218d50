"""`seiscalc records`."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from seiscalc._cli import common
from seiscalc.core._errors import InputError
from seiscalc.data._files import example_path
from seiscalc.io import _exchange, _records, _records_report, _results
from seiscalc.io._output import check_targets, write
from seiscalc.io._seismic_files import waveform_files
from seiscalc.io._stations import Stations


def _file(text: str) -> Any:
    return typer.Option(metavar="FILE", help=text)


def _progress(work: Sequence[Any], what: str) -> Iterable[Any]:
    """A bar on a terminal; in a log, a line for each long stage."""
    from rich.console import Console
    from rich.progress import track

    console = Console(stderr=True)
    if console.is_terminal:
        return track(work, what, console=console, transient=True)
    if len(work) >= 20:
        common.complain("Progress", [f"{what} ({len(work)})"])
    return work


def command(
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="FILE...", help="miniSEED, SAC or what else ObsPy reads; or folders."
        ),
    ] = None,
    event: Annotated[Path | None, _file("The hypocentre: QuakeML or JSON.")] = None,
    stations: Annotated[
        list[Path] | None, _file("StationXML, a CSV table or a folder; may be repeated.")
    ] = None,
    example: Annotated[
        bool, typer.Option("--example", help="Solve the shipped records of Ridgecrest, 2019.")
    ] = False,
    units: Annotated[
        str | None, typer.Option(help="The unit of all samples, such as cm/s; overrides metadata.")
    ] = None,
    picks: Annotated[Path | None, _file("Your own picks: CSV with station, phase, time.")] = None,
    full_tensor: Annotated[
        bool, typer.Option("--full-tensor", help="Fit all six components, not only five.")
    ] = False,
    json: common.Json = False,
    quakeml: Annotated[Path | None, _file("Write QuakeML 1.2.")] = None,
    meca: Annotated[Path | None, _file("Write the mechanism for gmt meca -Sm.")] = None,
    plot: common.Plot = None,
) -> None:
    """Find an earthquake's magnitude and mechanism from its records, by three estimators.

    SAC headers serve for the event and the stations where they hold the coordinates.
    """
    if example == bool(files) or (example and (event or stations)):
        raise InputError("give either waveform files, with their event and stations, or --example")
    if not files:
        folder = example_path("ridgecrest-2019")
        files, event, stations = [folder], folder / "event.json", [folder / "stations.csv"]
    common.check_picture(plot)
    metadata = Stations(stations)
    inputs = [*waveform_files(files), *metadata.files, *filter(None, (event, picks))]
    check_targets([quakeml, meca, plot], inputs)

    solution = _records.run(files, event, metadata, units, picks, full_tensor, _progress)
    if json:
        print(_results.as_json(_records_report.as_document(solution)))
    else:
        print(_records_report.as_text(solution))
    if quakeml:
        write(quakeml, _exchange.as_quakeml(solution))
    if meca:
        write(meca, _exchange.as_meca(solution))
    if plot:
        common.save_picture(plot, solution.plot)
