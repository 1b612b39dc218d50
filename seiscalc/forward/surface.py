"""What the solutions for a buried source and receivers on the surface share."""

import math
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats
from seiscalc.core.errors import InputError
from seiscalc.core.history import SourceHistory
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor
from seiscalc.forward.convolve import peaks

# A trace's peak counts as no less than this fraction of the amplitude typical of its distance.
_QUIET = 1e-3


class AccuracyWarning(UserWarning):
    """A result may be less accurate than was asked. The message gives the estimated error."""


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
    offset: ArrayLike, depth: ArrayLike, tensor: MomentTensor | None = None
) -> tuple[Array, Array, tuple[int, ...]]:
    """Checked offsets (..., 2) and depths, and the shape to which they and a tensor broadcast."""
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


def check_medium(medium: Medium) -> None:
    """Refuse anything but a uniform solid."""
    if not isinstance(medium, Medium):
        raise InputError(f"medium must be a Medium, not {type(medium).__name__}")


def checked_time(time: ArrayLike, history: SourceHistory, tolerance: float) -> Array:
    """The times as an array (n,), once they, the history and the tolerance are checked."""
    time = np.atleast_1d(finite(time, "time"))
    if time.ndim != 1:
        raise InputError(f"time must have shape (n,), not {time.shape}")
    if not isinstance(history, SourceHistory):
        raise InputError(f"history must be a SourceHistory, not {type(history).__name__}")
    if not (isinstance(tolerance, Real) and 0 < tolerance < 1):
        raise InputError(f"tolerance must be a number between 0 and 1, not {tolerance!r}")
    return time


def quiet_peak(
    history: SourceHistory, distance: Array, vs: Array | float, density: Array | float
) -> Array:
    """The least that a trace's peak counts as, in m per N m, for this rock at the source."""
    height, rate = peaks(history)
    typical = height / distance**2 + rate / (distance * vs)
    return _QUIET * typical / (4 * math.pi * density * vs**2)
