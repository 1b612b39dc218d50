"""A model as a table, with one row for each layer."""

from pathlib import Path

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.errors import InputError
from seiscalc.tables.columns import Column
from seiscalc.tables.table import read_table

_LENGTHS = {"km": 1e3, "m": 1.0}
_SPEEDS = {"km_s": 1e3, "m_s": 1.0}
_DENSITIES = {"g_cm3": 1e3, "g_cc": 1e3, "kg_m3": 1.0}
_ENDLESS = ("inf", "infinity", "∞", "-", "–", "—", "half-space", "halfspace", "half space")
_SAME_DEPTH = 0.01  # of a thickness; tops and thicknesses are rounded each by themselves


def _optional(name: str, units: dict[str, float], *aliases: str) -> Column:
    return Column(name, units, aliases, required=False, may_be_empty=True, blanks=_ENDLESS)


_COLUMNS = (
    Column("top", _LENGTHS, ("depth", "top depth", "depth to top", "z", "z top"), required=False),
    _optional("thickness", _LENGTHS, "h", "thick", "layer thickness"),
    Column("vp", _SPEEDS, ("alpha", "p velocity", "p speed")),
    Column("vs", _SPEEDS, ("beta", "s velocity", "s speed")),
    Column("density", _DENSITIES, ("rho", "dens", "ρ")),
    _optional("qp", {"": 1.0}, "q alpha"),
    _optional("qs", {"": 1.0}, "q beta"),
)


def read_layers(path: Path, encoding: str | None) -> tuple[dict[str, Array], list[int]]:
    """The model's columns in SI units, and the row of each layer."""
    table = read_table(path, _COLUMNS, encoding)
    table.insist()
    columns = {column.name: table.numbers(column.name)[:, 0] for column in _COLUMNS}
    thickness, top = columns.pop("thickness")[:-1], columns["top"]

    def refuse(bad: Array, column: str, cause: str) -> None:
        if bad.any():
            raise InputError(f"{path}: row {table.rows[bad.argmax()]}, column {column}: {cause}")

    if np.isnan(top).all():
        if len(thickness) and np.isnan(thickness).all():
            raise InputError(
                f"{path}: no tops or thicknesses (a header such as top_km or thickness_km)"
            )
        refuse(~(thickness > 0), "thickness", "it must be positive in all layers but the last")
        columns["top"] = np.append(0, np.cumsum(thickness))
    else:
        apart = np.abs(np.diff(top) - thickness) > _SAME_DEPTH * thickness
        refuse(apart, "thickness", "it is not the distance to the next top; keep one of the two")
    lacking = np.isnan([columns["qp"], columns["qs"]])
    refuse(lacking[0] & ~lacking[1], "qp", "give both qp and qs, or neither")
    refuse(lacking[1] & ~lacking[0], "qs", "give both qp and qs, or neither")
    for name in ("qp", "qs"):
        columns[name][lacking[0]] = np.inf
    return columns, table.rows
