"""From plane waves to stations: the sums over wavenumber, and over the wave's direction."""

import math
from collections.abc import Iterator

import numpy as np

from seiscalc.core.arrays import Array, stack
from seiscalc.forward.layers.kernels import ORDERS, kernels
from seiscalc.forward.layers.wavenumbers import Grid, Nodes

TILE = 8192  # plane waves solved together: their arrays stay in the processor's cache
# Frequencies share the nodes of their highest. More of them waste nodes; fewer, Bessel functions.
_FEWEST, _BLOCKS = 18, 16
_SMALL = 0.01  # below this argument the recurrence for J3 loses its digits


def responses(grid: Grid, s: Array, distances: Array, precision: type) -> Array:
    """The ten sums, (10, depths, distances, frequencies), in km for a moment of 1 GPa km³."""
    result: Array = np.zeros((len(ORDERS), len(grid.depths), len(distances), len(s)), precision)
    real = result.real.dtype
    for block in _blocks(len(s)):
        nodes = grid.nodes(abs(s[block][-1]))
        total = result[..., block].view(real)
        count = math.ceil(len(nodes.k) * len(s[block]) / TILE)
        for rows in np.array_split(np.arange(len(nodes.k)), count):
            weights = _bessel_weights(nodes, rows, distances).astype(real)[list(ORDERS)]
            for place, ten in kernels(
                grid.stack, nodes.k[rows], s[block], grid.depths, nodes.ends, precision
            ):
                total[:, place] += weights[..., : ten.shape[1]] @ ten.view(real)
    return result


def _blocks(count: int) -> Iterator[slice]:
    size = min(max(_FEWEST, count // _BLOCKS), math.isqrt(TILE))
    size = math.ceil(count / math.ceil(count / size))
    return (slice(first, first + size) for first in range(0, count, size))


def _bessel_weights(nodes: Nodes, rows: Array, distances: Array) -> Array:
    """J0 to J3 times k dk / 2π, faded out for each station: (4, distances, rows)."""
    from scipy.special import erfc, j0, j1

    k = nodes.k[rows]
    x = np.outer(distances, k)
    small, twice = x < _SMALL, 2 / np.maximum(x, _SMALL)
    zero, one = j0(x), j1(x)
    two = twice * one - zero
    three = 2 * twice * two - one
    y = x[small] ** 2
    two[small], three[small] = y / 8 * (1 - y / 12), x[small] * y / 48 * (1 - y / 16)
    weights = np.array([zero, one, two, three]) * (k * nodes.weight[rows] / (2 * np.pi))
    past = np.searchsorted(k, nodes.smooth_from)
    share = np.outer(distances, k[past:] - nodes.smooth_from) / nodes.fade
    weights[..., past:] *= erfc(math.sqrt(nodes.fade) * (share - 0.5)) / 2
    return weights


def patterns(source: Array, azimuth: Array) -> Array:
    """What each sum adds to north, east and down, (stations, k, 3, 10), for tensors (stations, k).

    On axes that point away from the source (r), across (t) and down (z), the tensor's parts go as
    0, 1 or 2 times the direction of a plane wave, and each such harmonic gives a Bessel function.
    """
    cos, sin = np.cos(azimuth), np.sin(azimuth)
    axes = np.stack([stack(cos, sin, 0), stack(-sin, cos, 0), stack(0 * cos, 0, 1)], axis=1)
    m = axes[:, None] @ source @ axes[:, None].swapaxes(2, 3)
    mean, split = (m[..., 0, 0] + m[..., 1, 1]) / 2, (m[..., 0, 0] - m[..., 1, 1]) / 2
    rt, rz, tz, zz = m[..., 0, 1], m[..., 0, 2], m[..., 1, 2], m[..., 2, 2]
    away = stack(-mean, 0, -zz, 0, rz / 2, 0, 0, -split / 2, split / 2, -rz / 2)
    across = stack(0, 0, 0, 0, tz / 2, 0, 0, -rt / 2, -rt / 2, tz / 2)
    down = stack(0, mean, 0, zz, 0, rz, -split, 0, 0, 0)
    return axes[:, None].swapaxes(2, 3) @ np.stack([away, across, down], axis=2)
