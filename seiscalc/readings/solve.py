"""The papers' procedure for one station, made safe for any input and fast on arrays."""

import numpy as np

from seiscalc.core.arrays import Array, dot, norm, stack, unit
from seiscalc.core.geography import arrival_offset
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import COMPONENTS, MomentTensor, from_six
from seiscalc.papers import inversion, vrancea
from seiscalc.papers.conventions import MEDIUM
from seiscalc.readings.data import Readings
from seiscalc.readings.solved import Problem, Solved

_BLOCK = 8192  # readings solved at a time: their arrays stay in the processor's cache
# S or P below this fraction of the other is round-off, and counts as zero.
_NEGLIGIBLE = 1e-9


def solve(readings: Readings, medium: Medium = MEDIUM) -> Solved:
    """Each reading by itself. One that cannot be solved gives NaN and its problem."""
    flat = {
        name: value.reshape(-1, *value.shape[len(readings.shape) :])
        for name, value in vars(readings).items()
        if value.dtype != object
    }
    count = len(flat["depth"])
    results: dict[str, Array] = {}
    for start in range(0, max(count, 1), _BLOCK):
        part = np.s_[start : start + _BLOCK]
        with np.errstate(all="ignore"):
            block = _solve_block(medium, **{name: a[part] for name, a in flat.items()})
        for name, value in block.items():
            if name not in results:
                results[name] = np.empty((count, *value.shape[1:]), value.dtype)
            results[name][part] = value
    shaped = {name: a.reshape((*readings.shape, *a.shape[1:]))[()] for name, a in results.items()}
    tensor = MomentTensor._unchecked(shaped.pop("tensor"))
    return Solved(readings=readings, medium=medium, tensor=tensor, **shaped)


def _solve_block(
    medium: Medium, *, p: Array, s: Array, depth: Array, duration: Array, **place: Array
) -> dict[str, Array]:
    latitudes = place["event_latitude"], place["station_latitude"]
    longitudes = place["event_longitude"], place["station_longitude"]
    offset = arrival_offset(latitudes[0], longitudes[0], latitudes[1], longitudes[1])
    p_size, s_size = norm(p), norm(s)
    no_p, no_s = p_size <= _NEGLIGIBLE * s_size, s_size <= _NEGLIGIBLE * p_size
    t = np.where(no_s[:, None], 0.0, unit(s))

    focus_depth, distance = _focus(np.where(no_p[:, None], 0.0, p), t, offset, depth)
    straight = unit(stack(offset[:, 0], offset[:, 1], -focus_depth))
    g = np.where(no_p[:, None], straight, unit(p))
    outward = dot(g, straight)
    sign = np.where(outward < 0, -1.0, 1.0)
    ray = sign[:, None] * vrancea.perpendicular(g, t)

    size = inversion._size(p_size**2, s_size**2, distance, medium, duration)
    tensor = double_couple(
        np.where(no_p, 0.0, sign * p_size) * medium.vp**3, s_size * medium.vs**3, ray, t
    )
    tensor[no_s] = sign[no_s, None, None] * np.eye(3)
    tensor *= size.moment[:, None, None]

    cosine = dot(g, t)
    checks = {
        Problem.NOT_FINITE: ~np.isfinite(p_size + s_size + sum(latitudes) + sum(longitudes)),
        Problem.LATITUDE: np.maximum(*map(np.abs, latitudes)) > 90,
        Problem.DEPTH: (depth < 0) | (depth > 6371e3),
        Problem.DURATION: (duration <= 0) | np.isinf(duration),
        Problem.SILENT: no_p & no_s,
        Problem.NO_DEPTH: ~np.isfinite(focus_depth),
        Problem.AT_FOCUS: distance < 1e-3,
        Problem.PARALLEL: np.abs(cosine) > 1 - _NEGLIGIBLE,
        Problem.OUT_OF_RANGE: ~((size.moment > 0) & (size.moment < 1e100)),
    }
    problem = np.select(list(checks.values()), list(map(int, checks)), 0).astype(np.int8)
    numbers = {
        "tensor": tensor,
        "moment": size.moment,
        "duration": size.duration,
        "distance": distance,
        "depth": focus_depth,
        "ray": ray,
        "p_s_angle": np.where(no_s, np.nan, _degrees(sign * cosine)),
        "p_ray_angle": np.where(no_p, np.nan, _degrees(np.abs(outward))),
    }
    for value in numbers.values():
        value[problem > 0] = np.nan
    return numbers | {"isotropic": no_s & (problem == 0), "_problem": problem}


def _degrees(cosine: Array) -> Array:
    return np.degrees(np.arccos(np.clip(cosine, -1, 1)))


def _focus(p: Array, s: Array, offset: Array, depth: Array) -> tuple[Array, Array]:
    """Depth and distance: as given, or the mean of Vrancea's two estimates, or the one there is."""
    depth, distance = depth.copy(), np.sqrt(dot(offset, offset) + depth**2)
    unknown = np.isnan(depth)
    if unknown.any():
        # The ray comes from below, which tells a dilatation from a compression.
        upward = -np.sign(p[unknown, 2:]) * unit(p[unknown])
        rays = np.array([upward, vrancea.perpendicular(upward, s[unknown])])
        estimate = vrancea.depth_estimate(rays, -offset[unknown])
        found = (estimate.depth < 6371e3) & (rays[..., 2] < 0)
        for target, pair in ((depth, estimate.depth), (distance, estimate.distance)):
            target[unknown] = np.where(found, pair, 0.0).sum(axis=0) / found.sum(axis=0)
    return depth, distance


def double_couple(along: Array, across: Array, n: Array, t: Array) -> Array:
    """The unit double couple in the plane of n and t whose M n points along `along n + across t`.

    This is Inverse (5.16) on two perpendicular unit vectors, where it has no 0/0.
    """
    length = np.sqrt(along**2 + across**2)
    c, d = (along / length)[..., None], (across / length)[..., None]
    # c (nn - tt) + d (nt + tn)
    with_n, with_t = c * n + d * t, d * n - c * t
    six = [n[..., i] * with_n[..., j] + t[..., i] * with_t[..., j] for i, j in COMPONENTS.values()]
    return from_six(stack(*six))
