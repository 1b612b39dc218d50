"""Sources that are not a single point: the volume source and the structured focus."""

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats, vectors
from seiscalc.core.errors import InputError
from seiscalc.core.history import SourceHistory
from seiscalc.core.medium import Medium
from seiscalc.papers import waves

__all__ = ["structured_focus", "volume_limit", "volume_moment", "volume_wave"]


def volume_wave(
    distance: ArrayLike, time: ArrayLike, *, kick: float, radius: float, medium: Medium
) -> Array:
    """The wave from a ball whose every point is struck outward at time zero: Secondary (65).

    Parameters
    ----------
    distance, time
        From the centre, m, outside the ball; and from the blow, s. They broadcast.
    kick
        The paper's pT: the outward speed that the blow gives, m/s.
    radius
        The ball's radius a, m.

    Returns
    -------
    Outward displacement, m.

    Examples
    --------
    >>> rock = Medium(vp=6000, vs=3500, density=2700)
    >>> u = volume_wave([5950, 6050, 6200], 1.0, kick=1.0, radius=100, medium=rock)
    >>> (u * 1e6).round(1).tolist()
    [-34.8, 34.6, 0.0]
    """
    distance, travelled = floats(distance), medium.vp * floats(time)
    if np.any(distance < radius):
        raise InputError("(65) holds outside the ball only")
    gap = np.minimum(np.abs(distance - travelled), radius)
    bracket = (radius**3 - gap**3) / 3 + (distance**2 - travelled**2) * (radius - gap)
    return kick * bracket / (4 * medium.vp * distance**2) + 0.0


def volume_limit(
    moment: ArrayLike,
    distance: ArrayLike,
    time: ArrayLike,
    *,
    history: SourceHistory,
    medium: Medium,
) -> Array:
    """The wave of a very small ball as Secondary (66) prints it: twice the true far field.

    Parameters
    ----------
    moment
        The scalar moment, N m, positive for an explosion. See `volume_moment`.
    distance, time
        m and s. All three broadcast.

    Returns
    -------
    Outward displacement, m.
    """
    distance = floats(distance)
    pulse = history(floats(time) - distance / medium.vp, 1)
    return floats(moment) * pulse / (2 * np.pi * medium.density * medium.vp**3 * distance)


def volume_moment(acceleration: ArrayLike, *, radius: ArrayLike, medium: Medium) -> Array:
    """The scalar moment of the force of Secondary (4), which the paper gives only in order.

    It is a third of the volume integral of force times radius: pi f a / 3, times the density.

    Parameters
    ----------
    acceleration
        The paper's p, the outward force per unit mass, m/s².
    radius
        The ball's radius a, m.

    Returns
    -------
    The moment, N m. The papers' tensor is minus this times the unit matrix.
    """
    return np.pi * medium.density * floats(acceleration) * floats(radius) ** 4 / 3


def structured_focus(
    moments: ArrayLike,
    places: ArrayLike,
    onsets: ArrayLike,
    position: ArrayLike,
    time: ArrayLike,
    *,
    history: SourceHistory,
    medium: Medium,
) -> Array:
    """The far field of a focus of k shocks: Near-field (2), with the waves of its (7).

    Parameters
    ----------
    moments
        The papers' tensors, (k, 3, 3), or one for all shocks, N m.
    places
        Where the shocks happen, (k, 3), or one place for all, m.
    onsets
        When they happen, (k,), s.
    position
        Receivers, (..., 3), m, from the same origin as `places`.
    time
        Times, (n,), s.
    history
        The h(t) of a shock at time zero.

    Returns
    -------
    Displacement, (..., n, 3), m.
    """
    onsets, position = np.atleast_1d(floats(onsets)), vectors(position, "position")
    time = np.atleast_1d(floats(time))
    moments = np.broadcast_to(floats(moments), (len(onsets), 3, 3))
    places = np.broadcast_to(vectors(places, "places"), (len(onsets), 3))
    total = np.zeros((*position.shape[:-1], len(time), 3))
    for moment, place, onset in zip(moments, places, onsets, strict=True):
        ray = position - place
        total += waves.far_field(moment, ray, time - onset, history=history, medium=medium)
    return total
