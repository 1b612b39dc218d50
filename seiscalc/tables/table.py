"""The one reader of tables: CSV as people and spreadsheets really save it."""

import math
import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.errors import InputError
from seiscalc.tables.columns import Column, Match, check
from seiscalc.tables.header import Header, find_header
from seiscalc.tables.lines import Line, is_remark, numeral, split
from seiscalc.tables.text import read_text

_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_NO_NUMBER = ("nan", "-nan", "na", "n/a", "#n/a", "null", "-", "--")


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
    header = find_header(text, columns, path)
    found, width = header.found, len(header.titles)
    check(found, columns, f"{path}: row {header.row}")
    used = {one.position for one in found}
    if others := [title for k, title in enumerate(header.titles) if title and k not in used]:
        notices.append(f"{path}: columns not used: {', '.join(others)}")
    lines = _data(text, header, path, notices)
    needed = _needed(lines, header)
    longest = max(len(cells) for _, cells in lines)
    if needed <= longest and (absent := [one.title for one in found if one.position >= longest]):
        notices.append(f"{path}: no row reaches {', '.join(absent)}, which is taken as empty")

    numeric = [one.position for one in found if one.column.units]
    marks = _decimal_marks([cells[k] for _, cells in lines for k in numeric if k < len(cells)])
    marks = marks or ({"."} if header.delimiter == "," else set())
    table = Table({column.name: [] for column in columns}, notices)
    for row, cells in lines:
        values, faults = _parse_row(cells, width, found, marks)
        if len(cells) < needed and not any("\n" in cell for cell in cells):
            gap = "NaN" if header.delimiter == " " else "an empty cell"
            faults = [f"it has {len(cells)} of {width} cells; put {gap} where a value is missing"]
        table.errors += [(row, f"{path}: row {row}, {fault}") for fault in faults]
        if not faults:
            table.rows.append(row)
            for column in columns:
                empty = math.nan if column.units else ""
                table.values[column.name].append(values.get(column.name, empty))
    return table


def _data(text: str, header: Header, path: Path, notices: list[str]) -> list[Line]:
    """The rows below the header. One behind '#' or '%' is never data."""
    lines, disabled, width = [], [], len(header.titles)
    for row, cells in split(text, header.delimiter, path):
        if row <= header.last or cells in header.repeats:
            continue
        if not is_remark(cells):
            remark = len(cells) > width and cells[width].startswith("#")
            lines.append((row, cells[:width] if remark else cells))
        elif 2 * sum(map(bool, map(numeral, cells))) >= len(header.found):
            disabled.append(row)
    if disabled:
        rows = ", ".join(map(str, disabled[:10])) + " and more" * (len(disabled) > 10)
        notices.append(f"{path}: rows that start with # or % are not used: {rows}")
    if not lines:
        raise InputError(f"{path}: there are no rows below the header in row {header.row}")
    return lines


def _needed(lines: Sequence[Line], header: Header) -> int:
    """The fewest cells of a row in which none can have slid to the left.

    Where other rows go on with numbers, a short row may have lost any of its cells.
    """
    width = len(header.titles)
    if header.delimiter == " ":
        return width
    shortest = min(len(cells) for _, cells in lines)
    filled = (
        k
        for _, cells in lines
        for k in range(shortest, min(len(cells), width))
        if numeral(cells[k])
    )
    return max(filled, default=-1) + 1


def _decimal_marks(cells: list[str]) -> set[str]:
    """The marks that the table uses where they cannot be separators of thousands."""
    sure = "".join(text for text in map(numeral, cells) if not _GROUPED.fullmatch(text))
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
    optional = column.units and column.may_be_empty
    cell = "" if cell.lower() in column.blanks + (_NO_NUMBER if optional else ()) else cell
    if not cell and not column.may_be_empty:
        raise ValueError("the cell is empty")
    if column.units is None:
        return cell
    if not cell:
        return math.nan
    text = numeral(cell)
    value = float(text.replace(",", ".")) * one.scale if text else math.nan
    if not math.isfinite(value):
        raise ValueError(f"{cell[:40]!r} is not a finite number")
    grouped = _GROUPED.fullmatch(text)
    if grouped and marks - {grouped[1]} and grouped[1] not in marks:
        raise ValueError(f"{cell!r} could be thousands or a fraction; use one decimal mark only")
    if not column.low <= value <= column.high:
        raise ValueError(f"{cell} {column.rule}")
    return value
