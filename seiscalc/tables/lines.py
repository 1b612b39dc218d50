"""A table's text as rows of cells."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from seiscalc.core.errors import InputError

Line = tuple[int, list[str]]

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060"))
_MINUS = str.maketrans("−–", "--")
_RULE = re.compile(r"[-=_*~+:| ]*(---|===|___|\*\*\*|~~~)[-=_*~+:| ]*")
_TIME = re.compile(r'(?<!\S)(\d{4}[-/]\d\d?[-/]\d\d?) +(\d\d?:\d\d[^\s"]*)(?!\S)')


def split(text: str, delimiter: str, path: Path) -> Iterator[Line]:
    """The rows that hold anything but a ruled line, with their numbers and their cells trimmed."""
    if delimiter == " ":
        text = re.sub(r"(?m)^ +| +$", "", re.sub("[\t\xa0]", " ", text))
        text = _TIME.sub(r'"\1 \2"', text)
    # A lone quotation mark in a remark must not take in the rows below.
    text = re.sub(r"(?m)^ *[#%].*$", lambda line: _balanced(line[0]), text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    row = 0
    try:
        for row, raw in enumerate(reader, start=1):
            cells = [unicodedata.normalize("NFC", c).translate(_INVISIBLE).strip() for c in raw]
            if any(cells) and not _RULE.fullmatch("".join(cells)):
                yield row, cells
    except csv.Error as error:
        raise InputError(f"{path}: row {row + 1}: {error}; is a quotation mark open?") from None


def _balanced(line: str) -> str:
    return line.replace('"', "") if line.count('"') % 2 else line


def is_remark(cells: list[str]) -> bool:
    return cells[0].startswith(("#", "%"))


def numeral(cell: str) -> str:
    """The cell as a plain number with its own decimal mark, or "" if it is none."""
    text = cell.translate(_MINUS).lstrip("'").rstrip("°").strip()
    return text if _NUMBER.fullmatch(text) else ""
