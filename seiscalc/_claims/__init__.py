"""The table of the papers' claims: the one source for the chapters, the tests and the scorecard.

The rows stand in `table`, by subject.
"""

import pkgutil
from collections.abc import Iterator
from functools import cache
from importlib import import_module

from seiscalc._claims import table
from seiscalc._claims.model import Claim, Repeat, Row


def _parts() -> Iterator[Row]:
    for module in pkgutil.iter_modules(table.__path__, f"{table.__name__}."):
        yield from import_module(module.name).ROWS


@cache
def rows() -> dict[str, Row]:
    """Every row, by its key. No check runs until its outcome is asked for."""
    found: dict[str, Row] = {}
    for row in _parts():
        if found.setdefault(row.key, row) is not row:
            raise ValueError(f"two claims have the key {row.key}")
    return found


def claims() -> dict[str, Claim]:
    """The rows that have a verdict."""
    return {key: row for key, row in rows().items() if isinstance(row, Claim)}


def first_statement(row: Row) -> Row:
    """The row that a repeat repeats, and any other row itself."""
    return rows()[row.of] if isinstance(row, Repeat) else row


def causes(row: Row) -> tuple[str, ...]:
    """The causes of a row's verdict, or of the one that it repeats; none unless it is adverse."""
    first = first_statement(row)
    return first.causes if isinstance(first, Claim) and first.outcome.verdict.adverse else ()
