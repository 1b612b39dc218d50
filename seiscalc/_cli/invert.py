"""`seiscalc invert`."""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from seiscalc._cli import common
from seiscalc.core.errors import InputError
from seiscalc.core.medium import Medium
from seiscalc.display import documents
from seiscalc.display.output import check_targets, write
from seiscalc.papers.conventions import MEDIUM
from seiscalc.readings import read, report
from seiscalc.readings.result import invert
from seiscalc.readings.solved import Problem


def command(
    file: Annotated[Path | None, typer.Argument(metavar="FILE", hidden=True)] = None,
    example: Annotated[
        bool, typer.Option("--example", help="Solve the shipped Vrancea readings.")
    ] = False,
    json: common.Json = False,
    csv: common.Csv = None,
    plot: common.Plot = None,
    density: Annotated[float, typer.Option(metavar="KG/M3", help="Density.")] = MEDIUM.density,
    vp: Annotated[float, typer.Option(metavar="M/S", help="P speed.")] = MEDIUM.vp,
    vs: Annotated[float, typer.Option(metavar="M/S", help="S speed.")] = MEDIUM.vs,
    encoding: common.Encoding = None,
) -> None:
    """Solve P and S amplitudes read at one station, by the papers' closed form.

    FILE is a table of up to 10 MB, with these
    columns: event, station, event_lat, event_lon, depth_km (may be empty), station_lat,
    station_lon, p_north_cm, p_east_cm, p_up_cm, s_north_cm, s_east_cm, s_up_cm and, if measured,
    duration_s. Amplitudes are the signed first swing, in m, cm, mm, um or nm as the header says.
    """
    path = common.file_or_example(file, example, read.EXAMPLE)
    for name, value, unit in (("density", density, "kg/m3"), ("vp", vp, "m/s"), ("vs", vs, "m/s")):
        if 0 < value < 30:
            raise InputError(f"--{name} is in {unit}; for {value:g}, did you mean {1e3 * value:g}?")
    medium = Medium(vp=vp, vs=vs, density=density)
    check_targets([csv, plot], [path])
    common.check_picture(plot)

    readings, table = read.load(path, encoding)
    solution = invert(readings, medium=medium)
    for row, cause, problem in zip(table.rows, solution.error, solution._problem, strict=True):
        if cause:
            on_depth = problem in (Problem.NO_DEPTH, Problem.AT_FOCUS)
            where = "column depth_km" if on_depth else "columns p_north to s_up"
            table.errors.append((row, f"{path}: row {row}, {where}: {cause}"))
    records = partial(report.each_record, solution, table.rows)

    if json:
        sys.stdout.writelines(documents.json_pieces("solutions", records()))
        print()
    else:
        sys.stdout.writelines(report.text_pieces(records()))
    common.complain("Note", table.notices)
    common.complain("Error", table.messages())
    if csv and solution.solved.any():
        write(csv, documents.as_csv(records))
    if plot and solution.solved.any():
        common.save_picture(plot, solution.plot)
    if table.errors:
        raise typer.Exit(1)
