"""Static deformation of a half-space: Near-field, section 4.

`moment` is the papers' tensor (..., 3, 3) in N m, `position` (..., 2) runs from the epicentre to
the station, and `depth` is positive; all lengths are in m. The third axis points up.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, apply, dot, floats, norm, stack, trace
from seiscalc.core.medium import Medium
from seiscalc.papers.inversion import _tensor

__all__ = [
    "depth_estimate",
    "depth_estimate_corrected",
    "displacement",
    "explosion",
    "explosion_corrected",
    "mean_moment",
    "moment_vector",
    "moment_vector_corrected",
    "near_epicentre",
    "near_epicentre_corrected",
    "one_station",
]


def _equations(m: Any, x: Any, y: Any, z0: Any, r: Any, sigma: Any) -> list[Any]:
    """2π times (14) and (15) in SymPy, for the reduced tensor m and r² = x² + y² + z0²."""

    def d(function: Any, *variables: Any) -> Any:
        for variable in variables:
            function = function.diff(variable) + function.diff(r) * variable / r
        return function

    xs, level = (x, y), (0, 1)
    pairs = [(b, c) for b in level for c in level]
    i0, i1 = -z0 / r**3, 1 / r  # (16)
    i2, i3 = [-v / (r * (r - z0)) for v in xs], [-v / (r - z0) for v in xs]
    horizontal = [
        -sum(m[a, b] * d(i1, xs[b]) for b in level)
        + m[a, 2] * i0
        - sum(m[b, c] * d(2 * sigma * i3[a] - z0 * i2[a], xs[b], xs[c]) for b, c in pairs) / 2
        - z0 * sum(m[2, b] * d(i1, xs[a], xs[b]) for b in level)
        + m[2, 2] * d(2 * sigma * i1 + z0 * i0, xs[a]) / 2
        for a in level
    ]
    vertical = (
        -sum(m[a, b] * d((1 - 2 * sigma) * i2[a] + z0 * d(i1, xs[a]), xs[b]) for a, b in pairs) / 2
        + z0 * sum(m[2, a] * d(i0, xs[a]) for a in level)
        + m[2, 2] * ((1 - 2 * sigma) * i0 - z0 * d(i0, z0)) / 2
    )
    return [*horizontal, vertical]


@cache
def _compiled() -> Callable[..., list[Array]]:
    import sympy

    m, scalars = sympy.Matrix(3, 3, sympy.symbols("m:9")), sympy.symbols("x y z0 r sigma")
    return sympy.lambdify([*m, *scalars], _equations(m, *scalars), modules="math")


def _reduced(moment: ArrayLike, medium: Medium) -> Array:
    return -floats(moment) / medium.shear_modulus


def _scaled(position: ArrayLike, depth: float) -> Array:
    """The vector v of (22), on the surface."""
    position = floats(position)
    return stack(position[..., 0], position[..., 1], 0.0) / depth


def displacement(moment: ArrayLike, position: ArrayLike, *, depth: float, medium: Medium) -> Array:
    """The surface displacement (..., 3), m: (14) to (16), with the reduced moment in every term.

    >>> rock = Medium.from_poisson_ratio(0.25, shear_modulus=30e9)
    >>> u = displacement(-1e15 * np.eye(3), [0, 0], depth=1000, medium=rock)
    >>> print(f"{u[2] * 1000:.3f} mm up")
    2.653 mm up
    """
    m, v = _reduced(moment, medium), _scaled(position, depth)
    components = (m[..., i, j] for i in range(3) for j in range(3))
    place = v[..., 0], v[..., 1], -1.0, np.sqrt(1 + dot(v, v))
    return stack(*_compiled()(*components, *place, medium.poisson_ratio)) / (2 * np.pi * depth**2)


def _expansion(m: Array, v: Array, sigma: float, spread: float, lift: float, tilt: float) -> Array:
    """8π depth² times the displacement, for the three factors in which the two forms differ."""
    vector = apply(m, v)
    outward = spread * m[..., 2, 2] - (3 + 2 * sigma) * trace(m) / 2
    level = outward[..., None] * v + (1 - 2 * sigma) * vector
    up = lift * m[..., 2, 2] - (1 + 2 * sigma) * trace(m) + tilt * vector[..., 2]
    return stack(level[..., 0], level[..., 1], up)


def near_epicentre(
    moment: ArrayLike, position: ArrayLike, *, depth: float, medium: Medium
) -> Array:
    """The displacement (..., 3), m, to first order in the distance: (17), as printed."""
    s = medium.poisson_ratio
    u = _expansion(_reduced(moment, medium), _scaled(position, depth), s, 2 - 4 * s, 6 - 4 * s, 4)
    return u / (8 * np.pi * depth**2)


def near_epicentre_corrected(
    moment: ArrayLike, position: ArrayLike, *, depth: float, medium: Medium
) -> Array:
    """The first-order expansion (..., 3), m, that follows from (14) to (16)."""
    s = medium.poisson_ratio
    u = _expansion(
        _reduced(moment, medium), _scaled(position, depth), s, 7.5 - 3 * s, 7 - 2 * s, 12
    )
    return u / (8 * np.pi * depth**2)


def _vector_form(moment: Array, position: Array, depth: float, medium: Medium) -> Array:
    """(21) for a traceless tensor, as printed. Its terms of second order have no meaning."""
    m, v, sigma = _reduced(moment, medium), _scaled(position, depth), medium.poisson_ratio
    n = v + np.array([0, 0, 1])
    nn, nv = dot(apply(m, n), n)[..., None], dot(apply(m, v), n)[..., None]
    along = 2 * (3 - 2 * sigma) * nn - (9 - 10 * sigma) * nv
    return (along * n - 4 * nn * v + (1 - 2 * sigma) * apply(m, v)) / (8 * np.pi * depth**2)


def depth_estimate(uplift: ArrayLike, *, strain: ArrayLike, medium: Medium) -> Array:
    """The depth, m, from the uplift (m) and the mean radial strain at the epicentre: (19)."""
    sigma = medium.poisson_ratio
    return (1 - 2 * sigma) / (3 - 2 * sigma) * depth_estimate_corrected(uplift, strain=strain)


def depth_estimate_corrected(uplift: ArrayLike, *, strain: ArrayLike) -> Array:
    """The exact depth, m, of any point tensor. `strain` is half the horizontal divergence."""
    return np.abs(floats(uplift) / floats(strain))


def mean_moment(uplift: ArrayLike, *, depth: float, medium: Medium) -> Array:
    """The mean component of the tensor, N m, in the papers' sign, from the uplift in m: (20)."""
    sigma = medium.poisson_ratio
    factor = 2 * np.pi * medium.young_modulus / ((1 + sigma) * (3 - 2 * sigma))
    return -factor * depth**2 * floats(uplift)


def _vector(u: Array, position: ArrayLike, depth: float, medium: Medium, share: float) -> Array:
    level = u[..., :2] - share * floats(position) / depth * u[..., 2:]
    return -medium.shear_modulus * 8 * np.pi * depth**2 * level / (1 - 2 * medium.poisson_ratio)


def moment_vector(u: ArrayLike, position: ArrayLike, *, depth: float, medium: Medium) -> Array:
    """The horizontal part (..., 2) of M_ij v_j, N m, from one displacement: (27), as printed."""
    sigma = medium.poisson_ratio
    return _vector(floats(u), position, depth, medium, (1 - 2 * sigma) / (3 - 2 * sigma))


def moment_vector_corrected(
    u: ArrayLike, position: ArrayLike, *, depth: float, medium: Medium
) -> Array:
    """The same vector from the corrected expansion, for a traceless tensor."""
    sigma = medium.poisson_ratio
    return _vector(floats(u), position, depth, medium, 3 * (5 - 2 * sigma) / (2 * (7 - 2 * sigma)))


def one_station(
    vector: ArrayLike, position: ArrayLike, *, depth: float, moment: float, sign: int = 1
) -> Array:
    """The tensor (..., 3, 3) of (32) to (34), for a known scalar `moment` in N m.

    `sign` is that of the vector's third component, which (32) leaves open. The result is NaN where
    the horizontal part is already too long for the moment.
    """
    v = _scaled(position, depth)
    n = v / norm(v)[..., None]
    level = floats(vector) / (moment * norm(v))[..., None]
    with np.errstate(invalid="ignore"):
        m = stack(level[..., 0], level[..., 1], sign * np.sqrt(1 - dot(level, level)))
    return _tensor(floats(moment), m, n, dot(m, n))


def _isotropic(
    moment: float, position: ArrayLike, depth: float, medium: Medium, along: float, level: float
) -> Array:
    v = _scaled(position, depth)
    bracket = along * (v + np.array([0, 0, 1])) - level * v
    return moment * bracket / (8 * np.pi * medium.shear_modulus * depth**2)


def explosion(moment: float, position: ArrayLike, *, depth: float, medium: Medium) -> Array:
    """The displacement (..., 3), m, near the epicentre of an explosion in N m: (35), as printed."""
    sigma = medium.poisson_ratio
    return _isotropic(moment, position, depth, medium, 3 - 10 * sigma, 3 - sigma)


def explosion_corrected(
    moment: float, position: ArrayLike, *, depth: float, medium: Medium
) -> Array:
    """The same with the bracket 4(1 - 2σ) n, which is Mogi's source near its epicentre."""
    return _isotropic(moment, position, depth, medium, 4 - 8 * medium.poisson_ratio, 0.0)
