"""Energy, the focal region and magnitude: Inverse, sections 3 to 5."""

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, apply, dot, dyad, floats, trace
from seiscalc.core.medium import Medium
from seiscalc.papers.conventions import ERG

__all__ = [
    "density",
    "flux",
    "kostrov_tensor",
    "magnitude",
    "radiated",
    "radiated_corrected",
    "radiated_from_moment",
]


def density(velocity: ArrayLike, gradient: ArrayLike, *, medium: Medium) -> Array:
    """The energy density of Inverse (3.1), J/m³; `gradient[..., i, j]` is d u_i / d x_j."""
    velocity, gradient = floats(velocity), floats(gradient)
    shear = medium.vs**2 * (gradient**2).sum(axis=(-1, -2))
    dilatation = (medium.vp**2 - medium.vs**2) * trace(gradient) ** 2
    return medium.density * (dot(velocity, velocity) + shear + dilatation) / 2


def flux(velocity: ArrayLike, gradient: ArrayLike, *, medium: Medium) -> Array:
    """The energy flux density of Inverse (3.1), W/m², for the arguments of `density`."""
    velocity, gradient = floats(velocity), floats(gradient)
    shear = medium.vs**2 * apply(np.swapaxes(gradient, -1, -2), velocity)
    dilatation = (medium.vp**2 - medium.vs**2) * trace(gradient)[..., None] * velocity
    return -medium.density * (shear + dilatation)


def radiated(
    p: ArrayLike, s: ArrayLike, *, distance: ArrayLike, duration: ArrayLike, medium: Medium
) -> Array:
    """The radiated energy, J, from one station's amplitude vectors in m: Inverse (3.6)."""
    p, s = floats(p), floats(s)
    carried = medium.vp * dot(p, p) + medium.vs * dot(s, s)
    return 4 * np.pi * medium.density * floats(distance) ** 2 * carried / floats(duration)


def radiated_from_moment(
    moment: ArrayLike, ray: ArrayLike, *, duration: ArrayLike, medium: Medium
) -> Array:
    """The same estimate, J, from the tensor and the station's unit ray: Inverse (3.7)."""
    vector = apply(floats(moment), floats(ray))
    bracket = dot(vector, vector)
    bracket = bracket - (1 - (medium.vs / medium.vp) ** 5) * dot(vector, floats(ray)) ** 2
    return bracket / (4 * np.pi * medium.density * medium.vs**5 * floats(duration) ** 3)


def radiated_corrected(moment: ArrayLike, *, roughness: ArrayLike, medium: Medium) -> Array:
    """The energy, J, that crosses a whole distant sphere.

    `roughness` is the time integral of h''(t)², in 1/s³, which (3.7) takes as 1/T³.
    """
    moment = floats(moment)
    squares = (moment**2).sum(axis=(-1, -2))
    mean_p = (trace(moment) ** 2 + 2 * squares) / 15
    mean_s = squares / 3 - mean_p
    pattern = mean_p / medium.vp**5 + mean_s / medium.vs**5
    return floats(roughness) * pattern / (4 * np.pi * medium.density)


def kostrov_tensor(
    normal: ArrayLike, slip: ArrayLike, *, volume: ArrayLike, medium: Medium
) -> Array:
    """The tensor, N m, of a focal volume in m³ with unit normal and slip: Inverse (4.9)."""
    size = 2 * medium.shear_modulus * floats(volume)
    return size[..., None, None] * dyad(floats(normal), floats(slip))


def magnitude(moment: ArrayLike) -> Array:
    """The papers' Mw of the moment M in N m, from lg(sqrt(2) M / erg) = 1.5 Mw + 16.1.

    It lies 0.10 above the IASPEI magnitude of the same tensor.

    >>> print(f"{magnitude(10**16.6):.2f}")
    5.10
    """
    with np.errstate(divide="ignore"):
        return (np.log10(np.sqrt(2) * floats(moment) / ERG) - 16.1) / 1.5
