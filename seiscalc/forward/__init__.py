"""Exact solutions. SI units, north-east-down axes, the sign of Aki & Richards."""

from seiscalc.forward.fullspace import full_space
from seiscalc.forward.halfspace import half_space, half_space_elementary
from seiscalc.forward.layers.seismograms import layered, layered_elementary
from seiscalc.forward.static import half_space_static
from seiscalc.forward.surface import AccuracyWarning

__all__ = [
    "AccuracyWarning",
    "full_space",
    "half_space",
    "half_space_elementary",
    "half_space_static",
    "layered",
    "layered_elementary",
]
