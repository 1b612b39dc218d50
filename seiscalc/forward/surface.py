"""The geometry that the half-space solutions share: a buried source, receivers on the surface."""

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats
from seiscalc.core.errors import InputError
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor


def finite(values: ArrayLike, name: str) -> Array:
    """The values as an array of finite floats, or an error that names the argument."""
    try:
        array = floats(values)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be an array of numbers: {error}") from None
    if not np.isfinite(array).all():
        raise InputError(f"{name} must be finite, but holds NaN or infinity")
    return array


def geometry(
    offset: ArrayLike, depth: ArrayLike, medium: Medium, tensor: MomentTensor | None = None
) -> tuple[Array, Array, tuple[int, ...]]:
    """Checked offsets (..., 2) and depths, and the shape to which they and a tensor broadcast."""
    if not isinstance(medium, Medium):
        raise InputError(f"medium must be a Medium, not {type(medium).__name__}")
    offset, depth = finite(offset, "offset"), finite(depth, "depth")
    if offset.shape[-1:] != (2,):
        raise InputError(f"offset must have shape (..., 2), north and east, not {offset.shape}")
    if (depth <= 0).any():
        raise InputError(f"depth must be positive, in m below the surface, not {depth.min():g}")
    shapes = {"offset": offset.shape[:-1], "depth": depth.shape}
    if tensor is not None:
        if not isinstance(tensor, MomentTensor):
            raise InputError(f"tensor must be a MomentTensor, not {type(tensor).__name__}")
        shapes["tensor"] = tensor.ned.shape[:-2]
    try:
        return offset, depth, np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise InputError(f"the leading shapes do not broadcast: {listed}") from None
