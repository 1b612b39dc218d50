"""Moment magnitude, as IASPEI defines it."""

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats


def moment_magnitude(moment: ArrayLike) -> Array:
    """Mw = (2/3)(lg M0 - 9.1), for a scalar moment in N m."""
    with np.errstate(divide="ignore"):
        return (np.log10(floats(moment)) - 9.1) / 1.5


def scalar_moment(mw: ArrayLike) -> Array:
    """The scalar moment, N m, of a moment magnitude."""
    return 10 ** (1.5 * floats(mw) + 9.1)
