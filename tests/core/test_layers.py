import numpy as np
import pytest

from seiscalc import InputError, LayeredModel

CRUST = {"top": [0, 30e3], "vp": [6000, 8000], "vs": [3500, 4500], "density": [2700, 3300]}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"vs": [0, 4500]}, "layer 1: vs is zero, and fluid"),
        ({"top": [0, -5]}, "layer 2: .* not below the one before"),
        ({"top": [5e3, 30e3]}, "layer 1: the first top must be 0"),
        ({"vs": [3500, 8500]}, "layer 2: vs, 8500 m/s, is not below vp"),
        ({"vs": [5500, 4500]}, "layer 1: .* 1.155"),
        ({"vp": [6, 8], "vs": [3.5, 4.5]}, "in km/s"),
        ({"vp": [6e6, 8e6]}, "m/s taken for km/s"),
        ({"density": [2.7, 3.3]}, "in g/cm³"),
        ({"top": [0, 30]}, "tops in km"),
        ({"top": [0, 30e6]}, "m taken for km"),
        ({"vp": [6000, np.nan]}, "layer 2: .* finite"),
        ({"vp": [6000]}, "top has 2 values, but vp has 1"),
        ({"vp": ["fast", 1]}, "vp must be a list of numbers"),
        ({"qs": [100, 100]}, "both qp and qs"),
        ({"qp": 100, "qs": [0, 100]}, "layer 1: qp and qs must be 5 or more"),
    ],
)
def test_a_model_that_cannot_be_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        LayeredModel(**CRUST | change)


def test_thin_soil_is_not_taken_for_a_wrong_unit():
    site = LayeredModel(
        top=[0, 8, 30], vp=[500, 1800, 6000], vs=[150, 600, 3500], density=[2e3] * 3
    )
    assert site.medium_at(8).vs == 600


def test_the_model_does_not_follow_its_arguments():
    top = np.array(CRUST["top"])
    model = LayeredModel(**CRUST | {"top": top})
    top[1] = 1e3
    assert model.medium_at(2e3).vp == 6000
