"""Vector algebra that broadcasts over leading axes, and the nodes for integrating it."""

from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from seiscalc.core.errors import InputError

Array: TypeAlias = NDArray[Any]


def floats(values: ArrayLike) -> Array:
    """The values as an array of floats."""
    return np.asarray(values, dtype=float)


def vectors(values: ArrayLike, name: str) -> Array:
    """The values as an array of shape (..., 3), or an error that names the argument."""
    array = floats(values)
    if array.shape[-1:] != (3,):
        raise InputError(f"{name} must have shape (..., 3), not {array.shape}")
    return array


def stack(*components: ArrayLike) -> Array:
    """Components, broadcast and joined along a new last axis."""
    return np.stack(np.broadcast_arrays(*map(floats, components)), axis=-1)


def dot(a: Array, b: Array) -> Array:
    """Scalar product over the last axis."""
    return np.einsum("...i,...i->...", a, b)


def norm(a: Array) -> Array:
    """Length over the last axis."""
    return np.sqrt(dot(a, a))


def unit(a: Array) -> Array:
    """The vectors scaled to length one. A zero vector stays zero."""
    length = norm(a)
    return a / np.where(length > 0, length, 1.0)[..., None]


def apply(matrix: Array, a: Array) -> Array:
    """Matrix times vector."""
    return np.einsum("...ij,...j->...i", matrix, a)


def trace(matrix: Array) -> Array:
    """Trace over the last two axes."""
    return np.einsum("...ii->...", matrix)


def dyad(a: Array, b: Array) -> Array:
    """The symmetric product a_i b_j + b_i a_j."""
    product = a[..., :, None] * b[..., None, :]
    return product + np.swapaxes(product, -1, -2)


@cache
def gauss(order: int) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on (-1, 1). Every caller shares the two arrays."""
    return np.polynomial.legendre.leggauss(order)
