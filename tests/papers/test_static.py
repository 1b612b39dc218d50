"""The corrected forms of Near-field, section 4, against the exact half-space."""

import numpy as np
import pytest

from seiscalc import Medium
from seiscalc._claims.samples import M_FAULT, M_GENERAL
from seiscalc.forward import half_space_static
from seiscalc.papers import static
from seiscalc.papers.conventions import swap_axes, tensor_from_papers

CLOSE = np.array([[0.1, 0], [0, 0.1], [-0.1, 0], [0, -0.1]])


@pytest.fixture(params=[0.05, 0.25, 0.45])
def place(request):
    return {"depth": 8e3, "medium": Medium.from_poisson_ratio(request.param, shear_modulus=2e10)}


def exact(moment, position, place):
    return swap_axes(half_space_static(tensor_from_papers(moment), position * [-1, 1], **place))


def test_the_published_solution_is_exact(place, rng):
    position = rng.normal(size=(50, 2)) * 2e4
    np.testing.assert_allclose(
        static.displacement(M_GENERAL, position, **place),
        exact(M_GENERAL, position, place),
        rtol=1e-9,
    )


def test_the_corrected_expansion_has_the_exact_value_and_slopes(place):
    ours, true = (
        static.near_epicentre_corrected(M_GENERAL, CLOSE, **place),
        exact(M_GENERAL, CLOSE, place),
    )
    np.testing.assert_allclose(ours[:, 2], true[:, 2], rtol=1e-8)
    np.testing.assert_allclose(ours[:2] - ours[2:], true[:2] - true[2:], rtol=1e-6)


def test_the_corrected_depth_is_exact(place):
    u = exact(M_GENERAL, CLOSE, place)
    strain = (u[:, :2] * CLOSE).sum() / (CLOSE**2).sum()
    assert static.depth_estimate_corrected(u[:, 2].mean(), strain=strain) == pytest.approx(8e3)


def test_the_corrected_vector_and_explosion(place):
    vector = static.moment_vector_corrected(exact(M_FAULT, CLOSE, place), CLOSE, **place)
    np.testing.assert_allclose(vector, CLOSE @ M_FAULT[:2, :2] / 8e3, rtol=1e-2)
    blast = static.explosion_corrected(1e16, CLOSE, **place)
    np.testing.assert_allclose(blast, exact(-1e16 * np.eye(3), CLOSE, place), rtol=1e-8, atol=1e-20)
