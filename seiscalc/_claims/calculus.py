"""Derivatives and integrals of fields, for checks that share no algebra with a formula."""

from collections.abc import Callable

import numpy as np

from seiscalc.core.arrays import Array, stack
from seiscalc.core.medium import Medium

Field = Callable[[Array], Array]


def derivative(function: Callable[[float], Array], step: float) -> Array:
    """The derivative at zero, by central differences of fourth order."""
    near, far = function(step) - function(-step), function(2 * step) - function(-2 * step)
    return (8 * near - far) / (12 * step)


def gradient(field: Field, step: float) -> Field:
    """The field's derivatives along the three axes, as a new last axis."""

    def along(position: Array, axis: Array) -> Array:
        return derivative(lambda shift: field(position + shift * axis), step)

    return lambda position: np.stack([along(position, axis) for axis in np.eye(3)], axis=-1)


def elastic_force(field: Field, position: Array, medium: Medium, step: float) -> Array:
    """c_t² Δu + (c_l² - c_t²) grad div u: the acceleration that a displacement field causes."""
    second = gradient(gradient(field, step), step)(position)
    laplacian, grad_div = np.einsum("...ijj->...i", second), np.einsum("...jji->...i", second)
    return medium.vs**2 * laplacian + (medium.vp**2 - medium.vs**2) * grad_div


def sphere(order: int = 6) -> tuple[Array, Array]:
    """Directions and weights (summing to 4π) that integrate degrees below 2 × order exactly."""
    cosine, weight = np.polynomial.legendre.leggauss(order)
    angle = np.arange(2 * order)[:, None] * np.pi / order
    sine = np.sqrt(1 - cosine**2)
    directions = stack(sine * np.cos(angle), sine * np.sin(angle), cosine)
    return directions.reshape(-1, 3), np.tile(weight, 2 * order) * np.pi / order
