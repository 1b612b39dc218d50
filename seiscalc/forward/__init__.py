"""Exact solutions. SI units, north-east-down axes, the sign of Aki & Richards."""

from seiscalc.forward._fullspace import full_space
from seiscalc.forward._static import half_space_static

__all__ = ["full_space", "half_space_static"]
