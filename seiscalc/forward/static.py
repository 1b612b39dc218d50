"""The permanent displacement of the surface of a half-space."""

import math

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import COMPONENTS, MomentTensor
from seiscalc.forward.surface import check_medium, geometry

# Points evaluated together: few enough for the intermediate arrays to stay in the cache.
_BLOCK = 8192


def half_space_static(
    tensor: MomentTensor, offset: ArrayLike, *, depth: ArrayLike, medium: Medium
) -> Array:
    """Exact static displacement of the free surface above a point moment tensor.

    This is the point source of Okada (1992) at the surface, written for a general tensor.

    Parameters
    ----------
    tensor
        The source, N m. Tensors, offsets and depths broadcast against each other.
    offset
        Receivers relative to the epicentre, (..., 2): north, east, m.
    depth
        Depth of the source, m; positive.
    medium
        The solid; only its shear modulus and Poisson ratio matter.

    Returns
    -------
    Displacement of shape (..., 3): north, east, down, m.

    Examples
    --------
    >>> from seiscalc import Medium, MomentTensor
    >>> rock = Medium.from_poisson_ratio(0.25, shear_modulus=30e9)
    >>> blast = MomentTensor(1e15 * np.eye(3))
    >>> u = half_space_static(blast, [0, 0], depth=1000, medium=rock)
    >>> print(f"{-u[2] * 1000:.3f} mm up")
    2.653 mm up
    """
    check_medium(medium)
    offset, depth, shape = geometry(offset, depth, tensor)
    inputs = [offset[..., 0], offset[..., 1], depth[()]]
    inputs += [tensor.ned[..., i, j][()] for i, j in COMPONENTS.values()]
    result = np.empty((*shape, 3))
    if math.prod(shape) <= _BLOCK:
        _evaluate(inputs, medium, result)
        return result

    varying = [k for k, values in enumerate(inputs) if np.ndim(values)]
    rows, done = result.reshape(-1, 3), 0
    blocks = np.nditer(
        [np.broadcast_to(inputs[k], shape) for k in varying],
        flags=["external_loop", "buffered"],
        order="C",
        buffersize=_BLOCK,
    )
    for block in blocks:
        for k, values in zip(varying, block, strict=True):
            inputs[k] = np.ascontiguousarray(values)
        _evaluate(inputs, medium, rows[done : done + len(block[0])])
        done += len(block[0])
    return result


def _evaluate(inputs: list[Array], medium: Medium, out: Array) -> None:
    north, east, depth, nn, ee, dd, ne, nd, ed = inputs
    poisson = medium.poisson_ratio
    square = north * north + east * east + depth * depth
    inverse = 1 / square
    distance = np.sqrt(square)
    image = distance + depth

    pull_north, pull_east = nn * north + ne * east, ne * north + ee * east
    level = (pull_north * north + pull_east * east) * inverse
    tilted = (depth * depth * dd - 2 * depth * nd * north - 2 * depth * ed * east) * inverse
    horizontal = nn + ee
    direct = 3 * (level + tilted) - (horizontal + 2 * poisson * dd)
    surface = (1 - 2 * poisson) * square / (image * image)
    scale = inverse / (distance * (4 * math.pi * medium.shear_modulus))

    outward = direct + surface * (horizontal - level * (3 * distance + depth) / image)
    twice = 2 * surface
    out[..., 0] = scale * (outward * north + twice * pull_north)
    out[..., 1] = scale * (outward * east + twice * pull_east)
    sinking = surface * (level * (distance + image) - horizontal * image)
    out[..., 2] = scale * (sinking - depth * direct)
