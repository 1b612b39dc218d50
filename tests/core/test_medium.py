import pytest

from seiscalc import InputError, Medium


def test_a_poisson_solid():
    solid = Medium.from_poisson_ratio(0.25, shear_modulus=3e10)
    assert solid.vp / solid.vs == pytest.approx(3**0.5)
    assert (solid.poisson_ratio, solid.young_modulus) == pytest.approx((0.25, 7.5e10))


@pytest.mark.parametrize("change", [{"vs": 0}, {"vp": 3000}, {"density": float("nan")}])
def test_impossible_solids_are_refused(change):
    with pytest.raises(InputError):
        Medium(**{"vp": 6000, "vs": 3500, "density": 2700} | change)
