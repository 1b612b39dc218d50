"""TauP's .nd and .tvel files: the rock at a list of depths, with straight lines between them."""

import math
import re
from itertools import pairwise
from pathlib import Path

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.errors import InputError
from seiscalc.tables.text import read_text

DEEPEST = 800.0  # km; further down, flat layers no longer stand for a round Earth
_CHANGE = 0.01  # the most that a speed or the density changes across one layer of a gradient
_MOST_PARTS = 200  # of one gradient
_COMMENT = re.compile(r"/\*.*?\*/|(#|//)[^\n]*", re.DOTALL)
_NAMES = ("vp", "vs", "density", "qp", "qs")


def read_layers(path: Path, encoding: str | None) -> tuple[dict[str, Array], list[int]]:
    """The columns of uniform layers in SI units, and the line at which each starts."""
    points = _points(path, encoding)
    layers, lines = [], []
    for (line, upper), (_, lower) in pairwise(points):
        if upper[0] < min(lower[0], DEEPEST):
            with np.errstate(all="ignore"):
                change = np.nan_to_num(np.abs(np.log(lower[1:4] / upper[1:4])), posinf=0).max()
            parts = min(max(math.ceil(change / _CHANGE), 1), _MOST_PARTS)
            for part in range(parts):
                middle = upper + (lower - upper) * (part + 0.5) / parts
                layers.append([upper[0] + (lower[0] - upper[0]) * part / parts, *middle[1:]])
                lines.append(line)
    layers.append(points[-1][1].tolist())
    lines.append(points[-1][0])

    rows = np.array(layers)
    kept = (rows[:, 0] < DEEPEST) & np.append(True, np.diff(rows[:, 1:], axis=0).any(axis=1))
    top, vp, vs, density, *losses = rows[kept].T
    with np.errstate(divide="ignore"):
        values = [1e3 * vp, 1e3 * vs, 1e3 * density, *(1 / np.array(losses))]
    return {"top": 1e3 * top, **dict(zip(_NAMES, values, strict=True))}, np.array(lines)[
        kept
    ].tolist()


def _points(path: Path, encoding: str | None) -> list[tuple[int, Array]]:
    """Each line's number, and its depth, vp, vs, density, 1/Qp and 1/Qs."""
    text = _COMMENT.sub(lambda found: "\n" * found[0].count("\n"), read_text(path, encoding)[0])
    points: list[tuple[int, Array]] = []
    widths = {4, 6}
    for line, content in enumerate(text.split("\n"), start=1):
        words, place = content.replace("−", "-").split(), f"{path}: line {line}"
        numbers = [_number(word) for word in words]
        # A .tvel file starts with two lines of any text, and an .nd file names its discontinuities.
        title = path.suffix.lower() == ".tvel" and line <= 2
        if np.isnan(numbers).all() or (title and (len(words) < 4 or np.isnan(numbers).any())):
            continue
        if not np.isfinite(numbers).all():
            raise InputError(
                f"{place}: {words[np.isfinite(numbers).argmin()][:40]!r} is not a number"
            )
        if len(words) not in widths:
            wanted = (
                "depth (km), vp, vs (km/s) and density (g/cm³), and on all lines or none Qp and Qs"
            )
            raise InputError(f"{place}: it has {len(words)} numbers, and must have {wanted}")
        widths = {len(words)}
        if points and numbers[0] < points[-1][1][0]:
            raise InputError(f"{place}: the depth {numbers[0]:g} km is above the one before")
        if numbers[0] > 6400:
            raise InputError(f"{place}: the depth {numbers[0]:g} is not in km")
        # TauP writes a Q of zero where there is none.
        losses = [1 / q if q else 0.0 for q in numbers[4:] or (0, 0)]
        points.append((line, np.array([*numbers[:4], *losses])))
    if not points or points[0][1][0] != 0:
        raise InputError(f"{path}: no line gives the rock at depth 0 (depth, vp, vs, density)")
    return points


def _number(word: str) -> float:
    try:
        return float(word.replace(",", "."))
    except ValueError:
        return math.nan
