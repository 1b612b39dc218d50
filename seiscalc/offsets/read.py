"""The file of stations and their static offsets."""

import os
from pathlib import Path

import numpy as np

from seiscalc.data.files import DATA
from seiscalc.offsets.data import Offsets
from seiscalc.tables.columns import LENGTHS, Column, latitude, longitude
from seiscalc.tables.table import Table, read_table

EXAMPLE = DATA / "synthetic_offsets.csv"

_SPELLINGS = {"north": ("north", "n"), "east": ("east", "e"), "up": ("up", "u", "z", "vertical")}
_OFFSET = ("{}", "d {}", "u {}", "offset {}", "{} offset", "disp {}", "displacement {}")
_SIGMA = (
    "sigma {}",
    "{} sigma",
    "sig {}",
    "s {}",
    "{} err",
    "{} error",
    "{} std",
    "sigma d {}",
    "sd {}",
    "std {}",
)


def _aliases(axis: str, forms: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(form.format(word) for form in forms for word in _SPELLINGS[axis])


_COLUMNS = (
    Column("station", aliases=("site", "name", "sta"), required=False, may_be_empty=True),
    latitude("latitude", "station_lat"),
    longitude("longitude", "station_lon"),
    *(
        Column(axis, LENGTHS, _aliases(axis, _OFFSET), required=level, may_be_empty=not level)
        for axis, level in zip(_SPELLINGS, (True, True, False), strict=True)
    ),
    *(
        Column(
            f"sigma_{axis}",
            LENGTHS,
            _aliases(axis, _SIGMA),
            required=False,
            may_be_empty=True,
            low=1e-30,
            rule="must be positive",
        )
        for axis in _SPELLINGS
    ),
)


def load(path: Path, encoding: str | None = None) -> tuple[Offsets, Table]:
    """The good rows as offsets, and the table with its errors."""
    table = read_table(path, _COLUMNS, encoding)
    moved = table.numbers(*_SPELLINGS) * [1, 1, -1]
    sigma = table.numbers(*(f"sigma_{axis}" for axis in _SPELLINGS))
    weighted = not np.isnan(sigma).all()
    lacking = weighted & np.isnan(sigma) & ~np.isnan(moved)
    for k, axis in zip(*np.nonzero(lacking), strict=True):
        place = f"{path}: row {table.rows[k]}, column sigma_{list(_SPELLINGS)[axis]}"
        table.errors.append(
            (table.rows[k], f"{place}: give an error for every offset, or for none")
        )
    good = ~lacking.any(axis=1)
    names = [
        name or f"row {row}" for name, row in zip(table.values["station"], table.rows, strict=True)
    ]
    rows: dict[str, list[str]] = {}
    for name, row in zip(names, table.rows, strict=True):
        rows.setdefault(name, []).append(str(row))
    table.notices += [
        f"{path}: the station {name} is in rows {' and '.join(mine)}, and each is fitted"
        for name, mine in rows.items()
        if len(mine) > 1
    ]
    north, east = table.numbers("latitude", "longitude")[good].T
    offsets = Offsets(
        latitude=north,
        longitude=east,
        displacement=moved[good],
        sigma=sigma[good] if weighted else None,
        station=np.array(names, dtype=object)[good],
    )
    return offsets, table


def read_offsets(path: str | os.PathLike[str], *, encoding: str | None = None) -> Offsets:
    """Read the file that `seiscalc static` takes. Any bad row raises `InputError`."""
    offsets, table = load(Path(path), encoding)
    table.insist()
    return offsets
