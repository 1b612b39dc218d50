"""Waves of a point moment tensor in an unbounded solid."""

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, apply, dot, floats, norm, trace, vectors
from seiscalc.core.errors import InputError
from seiscalc.core.history import SourceHistory
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor


def full_space(
    tensor: MomentTensor,
    offset: ArrayLike,
    time: ArrayLike,
    *,
    history: SourceHistory,
    medium: Medium,
) -> Array:
    """Exact displacement in an unbounded solid: near, intermediate and far field.

    This is equation (4.29) of Aki & Richards (2009).

    Parameters
    ----------
    tensor
        The source; an array of tensors broadcasts against the receivers.
    offset
        Receivers relative to the source, (..., 3): north, east, down, m.
    time
        Times, (n,), s.

    Returns
    -------
    Displacement of shape (..., n, 3): north, east, down, m.

    Examples
    --------
    >>> from seiscalc import Medium, MomentTensor, SourceHistory
    >>> rock = Medium(vp=6000, vs=3500, density=2700)
    >>> blast = MomentTensor(1e15 * np.eye(3))
    >>> u = full_space(blast, [1000, 0, 0], [9.0], history=SourceHistory.step(0.1), medium=rock)
    >>> print(f"{u[0, 0] * 1000:.3f} mm to the north")
    0.819 mm to the north
    """
    position = vectors(offset, "offset")
    distance = norm(position)[..., None]
    if np.any(distance == 0):
        raise InputError("a receiver lies at the source, where the displacement is infinite")
    ray = position / distance
    along = trace(tensor.ned)[..., None] * ray
    pulled = apply(tensor.ned, ray)
    radial = dot(pulled, ray)[..., None] * ray

    time = np.atleast_1d(floats(time))
    t_p, t_s = distance / medium.vp, distance / medium.vs
    # The integral of tau h(t - tau) from the P to the S travel time, by parts. Once the source
    # has stopped it no longer changes, and holding the time there avoids cancellation.
    held = np.minimum(time, history.end + t_s)
    between = sum(
        sign * (delay * history(held - delay, -1) + history(held - delay, -2))
        for sign, delay in ((1, t_p), (-1, t_s))
    )
    terms = (
        (15 * radial - 3 * along - 6 * pulled, between / distance**4),
        (6 * radial - along - 2 * pulled, history(time - t_p) / (medium.vp * distance) ** 2),
        (along + 3 * pulled - 6 * radial, history(time - t_s) / (medium.vs * distance) ** 2),
        (radial, history(time - t_p, 1) / (medium.vp**3 * distance)),
        (pulled - radial, history(time - t_s, 1) / (medium.vs**3 * distance)),
    )
    total = sum(pattern[..., None, :] * signal[..., None] for pattern, signal in terms)
    return floats(total) / (4 * np.pi * medium.density)
