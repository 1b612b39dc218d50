"""The secondary waves of Secondary (33) to (60) and (67), and the main shock of Near-field.

The third axis points up, and the focus lies `depth` below the origin: the paper's z_0 is minus
that. These functions evaluate the paper's model, which does not leave the surface free of traction.
For the motion of a free surface use `seiscalc.forward.half_space`.
"""

from seiscalc.papers.secondary.closed_forms import main_shock, plane_wave, tail, tail_corrected
from seiscalc.papers.secondary.geometry import Ellipse, Spot, ellipse, spot
from seiscalc.papers.secondary.integral import kirchhoff

__all__ = [
    "Ellipse",
    "Spot",
    "ellipse",
    "kirchhoff",
    "main_shock",
    "plane_wave",
    "spot",
    "tail",
    "tail_corrected",
]
