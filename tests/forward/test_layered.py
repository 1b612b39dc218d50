"""Against two other programs, the exact half-space, and what must hold in any layers."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from seiscalc import InputError, LayeredModel, Medium, MomentTensor, SourceHistory, forward
from seiscalc.core.tensor import from_six
from seiscalc.data.files import columns

pytestmark = pytest.mark.filterwarnings("error")

TENSOR = MomentTensor(from_six(1e16 * np.array([1.0, -1.5, 1.1, 0.6, -0.8, 0.4])))
LAYERS = {
    "top": [0, 2e3, 14e3, 20e3, 35e3],
    "vp": [3500, 5800, 5400, 6600, 8050],
    "vs": [2000, 3400, 3100, 3800, 4500],
    "density": [2200, 2700, 2650, 2900, 3350],
}
CRUST = LayeredModel(**LAYERS)
LOSSY = LayeredModel(**LAYERS, qp=[120, 500, 400, 800, 1000], qs=[60, 250, 200, 400, 500])
ROCK = Medium(vp=6000, vs=3500, density=2700)
STEP, TIME = SourceHistory.step(1.0, centre=4), np.linspace(0, 40, 81)
few = settings(max_examples=12)


def uniform(tops, **losses):
    rock = {name: np.full(len(tops), value) for name, value in vars(ROCK).items()}
    return LayeredModel(top=tops, **rock, **losses)


def error(u, truth):
    return (np.abs(u - truth).max(axis=(-1, -2)) / np.abs(truth).max(axis=(-1, -2))).max()


def solve(model, offset, depth, tensor=TENSOR, time=TIME, history=STEP, tolerance=1e-4):
    return forward.layered(
        tensor, offset, time, depth=depth, history=history, model=model, tolerance=tolerance
    )


@st.composite
def scenes(draw):
    """Random layers in any order of speed, two stations and a depth."""
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    count = rng.integers(2, 5)
    vs, qs = rng.uniform(1200, 4500, count), rng.choice([30, 300, np.inf], count)
    model = LayeredModel(
        top=np.append(0, np.cumsum(rng.uniform(300, 12e3, count - 1))),
        vp=vs * rng.uniform(1.5, 2.2, count),
        vs=vs,
        density=rng.uniform(2000, 3300, count),
        qp=2 * qs,
        qs=qs,
    )
    return model, rng.uniform(-30e3, 30e3, (2, 2)), 10 ** rng.uniform(2.5, 4.4)


@pytest.mark.parametrize(
    ("name", "model", "limits"),
    [("layered", CRUST, {1.5: 1e-3, 8: 1e-4, 100: 1e-4}), ("layered_q", LOSSY, {8: 3e-3})],
)
def test_pyprop8_and_pygrt_kit(name, model, limits):
    time, *traces = columns(f"reference/{name}_reference.csv").values()
    reference = np.reshape(traces, (len(limits), 3, 3, -1)).swapaxes(2, 3)
    stations = 1e3 * np.array([[15, 20], [-120, 90], [270, -360]])
    depths, step = 1e3 * np.array([*limits])[:, None], SourceHistory.step(2, centre=14)
    u = solve(model, stations, depths, time=time, history=step, tolerance=1e-5)
    for ours, theirs, limit in zip(u, reference, limits.values(), strict=True):
        assert error(ours, theirs) < limit


@pytest.mark.parametrize("tolerance", [1e-2, 1e-4, 1e-7])
@pytest.mark.parametrize(
    ("depth", "distances", "sigma", "last"),
    [
        (5e3, [0, 1, 3e3, 50e3], 0.5, 25),
        (200, [0, 300, 20e3, 600e3], 4.0, 230),
        (200e3, [0, 100e3, 600e3], 3.0, 220),
        (8e3, [30e3, 90e3], 0.5, 17),  # the far station's record ends before S
    ],
)
def test_one_layer_is_the_half_space(depth, distances, sigma, last, tolerance):
    job = TENSOR, np.outer(distances, [0.6, -0.8]), np.linspace(-1, last, 150)
    source = {"depth": depth, "history": SourceHistory.step(sigma)}
    u = forward.layered(*job, **source, model=uniform([0]), tolerance=tolerance)
    assert error(u, forward.half_space(*job, **source, medium=ROCK, tolerance=1e-8)) < tolerance


@pytest.mark.parametrize(
    "history",
    [
        SourceHistory.pulse(1.5, centre=3),
        SourceHistory.from_rate(lambda t: np.sin(np.pi * t / 5) ** 2, start=0, end=5),
    ],
)
def test_other_histories_and_times_in_any_order(history, rng):
    time = rng.uniform(-5, 20, 60)
    exact = forward.half_space(TENSOR, [9e3, 7e3], time, depth=4e3, history=history, medium=ROCK)
    u = solve(uniform([0]), [9e3, 7e3], 4e3, time=time, history=history, tolerance=1e-3)
    assert error(u, exact) < 1e-3


def test_the_offset_that_remains_is_the_static_one():
    stations = [[0, 0], [2e3, 1e3], [-6e3, 5e3]]
    u = solve(uniform([0, 1e3]), stations, 3e3, time=[400.0], history=SourceHistory.step(10))
    static = forward.half_space_static(TENSOR, stations, depth=3e3, medium=ROCK)
    assert error(u, static[:, None]) < 2e-4


def test_forty_equal_layers_with_the_source_on_an_interface():
    exact = forward.half_space(TENSOR, [20e3, 5e3], TIME, depth=7e3, history=STEP, medium=ROCK)
    assert error(solve(uniform(1e3 * np.arange(40)), [20e3, 5e3], 7e3), exact) < 1e-4


def test_a_source_on_an_interface_lies_in_the_layer_below():
    above, on, below = solve(CRUST, [20e3, 5e3], [2e3 - 1e-3, 2e3, 2e3 + 1e-3])
    assert error(on, below) < 1e-4
    assert error(on, above) > 0.1


def test_five_hertz_from_under_vrancea():
    job = TENSOR, [[-145e3, 126e3]], np.arange(38, 73, 0.05)
    source = {"depth": 150e3, "history": SourceHistory.step(0.12)}  # 1e-3 of its peak at 5 Hz
    u = forward.layered(*job, **source, model=uniform([0, 40e3]), tolerance=1e-2)
    assert error(u, forward.half_space(*job, **source, medium=ROCK)) < 1e-2


def test_a_thin_slow_cover_rings_as_for_a_plane_wave():
    """Straight above a deep source, S enters the cover, is doubled, and echoes in it."""
    model = LayeredModel(top=[0, 100], vp=[1500, 6000], vs=[300, 3500], density=[1900, 2700])
    tensor, step = MomentTensor(from_six(np.array([0, 0, 0, 0, 1e16, 0]))), SourceHistory.pulse(0.8)
    time, soft, hard = np.linspace(27, 36, 181), 1900 * 300, 2700 * 3500
    echo, delay = (soft - hard) / (soft + hard), 100 / 300
    bare = (
        forward.half_space(
            tensor, [0, 0], time - (2 * n + 1) * delay, depth=100e3, history=step, medium=ROCK
        )
        for n in range(16)
    )
    expected = 2 * hard / (soft + hard) * sum(echo**n * u for n, u in enumerate(bare))
    u = solve(model, [0, 0], 100.1e3, tensor, time, step, tolerance=1e-3)
    assert error(u, expected) < 0.03  # the wave is not quite plane


def test_attenuation_takes_its_share_at_one_hertz_and_shifts_no_phase_there():
    time, blast = np.arange(8, 22, 0.05), MomentTensor(1e16 * np.eye(3))
    ratio = np.divide(
        *(
            solve(model, [0, 0], 60e3, blast, time, SourceHistory.pulse(0.5), 1e-3)[:, 2]
            @ np.exp(-2j * np.pi * time)
            for model in (uniform([0], qp=100, qs=50), uniform([0]))
        )
    )
    assert ratio == pytest.approx(np.exp(-np.pi * 10 / 100), rel=0.02)


@few
@given(scenes(), st.floats(100, 30e3))
def test_splitting_a_layer_changes_nothing(scene, cut):
    model, stations, depth = scene
    tops = np.union1d(model.top, [cut])
    same = np.searchsorted(model.top, tops, side="right") - 1
    split = LayeredModel(
        **{name: value[same] for name, value in vars(model).items()} | {"top": tops}
    )
    assert error(solve(split, stations, depth), solve(model, stations, depth)) < 2e-4


@few
@given(scenes(), st.floats(0, 2 * np.pi))
def test_source_and_stations_turn_together(scene, angle):
    model, stations, depth = scene
    c, s = np.cos(angle), np.sin(angle)
    turn = np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
    turned = solve(
        model, stations @ turn[:2, :2].T, depth, MomentTensor(turn @ TENSOR.ned @ turn.T)
    )
    assert error(turned, solve(model, stations, depth) @ turn.T) < 2e-4


@few
@given(scenes())
def test_a_tensor_is_the_sum_of_the_six_at_each_depth_of_a_sweep(scene):
    model, stations, depth = scene
    depths = np.array([[40e3], [depth], [900]])
    six = forward.layered_elementary(
        stations, TIME, depth=depths, history=STEP, model=model, tolerance=1e-5
    )
    summed = np.einsum("k,sktc->stc", 1e16 * np.array([1.0, -1.5, 1.1, 0.6, -0.8, 0.4]), six[1])
    assert error(summed, solve(model, stations, depth)) < 2e-4


@few
@given(scenes())
def test_nothing_moves_before_p(scene):
    model, stations, depth = scene
    u, distance = solve(model, 3 * stations[0], depth), np.hypot(3 * np.hypot(*stations[0]), depth)
    early = distance / (1.02 * model.vp.max()) - 1 > TIME  # five widths before the step's centre
    assert np.abs(u[early]).max(initial=0) <= 1e-4 * np.abs(u).max()


@few
@given(scenes(), st.sampled_from([1e-1, 1e-2, 1e-3, 1e-4]))
def test_the_error_is_under_the_tolerance(scene, tolerance):
    assert error(solve(*scene, tolerance=tolerance), solve(*scene, tolerance=1e-7)) < tolerance


def test_receivers_with_depths_of_their_own(rng):
    stations, depths = rng.uniform(-20e3, 20e3, (40, 2)), rng.uniform(1e3, 20e3, 40)
    exact = forward.half_space(TENSOR, stations, TIME, depth=depths, history=STEP, medium=ROCK)
    assert error(solve(uniform([0, 9e3]), stations, depths, tolerance=1e-2), exact) < 1e-2


def test_nothing_to_solve():
    assert solve(CRUST, np.empty((0, 2)), 5e3).shape == (0, len(TIME), 3)
    assert not solve(CRUST, [90e3, 0], 5e3, time=[-50, 2]).any()
    assert not solve(CRUST, [9e3, 0], 5e3, MomentTensor(np.zeros((3, 3)))).any()


def test_a_tolerance_below_round_off_warns():
    with pytest.warns(forward.AccuracyWarning, match="1 of 1 layered seismograms"):
        solve(CRUST, [9e3, 0], 5e3, time=TIME[:20], tolerance=1e-15)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"time": [1e13]}, "GB of memory"),
        ({"offset": np.zeros((10**5, 2)), "time": np.zeros(10**7)}, "GB of memory"),
        ({"history": SourceHistory.step(1e-3), "time": [500]}, "would take hours"),
        ({"model": ROCK}, "must be a LayeredModel"),
        ({"depth": 0}, "depth must be positive"),
        ({"tolerance": 0}, "tolerance"),
    ],
)
def test_what_cannot_be_done_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        solve(**{"model": CRUST, "offset": [9e3, 0], "depth": 5e3} | change)
