import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import seiscalc as sc
from seiscalc import forward
from seiscalc.core.arrays import unit
from seiscalc.papers import inversion
from seiscalc.papers.conventions import MEDIUM, swap_axes, tensor_from_papers

DEGREE = 6371e3 * np.pi / 180
RAY = np.array([0.6, 0, -0.8])
# The station is 60 km north of the epicentre, and the focus 80 km deep.
PLACE = {
    "event_latitude": 0,
    "event_longitude": 10,
    "station_latitude": 60e3 / DEGREE,
    "station_longitude": 10,
    "depth": 80e3,
}
P, S = 1e-3 * RAY, np.array([0, 4e-3, 0])
swings = st.tuples(*[st.integers(-99, 99)] * 3).map(lambda v: 1e-4 * np.array(v))


def solve(**changes):
    return sc.invert(sc.Readings(**{"p": P, "s": S, **PLACE, **changes}))


def warned(solution, words):
    return any(words in warning for warning in solution.warnings)


@pytest.mark.parametrize("sign", [1, -1])
def test_it_is_the_published_closed_form(sign):
    published = inversion.closed_form(
        swap_axes(sign * P), swap_axes(S), ray=swap_axes(RAY), distance=1e5, medium=MEDIUM
    )
    found = solve(p=sign * P)
    expected = tensor_from_papers(published.tensor).ned
    np.testing.assert_allclose(found.tensor.ned, expected, atol=1e-9 * found.moment)
    assert (found.duration, found.volume, found.moment) == pytest.approx(published.size)
    assert found.mw_as_published - found.mw == pytest.approx(np.log10(2) / 3)
    assert np.sign(RAY @ found.tensor.ned @ RAY) == sign


def test_a_measured_duration_gives_back_the_source_of_exact_waves():
    normal, slip = np.array([1.0, 0, 0]), np.array([0, 0, 1.0])  # the ray lies in their plane
    source = sc.MomentTensor(1e16 * (np.outer(normal, slip) + np.outer(slip, normal)))
    sigma = 0.002
    p, s = forward.full_space(
        source,
        1e5 * RAY,
        [1e5 / 7000, 1e5 / 3000],
        history=sc.SourceHistory.step(sigma),
        medium=MEDIUM,
    )
    found = solve(p=p, s=s, duration=sigma * np.sqrt(2 * np.pi))  # the area over the height
    np.testing.assert_allclose(found.tensor.ned, source.ned, atol=0.01 * 1e16)
    assert not warned(found, "closure")


@given(swings, swings)
def test_any_readings_give_a_true_double_couple(p, s):
    assume(np.linalg.norm(np.cross(p, s)) > 1e-9)
    found = solve(p=p, s=s)
    values = np.linalg.eigvalsh(found.tensor.ned) / found.moment
    np.testing.assert_allclose(values, [-1, 0, 1], atol=1e-9)


def test_a_vanishing_s_wave_does_not_break_the_double_couple():
    found = solve(s=1e-7 * S)
    np.testing.assert_allclose(
        np.linalg.eigvalsh(found.tensor.ned / found.moment), [-1, 0, 1], atol=1e-9
    )


@pytest.mark.parametrize("sign", [1, -1])
def test_zero_s_is_the_isotropic_source_of_inverse_6_3(sign):
    found = solve(p=sign * P, s=[0, 0, 0])
    moment = 2 * np.pi * 5000 * 7000**2 * (2 * 1e5 * 1e-3) ** 1.5
    np.testing.assert_allclose(found.tensor.ned, sign * moment * np.eye(3))
    assert found.volume == pytest.approx(np.pi * 200**1.5)
    assert warned(found, "isotropic")


def test_zero_p_is_the_limit_of_a_small_p():
    found, near = solve(p=[0, 0, 0]), solve(p=1e-7 * P)
    np.testing.assert_allclose(found.tensor.ned, near.tensor.ned, atol=1e-5 * near.moment)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_depth_is_estimated_for_compressions_and_dilatations(sign):
    found = solve(p=sign * P, depth=None)
    assert (found.depth, found.distance) == pytest.approx((80e3, 100e3))
    np.testing.assert_allclose(found.tensor.ned, solve(p=sign * P).tensor.ned, atol=1e7)


def test_warnings_say_what_is_wrong_with_the_readings():
    assert warned(solve(), "underestimates Mw")
    assert not warned(solve(), "perpendicular")
    assert not warned(solve(), "straight ray")
    assert warned(solve(s=S + 4 * P), "45 degrees apart")
    assert warned(solve(p=[0, 0, -1e-3]), "37 degrees from the straight ray")


@pytest.mark.parametrize(
    ("event", "station"), [((-45, 179.9), (-45.3, -179.8)), ((-45, 359.9), (-45.3, 0.2))]
)
def test_longitudes_wrap(event, station):
    def at(event, station):
        return solve(**dict(zip(PLACE, (*event, *station), strict=False))).tensor.ned

    np.testing.assert_allclose(
        at(event, station), at((-45, 20), (-45.3, 20.3)), rtol=1e-9, atol=1e3
    )


def test_a_station_at_the_epicentre_works_if_the_depth_is_given():
    assert solve(station_latitude=0, p=[0, 0, -1e-3]).distance == 80e3


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"p": [0, 0, 0], "s": [0, 0, 0]}, "both zero"),
        ({"s": 2 * P}, "parallel"),
        ({"p": [np.nan, 0, 0]}, "finite"),
        ({"event_latitude": 91}, "latitude"),
        ({"depth": -1}, "negative"),
        ({"duration": 0}, "duration"),
        ({"station_latitude": 0, "depth": 0}, "at the focus"),
        ({"station_latitude": 0, "depth": None}, "give the depth"),
        ({"p": [0, 0, 0], "depth": None}, "give the depth"),
        ({"p": [-6e-4, 0, -8e-4], "depth": None}, "give the depth"),
    ],
)
def test_a_bad_reading_is_an_error_alone_and_a_flag_in_a_batch(changes, cause):
    with pytest.raises(sc.InputError, match=cause):
        solve(**changes)
    good = {"p": P, "s": S, "duration": None, **PLACE}
    batch = solve(**{name: [value, good[name]] for name, value in changes.items()})
    assert batch.solved.tolist() == [False, True]
    assert cause in batch.error[0]
    assert np.isnan(batch.mw[0])
    assert batch.mw[1] == solve().mw


def test_arrays_keep_their_shape_across_blocks(rng):
    p = rng.normal(size=(3, 5000, 3))
    batch = solve(p=p)
    assert batch.strike_dip_rake().shape == (3, 5000, 2, 3)
    np.testing.assert_allclose(batch[2, -1].tensor.ned, solve(p=p[2, -1]).tensor.ned)


def test_the_family_holds_the_true_source(rng):
    truth, ray = sc.MomentTensor.from_strike_dip_rake(20, 50, 30), unit(rng.normal(size=3))
    members = sc.equivalent_faults(truth, ray, np.arange(-89.9, 90, 0.1))
    np.testing.assert_allclose((members.ned - truth.ned) @ ray, 0, atol=1e-9)
    assert members.kagan_angle(truth).min() < 0.2


def test_names_stay_text_in_a_notebook():
    for solution in (solve(event="<b>$x$"), solve(event=["<b>$x$"])):
        assert "&lt;b&gt;<span>$</span>x" in solution._repr_html_()


def test_the_family_exists_without_an_s_wave_and_is_nan_without_any_wave():
    fault = sc.MomentTensor.from_strike_dip_rake(0, 90, 0)
    members = sc.equivalent_faults(fault, [1, 1, 0], [0, 40, 90])  # along the tension axis
    np.testing.assert_allclose(members.ned @ [1, 1, 0], [[1, 1, 0]] * 3, atol=1e-12)
    np.testing.assert_allclose(np.linalg.eigvalsh(members.ned), [[-1, 0, 1]] * 3, atol=1e-12)
    assert np.isnan(sc.equivalent_faults(fault, [0, 0, 1], 30).ned).all()
    assert np.isnan(sc.equivalent_faults(fault, [1, 0, 0], 90).ned).all()
    with pytest.raises(sc.InputError, match="ray"):
        sc.equivalent_faults(fault, [0, 0, 0], 30)
