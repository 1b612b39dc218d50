"""`seiscalc records`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from seiscalc._cli import common
from seiscalc.core.errors import InputError
from seiscalc.data.files import example_path
from seiscalc.display import documents
from seiscalc.display.output import check_targets, write
from seiscalc.records.data.choices import choose
from seiscalc.records.result import RecordsSolution
from seiscalc.records.run import run
from seiscalc.records.write import exchange, report


def _file(text: str) -> Any:
    return typer.Option(metavar="FILE", help=text)


def command(
    files: Annotated[list[Path] | None, typer.Argument(metavar="FILE", hidden=True)] = None,
    event: Annotated[
        Path | None, _file("The hypocentre: QuakeML, JSON, a catalogue and more.")
    ] = None,
    stations: Annotated[
        list[Path] | None,
        _file("StationXML, RESP, poles and zeros, a table or a folder; may be repeated."),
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

    FILE is miniSEED, SAC, K-NET or what else ObsPy reads, or a folder. The event and the stations
    may be in that folder too, or in SAC headers.
    """
    if example == bool(files) or (example and (event or stations)):
        raise InputError("give either waveform files, with their event and stations, or --example")
    if not files:
        folder = example_path("ridgecrest-2019")
        files, event = [folder / "zne_si.mseed"], folder / "event.json"
        stations = [folder / "stations.csv"]
    common.check_picture(plot)
    choices = choose(
        units=units,
        full_tensor=full_tensor,
        model=model,
        band=band,
        depth=None if depth is None else 1e3 * depth,
        exclude=exclude,
    )
    named = [Path(one) for one in (*files, event, picks, model) if one and Path(one).is_file()]

    def check(read: list[Path]) -> None:
        check_targets([quakeml, meca, plot], named + read)

    check([])
    solved = run(files, event, stations or None, picks, choices, common.progress, check)
    solution = RecordsSolution(**vars(solved))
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
