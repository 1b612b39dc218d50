"""`seiscalc static`."""

from pathlib import Path
from typing import Annotated

import typer

from seiscalc._cli import common
from seiscalc.core.errors import InputError
from seiscalc.core.medium import Medium
from seiscalc.display import documents
from seiscalc.display.output import check_targets, write
from seiscalc.offsets import read, report
from seiscalc.offsets.result import invert_static
from seiscalc.offsets.solve import POISSON_RATIO, SHEAR_MODULUS


def command(
    file: Annotated[Path | None, typer.Argument(metavar="FILE", hidden=True)] = None,
    example: Annotated[bool, typer.Option("--example", help="Solve synthetic offsets.")] = False,
    json: common.Json = False,
    csv: common.Csv = None,
    plot: common.Plot = None,
    deviatoric: Annotated[bool, typer.Option("--deviatoric", help="Hold the trace at 0.")] = False,
    shear_modulus: Annotated[
        float, typer.Option(metavar="PA", help="Shear modulus.")
    ] = SHEAR_MODULUS,
    poisson_ratio: Annotated[
        float, typer.Option(metavar="RATIO", help="Poisson ratio.")
    ] = POISSON_RATIO,
    encoding: common.Encoding = None,
) -> None:
    """Fit the position, depth and tensor of a point source to GNSS offsets.

    FILE is a table with these
    columns: station, latitude, longitude, north_mm, east_mm, up_mm and, if known, sigma_north_mm,
    sigma_east_mm, sigma_up_mm. The unit is m, cm, mm, um or nm, as the header says.
    """
    path = common.file_or_example(file, example, read.EXAMPLE)
    if 0 < shear_modulus < 1e4:
        raise InputError(f"--shear-modulus is in Pa; did you mean {shear_modulus:g}e9?")
    medium = Medium.from_poisson_ratio(poisson_ratio, shear_modulus=shear_modulus)
    check_targets([csv, plot], [path])
    common.check_picture(plot)

    offsets, table = read.load(path, encoding)
    common.complain("Note", table.notices)
    common.complain("Error", table.messages())
    try:
        solution = invert_static(offsets, medium=medium, deviatoric=deviatoric)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None

    print(documents.as_json(report.as_document(solution)) if json else report.as_text(solution))
    if csv:
        write(csv, documents.as_csv(lambda: [report.as_record(solution)]))
    if plot:
        common.save_picture(plot, solution.plot)
    if table.errors:
        raise typer.Exit(1)
