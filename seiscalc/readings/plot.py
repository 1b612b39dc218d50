"""The figure of one-station solutions."""

import math
import textwrap

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure

from seiscalc.core.errors import InputError
from seiscalc.display.beachball import beachball, mark_rays, nodal_lines
from seiscalc.display.style import COLOURS, style
from seiscalc.readings.family import equivalent_faults
from seiscalc.readings.report import as_records, title
from seiscalc.readings.solved import Solved

_SHOWN = 12


def draw(solution: Solved) -> Figure:
    """A beachball for each of the first solved readings."""
    solved = solution[solution.solved] if solution.readings.shape else solution[None]
    shown = solved._first(_SHOWN)
    if not shown or not shown.solved.all():
        raise InputError("there is no solved reading to draw")
    columns = min(len(shown), 4)
    rows = math.ceil(len(shown) / columns)
    with style():
        figure = plt.figure(figsize=(max(3 * columns, 5.5), 3.2 * rows + 0.8), layout="compressed")
        for k, record in enumerate(as_records(shown, range(1, len(shown) + 1))):
            ax, one = figure.add_subplot(rows, columns, k + 1), shown[k]
            beachball(ax, one.tensor, COLOURS["sky"])
            if not one.isotropic:
                for turn in np.array([-40, -20, 20, 40]):
                    nodal_lines(ax, equivalent_faults(one.tensor, one.ray, turn), COLOURS["grey"])
            mark_rays(ax, one.ray)
            name = textwrap.fill(title(record), 34, max_lines=2)
            ax.set_title(f"{name}\nMw {one.mw:.2f}", parse_math=False)
        more = f" First {_SHOWN} of {len(solved)} readings." if len(solved) > _SHOWN else ""
        figure.supxlabel(
            "Lower hemisphere, north up, compressions filled; the triangle is the ray.\n"
            f"Grey lines: other double couples that fit as well.{more}",
            fontsize=8.5,
        )
    return figure
