"""The energy that the waves carry: Inverse, section 3, and its repeats in Elastic."""

from functools import partial

import numpy as np

from seiscalc._claims.calculus import derivative, gradient, sphere
from seiscalc._claims.model import (
    LIMIT,
    NUMERICAL,
    Formula,
    Repeat,
    Row,
    Values,
)
from seiscalc._claims.samples import (
    DURATION,
    M_FAULT,
    M_GENERAL,
    PULSE,
    RAYS,
    ROCK,
    exact_waves,
)
from seiscalc.core.arrays import Array, apply, dot, floats, trace
from seiscalc.papers import energy, waves

_FAR = 1e7
_SPEEDS = np.array([ROCK.vp, ROCK.vs])
_WINDOW, _DT = np.linspace(-2 * DURATION, 2 * DURATION, 41, retstep=True)


def _motion(moment: Array, position: Array, time: Array) -> Values:
    """Velocity and displacement gradient of the exact waves."""
    return (
        derivative(lambda dt: exact_waves(moment, position, time + dt), 2e-3),
        gradient(lambda x: exact_waves(moment, x, time), 5.0)(position),
    )


def _continuity(distance: float, speed: float, far_form: bool) -> Values:
    position, time = distance * RAYS[0], distance / speed + _WINDOW

    def density(dt: float) -> Array:
        if far_form:
            return _far_density(*_motion(M_GENERAL, position, time + dt), speed)
        return energy.density(*_motion(M_GENERAL, position, time + dt), medium=ROCK)

    def flux(x: Array) -> Array:
        if far_form:
            return _far_flux(*_motion(M_GENERAL, x, time), speed)
        return energy.flux(*_motion(M_GENERAL, x, time), medium=ROCK)

    return -trace(gradient(flux, 5.0)(position)), derivative(density, 2e-3)


def _far_density(velocity: Array, slope: Array, speed: float) -> Array:
    return ROCK.density * (dot(velocity, velocity) + speed**2 * (slope**2).sum(axis=(-1, -2))) / 2


def _far_flux(velocity: Array, slope: Array, speed: float) -> Array:
    return -ROCK.density * speed**2 * apply(np.swapaxes(slope, -1, -2), velocity)


def _total_flux(outward: int) -> Values:
    """(3.5) through a far sphere, and the energy in the two shells as they cross it.

    `outward` is 1 for a surface element that points away from the focus, and -1 for the other.
    """
    rays, weights = sphere(3)
    crossing = held = 0.0
    for speed in _SPEEDS:
        motion = _motion(M_FAULT, _FAR * rays, _FAR / speed + _WINDOW)
        crossing += weights @ dot(_far_flux(*motion, speed), outward * rays[:, None]).sum(axis=1)
        held += weights @ _far_density(*motion, speed).sum(axis=1) * speed
    return floats(-crossing * _FAR**2 * _DT), floats(held * _FAR**2 * _DT)


def _estimate(duration: float) -> Values:
    """(3.6) from the peaks of the exact waves, averaged over the stations of a sphere."""
    rays, weights = sphere(3)
    peaks = exact_waves(M_FAULT, _FAR * rays, _FAR / _SPEEDS - PULSE.time_scale)
    each = energy.radiated(peaks[:, 0], peaks[:, 1], distance=_FAR, duration=duration, medium=ROCK)
    return weights @ each / (4 * np.pi), _total_flux(1)[1]


def _from_moment() -> Values:
    v = waves.far_amplitudes(M_GENERAL, _FAR * RAYS, duration=DURATION, medium=ROCK)
    return (
        energy.radiated_from_moment(M_GENERAL, RAYS, duration=DURATION, medium=ROCK),
        energy.radiated(*v, distance=_FAR, duration=DURATION, medium=ROCK),
    )


_flow = partial(Formula, cell="check-flow", against="the exact waves")


ROWS: list[Row] = [
    _flow(
        "inverse-3.1",
        "(3.1)",
        "Conservation of energy",
        printed=r"$\partial e/\partial t+\mathrm{div}\,\mathbf S=0$ outside the focus",
        compare=partial(_continuity, 3e3, ROCK.vs, False),
        tolerance=NUMERICAL,
    ),
    _flow(
        "inverse-3.2",
        "(3.2), (3.3), (3.4)",
        "Conservation in each far-field shell",
        printed=r"$\partial e_{l,t}/\partial t+c_{l,t}\,\mathrm{div}\,\mathbf s_{l,t}=0$",
        compare=lambda: np.stack([_continuity(_FAR, speed, True) for speed in _SPEEDS], axis=1),
        tolerance=LIMIT,
    ),
    _flow(
        "inverse-3.5",
        "(3.5)",
        "The energy, in J, is the total flux",
        printed=r"$-\int dt\oint d\mathbf S\,(c_l\mathbf s_l+c_t\mathbf s_t)$",
        reading=r"with $d\mathbf S$ out of the region that holds the waves, towards the focus",
        compare=partial(_total_flux, -1),
        readings={r"with $d\mathbf S$ away from the focus": partial(_total_flux, 1)},
        tolerance=LIMIT,
    ),
    Formula(
        "inverse-3.6",
        "(3.6)",
        "Radiated energy from a station's peak amplitudes, averaged over stations",
        printed=r"$4\pi\rho R^2(c_lv_l^2+c_tv_t^2)/T$",
        cell="check-radiated",
        estimate=True,
        against="the exact energy of a Gaussian pulse",
        reading="with $T$ from $h''(0)=-1/T^2$, as the text has it",
        compare=partial(_estimate, PULSE.time_scale),
        readings={"with $T$ the area of the pulse": partial(_estimate, DURATION)},
        tolerance=LIMIT,
    ),
    Formula(
        "inverse-3.7",
        "(3.7)",
        "The same estimate from the tensor",
        printed=r"$[|\mathbf M|^2-(1-c_t^5/c_l^5)M_4^2]$ $/\,4\pi\rho c_t^5T^3$",
        cell="check-radiated",
        against="(3.6) and (2.4)",
        compare=_from_moment,
    ),
    Repeat("elastic-8", "(8)", "Conservation of energy", of="inverse-3.1"),
    Repeat("elastic-9", "(9), (10), (11)", "Conservation in the far field", of="inverse-3.2"),
    Repeat("elastic-12", "(12)", "The total flux", of="inverse-3.5"),
    Repeat("elastic-13", "(13)", "The radiated energy", of="inverse-3.6"),
    Repeat("elastic-14", "(14)", "The energy from the tensor", of="inverse-3.7"),
]
