"""The verdicts as the chapters show them."""

from collections import Counter

from seiscalc._book.markup import line
from seiscalc._book.text import show, table
from seiscalc._claims import claims
from seiscalc._claims.model import Claim, Number, Verdict


def verdicts(cell: str, *keys: str) -> None:
    """Check the claims of the cell with this label. Those named get a line; the rest fold away."""
    chosen = {key: claim for key, claim in claims().items() if claim.cell == cell}
    if not chosen:
        raise KeyError(f"no claim belongs to the cell {cell}")
    lines = [line(chosen.pop(key), on_scorecard=False) for key in keys]
    rest = [line(claim, on_scorecard=False) for claim in chosen.values()]
    if len(rest) > 1:
        counts = Counter(claim.outcome.verdict for claim in chosen.values())
        tally = "; ".join(
            f"{verdict} ({counts[verdict]})" for verdict in Verdict if counts[verdict]
        )
        summary = f"{len(rest)} {'more ' * bool(keys)}rows of the scorecard: {tally}"
        rest = [f'<details class="more"><summary>{summary}</summary>{"".join(rest)}</details>']
    show("text/html", f'<div class="claims" id="{cell}">{"".join(lines + rest)}</div>')


def printed_numbers(*keys: str) -> None:
    """Show printed numbers beside what the printed and the reconstructed inputs give."""

    def cells(claim: Claim) -> list[str]:
        if not (isinstance(claim, Number) and claim.corrected):
            raise KeyError(f"{claim.key} is no number with reconstructed inputs")
        unit = f", {claim.unit}" if claim.unit else ""
        found = (claim.format(check()) for check in (claim.ours, claim.corrected))
        return [claim.what.rpartition(" (")[0] + unit, claim.printed, *found]

    table(
        ["Quantity", "Printed", "From the printed inputs", "From the reconstructed inputs"],
        (cells(claims()[key]) for key in keys),
    )
