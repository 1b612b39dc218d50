import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

from seiscalc import InputError, Medium, MomentTensor, SourceHistory
from seiscalc.core.tensor import from_six
from seiscalc.data.files import reference_seismograms
from seiscalc.forward import (
    AccuracyWarning,
    full_space,
    half_space,
    half_space_elementary,
    half_space_static,
)

pytestmark = pytest.mark.filterwarnings("error")

STATIONS = np.array([[3e3, 4e3], [-12e3, 9e3], [30e3, -40e3]])
STEP = SourceHistory.step(0.25, centre=2.0)
POISSON = [0.05, 0.25, 0.45]


def solid(poisson):
    return Medium.from_poisson_ratio(poisson, shear_modulus=3e10)


def misfit(u, expected):
    """The largest error of any receiver, over its peak."""
    return (np.abs(u - expected).max(axis=(-1, -2)) / np.abs(expected).max(axis=(-1, -2))).max()


@pytest.mark.parametrize("tolerance", [1e-2, 1e-3, 1e-6, 1e-8])
def test_reference(tolerance, general_tensor, rock):
    time, expected = reference_seismograms("halfspace")
    setting = {"depth": 5e3, "history": STEP, "medium": rock, "tolerance": tolerance}
    assert misfit(half_space(general_tensor, STATIONS, time, **setting), expected) < tolerance
    six = half_space_elementary(STATIONS, time, **setting)
    assert (
        misfit(
            np.einsum("k,rkti->rti", list(general_tensor.north_east_down().values()), six), expected
        )
        < tolerance
    )


@pytest.mark.parametrize("samples", [[400, 60, 300, 60, 0, 90], [511], slice(200, None)])
def test_times_in_any_order_and_spacing(samples, general_tensor, rock):
    time, expected = reference_seismograms("halfspace")
    u = half_space(general_tensor, STATIONS, time[samples], depth=5e3, history=STEP, medium=rock)
    assert misfit(u, expected[:, samples]) < 1e-6


@pytest.mark.parametrize("reach", [5.4, 8.0])
def test_gaussian_given_as_a_rate(reach, general_tensor, rock):
    time, expected = reference_seismograms("halfspace")
    history = SourceHistory.from_rate(lambda t: STEP(t, 1), start=2 - reach / 4, end=2 + reach / 4)
    u = half_space(general_tensor, STATIONS, time[::4], depth=5e3, history=history, medium=rock)
    assert misfit(u, expected[:, ::4]) < 2e-6


def test_pulse_is_the_derivative_of_the_reference(general_tensor, rock):
    time, step = reference_seismograms("halfspace")
    duration = 0.25 * np.sqrt(2 * np.pi)
    history = SourceHistory.pulse(duration, centre=2.0)
    u = half_space(general_tensor, STATIONS, time[4:-4], depth=5e3, history=history, medium=rock)
    rate = sum(
        weight * (np.roll(step, -k, axis=1) - np.roll(step, k, axis=1)) / 0.05
        for k, weight in enumerate([4 / 5, -1 / 5, 4 / 105, -1 / 280], start=1)
    )
    assert misfit(u, duration * rate[:, 4:-4]) < 1e-5


@pytest.mark.parametrize(("power", "limit"), [(1, 1e-4), (2, 1e-6)])
def test_rate_with_corners(power, limit, general_tensor, rock):
    """Two convolutions commute: the rough source, smoothed, is the smooth one, spread out."""

    def rate(t):
        return np.sin(np.pi * t) ** power

    setting = {"tensor": general_tensor, "offset": STATIONS[1], "depth": 5e3, "medium": rock}
    time, dense = np.linspace(4, 8, 21), np.arange(0, 8, 0.005)
    rough = half_space(time=dense, history=SourceHistory.from_rate(rate, start=0, end=1), **setting)
    smoothed = 0.005 * STEP(time[:, None] - dense, 1) @ rough
    nodes, weights = np.polynomial.legendre.leggauss(20)
    delay = (nodes + 1) / 2
    smooth = half_space(time=(time[:, None] - delay).ravel(), history=STEP, **setting)
    assert misfit(smoothed, (weights * rate(delay) / 2) @ smooth.reshape(21, 20, 3)) < limit


@pytest.mark.parametrize("poisson", POISSON)
@pytest.mark.parametrize("sigma", [0.02, 1.0, 100.0])
def test_late_times_reach_the_static_solution(poisson, sigma, general_tensor):
    medium = solid(poisson)
    critical = np.tan(np.arcsin(medium.vs / medium.vp))
    offset = np.outer([0, 0.1, critical, 1, 3, 10, 100], [600, -800])
    history = SourceHistory.step(sigma)
    u = half_space(general_tensor, offset, [5e4, 1e12], depth=1e3, history=history, medium=medium)
    static = half_space_static(general_tensor, offset, depth=1e3, medium=medium)
    assert misfit(u, static[:, None]) < 1e-6


@pytest.mark.parametrize("poisson", POISSON)
def test_slow_source_is_quasi_static(poisson, general_tensor):
    medium, history, time = solid(poisson), SourceHistory.pulse(1e6), np.linspace(-2e6, 2e6, 41)
    u = half_space(general_tensor, STATIONS, time, depth=5e3, history=history, medium=medium)
    static = half_space_static(general_tensor, STATIONS, depth=5e3, medium=medium)
    assert misfit(u, static[:, None] * history(time)[:, None]) < 1e-6


@pytest.mark.parametrize("poisson", POISSON)
def test_rayleigh_wave_has_its_speed_and_spreading(poisson):
    medium, blast = solid(poisson), MomentTensor(np.eye(3))

    def rayleigh(c):
        x, y = (c / medium.vs) ** 2, (c / medium.vp) ** 2
        return (2 - x) ** 2 - 4 * np.sqrt((1 - x) * (1 - y))

    speed = brentq(rayleigh, 0.5 * medium.vs, medium.vs)
    lag, history = np.linspace(-0.5, 0.5, 101), SourceHistory.pulse(0.2)
    near, far = (
        np.sqrt(r)
        * half_space(blast, [r, 0], r / speed + lag, depth=300, history=history, medium=medium)
        for r in (30e3, 60e3)
    )
    assert misfit(near, far) < 0.01


@pytest.mark.parametrize("poisson", POISSON)
@pytest.mark.parametrize("degrees", [0, 15, 40, 70])
def test_far_field_has_the_plane_wave_coefficients(poisson, degrees):
    medium, angle, distance = solid(poisson), np.radians(degrees), 1e6
    ray = distance * np.array([np.sin(angle), 0, -np.cos(angle)])
    history, lag = SourceHistory.step(1e-3), np.linspace(-4e-3, 4e-3, 17)

    def both(tensor, speed):
        time = distance / speed + lag
        return (
            half_space(tensor, ray[:2], time, depth=-ray[2], history=history, medium=medium),
            full_space(tensor, ray, time, history=history, medium=medium),
        )

    u, incident = both(MomentTensor(np.eye(3)), medium.vp)
    j = np.arcsin(np.sin(angle) * medium.vs / medium.vp)
    rayleigh = np.cos(2 * j) ** 2 + (medium.vs / medium.vp) ** 2 * np.sin(2 * angle) * np.sin(2 * j)
    motion = 2 * np.cos(angle) / rayleigh * np.array([np.sin(2 * j), 0, -np.cos(2 * j)])
    assert misfit(u, np.outer(incident @ ray / distance, motion)) < 1e-3

    u, incident = both(MomentTensor.from_north_east_down(ed=1), medium.vs)
    assert misfit(u, 2 * incident) < 1e-2


def test_turning_and_mirroring(general_tensor, rock):
    cos, sin = np.cos(0.7), np.sin(0.7)
    turn = np.array([[cos, sin, 0], [sin, -cos, 0], [0, 0, 1]])
    time, expected = reference_seismograms("halfspace")
    tensor = MomentTensor(turn @ general_tensor.ned @ turn.T)
    u = half_space(tensor, STATIONS @ turn[:2, :2].T, time, depth=5e3, history=STEP, medium=rock)
    assert misfit(u, expected @ turn.T) < 1e-6


def test_epicentre(rock):
    time = np.linspace(0, 8, 50)
    at, beside = half_space_elementary(
        [[0, 0], [-1e-4, 1e-4]], time, depth=5e3, history=STEP, medium=rock
    )
    nn, ee, _, ne, nd, ed = at
    small = 1e-9 * np.abs(at).max()
    assert_allclose(nn, ee, atol=small, rtol=0)
    assert_allclose(nd[:, [1, 0, 2]], ed, atol=small, rtol=0)
    assert max(np.abs(part).max() for part in (ne, at[:3, :, :2], nd[:, 1:])) < small
    assert_allclose(beside, at, atol=1e3 * small, rtol=0)


def test_nothing_moves_before_p(general_tensor, rock):
    time = np.linspace(-50, STEP.start + 50e3 / rock.vp, 30)
    u = half_space(general_tensor, STATIONS[2], time, depth=5e3, history=STEP, medium=rock)
    assert not u.any()


def test_tensors_depths_and_offsets_broadcast(rock, rng):
    six = rng.normal(0, 1e15, (2, 1, 1, 6))
    depth, time = np.array([[2e3], [9e3]]), np.linspace(0, 30, 40)
    offset = np.concatenate([rng.normal(0, 2e4, (18, 2)), [[3e3, 4e3], [-5e3, 0]]])
    setting = {"time": time, "history": STEP, "medium": rock, "tolerance": 1e-4}
    u = half_space(MomentTensor(from_six(six)), offset, depth=depth, **setting)
    assert u.shape == (2, 2, 20, 40, 3)
    for i, j, k in [(0, 0, 0), (1, 0, 19), (1, 1, 18), (0, 1, 7)]:
        one = half_space_elementary(offset[k], depth=depth[j, 0], **setting)
        assert misfit(u[i, j, k], np.tensordot(six[i, 0, 0], one, 1)) < 1e-4


def test_empty_and_silent(general_tensor, rock):
    setting = {"depth": 5e3, "history": STEP, "medium": rock}
    assert half_space(general_tensor, STATIONS, [], **setting).shape == (3, 0, 3)
    assert half_space_elementary(np.empty((0, 2)), [1, 2], **setting).shape == (0, 6, 2, 3)
    assert not half_space(MomentTensor(np.zeros((3, 3))), STATIONS, 9.0, **setting).any()


@pytest.mark.parametrize("sigma", [0.3, 2.0])
def test_regional_network_gives_no_warning(sigma, rock):
    offset = np.outer(np.geomspace(2e3, 2e5, 8), [0.6, 0.8])
    depth, history = np.geomspace(2e3, 15e4, 4)[:, None], SourceHistory.step(sigma)
    setting = {"depth": depth, "history": history, "medium": rock, "tolerance": 1e-3}
    assert np.isfinite(half_space_elementary(offset, np.arange(200) / 2, **setting)).all()


def test_tolerance_out_of_reach_warns_and_gives_the_best_result(general_tensor, rock):
    time, expected = reference_seismograms("halfspace")
    setting = {"depth": 5e3, "history": STEP, "medium": rock, "tolerance": 1e-15}
    with pytest.warns(AccuracyWarning, match="3 of 3 .* miss the tolerance 1e-15") as caught:
        u = half_space(general_tensor, STATIONS, time, **setting)
    assert caught[0].filename == __file__
    assert misfit(u, expected) < 1e-8


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"offset": [1, 2, 0]}, "offset must have shape"),
        ({"depth": 0}, "depth must be positive"),
        ({"depth": [1e3, 2e3]}, "do not broadcast"),
        ({"time": [0, np.nan]}, "time must be finite"),
        ({"time": np.ones((2, 2))}, r"time must have shape \(n,\)"),
        ({"history": 0.25}, "history must be a SourceHistory"),
        ({"history": SourceHistory.step(1e-15)}, "too short"),
        ({"medium": 3500}, "medium must be a Medium"),
        ({"tensor": MomentTensor(np.full((3, 3), np.nan))}, "tensor must be finite"),
        *(({"tolerance": value}, "tolerance must be") for value in (0, 1, np.nan, None)),
    ],
)
def test_bad_input(change, cause, general_tensor, rock):
    good = {"offset": STATIONS, "time": [5.0], "depth": 5e3, "history": STEP, "medium": rock}
    with pytest.raises(InputError, match=cause):
        half_space(**{"tensor": general_tensor, **good, **change})
