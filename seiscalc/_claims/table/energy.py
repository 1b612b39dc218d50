"""Inverse, sections 3 and 4, with the magnitude relations; Elastic, sections 3 and 4."""

from functools import partial

import numpy as np

from seiscalc._claims.calculus import derivative, elastic_force, gradient, sphere
from seiscalc._claims.model import LIMIT, NUMERICAL, Definition, Formula, Number, Repeat, Row
from seiscalc._claims.samples import (
    DURATION,
    M_FAULT,
    M_GENERAL,
    NORMAL,
    PULSE,
    RAYS,
    ROCK,
    SLIP,
    exact_waves,
)
from seiscalc.core.arrays import Array, apply, dot, floats, norm, trace
from seiscalc.core.history import SourceHistory
from seiscalc.papers import energy, waves
from seiscalc.papers.conventions import ERG

Values = tuple[Array, Array]
_FAR = 1e7
_SPEEDS = np.array([ROCK.vp, ROCK.vs])
_WINDOW, _DT = np.linspace(-2 * DURATION, 2 * DURATION, 41, retstep=True)
_VOLUME = 1e5
_KOSTROV = energy.kostrov_tensor(NORMAL, SLIP, volume=_VOLUME, medium=ROCK)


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


def _surface_force() -> Values:
    """(4.1) on the unit sphere, for a quadratic field, whose elastic force is uniform."""

    def field(x: Array) -> Array:
        return (x @ RAYS[:3].T) * (x @ RAYS[1:].T)

    rays, weights = sphere(3)
    slope = gradient(field, 0.1)(rays)
    traction = ROCK.vs**2 * apply(slope, rays)
    traction += (ROCK.vp**2 - ROCK.vs**2) * apply(np.swapaxes(slope, -1, -2), rays)
    return weights @ traction, 4 * np.pi / 3 * elastic_force(field, RAYS[0], ROCK, 0.1)


def _dislocation() -> Values:
    """c_ijpq [u_p] s_q S, for faces that each move by u0, so that the jump is 2 u0."""
    eye = np.eye(3)
    shear = np.einsum("ip,jq->ijpq", eye, eye) + np.einsum("iq,jp->ijpq", eye, eye)
    stiffness = (ROCK.vp**2 - 2 * ROCK.vs**2) * np.einsum("ij,pq->ijpq", eye, eye)
    stiffness = ROCK.density * (stiffness + ROCK.vs**2 * shear)
    return _KOSTROV, np.einsum("ijpq,p,q", stiffness, 2 * SLIP, NORMAL) * _VOLUME


def _torque() -> Values:
    """The size of (4.2) and of the exact tensor, for a fault and for a sphere, with S = u = 1."""
    mu, modulus = ROCK.shear_modulus, ROCK.density * ROCK.vp**2

    def printed(normals: Array, moved: Array, areas: Array) -> Array:
        mean = np.einsum("k,ki,kj->ij", areas, moved, normals)
        return mu * mean + (modulus - mu) * trace(mean) * np.eye(3)

    faces, (rays, weights) = np.array([[1.0], [-1.0]]), sphere(2)
    fault = printed(faces * NORMAL, faces * SLIP, np.ones(2))
    ball = printed(rays, rays, weights / (4 * np.pi))
    exact = _dislocation()[1] / _VOLUME, swelling_moment() * np.eye(3)
    return np.reshape([fault, ball], (2, 9)), np.reshape(exact, (2, 9))


def swelling_moment() -> Array:
    """The moment of the exact explosion that pushes a sphere around it out by one cubic metre."""
    radius, lasting = 100.0, SourceHistory.step(0.1)
    u = exact_waves(-np.eye(3), radius * RAYS[0], np.array([10.0]), lasting)[0] @ RAYS[0]
    return 1 / (4 * np.pi * radius**2 * u)


def _strain() -> Values:
    """(4.10), and the strain of a layer of thickness l whose faces move by l in opposite ways."""
    side = np.cbrt(_VOLUME)
    slope = gradient(lambda x: (x @ NORMAL) / (side / 2) * side * SLIP, 1.0)(RAYS[0])
    return _KOSTROV.ravel() / (4 * ROCK.shear_modulus * _VOLUME), (slope + slope.T).ravel() / 2


def _rising_work() -> Values:
    edges = np.linspace(PULSE.start, 0, 1001)
    time = (edges[1:] + edges[:-1]) / 2
    return floats(0.5), (PULSE(time) * PULSE(time, 1)) @ np.diff(edges)


def _moment_error(factor: float) -> Values:
    """The factor in the moment that changes the papers' magnitude by 0.3, and the one meant."""
    per_decade = energy.magnitude(1e17) - energy.magnitude(1e16)
    return 10 ** (0.3 / per_decade), floats(factor)


def _energy_constant() -> Array:
    """The c of lg E = 1.5 Mw + c, for E = M/2 in erg."""
    return np.log10(1e16 / 2 / ERG) - 1.5 * energy.magnitude(1e16)


_flow = partial(Formula, cell="check-flow", against="the exact waves")
_focus = partial(Formula, cell="check-focus")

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
    _focus(
        "inverse-4.1",
        "(4.1)",
        "The force on the focal volume",
        printed="an integral over its surface",
        against="the volume integral",
        compare=_surface_force,
        tolerance=NUMERICAL,
    ),
    _focus(
        "inverse-4.2",
        "(4.2)",
        "The torque on the focal surface, for a fault and for a sphere",
        printed=r"$\mu S\,\overline{s_ju_i}+(\mu+\lambda)S\,\overline{s_ku_k}\,\delta_{ij}$",
        estimate=True,
        vector=True,
        against="the exact tensors",
        compare=_torque,
    ),
    _focus(
        "inverse-4.3",
        "(4.3), (4.9)",
        "Kostrov's tensor",
        printed=r"$2\mu V(s_ia_j+a_is_j)$, $V=Su^0$",
        against="a dislocation whose faces part by $2u^0$",
        compare=_dislocation,
    ),
    _focus(
        "inverse-4.3-properties",
        "after (4.4)",
        "Projections of Kostrov's tensor",
        printed=r"$M_{ii}=0$, $M_{ij}s_j=2\mu Va_i$",
        against="the tensor",
        compare=lambda: (
            np.append(2 * ROCK.shear_modulus * _VOLUME * SLIP, 0),
            np.append(_KOSTROV @ NORMAL, trace(_KOSTROV)),
        ),
    ),
    Repeat("inverse-4.4", "(4.4)", "The near field of a traceless tensor", of="inverse-1.4"),
    Definition("inverse-4.5", "(4.5)", "The work $W$ in the focus"),
    _focus(
        "inverse-4.6",
        "(4.6)",
        r"$\int h\,h'\,dt$ over the rising half of the pulse",
        printed="1/2",
        against="quadrature",
        compare=_rising_work,
        tolerance=NUMERICAL,
    ),
    _focus(
        "inverse-4-work",
        "after (4.6)",
        "The focal work",
        printed=r"$\tfrac12a_iM_{ij}s_j=\mu V$",
        against="the tensor",
        compare=lambda: (ROCK.shear_modulus * _VOLUME, SLIP @ _KOSTROV @ NORMAL / 2),
    ),
    _focus(
        "inverse-4.10",
        "(4.10)",
        "The focal strain",
        printed=r"$M_{ij}/4\mu V$",
        estimate=True,
        vector=True,
        against="the strain between faces that part by the $2u^0$ of (4.3)",
        compare=_strain,
        note="It is exact if the faces part by $u^0$; (4.3) is then twice the true tensor.",
    ),
    Formula(
        "inverse-5-norm",
        "after (5.7)",
        "The norm of the tensor",
        printed=r"$(M_{ij}^2)^{1/2}=\sqrt2M=2\sqrt2E$",
        cell="check-magnitude",
        against="the tensor",
        compare=lambda: (2 * np.sqrt(2) * ROCK.shear_modulus * _VOLUME, norm(_KOSTROV.ravel())),
    ),
    Definition("inverse-5-mw", "after (5.7)", r"The magnitude: $\lg\sqrt2M=1.5M_w+16.1$"),
    Formula(
        "inverse-5-energy",
        "after (5.7)",
        "Energy and magnitude",
        printed=r"$\lg E=1.5(M_w-\lg2)+16.1$",
        cell="check-magnitude",
        against="the definition",
        compare=lambda: (16.1 - 1.5 * np.log10(2), _energy_constant()),
    ),
    Formula(
        "inverse-5-error",
        "after (5.7)",
        "The error of $M_w$ for an error of an order of magnitude in the moment",
        printed="about 0.3, which is a factor of 2.8 in the moment",
        cell="check-magnitude",
        estimate=True,
        against="that error",
        reading="for a range of one decade, half of it on either side",
        compare=partial(_moment_error, 10**0.5),
        readings={"for a factor of ten": partial(_moment_error, 10.0)},
    ),
    Number(
        "vrancea-13",
        "(13), (14)",
        r"The constant of $\lg E=1.5M_w+c$",
        printed="15.65",
        cell="check-magnitude",
        ours=_energy_constant,
    ),
    Repeat("elastic-6", "(6)", "Kostrov's tensor and the focal strain", of="inverse-4.3"),
    Repeat("elastic-8", "(8)", "Conservation of energy", of="inverse-3.1"),
    Repeat("elastic-9", "(9), (10), (11)", "Conservation in the far field", of="inverse-3.2"),
    Repeat("elastic-12", "(12)", "The total flux", of="inverse-3.5"),
    Repeat("elastic-13", "(13)", "The radiated energy", of="inverse-3.6"),
    Repeat("elastic-14", "(14)", "The energy from the tensor", of="inverse-3.7"),
    Repeat("elastic-15", "(15)", "The work in the focus", of="inverse-4.5"),
    Repeat("elastic-16", "(16)", "The work over the rising half", of="inverse-4.6"),
    Repeat("elastic-17", "(17)", "The energy closure", of="inverse-4.7"),
    Repeat("elastic-5-mw", "after (25)", "The magnitude", of="inverse-5-mw"),
    Repeat("vrancea-18", "(18)", "The focal strain", of="inverse-4.10"),
    Repeat("vrancea-20", "(20)", "The energy closure", of="inverse-4.7"),
]
