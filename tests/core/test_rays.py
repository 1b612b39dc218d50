"""Travel times against Pythagoras and the textbook head wave."""

import numpy as np
import pytest

from seiscalc import LayeredModel
from seiscalc.core.rays import travel_time


def layers(top, vp):
    return LayeredModel(top=top, vp=vp, vs=np.divide(vp, 2), density=[2700] * len(top))


def test_the_direct_wave_in_the_top_layer():
    model = layers([0, 30e3], [6000, 8000])
    assert travel_time(model, "S", 40e3, 30e3, first=False) == pytest.approx(50 / 3, rel=1e-4)


@pytest.mark.parametrize("depth", [0, 10e3])
def test_the_head_wave_comes_first_far_away(depth):
    expected = 300 / 8 + (60 - depth / 1e3) * np.sqrt(1 / 36 - 1 / 64)
    found = travel_time(layers([0, 30e3], [6000, 8000]), "P", 300e3, depth, first=True)
    assert found == pytest.approx(expected, rel=1e-4)


def test_a_slow_layer_has_no_head_wave():
    model = layers([0, 10e3, 20e3], [6000, 5000, 5500])
    assert travel_time(model, "P", 120e3, 5e3, first=True) == pytest.approx(20.017, rel=1e-4)
