"""The claims table as the scorecard page and chapter 4 show it."""

import re
from collections import Counter

from seiscalc._book.text import badge, claim_cells, table
from seiscalc._claims import claims, rows
from seiscalc._claims._model import PAPERS, Claim, Number, Repeat, Row, Verdict


def totals() -> Counter[Verdict]:
    """Show how many claims of each paper have each verdict, and return the sums."""
    counts = Counter((claim.paper, claim.outcome.verdict) for claim in claims().values())
    others = Counter(row.paper for row in rows().values() if not isinstance(row, Claim))
    sums = Counter(claim.outcome.verdict for claim in claims().values())
    table(
        ["Paper", *map(badge, Verdict), "Definitions and repeats"],
        [
            *([paper, *(counts[paper, v] for v in Verdict), others[paper]] for paper in PAPERS),
            ["**All**", *(f"**{sums[v]}**" for v in Verdict), f"**{others.total()}**"],
        ],
    )
    return sums


def paper_table(paper: str) -> None:
    """Show every row of a paper: equations in order, then the statements of its text."""
    mine = sorted((row for row in rows().values() if row.paper == paper), key=_order)
    table(["Place", "As printed", "We find", "Verdict"], map(_cells, mine))


def _order(row: Row) -> tuple[bool, list[int], bool]:
    equation = re.search(r"\(([\d.]+)\)", row.place)
    number = equation[1] if equation else "".join(re.findall(r"\d+", row.place)[:1]) or "99"
    return equation is None, [int(part) for part in number.split(".")], row.place[0] != "("


def _cells(row: Row) -> list[str]:
    if isinstance(row, Claim):
        return [f"[{row.place}](#{row.cell})", *claim_cells(row)]
    if not isinstance(row, Repeat):
        return [row.place, row.what, "", "a definition or an input"]
    first = rows()[row.of]
    name = f"{first.paper} {first.place}"
    if isinstance(first, Claim):
        found = f"repeats [{name}](#{first.cell})"
        return [row.place, row.what, found, f"<small>{first.outcome.verdict}</small>"]
    return [row.place, row.what, f"repeats {name}", "a definition or an input"]


def three_columns(cell: str) -> None:
    """Show printed numbers beside those from the printed and from the reconstructed inputs."""
    table(
        [
            "Quantity",
            "Printed",
            "From the printed inputs",
            "From the reconstructed inputs",
            "Verdict",
        ],
        (
            [
                claim.what.rpartition(" (")[0]
                + (f" <small>{claim.unit}</small>" if claim.unit else ""),
                f"{claim.printed} <small>{claim.outcome.tolerance.partition(':')[0]}</small>",
                claim.format(claim.ours()),
                claim.format(claim.corrected()),
                badge(claim.outcome.verdict),
            ]
            for claim in claims().values()
            if claim.cell == cell and isinstance(claim, Number) and claim.corrected
        ),
    )
