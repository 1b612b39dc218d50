"""The focus's forces, work and strain, and the magnitude: Inverse, section 4, and its repeats."""

from functools import partial

import numpy as np

from seiscalc._claims.calculus import elastic_force, gradient, sphere
from seiscalc._claims.model import (
    NUMERICAL,
    Definition,
    Formula,
    Number,
    Repeat,
    Row,
    Values,
)
from seiscalc._claims.samples import (
    NORMAL,
    PULSE,
    RAYS,
    ROCK,
    SLIP,
    exact_waves,
)
from seiscalc.core.arrays import Array, apply, floats, norm, trace
from seiscalc.core.history import SourceHistory
from seiscalc.papers import energy
from seiscalc.papers.conventions import ERG

_VOLUME = 1e5
_KOSTROV = energy.kostrov_tensor(NORMAL, SLIP, volume=_VOLUME, medium=ROCK)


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


_focus = partial(Formula, cell="check-focus")


ROWS: list[Row] = [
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
    Repeat("elastic-15", "(15)", "The work in the focus", of="inverse-4.5"),
    Repeat("elastic-16", "(16)", "The work over the rising half", of="inverse-4.6"),
    Repeat("elastic-17", "(17)", "The energy closure", of="inverse-4.7"),
    Repeat("elastic-5-mw", "after (25)", "The magnitude", of="inverse-5-mw"),
    Repeat("vrancea-18", "(18)", "The focal strain", of="inverse-4.10"),
    Repeat("vrancea-20", "(20)", "The energy closure", of="inverse-4.7"),
]
