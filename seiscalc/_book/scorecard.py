"""The scorecard's page, and its rows as CSV."""

import csv
import io
import re
from collections import Counter

from seiscalc._book.markup import (
    NO_VERDICT,
    badge,
    chapter_link,
    inline,
    line,
    name,
    printed,
    verdict_of,
)
from seiscalc._book.text import say, show
from seiscalc._claims import causes, claims, first_statement, rows
from seiscalc._claims.errata import CAUSES, Kind
from seiscalc._claims.model import PAPERS, Claim, Repeat, Row, Verdict
from seiscalc.display.documents import as_text


def headline() -> str:
    """What holds, and how many causes the rest has, as Markdown."""
    counts = Counter(claim.outcome.verdict for claim in claims().values())
    kinds = Counter(cause.kind for cause in CAUSES.values())
    return (
        f"Of the {counts.total() - counts[Verdict.UNCHECKED]} statements that we could check, "
        f"**{counts[Verdict.HOLDS]} hold**, and {counts[Verdict.ORDER]} more are estimates that "
        f"hold to an order of magnitude. The others trace back to **{len(CAUSES)} causes**: "
        f"{kinds[Kind.ASSUMPTION]} assumptions, {kinds[Kind.DERIVATION]} steps of a derivation, "
        f"{kinds[Kind.REMARK]} remarks, and {kinds[Kind.SLIP]} inputs or misprints."
    )


def errata(kind: Kind) -> None:
    """Show the causes of one kind, each with the rows that follow from it."""
    cards = []
    for key, cause in CAUSES.items():
        if cause.kind is not kind:
            continue
        mine = [line(row, on_scorecard=True) for row in _ordered() if _follows(row, key)]
        count = f"The {len(mine)} rows that follow from it" if len(mine) > 1 else "Its row"
        cards.append(
            f'<div class="cause" id="cause-{key}">'
            f'<p class="title"><a href="#cause-{key}"><b>{inline(cause.title)}</b></a></p>'
            f"<p><i>Printed.</i> {inline(cause.printed)}</p>"
            f"<p><i>We find.</i> {inline(cause.right)}</p>"
            f"<p><i>For a user.</i> {inline(cause.effect)} See {chapter_link(cause.cell)}.</p>"
            f'<details class="more"><summary>{count}</summary>{"".join(mine)}</details></div>'
        )
    show("text/html", "".join(cards))


def _follows(row: Row, cause: str) -> bool:
    return cause in causes(row) and not isinstance(row, Repeat)


def queries() -> None:
    """Show the places that we read otherwise than our copy has them, and count against no one."""
    items = (
        f'<li><a href="#{row.key}">{name(row)}</a>. {inline(row.query)}</li>'
        for row in _ordered()
        if row.query
    )
    show("text/html", f'<ul class="queries">{"".join(items)}</ul>')


def totals() -> None:
    """Show how many statements have each verdict."""
    counts = Counter(claim.outcome.verdict for claim in claims().values())
    repeats = sum(isinstance(row, Repeat) for row in rows().values())
    say(
        f"The {len(rows())} rows hold {counts.total()} distinct statements, {repeats} repeats of a",
        f"row elsewhere, and {len(rows()) - counts.total() - repeats} definitions and inputs.",
    )
    items = (f"<li>{counts[verdict]} {badge(verdict)}</li>" for verdict in Verdict)
    show("text/html", f'<ul class="totals">{"".join(items)}</ul>')


def every_row() -> None:
    """Show all rows. The book's script adds the filters, from each row's data attributes."""
    starts = {row.paper: row for row in reversed(_ordered())}
    items = (
        f'<div role="listitem" id="{row.key}" data-paper="{row.paper}" '
        f'data-verdict="{verdict_of(row) or NO_VERDICT}" '
        f'data-equations="{" ".join(_equations(row))}">'
        + f'<span id="{row.paper.lower()}"></span>' * (row is starts[row.paper])
        + f"{line(row, on_scorecard=True)}</div>"
        for row in _ordered()
    )
    show("text/html", f'<div class="claims" id="rows" role="list">{"".join(items)}</div>')


def as_csv() -> str:
    """All rows. A repeat has the verdict and the cause of the row that it repeats."""
    records = [_record(row) for row in _ordered()]
    file = io.StringIO()
    writer = csv.DictWriter(file, list(records[0]))
    writer.writeheader()
    writer.writerows({key: as_text(text) for key, text in one.items()} for one in records)
    return file.getvalue()


def _record(row: Row) -> dict[str, str]:
    cause, *others = causes(row) or [""]
    tried = row.outcome.tried if isinstance(row, Claim) else {}
    return {
        "id": row.key,
        "paper": row.paper,
        "place": row.place,
        "verdict": verdict_of(row) or NO_VERDICT,
        "cause": cause,
        "other_causes": " ".join(others),
        "repeats": "" if first_statement(row) is row else first_statement(row).key,
        "claim": f"{row.what}: {printed(row)}" if isinstance(row, Claim) else row.what,
        "readings": "; ".join(f"{how}: {found}" for how, found in tried.items()),
        "tolerance": row.limit if isinstance(row, Claim) else "",
        "note": row.note,
    }


def _equations(row: Row) -> list[str]:
    return re.findall(r"\(([\d.]+)\)", row.place)


def _ordered() -> list[Row]:
    """Paper by paper: the equations in order, then the statements of the text."""

    def order(row: Row) -> tuple[int, bool, list[int], bool]:
        number = (_equations(row) or re.findall(r"\d+", row.place) or ["99"])[0]
        parts = [int(part) for part in number.split(".")]
        return PAPERS.index(row.paper), not _equations(row), parts, row.place[0] != "("

    return sorted(rows().values(), key=order)
