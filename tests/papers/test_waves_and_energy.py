"""The corrected forms. test_printed.py pins the printed ones."""

import numpy as np
import pytest

from seiscalc import MomentTensor
from seiscalc._claims.calculus import sphere
from seiscalc._claims.samples import M_GENERAL, PULSE, RAYS, ROCK, exact_waves
from seiscalc.papers import conventions, energy, waves


def test_the_papers_explosion_is_negative_and_their_axes_are_south_east_up():
    tensor = MomentTensor.from_up_south_east(rr=1, tt=2, pp=3, rt=4, rp=5, tp=6)
    theirs = conventions.tensor_to_papers(tensor)
    np.testing.assert_array_equal(theirs, -np.array([[2, 6, 4], [6, 3, 5], [4, 5, 1]]))
    np.testing.assert_array_equal(conventions.tensor_from_papers(theirs).ned, tensor.ned)


def test_the_corrected_near_field_is_the_exact_motion_where_the_far_field_vanishes():
    distance = 1e6
    arrivals = distance / np.array([ROCK.vp, ROCK.vs])  # where h = 1 and h' = 0
    exact = exact_waves(M_GENERAL, distance * RAYS, arrivals, PULSE).swapaxes(0, 1)
    corrected = waves.near_amplitudes_corrected(M_GENERAL, distance * RAYS, medium=ROCK)
    np.testing.assert_allclose(corrected, exact, atol=0.01 * np.abs(exact).max())


def test_the_corrected_energy_is_the_estimate_averaged_over_the_sphere():
    rays, weights = sphere()
    each = energy.radiated_from_moment(M_GENERAL, rays, duration=2.0, medium=ROCK)
    whole = energy.radiated_corrected(M_GENERAL, roughness=1 / 8, medium=ROCK)
    assert whole == pytest.approx(weights @ each / (4 * np.pi))
