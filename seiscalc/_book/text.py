"""Prose and tables that hold computed numbers. They need IPython and nothing more."""

import re
from collections.abc import Iterable, Sequence

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def typeset(text: str) -> str:
    """Numbers such as 4.6e+23 written with a power of ten, or in full where that is shorter."""

    def power(match: re.Match[str]) -> str:
        exponent = int(match[2])
        if abs(exponent) <= 2:
            return f"{float(match[0]):g}"
        factor = "" if match[1] == "1" else f"{match[1]}×"
        return f"{factor}10{str(exponent).translate(_SUPERSCRIPT)}"

    return re.sub(r"\b(\d+(?:\.\d+)?)e([+-]?\d+)\b", power, text)


def show(kind: str, content: str) -> None:
    """Show text of a MIME type under the cell."""
    from IPython.display import display

    display({kind: content}, raw=True)


def say(*pieces: str) -> None:
    """Show Markdown, the pieces joined by spaces. This is how a computed number gets into prose."""
    show("text/markdown", typeset(" ".join(pieces)))


def bullets(*items: str) -> None:
    """Show a list whose items are Markdown."""
    say("\n".join(f"- {item}" for item in items))


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Show a table whose cells are Markdown. Format numbers first, so that they hold anywhere."""
    lines = [header, ["---"] * len(header), *rows]
    cells = ([str(cell).replace("|", r"\|") for cell in line] for line in lines)
    say("\n".join(f"| {' | '.join(line)} |" for line in cells))


def bound(value: float, limit: float) -> str:
    """Assert that a residual is below a limit and say so, in words that round-off cannot change."""
    if not abs(value) < limit:
        raise AssertionError(f"{value:.3g} is not below {limit:g}")
    return typeset(f"below {limit:.0e}")
