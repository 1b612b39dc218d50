"""Finding a table's delimiter, its header, and any row of units under it."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from seiscalc.core.errors import InputError
from seiscalc.tables.columns import DEGREES, LENGTHS, Column, Match, match
from seiscalc.tables.lines import Line, is_remark, numeral, split

_DELIMITERS = ",;\t| "
_LENGTHS = {*LENGTHS, "km"}
_WITHIN = 200  # rows
_UNIT = re.compile(
    r"[(\[]?([kcmuµμn]?m|deg(rees?)?|°|m?s|sec|k?m/s(ec)?|k?g/c?m\^?[3³])[)\]]?", re.I
)
_BRACKETED = re.compile(r"[(\[].*[)\]]")
_NO_UNIT = re.compile(r"[(\[]?(-*|none|units?:?|text|name|id|code|utc)[)\]]?", re.I)


class Header(NamedTuple):
    delimiter: str
    row: int
    last: int  # the row of units, if there is one
    titles: list[str]
    found: list[Match]
    repeats: list[list[str]]  # its rows as they stand, which may come again on each page


def find_header(text: str, columns: Sequence[Column], path: Path) -> Header:
    """The delimiter and the row that name the most columns.

    A header may stand behind '#'. But then a plain one wins, or a later one in the same remark.
    """
    top = text[:100_000]  # below the longest cell that the csv module takes
    raw = top.split("\n")
    best, below, score = None, None, (1, 2, 0)
    for delimiter in _DELIMITERS:
        lines = list(islice(split(top, delimiter, path), _WITHIN))
        in_remark = False  # has nothing but remarks followed the best row?
        for k, (row, cells) in enumerate(lines):
            in_remark &= is_remark(cells)
            for titles in _readings(cells, delimiter, raw[row - 1]):
                found = match(titles, columns)
                # Splitting at spaces also cuts up other tables' headers, so it comes last.
                rival = delimiter == " " and best and best.delimiter != " " and score[0] >= 3
                named = 0 if rival else len({one.column.name for one in found})
                mine = named, int(not is_remark(cells)), len(found) - len(titles)
                if mine > score or (mine == score and in_remark):
                    best, score = Header(delimiter, row, row, titles, found, [cells]), mine
                    below, in_remark = next(iter(lines[k + 1 :]), None), is_remark(cells)
    if best is None:
        wanted = ", ".join(column.example() for column in columns if column.required)
        raise InputError(f"{path}: no header row found; it must name the columns {wanted}")
    return _with_units(best, below, columns, path) if below else best


def _unmarked(cells: list[str], delimiter: str) -> list[str]:
    return cells[1:] if delimiter == " " and not cells[0].strip("#%") else cells


def _readings(cells: list[str], delimiter: str, line: str) -> Iterator[list[str]]:
    """Between spaces a title may have several words: a name and its unit, or wider gaps."""
    if delimiter != " ":
        yield cells
        return
    titles: list[str] = []
    for cell in _unmarked(cells, delimiter):
        if titles and (_UNIT.fullmatch(cell) or _BRACKETED.fullmatch(cell)):
            titles[-1] += f" {cell}"
        else:
            titles.append(cell)
    yield titles
    wide = re.split(r"\s{2,}|\t", line.strip().lstrip("#%").strip())
    if len(wide) < len(titles):
        yield wide


def _with_units(header: Header, below: Line, columns: Sequence[Column], path: Path) -> Header:
    """The header with the next row's units in its titles, if that is a row of units."""
    row, cells = below
    units = [cell.lstrip("#% ") for cell in _unmarked(cells, header.delimiter)]
    known = sum(bool(_UNIT.fullmatch(one)) for one in units)
    plain = all(_UNIT.fullmatch(one) or _NO_UNIT.fullmatch(one) for one in units)
    if any(map(numeral, units)) or not (known >= 2 or plain):
        return header
    places: Sequence[int] = range(len(header.titles))
    if header.delimiter == " " and len(units) != len(places):
        # A column with no unit leaves no cell.
        numbers = [one for one in header.found if one.column.units]
        lengths = [one for one in numbers if one.column.units is not DEGREES]
        fitting = next((some for some in (numbers, lengths) if len(some) == len(units)), None)
        if fitting is None:
            return header
        places = [one.position for one in fitting]
    titles, stated = list(header.titles), {one.position: one.unit for one in header.found}
    for k, unit in zip(places, units, strict=False):
        if k < len(titles) and not _NO_UNIT.fullmatch(unit):
            unit = unit.strip("()[]")
            if not stated.get(k):
                titles[k] += f" ({unit})"
            elif unit.lower() in _LENGTHS and unit.lower() != stated[k]:
                raise InputError(f"{path}: row {row}, column {titles[k]}: its unit here is {unit}")
    return Header(
        header.delimiter, header.row, row, titles, match(titles, columns), [*header.repeats, cells]
    )
