"""All the double couples that one station cannot tell apart."""

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import apply, dot, floats, norm, unit, vectors
from seiscalc.core.errors import InputError
from seiscalc.core.tensor import MomentTensor
from seiscalc.readings.solve import double_couple

_ROUND_OFF = 1e-12


def equivalent_faults(tensor: MomentTensor, ray: ArrayLike, turn: ArrayLike) -> MomentTensor:
    """The double couples that send along one ray exactly the far P and S that `tensor` does.

    A station measures only the vector M n. The null axis of every such fault is perpendicular to
    that vector, and may turn freely about it. The three arguments broadcast.

    Parameters
    ----------
    tensor
        Any source.
    ray
        The direction from the source to the station, (..., 3): north, east, down.
    turn
        The null axis's angle about M n, in degrees. Zero puts it perpendicular to the ray, which
        gives the smallest fault and is the papers' choice. The family repeats after 180.

    Returns
    -------
    The faults. They are NaN where the ray gets no wave, and where the moment would be infinite:
    at a turn of 90 degrees, if the ray gets no P.

    Examples
    --------
    >>> fault = MomentTensor.from_strike_dip_rake(40, 55, 70, moment=1e16)
    >>> ray = np.array([0.48, 0.36, -0.8])
    >>> others = equivalent_faults(fault, ray, [0, 30, 60])
    >>> bool(np.allclose(others.ned @ ray, fault.ned @ ray))
    True
    """
    ray = vectors(ray, "ray")
    if not np.all(norm(ray) > 0):
        raise InputError("the ray must be finite and not zero")
    ray = unit(ray)
    vector = apply(tensor.ned, ray)
    m = unit(vector)
    # With no S wave nothing marks a turn of zero, and any axis across the ray will do.
    across, spare = np.cross(m, ray), np.cross(m, np.eye(3)[np.abs(m).argmin(axis=-1)])
    first = unit(np.where(norm(across)[..., None] > _ROUND_OFF, across, spare))
    angle = np.radians(floats(turn))[..., None]
    null = np.cos(angle) * first + np.sin(angle) * np.cross(m, first)
    seen = ray - dot(ray, null)[..., None] * null
    n = unit(seen)
    t = np.cross(null, n)
    exists = (norm(vector) > _ROUND_OFF * tensor.moment) & (norm(seen) > _ROUND_OFF)
    size = norm(vector) / np.where(exists, norm(seen), np.nan)
    with np.errstate(invalid="ignore"):
        return MomentTensor(size[..., None, None] * double_couple(dot(m, n), dot(m, t), n, t))
