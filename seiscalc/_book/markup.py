"""A row of the claims table as HTML: one line, which opens to show the check."""

import re
from html import escape

from seiscalc._book.text import typeset
from seiscalc._claims import causes, first_statement
from seiscalc._claims.errata import CAUSES
from seiscalc._claims.model import Claim, Number, Repeat, Row, Verdict

NO_VERDICT = "a definition or an input"

# The chapter in which each labelled cell stands.
CHAPTERS = {
    f"check-{label}": chapter
    for chapter, labels in {
        "01-waves": "force far-field stokes near-field",
        "02-energy": "flow radiated focus magnitude",
        "03-inversion": "closed-form hyperbola explosion quick covariance",
        "04-vrancea": "procedure 2018 2016 piercing mechanisms",
        "05-static": "static expansion estimates static-station mogi",
        "06-sources": "potentials fronts volume-source structure balance",
        "07-secondary": "spot kirchhoff tail plane-waves main-shock whole-seismogram",
        "09-performance": "records",
    }.items()
    for label in labels.split()
}


def inline(text: str) -> str:
    """Text with mathematics between dollars, as HTML."""
    parts = re.split(r"\$(.+?)\$", text)
    return "".join(
        rf'<span class="math notranslate nohighlight">\({escape(part, False)}\)</span>'
        if k % 2
        else typeset(escape(part, False))
        for k, part in enumerate(parts)
    )


def badge(verdict: Verdict | None) -> str:
    """A verdict, marked up for the book's style sheet."""
    kind = verdict.name.lower() if verdict else "none"
    return f'<b class="verdict {kind}">{verdict or NO_VERDICT}</b>'


def verdict_of(row: Row) -> Verdict | None:
    """The verdict of a row, or of the one that it repeats."""
    first = first_statement(row)
    return first.outcome.verdict if isinstance(first, Claim) else None


def name(row: Row) -> str:
    """The paper and the place: "Inverse (1.5)" or "Vrancea, section 8"."""
    return f"{row.paper}{' ' if row.place[0] == '(' else ', '}{row.place}"


def printed(claim: Claim) -> str:
    """What the paper prints, with its unit."""
    return f"{claim.printed} {claim.unit}".strip() if isinstance(claim, Number) else claim.printed


def chapter_link(cell: str) -> str:
    """A link to the labelled cell."""
    return f'<a href="{CHAPTERS[cell]}.ipynb#{cell}">chapter {int(CHAPTERS[cell][:2])}</a>'


def line(row: Row, *, on_scorecard: bool) -> str:
    """The row's line and its folded details. In a chapter its place links to the scorecard."""
    page = "" if on_scorecard else "scorecard.ipynb"
    facts = _facts(row, page)
    if on_scorecard and isinstance(first := first_statement(row), Claim):
        facts["Shown in"] = chapter_link(first.cell)
    again = " <small>(repeated)</small>" if isinstance(row, Repeat) else ""
    head = (
        f'<span class="about"><a href="{page}#{row.key}">{name(row)}</a>: {inline(row.what)}{again}'
        f"</span> {badge(verdict_of(row))}"
    )
    if not facts:
        return f'<div class="claim"><div class="head">{head}</div></div>'
    body = "".join(f"<p><i>{title}:</i> {text}</p>" for title, text in facts.items())
    return f'<details class="claim"><summary class="head">{head}</summary>{body}</details>'


def _facts(row: Row, page: str) -> dict[str, str]:
    facts = {}
    if isinstance(row, Repeat):
        facts["Repeats"] = f'<a href="{page}#{row.of}">{name(first_statement(row))}</a>'
    if isinstance(row, Claim):
        facts["Printed"] = inline(printed(row))
        tried = row.outcome.tried
        if list(tried) in ([], ["as printed"]):
            facts["We find"] = inline(row.outcome.ours)
        else:
            facts |= {inline(f"We find, {how}"): inline(found) for how, found in tried.items()}
        facts["Tolerance"] = inline(row.limit)
    facts["Note"] = inline(row.note)
    facts["Cause"] = "; ".join(
        f'<a href="{page}#cause-{key}">{inline(CAUSES[key].title)}</a>' for key in causes(row)
    )
    return {title: text for title, text in facts.items() if text}
