"""Waves of the tensor force, as Inverse (sections 1, 2) and Near-field (section 3) give them.

`moment` is the papers' tensor (..., 3, 3) in N m, and `position` (..., 3) runs from the focus to
the receiver, in m. The formulas hold on any right-handed axes.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, apply, dot, floats, norm, trace, vectors
from seiscalc.core.history import SourceHistory
from seiscalc.core.medium import Medium

__all__ = [
    "Pair",
    "far_amplitudes",
    "far_field",
    "near_amplitudes",
    "near_amplitudes_corrected",
    "near_field",
]


class Pair(NamedTuple):
    """What travels at the P speed and what travels at the S speed: the papers' l and t."""

    p: Array
    s: Array


def _projections(moment: ArrayLike, position: ArrayLike) -> tuple[Array, Array, Array, Array]:
    """R (with a last axis of one) and the vectors M_0 n, M and M_4 n of Inverse (2.1)."""
    moment, position = floats(moment), vectors(position, "position")
    distance = norm(position)[..., None]
    ray = position / distance
    vector = apply(moment, ray)
    return distance, trace(moment)[..., None] * ray, vector, dot(vector, ray)[..., None] * ray


def far_amplitudes(
    moment: ArrayLike, position: ArrayLike, *, duration: float, medium: Medium
) -> Pair:
    """The far-field amplitudes v_l and v_t, m, of Inverse (2.4), for the duration T in s.

    >>> from seiscalc.papers.conventions import MEDIUM
    >>> v = far_amplitudes(-1e15 * np.eye(3), [0, 0, 1e5], duration=0.1, medium=MEDIUM)
    >>> print(f"P {v.p[2] * 1e6:.2f} um, S {abs(v.s).max():.0f}")
    P 4.64 um, S 0
    """
    distance, _, vector, radial = _projections(moment, position)
    scale = 4 * np.pi * medium.density * duration * distance
    return Pair(-radial / (scale * medium.vp**3), (radial - vector) / (scale * medium.vs**3))


def near_amplitudes(moment: ArrayLike, position: ArrayLike, *, medium: Medium) -> Pair:
    """The factors of h(t - R/c), m, in Inverse (2.2), as printed."""
    distance, isotropic, vector, radial = _projections(moment, position)
    scale = 8 * np.pi * medium.density * distance**2
    return Pair(
        (isotropic - 9 * radial + 4 * vector) / (scale * medium.vp**2),
        -(isotropic - 9 * radial + 6 * vector) / (scale * medium.vs**2),
    )


def near_amplitudes_corrected(moment: ArrayLike, position: ArrayLike, *, medium: Medium) -> Pair:
    """The factors of h(t - R/c), m, that solve the wave equation.

    The whole solution also has a term in 1/R⁴ between P and S: see `seiscalc.forward.full_space`.
    """
    distance, isotropic, vector, radial = _projections(moment, position)
    scale = 4 * np.pi * medium.density * distance**2
    return Pair(
        (isotropic + 2 * vector - 6 * radial) / (scale * medium.vp**2),
        -(isotropic + 3 * vector - 6 * radial) / (scale * medium.vs**2),
    )


def far_field(
    moment: ArrayLike,
    position: ArrayLike,
    time: ArrayLike,
    *,
    history: SourceHistory,
    medium: Medium,
) -> Array:
    """Far-field displacement (..., n, 3), m, at n times: Inverse (1.5) and (2.3)."""
    amplitudes = far_amplitudes(moment, position, duration=1.0, medium=medium)
    return _shells(amplitudes, position, time, history, 1, medium)


def near_field(
    moment: ArrayLike,
    position: ArrayLike,
    time: ArrayLike,
    *,
    history: SourceHistory,
    medium: Medium,
) -> Array:
    """Near-field displacement (..., n, 3), m, at n times: Inverse (1.4), as printed."""
    amplitudes = near_amplitudes(moment, position, medium=medium)
    return _shells(amplitudes, position, time, history, 0, medium)


def _shells(
    amplitudes: Pair,
    position: ArrayLike,
    time: ArrayLike,
    history: SourceHistory,
    derivative: int,
    medium: Medium,
) -> Array:
    distance, time = norm(floats(position))[..., None], np.atleast_1d(floats(time))
    p, s = (
        amplitude[..., None, :] * history(time - distance / speed, derivative)[..., None]
        for amplitude, speed in zip(amplitudes, (medium.vp, medium.vs), strict=True)
    )
    return p + s
