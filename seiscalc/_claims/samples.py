"""Sources and receivers of no special symmetry, at which formulas are compared."""

import numpy as np

from seiscalc.core.arrays import Array, unit
from seiscalc.core.history import SourceHistory
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor
from seiscalc.forward import full_space
from seiscalc.papers.conventions import swap_axes, tensor_from_papers, tensor_to_papers

ROCK = Medium(vp=6000, vs=3500, density=2700)
GENERAL = MomentTensor.from_north_east_down(
    nn=1.0e16, ee=-1.5e16, dd=1.1e16, ne=0.6e16, nd=-0.8e16, ed=0.4e16
)
FAULT = MomentTensor.from_strike_dip_rake(40, 55, 70, moment=1e16)
# The same sources as the papers write them.
M_GENERAL = tensor_to_papers(GENERAL)
M_FAULT = tensor_to_papers(FAULT)
RAYS = unit(np.array([[3.0, 4.0, 5.0], [-4.0, 3.0, 2.0], [1.0, -6.0, 2.5], [-2.0, -1.0, 7.0]]))
NORMAL, SLIP = np.array([2.0, -1.0, 2.0]) / 3, np.array([2.0, 2.0, -1.0]) / 3
NULL = np.cross(NORMAL, SLIP)
# The Kagan angle, in degrees, within which this book calls two mechanisms the same.
SAME_MECHANISM = 30
DURATION = 0.5
PULSE = SourceHistory.pulse(DURATION)


def exact_waves(
    moment: Array,
    position: Array,
    time: Array,
    history: SourceHistory = PULSE,
    medium: Medium = ROCK,
) -> Array:
    """The exact full-space displacement (..., n, 3), in the papers' sign and axes."""
    source = tensor_from_papers(moment)
    return swap_axes(full_space(source, swap_axes(position), time, history=history, medium=medium))
