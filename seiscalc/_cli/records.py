"""`seiscalc records`."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from seiscalc._cli import common
from seiscalc.core.errors import InputError
from seiscalc.data.files import example_path
from seiscalc.display import documents
from seiscalc.display.output import check_targets, write
from seiscalc.records import result
from seiscalc.records.data.choices import choose
from seiscalc.records.read.files import waveform_files
from seiscalc.records.read.stations import Stations
from seiscalc.records.write import exchange, report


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
        str | None,
        typer.Option(
            metavar="UNIT", help="The unit of all samples, such as cm/s; overrides metadata."
        ),
    ] = None,
    picks: Annotated[Path | None, _file("Your own picks: CSV with station, phase, time.")] = None,
    full_tensor: Annotated[
        bool, typer.Option("--full-tensor", help="Fit all six components, not only five.")
    ] = False,
    model: Annotated[
        str | None,
        typer.Option(metavar="FILE|NAME", help="Your own crust: a table, .nd, .tvel or ak135."),
    ] = None,
    band: Annotated[
        tuple[float, float] | None,
        typer.Option(metavar="LOW HIGH", help="Fit this band only, in Hz."),
    ] = None,
    depth: Annotated[float | None, typer.Option(metavar="KM", help="Fit this depth only.")] = None,
    exclude: Annotated[
        list[str] | None,
        typer.Option(metavar="STATION", help="Leave out STA or NET.STA; may be repeated."),
    ] = None,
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
    choices = choose(
        units=units,
        full_tensor=full_tensor,
        model=model,
        band=band,
        depth=None if depth is None else 1e3 * depth,
        exclude=exclude,
    )
    metadata = Stations(stations)
    inputs = [*waveform_files(files), *metadata.files, *filter(None, (event, picks))]
    inputs += [Path(model)] if model and Path(model).is_file() else []
    check_targets([quakeml, meca, plot], inputs)

    solution = result.run(files, event, metadata, picks, choices, _progress)
    if json:
        print(documents.as_json(report.as_document(solution)))
    else:
        print(report.as_text(solution))
    if quakeml:
        write(quakeml, exchange.as_quakeml(solution))
    if meca:
        write(meca, exchange.as_meca(solution))
    if plot:
        common.save_picture(plot, solution.plot)
