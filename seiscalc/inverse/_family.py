"""All the double couples that one station cannot tell apart."""

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core._arrays import Array, apply, dot, floats, norm, unit
from seiscalc.core._tensor import MomentTensor
from seiscalc.inverse._single_station import double_couple


def family(tensor: MomentTensor, ray: Array, turn: ArrayLike) -> MomentTensor:
    """The double couples that radiate along the unit `ray` exactly what `tensor` does.

    Their null axis is perpendicular to M n. `turn` is its angle about M n, in degrees, from the
    position perpendicular to the ray, which is the papers' choice.
    """
    vector = apply(tensor.ned, ray)
    m = unit(vector)
    first = unit(np.cross(m, ray))
    angle = np.radians(floats(turn))[..., None]
    null = np.cos(angle) * first + np.sin(angle) * np.cross(m, first)
    seen = ray - dot(ray, null)[..., None] * null
    n = unit(seen)
    t = np.cross(null, n)
    size = norm(vector) / norm(seen)
    return MomentTensor(size[..., None, None] * double_couple(dot(m, n), dot(m, t), n, t))
