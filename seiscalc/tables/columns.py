"""What a table's columns hold, and how their headers are recognised."""

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from seiscalc.core.errors import InputError

LENGTHS = {"m": 1.0, "cm": 1e-2, "mm": 1e-3, "um": 1e-6, "nm": 1e-9}
DEGREES = {"": 1.0, "deg": 1.0, "degree": 1.0, "degrees": 1.0}
_SYNONYMS = {"latitude": "lat", "longitude": "lon", "long": "lon", "lng": "lon"}


@dataclass(frozen=True)
class Column:
    """A column. It holds text if it has no `units`; these map a header's unit to SI."""

    name: str
    units: Mapping[str, float] | None = None
    aliases: tuple[str, ...] = ()
    required: bool = True
    may_be_empty: bool = False
    blanks: tuple[str, ...] = ()  # words that count as an empty cell
    low: float = -math.inf
    high: float = math.inf
    rule: str = ""  # what a value outside low..high is told

    def example(self) -> str:
        """A header that would do."""
        unit = next(iter(self.units or ("",)))
        return f"{self.name}_{unit}" if unit else self.name


def latitude(name: str, *aliases: str) -> Column:
    """A column of latitudes."""
    return Column(name, DEGREES, aliases, low=-90, high=90, rule="must lie between -90 and 90")


def longitude(name: str, *aliases: str) -> Column:
    """A column of longitudes, counted from -180 or from 0."""
    return Column(name, DEGREES, aliases, low=-180, high=360, rule="must lie between -180 and 360")


@dataclass(frozen=True)
class Match:
    """A header cell that names a column."""

    column: Column
    position: int
    title: str
    unit: str

    @property
    def scale(self) -> float:
        return 1.0 if self.column.units is None else self.column.units[self.unit]


def _words(title: str) -> list[str]:
    title = unicodedata.normalize("NFKC", title)
    title = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", title).lower().replace("μ", "u")
    return [_SYNONYMS.get(word, word) for word in re.findall(r"[^\W_]+", title)]


def match(header: Sequence[str], columns: Sequence[Column]) -> list[Match]:
    """The cells of a row that name columns, in any case, spacing and style of unit."""
    names = {"".join(_words(n)): c for c in columns for n in (c.name, *c.aliases)}
    found = []
    for position, title in enumerate(header):
        words = _words(title[:80])
        whole = "".join(words)
        splits = [(whole, ""), ("".join(words[:-1]), "".join(words[-1:]))]
        splits += [(whole[:-size], whole[-size:]) for size in (1, 2) if len(words) == 1]
        splits += [("".join(words[:-size]), "".join(words[-size:])) for size in (2, 3)]
        for rank, (stem, letters) in enumerate(splits):
            column = names.get(stem)
            if column is None:
                continue
            unit = _compound(letters, column)
            known = unit in (column.units or {"": 1})
            # "depth_ft" is the depth in a unit we refuse; "depth_error" is another column.
            if known or (column.units and rank < 2 and (not unit or unit in _OTHER_UNITS)):
                found.append(Match(column, position, title.strip(), unit))
                break
    return found


def _compound(letters: str, column: Column) -> str:
    """The unit of several words, such as km_s, that is written km/s, km/sec or km s-1."""
    known = {unit.replace("_", ""): unit for unit in column.units or () if "_" in unit}
    return known.get(re.sub(r"(sec|s1)$", "s", letters), letters)


_OTHER_UNITS = {*LENGTHS, "km", "dm", "pm", "in", "inch", "ft", "mi", "counts", "rad", "min"}


def check(found: Sequence[Match], columns: Sequence[Column], place: str) -> None:
    """Refuse a header with a column that is missing, doubled or without a known unit."""
    faults = []
    for column in columns:
        mine = [one for one in found if one.column is column]
        if len(mine) > 1:
            titles = " and ".join(f"{one.title} (column {one.position + 1})" for one in mine)
            faults.append(f"{place}: {titles} say the same; keep one")
        elif not mine and column.required:
            faults.append(f"{place}: no column {column.name} (a header such as {column.example()})")
        elif mine and column.units and mine[0].unit not in column.units:
            cause = f"unknown unit {mine[0].unit!r}" if mine[0].unit else "the unit is missing"
            faults.append(
                f"{place}, column {mine[0].title}: {cause}; put one of "
                f"{', '.join(filter(None, column.units))} in the header, as in {column.example()}"
            )
    if faults:
        raise InputError("\n".join(faults))
