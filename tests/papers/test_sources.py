import numpy as np
import pytest

from seiscalc import InputError
from seiscalc._claims.model import misfit
from seiscalc._claims.samples import M_FAULT, M_GENERAL, PULSE, RAYS, ROCK, exact_waves
from seiscalc.papers import sources

SOURCE = {"history": PULSE, "medium": ROCK}
WINDOW = np.linspace(-1, 1, 41)


def test_volume_wave_is_the_integral_64():
    distance, travelled, radius = 250.0, 220.0, 100.0
    node, weight = np.polynomial.legendre.leggauss(2)
    inner = 65 + 35 * node  # from R - ct to a
    integral = 35 * weight @ (distance**2 + inner**2 - travelled**2)
    u = sources.volume_wave(distance, travelled / ROCK.vp, kick=2, radius=radius, medium=ROCK)
    assert u == pytest.approx(2 * integral / (4 * ROCK.vp * distance**2))


def test_volume_wave_is_as_thick_as_the_ball():
    u = sources.volume_wave([5899, 5901, 6099, 6101], 1.0, kick=1, radius=100, medium=ROCK)
    assert np.sign(u).tolist() == [0, -1, 1, 0]


def test_volume_wave_refuses_the_inside_of_the_ball():
    with pytest.raises(InputError, match="outside the ball"):
        sources.volume_wave(50, 0.0, kick=1, radius=100, medium=ROCK)


def test_small_ball_is_a_point_explosion_of_its_moment():
    lag, step = np.linspace(-10, 10, 401, retstep=True)
    blow = sources.volume_wave(3e3, (3e3 + lag) / ROCK.vp, kick=1, radius=10, medium=ROCK)
    u = PULSE(WINDOW[:, None] - lag / ROCK.vp) @ blow * step / ROCK.vp
    moment = sources.volume_moment(1.0, radius=10, medium=ROCK)
    exact = exact_waves(-moment * np.eye(3), 3e3 * RAYS[0], 0.5 + WINDOW) @ RAYS[0]
    assert misfit(u, exact) < 1e-4


def test_equation_66_is_twice_the_exact_far_field():
    time = 1e8 / ROCK.vp + WINDOW
    exact = exact_waves(-1e16 * np.eye(3), 1e8 * RAYS[0], time) @ RAYS[0]
    assert misfit(sources.volume_limit(1e16, 1e8, time, **SOURCE), 2 * exact) < 1e-4


def test_structured_focus_is_the_sum_of_exact_waves_far_away():
    shocks = ([M_GENERAL, M_FAULT], np.array([[0, 0, 0], [900.0, -300, 200]]), [0.0, 0.4])
    time = 1e8 / ROCK.vs + WINDOW
    exact = sum(exact_waves(m, 1e8 * RAYS - x, time - t) for m, x, t in zip(*shocks, strict=True))
    assert misfit(sources.structured_focus(*shocks, 1e8 * RAYS, time, **SOURCE), exact) < 1e-3
