import numpy as np
import pytest
from numpy.testing import assert_allclose

from seiscalc import InputError, Medium, MomentTensor
from seiscalc.core.tensor import COMPONENTS, from_six
from seiscalc.data.files import columns
from seiscalc.forward import half_space_static


def test_okada_reference():
    table = columns("reference/static_reference.csv")
    for values in zip(*table.values(), strict=True):
        row = dict(zip(table, values, strict=True))
        tensor = MomentTensor.from_north_east_down(**{k: row[f"M{k}_Nm"] for k in COMPONENTS})
        medium = Medium.from_poisson_ratio(
            row["poisson_ratio"], shear_modulus=row["shear_modulus_Pa"]
        )
        expected = np.array([row["u_north_m"], row["u_east_m"], row["u_down_m"]])
        u = half_space_static(
            tensor, [row["north_m"], row["east_m"]], depth=row["depth_m"], medium=medium
        )
        assert_allclose(u, expected, rtol=0, atol=1e-10 * np.abs(expected).max() + 1e-20)


@pytest.mark.parametrize("poisson", [-0.5, 0.05, 0.25, 0.45])
def test_explosion_is_mogi_source(poisson, rng):
    medium = Medium.from_poisson_ratio(poisson, shear_modulus=3e10)
    offset, depth, volume = rng.normal(0, 8e3, (50, 2)), 3e3, 1e6
    blast = MomentTensor(medium.density * medium.vp**2 * volume * np.eye(3))
    ray = np.column_stack([offset, np.full(50, -depth)])
    mogi = (1 - poisson) * volume / np.pi * ray / np.linalg.norm(ray, axis=1)[:, None] ** 3
    assert_allclose(half_space_static(blast, offset, depth=depth, medium=medium), mogi, rtol=1e-11)


def test_turning_source_and_receivers_turns_the_displacement(general_tensor, rock, rng):
    cos, sin = np.cos(0.7), np.sin(0.7)
    turn = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
    offset = rng.normal(0, 8e3, (20, 2))
    u = half_space_static(general_tensor, offset, depth=4e3, medium=rock)
    turned = half_space_static(
        MomentTensor(turn @ general_tensor.ned @ turn.T),
        offset @ turn[:2, :2].T,
        depth=4e3,
        medium=rock,
    )
    assert_allclose(turned, u @ turn.T, atol=1e-13 * np.abs(u).max())


@pytest.mark.parametrize("count", [0, 5, 9001])
def test_tensors_depths_and_offsets_broadcast(count, rock, rng):
    tensors = MomentTensor(from_six(rng.normal(0, 1e15, (2, 1, 1, 6))))
    depth, offset = np.array([[2e3], [9e3], [3e4]]), rng.normal(0, 8e3, (count, 2))
    u = half_space_static(tensors, offset, depth=depth, medium=rock)
    assert u.shape == (2, 3, count, 3)
    for i, j in np.ndindex(2, 3):
        for part in (slice(None), slice(-3, None)):
            one = half_space_static(tensors[i, 0, 0], offset[part], depth=depth[j, 0], medium=rock)
            assert_allclose(u[i, j, part], one, rtol=1e-12)


@pytest.mark.parametrize(
    ("offset", "depth", "cause"),
    [
        ([1, 2, 3], 1e3, r"offset must have shape \(\.\.\., 2\)"),
        ([1, np.nan], 1e3, "offset must be finite"),
        ("north", 1e3, "offset must be an array of numbers"),
        ([1, 2], 0, "depth must be positive"),
        ([1, 2], [1e3, -5], "depth must be positive"),
        ([1, 2], np.inf, "depth must be finite"),
        (np.ones((4, 2)), [1, 2, 3], "do not broadcast"),
    ],
)
def test_bad_input(offset, depth, cause, general_tensor, rock):
    with pytest.raises(InputError, match=cause):
        half_space_static(general_tensor, offset, depth=depth, medium=rock)


def test_bare_matrix_is_refused(rock):
    with pytest.raises(InputError, match="must be a MomentTensor"):
        half_space_static(np.eye(3), [0, 0], depth=1e3, medium=rock)
