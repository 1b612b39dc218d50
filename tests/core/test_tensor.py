import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from seiscalc import InputError, MomentTensor
from seiscalc.data.files import catalogue

special = st.sampled_from([0.0, 45.0, 90.0])
planes = st.tuples(
    special | st.floats(0, 360), special | st.floats(0, 90), special | st.floats(-180, 180)
)


def test_components_follow_aki_and_richards_box_4_4():
    strike, dip, rake = np.radians([35, 62, -110])
    found = MomentTensor.from_strike_dip_rake(35, 62, -110).north_east_down()
    assert found["dd"] == pytest.approx(np.sin(2 * dip) * np.sin(rake))
    assert found["nd"] == pytest.approx(
        -np.cos(dip) * np.cos(rake) * np.cos(strike)
        - np.cos(2 * dip) * np.sin(rake) * np.sin(strike)
    )
    assert found["ne"] == pytest.approx(
        np.sin(dip) * np.cos(rake) * np.cos(2 * strike)
        + np.sin(2 * dip) * np.sin(rake) * np.sin(2 * strike) / 2
    )


@given(planes)
def test_both_planes_give_the_tensor_back(plane):
    tensor = MomentTensor.from_strike_dip_rake(*plane)
    for strike, dip, rake in tensor.strike_dip_rake():
        assert 0 <= strike < 360
        assert 0 <= dip <= 90
        again = MomentTensor.from_strike_dip_rake(strike, dip, rake)
        np.testing.assert_allclose(again.ned, tensor.ned, atol=1e-7)


def test_up_south_east_tensors_have_the_planes_and_magnitudes_of_global_cmt():
    table, tensors = catalogue("gcmt_2016_2018")
    listed = MomentTensor.from_strike_dip_rake(table["strike1"], table["dip1"], table["rake1"])
    assert np.percentile(tensors.kagan_angle(listed), 99) < 1.5  # they print whole degrees
    assert np.abs(tensors.mw - table["mw"]).max() < 0.05
    for name, values in tensors.up_south_east().items():
        np.testing.assert_array_equal(values, table[f"m{name}_Nm"])


@given(planes, st.floats(0, 59))
def test_kagan_angle_is_the_angle_of_a_small_rotation(plane, angle):
    tensor = MomentTensor.from_strike_dip_rake(*plane)
    turn = Rotation.from_rotvec(np.array([2, -1, 2]) / 3 * angle, degrees=True).as_matrix()
    turned = MomentTensor(turn @ tensor.ned @ turn.T)
    assert tensor.kagan_angle(turned) == pytest.approx(angle, abs=1e-4)


def test_kagan_angle_reaches_90_for_reversed_slip_and_120_for_permuted_axes():
    tensor = MomentTensor(np.diag([1.0, 0, -1]))
    assert tensor.kagan_angle(MomentTensor(-tensor.ned)) == pytest.approx(90)
    assert tensor.kagan_angle(MomentTensor(np.diag([0.0, -1, 1]))) == pytest.approx(120)


def test_an_explosion_has_no_planes():
    assert np.isnan(MomentTensor(np.eye(3)).strike_dip_rake()).all()


@pytest.mark.parametrize("matrix", [np.ones(6), np.triu(np.ones((3, 3)))])
def test_six_bare_numbers_and_skew_matrices_are_refused(matrix):
    with pytest.raises(InputError):
        MomentTensor(matrix)
