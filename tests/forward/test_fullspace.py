import numpy as np
import pytest

from seiscalc import InputError, SourceHistory
from seiscalc._claims.calculus import gradient
from seiscalc.data.files import reference_seismograms
from seiscalc.forward import full_space

STEP = SourceHistory.step(0.25, centre=2)


def test_it_meets_the_reference_seismograms(general_tensor, rock):
    time, reference = reference_seismograms("fullspace")
    offsets = [[3e3, 4e3, -5e3], [-12e3, 9e3, 6e3], [30e3, -40e3, -5e3]]
    found = full_space(general_tensor, offsets, time, history=STEP, medium=rock)
    for ours, theirs in zip(found, reference, strict=True):
        assert np.abs(ours - theirs).max() < 5e-5 * np.abs(theirs).max()


@pytest.mark.parametrize("time", [10.0, 1e9])
def test_it_settles_on_the_derivative_of_kelvins_solution(general_tensor, rock, time):
    def kelvin(x):
        r, nu = np.linalg.norm(x), rock.poisson_ratio
        shape = (3 - 4 * nu) * np.eye(3) + np.outer(x, x) / r**2
        return shape / (16 * np.pi * rock.shear_modulus * (1 - nu) * r)

    offset = np.array([3e3, -2e3, 1e3])
    static = -np.einsum("jk,ijk->i", general_tensor.ned, gradient(kelvin, 1.0)(offset))
    found = full_space(general_tensor, offset, [time], history=STEP, medium=rock)
    np.testing.assert_allclose(found[0], static, rtol=1e-8)


def test_a_receiver_at_the_source_is_refused(general_tensor, rock):
    with pytest.raises(InputError, match="at the source"):
        full_space(general_tensor, [0, 0, 0], [1.0], history=STEP, medium=rock)
