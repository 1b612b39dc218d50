"""Tables and numbers for the chapters. They need IPython, but nothing of the book's toolchain."""

import re
from collections.abc import Iterable, Sequence

from seiscalc._claims import claims
from seiscalc._claims._model import Claim, Number, Verdict

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def typeset(text: str) -> str:
    """Numbers such as 4.6e+23 written with a power of ten."""

    def power(match: re.Match[str]) -> str:
        factor = "" if match[1] == "1" else f"{match[1]}×"
        return f"{factor}10{str(int(match[2])).translate(_SUPERSCRIPT)}"

    return re.sub(r"\b(\d+(?:\.\d+)?)e([+-]?\d+)\b", power, text)


def glue(name: str, value: object, spec: str = "") -> None:
    """Keep a computed value, formatted by `spec`, for a {glue:text} role in the prose."""
    from IPython.display import display

    # MyST-NB's format for a glued value that is not shown under its cell.
    prefix = "application/papermill.record/"
    display(
        {f"{prefix}text/plain": repr(typeset(format(value, spec)))},
        raw=True,
        metadata={"scrapbook": {"name": name, "mime_prefix": prefix}},
    )


def bound(value: float, limit: float) -> str:
    """Assert that a residual is below a limit and say so, in words that round-off cannot change."""
    if not abs(value) < limit:
        raise AssertionError(f"{value:.3g} is not below {limit:g}")
    return typeset(f"< {limit:.0e}")


def markdown(text: str) -> None:
    """Show Markdown under the cell."""
    from IPython.display import display

    display({"text/markdown": text}, raw=True)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Show a table whose cells are Markdown. Format numbers first, so that they hold anywhere."""
    lines = [header, ["---"] * len(header), *rows]
    cells = ([typeset(str(cell)).replace("|", r"\|") for cell in line] for line in lines)
    markdown("\n".join(f"| {' | '.join(line)} |" for line in cells))


def claim_cells(claim: Claim) -> list[str]:
    """What is claimed, what we find and the verdict, as three cells of a table."""
    ours, tolerance, verdict = claim.outcome
    unit = f" {claim.unit}" if isinstance(claim, Number) and claim.unit else ""
    return [
        f"{claim.what}: {claim.printed}{unit}",
        f"{ours} <small>Tolerance {tolerance}.</small>",
        badge(verdict),
    ]


def badge(verdict: Verdict) -> str:
    """A verdict, marked up for the book's style sheet."""
    return f'<span class="verdict {verdict.name.lower()}">{verdict}</span>'


def verdicts(cell: str) -> None:
    """Check the claims that belong to the cell with this label, and show the verdicts."""
    chosen = [claim for claim in claims().values() if claim.cell == cell]
    if not chosen:
        raise KeyError(f"no claim belongs to the cell {cell}")
    table(
        ["Place", "As printed", "We find", "Verdict"],
        ([f"{claim.paper} {claim.place}", *claim_cells(claim)] for claim in chosen),
    )
