"""The papers' sign, axes and units, converted in this one place.

The papers' force is +M_ij d_j delta, so their tensor is minus that of Aki & Richards. Their axes
point south, east and up. Their numbers are in centimetres, grams and seconds.
"""

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats, vectors
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor

__all__ = ["CM", "ERG", "MEDIUM", "swap_axes", "tensor_from_papers", "tensor_to_papers"]

CM = 1e-2
"""One centimetre, in m."""
ERG = 1e-7
"""One erg or dyne centimetre, in J or N m."""
MEDIUM = Medium(vp=7000.0, vs=3000.0, density=5000.0)
"""The Earth as Vrancea, section 4, states it."""

_SWAP = np.array([-1.0, 1.0, -1.0])


def swap_axes(vector: ArrayLike) -> Array:
    """North-east-down vectors as south-east-up ones, or the reverse.

    >>> swap_axes([1.0, 2.0, 3.0]).tolist()
    [-1.0, 2.0, -3.0]
    """
    return vectors(vector, "vector") * _SWAP


def tensor_to_papers(tensor: MomentTensor) -> Array:
    """The matrices (..., 3, 3) that the papers call M_ij: their sign, south-east-up, N m."""
    return -tensor.ned * np.outer(_SWAP, _SWAP)


def tensor_from_papers(matrix: ArrayLike) -> MomentTensor:
    """The tensor that the papers' M_ij (their sign, south-east-up, N m) stands for."""
    return MomentTensor(-floats(matrix) * np.outer(_SWAP, _SWAP))
