"""The one reader of tables: CSV as people and spreadsheets really save it."""

import csv
import io
import math
import re
import unicodedata
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.errors import InputError
from seiscalc.tables.columns import Column, Match, check, match
from seiscalc.tables.text import read_text

_DELIMITERS = ",;\t| "
_HEADER_WITHIN = 200  # rows
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060"))
_MINUS = str.maketrans("−–", "--")

Line = tuple[int, list[str]]


@dataclass
class Table:
    """The good rows, column by column and in SI units, and a message for each bad cell."""

    values: dict[str, list[Any]]
    notices: list[str]
    rows: list[int] = field(default_factory=list)  # as a spreadsheet numbers them
    errors: list[tuple[int, str]] = field(default_factory=list)

    def numbers(self, *names: str) -> Array:
        """Columns side by side, (rows, columns). An empty cell is NaN."""
        return np.array([self.values[name] for name in names], dtype=float).T

    def messages(self) -> list[str]:
        """The errors, in the order of their rows."""
        return [message for _, message in sorted(self.errors, key=lambda error: error[0])]

    def insist(self, notices: list[str] | None = None) -> None:
        """Refuse the table if any row is bad. Its notices join the list, or become warnings."""
        if self.errors:
            raise InputError("\n".join(self.messages()))
        for notice in self.notices:
            if notices is None:
                warnings.warn(notice, stacklevel=3)
            else:
                notices.append(notice)


def read_table(path: Path, columns: Sequence[Column], encoding: str | None = None) -> Table:
    """Read a table. A bad header is an error; bad rows are listed, and the good ones kept."""
    text, notices = read_text(path, encoding)
    delimiter, start, header, found = _find_header(text, columns, path)
    check(found, columns, f"{path}: row {start}")
    used = {one.position for one in found}
    if others := [title for k, title in enumerate(header) if title and k not in used]:
        notices.append(f"{path}: columns not used: {', '.join(others)}")
    lines = [
        (row, cells)
        for row, cells in _lines(text, delimiter, path)
        if row > start and cells != header and not _is_comment(cells, len(found))
    ]
    if not lines:
        raise InputError(f"{path}: there are no rows below the header in row {start}")

    numeric = [one.position for one in found if one.column.units]
    marks = _decimal_marks([cells[k] for _, cells in lines for k in numeric if k < len(cells)])
    marks = marks or ({"."} if delimiter == "," else set())
    table = Table({column.name: [] for column in columns}, notices)
    for row, cells in lines:
        values, faults = _parse_row(cells, len(header), found, marks)
        table.errors += [(row, f"{path}: row {row}, {fault}") for fault in faults]
        if not faults:
            table.rows.append(row)
            for column in columns:
                absent = math.nan if column.units else ""
                table.values[column.name].append(values.get(column.name, absent))
    return table


def _lines(text: str, delimiter: str, path: Path) -> Iterator[Line]:
    """The rows that hold anything, with their numbers and their cells trimmed."""
    if delimiter == " ":
        text = re.sub(r"(?m)^ +| +$", "", text.replace("\t", " "))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    row = 0
    try:
        for row, raw in enumerate(reader, start=1):
            cells = [unicodedata.normalize("NFC", c).translate(_INVISIBLE).strip() for c in raw]
            if any(cells):
                yield row, cells
    except csv.Error as error:
        raise InputError(f"{path}: row {row + 1}: {error}; is a quotation mark open?") from None


def _find_header(
    text: str, columns: Sequence[Column], path: Path
) -> tuple[str, int, list[str], list[Match]]:
    """The delimiter and the row that name the most columns."""
    top = text[:100_000]  # below the longest cell that the csv module takes
    best: tuple[str, int, list[str], list[Match]] = (",", 0, [], [])
    score = (1, 0)
    for delimiter in _DELIMITERS:
        for row, cells in islice(_lines(top, delimiter, path), _HEADER_WITHIN):
            if cells[0] in ("#", "%"):
                cells = cells[1:] if delimiter == " " else cells
            found = match(cells, columns)
            # Splitting at spaces also cuts up other tables' headers and titles, so it comes last.
            named = len({one.column.name for one in found})
            mine = (named if delimiter != " " or score[0] < 3 else 0, len(found) - len(cells))
            if mine > score:
                best, score = (delimiter, row, cells, found), mine
    if not best[3]:
        wanted = ", ".join(column.example() for column in columns if column.required)
        raise InputError(f"{path}: no header row found; it must name the columns {wanted}")
    return best


def _is_comment(cells: list[str], width: int) -> bool:
    """A remark, as against a row whose first name starts with '#'."""
    return cells[0].startswith(("#", "%")) and sum(map(bool, map(_numeral, cells))) < width / 2


def _numeral(cell: str) -> str:
    """The cell as a plain number with its own decimal mark, or "" if it is none."""
    text = cell.translate(_MINUS).lstrip("'").rstrip("°").strip()
    return text if _NUMBER.fullmatch(text) else ""


def _decimal_marks(cells: list[str]) -> set[str]:
    """The marks that the table uses where they cannot be separators of thousands."""
    sure = "".join(text for text in map(_numeral, cells) if not _GROUPED.fullmatch(text))
    return {mark for mark in ".," if mark in sure}


def _parse_row(
    cells: list[str], width: int, found: list[Match], marks: set[str]
) -> tuple[dict[str, Any], list[str]]:
    if any(cells[width:]):
        cause = "more cells than the header has; is there an unquoted comma in a name or a number?"
        return {}, [f"column {width + 1}: {cause}"]
    values, faults = {}, []
    for one in found:
        try:
            cell = cells[one.position] if one.position < len(cells) else ""
            values[one.column.name] = _parse_cell(cell, one, marks)
        except ValueError as error:
            faults.append(f"column {one.title}: {error}")
    if any(cell.count("\n") and len(re.findall("[,;\t]", cell)) >= width for cell in cells):
        return {}, ["a quotation mark is left open, and takes in the rows below"]
    return values, faults


def _parse_cell(cell: str, one: Match, marks: set[str]) -> str | float:
    column = one.column
    cell = "" if cell.lower() in column.blanks else cell
    if not cell and not column.may_be_empty:
        raise ValueError("the cell is empty")
    if column.units is None:
        return cell
    if not cell:
        return math.nan
    text = _numeral(cell)
    value = float(text.replace(",", ".")) * one.scale if text else math.nan
    if not math.isfinite(value):
        raise ValueError(f"{cell[:40]!r} is not a finite number")
    grouped = _GROUPED.fullmatch(text)
    if grouped and marks - {grouped[1]} and grouped[1] not in marks:
        raise ValueError(f"{cell!r} could be thousands or a fraction; use one decimal mark only")
    if not column.low <= value <= column.high:
        raise ValueError(f"{cell} {column.rule}")
    return value
