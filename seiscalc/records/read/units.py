"""Units of ground motion, as metadata spell them."""

import re
import unicodedata
from typing import NamedTuple

from seiscalc.core.errors import InputError
from seiscalc.tables.columns import LENGTHS

QUANTITIES = "displacement", "velocity", "acceleration"
_NAMED = {"g": 9.80665, "%g": 0.0980665, "gal": 0.01}
_PER_TIME = {"": 0, "/s": 1, "s-1": 1, "/s2": 2, "/s/s": 2, "/ss": 2, "s-2": 2}


class Unit(NamedTuple):
    scale: float  # to SI
    order: int  # 0 for displacement, 1 for velocity, 2 for acceleration


def parse_unit(text: str) -> Unit:
    """A unit such as nm/s, M/S**2 or cm/s²."""
    plain = unicodedata.normalize("NFKC", text).lower().replace("μ", "u").replace("−", "-")
    plain = re.sub(r"[\s*^().·]", "", plain).replace("sec", "s")
    if plain in _NAMED:
        return Unit(_NAMED[plain], 2)
    found = re.fullmatch(r"([cmun]?m)(.*)", plain)
    if not found or found[2] not in _PER_TIME:
        raise InputError(
            f"{text!r} is not a unit of ground motion; use m, m/s or m/s^2, "
            "with or without a prefix c, m, u or n, or else g or gal"
        )
    return Unit(LENGTHS[found[1]], _PER_TIME[found[2]])
