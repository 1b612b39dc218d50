"""The pieces that reports share, for a terminal and for a notebook."""

import html
import re
import textwrap
from collections.abc import Iterable, Sequence

from seiscalc.display.documents import Record

Facts = list[tuple[str, str]]
_WIDTH = 88


def printable(text: str) -> str:
    """A user's text without the control characters that a terminal would obey."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def mechanism_facts(record: Record) -> Facts:
    """Fault planes and tensor of a solution that has them."""
    facts = []
    if record["planes"]:
        facts.append(("Strike/dip/rake", "  or  ".join(map(plane_text, record["planes"]))))
    if tensor := record["tensor_ned_Nm"]:
        power = int(f"{max(map(abs, tensor.values())):e}".partition("e")[2])
        parts = (f"{name} {v / 10.0**power:z.2f}" for name, v in tensor.items())
        facts.append((f"Tensor (1e{power} N m)", "  ".join(parts)))
    return facts


def plane_text(plane: Record) -> str:
    """Strike/dip/rake in whole degrees."""
    return f"{round(plane['strike']) % 360}/{round(plane['dip'])}/{round(plane['rake'])}"


def block(title: str, facts: Facts, warnings: Iterable[str] = ()) -> str:
    """A title, aligned facts and warnings, as text."""
    lines = [printable(title), *(f"  {name:<20}{printable(value)}" for name, value in facts)]
    return "\n".join([*lines, *(wrapped(f"Warning: {warning}") for warning in warnings)])


def wrapped(text: str) -> str:
    """A remark, indented under its first line."""
    return textwrap.fill(
        printable(text),
        _WIDTH,
        initial_indent="  ",
        subsequent_indent="    ",
        break_on_hyphens=False,
    )


def html_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A table in which every cell is text: neither markup nor, in Jupyter, mathematics."""

    def line(tag: str, cells: Sequence[str]) -> str:
        style = 'style="text-align: left; vertical-align: top; padding: 0.2em 0.6em"'
        safe = (html.escape(cell).replace("$", "<span>$</span>") for cell in cells)
        return f"<tr>{''.join(f'<{tag} {style}>{cell}</{tag}>' for cell in safe)}</tr>"

    body = "".join(line("td", row) for row in rows)
    return (
        '<table class="tex2jax_ignore mathjax_ignore">'
        f"<thead>{line('th', header)}</thead><tbody>{body}</tbody></table>"
    )


def html_block(title: str, facts: Facts, warnings: Iterable[str] = ()) -> str:
    """What `block` prints, as a table."""
    return html_table(["", title], [*facts, *(("Warning", warning) for warning in warnings)])
