"""Options and steps that the commands share."""

import io
import sys
import warnings
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from seiscalc.core.errors import InputError
from seiscalc.display.blocks import printable
from seiscalc.display.output import write

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PICTURES = ("png", "pdf", "svg", "jpg", "jpeg", "eps")
_MOST_MESSAGES = 100

Json = Annotated[bool, typer.Option("--json", help="Print JSON in place of the report.")]
Plot = Annotated[Path | None, typer.Option(metavar="FILE", help="Draw a PNG, PDF or SVG figure.")]
Csv = Annotated[Path | None, typer.Option(metavar="FILE", help="Write the results as a table.")]
Encoding = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The text encoding, such as cp1250, if names look wrong."),
]


def complain(kind: str, messages: Iterable[str]) -> None:
    """Print messages on the standard error, so that the standard output stays one document."""
    messages = list(messages)
    for message in messages[:_MOST_MESSAGES]:
        print(f"{kind}: {printable(message)}", file=sys.stderr)
    if len(messages) > _MOST_MESSAGES:
        print(f"{kind}: and {len(messages) - _MOST_MESSAGES} more", file=sys.stderr)


def progress(work: Sequence[Any], what: str) -> Iterable[Any]:
    """A bar on a terminal; in a log, a line for each long stage."""
    from rich.console import Console
    from rich.progress import track

    console = Console(stderr=True)
    if console.is_terminal:
        return track(work, what, console=console, transient=True)
    if len(work) >= 20:
        complain("Progress", [f"{what} ({len(work)})"])
    return work


def file_or_example(file: Path | None, example: bool, shipped: Path) -> Path:
    """The one table to read."""
    if example == (file is not None):
        raise InputError("give either a FILE or --example")
    return file or shipped


def check_picture(path: Path | None) -> None:
    """Refuse a figure's name whose format is unknown."""
    if path and path.suffix[1:].lower() not in _PICTURES:
        raise InputError(f"{path}: a figure's name must end in .{', .'.join(_PICTURES)}")


def save_picture(path: Path, draw: Callable[[], "Figure"]) -> None:
    """Draw a figure with no screen, and write it."""
    import matplotlib

    matplotlib.use("agg")
    import matplotlib.pyplot as plt

    picture = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = draw()
        figure.savefig(picture, format=path.suffix[1:].lower(), dpi=150)
    plt.close(figure)
    write(path, picture.getvalue())
