import numpy as np
import pytest

from seiscalc import InputError, SourceHistory
from seiscalc._claims.model import misfit
from seiscalc._claims.samples import DURATION, M_GENERAL, PULSE, ROCK
from seiscalc._claims.table.secondary_surface import DEPTH, LAYER, layer_waves
from seiscalc._claims.table.secondary_tail import focus_integral
from seiscalc.papers import secondary

MODEL = {"depth": DEPTH, "thickness": LAYER, "medium": ROCK}
M = M_GENERAL / ROCK.density


def kirchhoff(offset, time, moment=M_GENERAL, history=PULSE, **changes):
    return np.array(secondary.kirchhoff(moment, offset, time, history=history, **MODEL | changes))


def test_ring_starts_infinitely_fast_and_ends_like_the_shell():
    ring = secondary.spot([0, 1e9], depth=DEPTH, thickness=100, speed=3e3)
    assert ring.speed.tolist() == [np.inf, pytest.approx(3e3)]
    assert ring.width == pytest.approx([1000, 100])
    assert ring.energy == pytest.approx([0, 0.5], abs=1e-5)


def test_ellipse_starts_at_the_receiver_and_ends_as_a_circle():
    centre, major, minor, _ = secondary.ellipse(3.0, [4.9, 5.0, 1e6], depth=4.0)
    assert np.isnan([centre[0], major[0], minor[0]]).all()
    assert [centre[1], major[1], minor[1]] == [3, 0, 0]
    assert [major[2], minor[2]] == pytest.approx([5e5, 5e5])


@pytest.mark.parametrize(
    ("offset", "nodes", "reach"),
    [([0, 0], 32, 12e3), ([-3e3, 4e3], 40, 12e3), ([9e3, -12e3], 96, 30e3)],
)
def test_kirchhoff_agrees_with_a_sum_over_circles(offset, nodes, reach):
    distance = np.hypot(np.hypot(*offset), DEPTH)
    for wave, speed in enumerate((ROCK.vp, ROCK.vs)):
        time = distance / speed + np.array([-0.3, 0, 0.2, 0.6])
        summed = layer_waves(np.array(offset), time, nodes, reach)[wave]
        assert misfit(kirchhoff(offset, time)[wave], summed) < 1e-4


def test_explosion_gives_the_closed_form_at_the_epicentre():
    # Just below the surface the vertical motion is -(Delta z / 2) times the dilatation of (25).
    time = np.linspace(0, 3, 31)
    p, s = kirchhoff([0, 0], time, -1e16 * np.eye(3))
    up = (
        LAYER
        * 1e16
        * PULSE(time - DEPTH / ROCK.vp, 2)
        / (4 * np.pi * ROCK.density * ROCK.vp**4 * DEPTH)
    )
    assert misfit(p, np.outer(up, [0, 0, 1])) < 1e-12
    assert np.abs(s).max() < 1e-12 * np.abs(p).max()


def test_late_l_wave_has_the_tail_of_an_expansion_in_one_over_t():
    time, (x, y) = 150.0, (6e3, 0.0)
    unit = -LAYER * DURATION / (4 * np.pi * ROCK.vp * (ROCK.vp * time) ** 5)
    moment = M_GENERAL * [[1, 1, 0], [1, 1, 0], [0, 0, 0]]
    expected = unit * np.array([(9 * M[0, 0] + 3 * M[1, 1]) * x, 6 * M[0, 1] * x, 0])
    assert misfit(kirchhoff([x, y], time, moment)[0, 0], expected) < 1e-2


@pytest.mark.parametrize("depths", [1, 10, 100])
def test_kirchhoff_turns_with_the_axes_and_ignores_the_other_times(depths):
    turn = np.array([[0.6, -0.8, 0], [0.8, 0.6, 0], [0, 0, 1]])
    offset = np.array([depths * DEPTH, 0])
    time = np.hypot(offset[0], DEPTH) / ROCK.vs + np.linspace(-2, 4, 25)
    u = kirchhoff(offset, time)[1]
    turned = kirchhoff(turn[:2, :2] @ offset, time[::-3], turn @ M_GENERAL @ turn.T)[1]
    assert np.abs(turned - u[::-3] @ turn.T).max() < 1e-10 * np.abs(u).max()


def test_pulse_gives_the_rate_of_a_lasting_slip():
    step, time = SourceHistory.step(DURATION / np.sqrt(2 * np.pi)), np.linspace(0, 4, 21)
    before, after = (kirchhoff([3e3, 4e3], time + dt, history=step) for dt in (-1e-4, 1e-4))
    assert misfit(DURATION * (after - before) / 2e-4, kirchhoff([3e3, 4e3], time)) < 1e-6


def test_nothing_moves_before_the_primary_wave():
    u = kirchhoff(np.full((2, 1, 2), 30e3), [0.0, 1.0])
    assert u.shape == (2, 2, 1, 2, 3)
    assert np.abs(u).max() < 1e-100


@pytest.mark.parametrize(
    ("offset", "depth"), [([1, 2, 3], DEPTH), ([np.nan, 0], DEPTH), ([1, 2], 0.0), ([1, 2], -1.0)]
)
def test_kirchhoff_refuses_bad_geometry(offset, depth):
    with pytest.raises(InputError):
        kirchhoff(offset, [1.0], depth=depth)


def test_printed_tail_tends_to_equation_54():
    travelled = 1e4 * DEPTH
    unit = LAYER * DURATION * DEPTH / (np.pi * ROCK.vp * travelled**5)

    def late(moment):
        return secondary.tail(moment, travelled / ROCK.vp, duration=DURATION, **MODEL).p[0] / unit

    printed = [282 * M[0, 2], 282 * M[1, 2], 3 * 47 * (M[0, 0] + M[1, 1])]
    assert late(M_GENERAL) == pytest.approx(printed, rel=1e-5)
    vertical = late(np.diag([0, 0, ROCK.density]))[2]
    assert vertical * 1e8 == pytest.approx(3 * 220, rel=1e-5)


def test_printed_tail_tends_to_equation_55():
    r = DEPTH / 1e3
    u = secondary.tail(M_GENERAL, 2 * np.hypot(r, DEPTH) / ROCK.vp, duration=DURATION, **MODEL).p[0]
    bracket = np.array([2 * M[0, 2], 2 * M[1, 2], M[0, 0] + M[1, 1] - 5 * M[2, 2]])
    assert misfit(u, -3 * LAYER * DURATION * bracket / (64 * np.pi * ROCK.vp * r**4)) < 1e-4


def test_printed_t_tail_has_the_bracket_of_equation_60():
    travelled = 1e4 * DEPTH
    u = secondary.tail(M_GENERAL, travelled / ROCK.vs, duration=DURATION, **MODEL).s[0]
    unit = 3 * 47 * LAYER * DURATION * DEPTH / (np.pi * ROCK.vs * travelled**5)
    assert misfit(u, unit * (3 * M[2] - [0, 0, np.trace(M)])) < 1e-5


@pytest.mark.parametrize("depths", [1.1, 2, 30])
@pytest.mark.parametrize("wave", [0, 1])
def test_corrected_tail_is_the_integral_47(depths, wave):
    time = 2 * depths * DEPTH / (ROCK.vp, ROCK.vs)[wave]
    u = secondary.tail_corrected(M_GENERAL, time, duration=DURATION, **MODEL)[wave][0]
    assert misfit(u, focus_integral(M_GENERAL, depths * DEPTH, wave)) < 1e-3


def test_tail_is_undefined_before_the_ring_exists():
    assert np.isnan(secondary.tail(M_GENERAL, [0.0, 1.0], duration=DURATION, **MODEL)).all()


def test_wall_rises_at_once_and_falls_as_printed():
    horizontal, vertical = secondary.main_shock(4.0, [2.9, 3.0, 1e4 + 1], depth=2.0, speed=2.0)
    assert horizontal == pytest.approx([0, 4 / 2**3, 4 / 2e4**3], rel=1e-6, abs=0)
    assert vertical == pytest.approx(horizontal / 16, abs=0)


def test_plane_waves_keep_their_kind():
    ray, omega = np.array([0.3, 0.4, np.sqrt(0.75)]), 5.0
    layer = {"angular_frequency": omega, "thickness": LAYER, "medium": ROCK}
    size = omega * LAYER / (2 * ray[2])
    p, s = secondary.plane_wave(ray, omega * ray / ROCK.vp, **layer)
    assert p == pytest.approx(1j * size / ROCK.vp * ray * [1, 1, -1])
    assert s == pytest.approx(np.zeros(3))
    across = np.array([0.8, -0.6, 0])
    p, s = secondary.plane_wave(across, omega * ray / ROCK.vs, **layer)
    assert p == pytest.approx(np.zeros(3))
    assert np.linalg.norm(np.cross(s, across)) == pytest.approx(0)
