import numpy as np
import pytest

from seiscalc import SourceHistory
from seiscalc._claims.model import misfit
from seiscalc._claims.samples import M_GENERAL, PULSE, RAYS, ROCK, exact_waves
from seiscalc.papers import potentials, waves

SOURCE = {"history": PULSE, "medium": ROCK}
WINDOW = np.linspace(-1, 1, 41)


def test_radial_function_of_a_short_pulse_is_equation_15():
    distance, brief = np.array([1e3, 4e3, 6e3, 20e3]), SourceHistory.pulse(1e-3)
    f = potentials.radial_function(distance, 1.0, history=brief, speed=5e3)
    assert misfit(f, 1e-3 / (4 * np.pi * 5e3) * np.minimum(1, 5e3 / distance)) < 1e-12


@pytest.mark.parametrize("order", [1, 2, 3])
def test_radial_derivatives_are_slopes(order):
    def f(distance, k):
        return potentials.radial_function(distance, WINDOW, history=PULSE, speed=5e3, derivative=k)

    assert misfit(f(2e3, order), f(2e3 + 0.5, order - 1) - f(2e3 - 0.5, order - 1)) < 1e-6


@pytest.mark.parametrize("history", [PULSE, SourceHistory.step(0.2)])
@pytest.mark.parametrize("distance", [300.0, 3e3, 30e3])
def test_equation_17_is_the_exact_solution(history, distance):
    place = (M_GENERAL, distance * RAYS, np.linspace(-1, 2 + distance / ROCK.vs, 200))
    u = potentials.displacement(*place, history=history, medium=ROCK)
    assert misfit(u, exact_waves(*place, history)) < 1e-10


def test_printed_equation_22_is_identically_zero():
    place = (M_GENERAL, 3e3 * RAYS, 0.5 + WINDOW)
    u = potentials.p_front(*place, **SOURCE)
    assert np.abs(u).max() < 1e-12 * np.abs(exact_waves(*place)).max()


def test_corrected_equation_22_is_the_whole_wave_of_an_explosion():
    place = (-1e16 * np.eye(3), 1e3 * RAYS, WINDOW)
    assert misfit(potentials.p_front_corrected(*place, **SOURCE), exact_waves(*place)) < 1e-12


def test_corrected_equation_22_has_the_exact_near_term():
    # h' is odd and h even, so the wave's even part is its near term.
    u = potentials.p_front_corrected(M_GENERAL, 3e3 * RAYS, 0.5, **SOURCE)[:, 0]
    assert misfit(u, waves.near_amplitudes_corrected(M_GENERAL, 3e3 * RAYS, medium=ROCK).p) < 1e-12


def test_shells_have_the_printed_near_term():
    x = 30e3 * RAYS[0]
    near = (np.trace(M_GENERAL) * x + 2 * M_GENERAL @ x) / 30e3**3
    near -= 5 * (x @ M_GENERAL @ x) * x / 30e3**5
    speeds = np.array([ROCK.vp, ROCK.vs])
    printed = np.outer([1, -1] / speeds**2, near) / (4 * np.pi * ROCK.density)
    assert misfit(potentials.shells(M_GENERAL, x, 30e3 / speeds, **SOURCE), printed) < 1e-12


def test_far_shells_are_twice_the_exact_wave():
    place = (M_GENERAL, 1e8 * RAYS, np.append(1e8 / ROCK.vp + WINDOW, 1e8 / ROCK.vs + WINDOW))
    assert misfit(potentials.shells(*place, **SOURCE), 2 * exact_waves(*place)) < 1e-3


def test_misprint_in_equation_25_gives_an_explosion_an_s_wave():
    def peak(speed):
        u = potentials.far_field(-np.eye(3), 1e5 * RAYS, 1e5 / speed + WINDOW, **SOURCE)
        return np.abs(u).max()

    assert peak(ROCK.vs) / peak(ROCK.vp) == pytest.approx((ROCK.vp / ROCK.vs) ** 3 / 2)
