"""The `seiscalc` command."""

import io
import sys
from typing import Annotated

import typer

from seiscalc._cli import fetch, invert, records, static
from seiscalc._cli.common import complain
from seiscalc.core.errors import InputError
from seiscalc.version import __version__

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command("invert")(invert.command)
app.command("records")(records.command)
app.command("static")(static.command)
app.command("fetch")(fetch.command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"seiscalc {__version__}")
        raise typer.Exit


@app.callback()
def _program(
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_show_version)
    ] = False,
) -> None:
    """Magnitude and mechanism of an earthquake from readings, records or static offsets."""


def main(arguments: list[str] | None = None) -> None:
    """Run the command. Bad input ends in a message and status 1, never in a traceback."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app(arguments, prog_name="seiscalc")
    except InputError as error:
        complain("Error", str(error).splitlines())
        sys.exit(1)
    except MemoryError:
        complain("Error", ["there is not enough memory; give fewer or shorter files"])
        sys.exit(1)
