"""Exact solutions. SI units, north-east-down axes, the sign of Aki & Richards."""

from seiscalc.forward._fullspace import full_space

__all__ = ["full_space"]
