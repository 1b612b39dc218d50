"""Inverse, sections 1 and 2; Elastic, section 2; Near-field (3), (4) and (6) to (11)."""

from functools import partial

import numpy as np

from seiscalc._claims.calculus import gradient
from seiscalc._claims.model import (
    LIMIT,
    NUMERICAL,
    Definition,
    Formula,
    Repeat,
    Row,
    Statement,
    Values,
    misfit,
)
from seiscalc._claims.samples import DURATION, M_GENERAL, PULSE, RAYS, ROCK, exact_waves
from seiscalc.core.arrays import Array, apply, dot, norm, stack, trace
from seiscalc.papers import inversion, waves

_WINDOW = np.linspace(-2, 2, 41) * DURATION
_FAR, _NEAR = 1e8, 2e3
_SPEEDS = (ROCK.vp, ROCK.vs)


def _net_force_and_torque() -> Values:
    """Integrals of M_ij d_j g and of its moment, for a unit Gaussian g and a unit tensor."""
    axis = np.arange(-8.0, 8.1, 0.5)
    points = stack(axis[:, None, None], axis[:, None], axis).reshape(-1, 3)
    weight = np.exp(-dot(points, points) / 2) / (2 * np.pi) ** 1.5 * 0.5**3
    force = -weight[:, None] * apply(M_GENERAL / np.abs(M_GENERAL).max(), points)
    return np.append(force.sum(axis=0), np.cross(points, force).sum(axis=0)), np.zeros(6)


def _couple() -> Values:
    arm = 1e-4 * RAYS[0]
    before, after = (np.exp(-dot(x, x) / 2) for x in (RAYS, RAYS + arm))
    return -dot(RAYS, arm) * before, after - before


def _arrivals(distance: float) -> Array:
    return np.concatenate([distance / speed + _WINDOW for speed in _SPEEDS])


def _far_field() -> Values:
    place = (M_GENERAL, _FAR * RAYS, _arrivals(_FAR))
    return waves.far_field(*place, history=PULSE, medium=ROCK), exact_waves(*place)


def _near_field(moment: Array) -> Values:
    place = (moment, _NEAR * RAYS, _arrivals(_NEAR))
    far = waves.far_field(*place, history=PULSE, medium=ROCK)
    return waves.near_field(*place, history=PULSE, medium=ROCK), exact_waves(*place) - far


def _exact_amplitudes() -> Array:
    """u / (T h') of the exact P and S waves, far away, on the first wing."""
    lead = -PULSE.time_scale
    u = exact_waves(M_GENERAL, _FAR * RAYS, _FAR / np.array(_SPEEDS) + lead)
    return np.swapaxes(u, 0, 1) / (DURATION * PULSE(lead, 1))


def _amplitudes(sign: int = 1) -> Values:
    v = waves.far_amplitudes(M_GENERAL, _FAR * RAYS, duration=DURATION, medium=ROCK)
    return sign * np.array(v), _exact_amplitudes()


def _second_wing() -> Values:
    printed, _ = _amplitudes(-1)
    lag = PULSE.time_scale
    u = exact_waves(M_GENERAL, _FAR * RAYS, _FAR / np.array(_SPEEDS) + lag)
    return printed, np.swapaxes(u, 0, 1) / (DURATION * np.abs(PULSE(lag, 1)))


def _moment_vector() -> Values:
    p, s = _exact_amplitudes()
    vector = inversion.moment_vector(p, s, distance=_FAR, duration=DURATION, medium=ROCK)
    return vector, apply(M_GENERAL, RAYS)


def _quadratic_form() -> Values:
    scale = -4 * np.pi * ROCK.density * DURATION * _FAR * ROCK.vp**3
    return scale * dot(_exact_amplitudes()[0], RAYS), dot(apply(M_GENERAL, RAYS), RAYS)


def _fronts() -> Values:
    place = (M_GENERAL, _NEAR * RAYS)
    exact = waves.near_amplitudes_corrected(*place, medium=ROCK)
    return np.array(waves.near_amplitudes(*place, medium=ROCK)), np.array(exact)


def _near_amplitudes(divisor: float) -> Values:
    """Near-field (9), and its (6) as the two fronts pass a place where they are apart."""
    position = _FAR * RAYS
    peaks = waves.near_field(
        M_GENERAL, position, _FAR / np.array(_SPEEDS), history=PULSE, medium=ROCK
    )
    printed = np.array(waves.near_amplitudes(M_GENERAL, position, medium=ROCK)) / divisor
    return printed, peaks.swapaxes(0, 1)


def _stokes() -> tuple[str, bool]:
    """M_jk d_k of Stokes's response to a force along j: Aki & Richards, equation (4.23)."""
    time = _arrivals(_NEAR)[:, None, None]

    def response(x: Array) -> Array:
        distance = norm(x)
        along, p, s = np.outer(x, x) / distance**2, distance / ROCK.vp, distance / ROCK.vs
        between = p * PULSE(time - p, -1) + PULSE(time - p, -2)
        between -= s * PULSE(time - s, -1) + PULSE(time - s, -2)
        u = (3 * along - np.eye(3)) * between / distance**2 + along * PULSE(time - p) / ROCK.vp**2
        u += (np.eye(3) - along) * PULSE(time - s) / ROCK.vs**2
        return u / (4 * np.pi * ROCK.density * distance)

    position = _NEAR * RAYS[0]
    applied = np.einsum("tijk,jk->ti", gradient(response, 5.0)(position), M_GENERAL)
    differs = misfit(applied, exact_waves(M_GENERAL, position, time.ravel())) > NUMERICAL.value
    result = "differs from" if differs else "is"
    return f"The operator applied to Stokes's solution {result} the exact solution", differs


def _split(wave: int, last_speed: float, granted: bool = False) -> Values:
    """Near-field (10) for wave 0 or (11) for wave 1, without 1/T, beside the exact parts or (9)."""
    vector = apply(M_GENERAL, RAYS)
    m4 = dot(vector, RAYS)[:, None]
    scale = np.pi * ROCK.density * _NEAR**2
    sign, k, across = ((1, 5, 1 / 2), (-1, 3, -3 / 4))[wave]
    printed = [
        sign * (trace(M_GENERAL) - k * m4) * RAYS / (8 * scale * _SPEEDS[wave] ** 2),
        across * (vector - m4 * RAYS) / (scale * last_speed**2),
    ]
    whole = _fronts()[not granted][wave]
    along = dot(whole, RAYS)[:, None] * RAYS
    return np.array(printed), np.array([along, whole - along])


ROWS: list[Row] = [
    Definition("inverse-1.1", "(1.1)", r"The tensor force $M_{ij}\partial_j\delta$"),
    Formula(
        "near-field-3",
        "(3)",
        "Net force and net torque of the tensor force",
        printed="both zero",
        cell="check-force",
        against="their integrals",
        compare=_net_force_and_torque,
        tolerance=NUMERICAL,
    ),
    Statement(
        "near-field-2-stokes",
        "after (3)",
        r"Whether $M_{ij}\partial_j$ can be applied to Stokes's solution",
        printed="it cannot, so the solution has to be derived anew",
        cell="check-stokes",
        criterion="the two solutions differ",
        test=_stokes,
        causes=("near-field-2-stokes",),
        note="It is true that the operator does not commute with the coordinates, so it cannot be "
        "written in place of the force as a mere factor. We judge only the conclusion, that a new "
        "derivation is needed.",
    ),
    Formula(
        "inverse-1.2",
        "(1.2)",
        "A couple with the short arm $h$",
        printed=r"$f_i h_j\partial_j g$",
        cell="check-force",
        against="two opposite forces",
        compare=_couple,
        tolerance=LIMIT,
    ),
    Definition("inverse-1.3", "(1.3)", "The equation of elastic waves"),
    Formula(
        "inverse-1.4",
        "(1.4)",
        "Near field of a general tensor, about one pulse length away",
        printed=r"two shells in $1/R^2$, with $\tfrac12M_0$ and $\tfrac92M_4$",
        cell="check-near-field",
        against="the exact solution",
        reading="as the terms in $1/R^2$ on the two fronts alone",
        compare=_fronts,
        readings={"as all of the motion but the far field": partial(_near_field, M_GENERAL)},
        causes=("inverse-1.4",),
    ),
    Formula(
        "inverse-1.4-isotropic",
        "(1.4)",
        "Near field of an isotropic tensor",
        printed="one shell that falls as $1/R^2$",
        cell="check-near-field",
        against="the exact solution less its far field",
        compare=partial(_near_field, -1e16 * np.eye(3)),
    ),
    Formula(
        "inverse-1.5",
        "(1.5)",
        "Far field",
        printed="two shells $h'(t-R/c)/R$",
        cell="check-far-field",
        against="the exact solution",
        compare=_far_field,
        tolerance=LIMIT,
    ),
    Definition("inverse-2.1", "(2.1)", r"The projections $\mathbf M$, $M_0$ and $M_4$"),
    Repeat("inverse-2.2", "(2.2)", "The near field by wave type", of="inverse-1.4"),
    Repeat("inverse-2.3", "(2.3)", "The far field by wave type", of="inverse-1.5"),
    Formula(
        "inverse-2-wing",
        "section 2",
        "Height of a wing of $h'$",
        printed="of the order $1/T$",
        cell="check-far-field",
        estimate=True,
        against="that of a Gaussian",
        compare=lambda: (1 / DURATION, PULSE(-PULSE.time_scale, 1)),
    ),
    Formula(
        "inverse-2.4",
        "(2.4)",
        "P and S amplitudes",
        printed=r"$\mathbf v_l\propto -M_4\mathbf n$, $\mathbf v_t\propto M_4\mathbf n-\mathbf M$",
        cell="check-far-field",
        against="the first wing of the exact solution",
        compare=_amplitudes,
        tolerance=LIMIT,
    ),
    Formula(
        "inverse-2.5",
        "(2.5)",
        r"$\mathbf M$ from the amplitudes",
        printed=r"$-4\pi\rho TR\,(c_l^3\mathbf v_l+c_t^3\mathbf v_t)$",
        cell="check-far-field",
        against="the source of the exact waves",
        compare=_moment_vector,
        tolerance=LIMIT,
    ),
    Formula(
        "inverse-2.6",
        "(2.6)",
        "$M_4$ from the signed P amplitude",
        printed=r"$-4\pi\rho TRc_l^3\,\mathbf v_l\cdot\mathbf n$",
        cell="check-far-field",
        against="the source of the exact waves",
        compare=_quadratic_form,
        tolerance=LIMIT,
    ),
    Repeat("elastic-1", "(1)", "The tensor force", of="inverse-1.1"),
    Repeat("elastic-2", "(2)", "The far field", of="inverse-1.5"),
    Repeat("elastic-3", "(3)", "P and S amplitudes", of="inverse-2.4"),
    Repeat("elastic-4", "(4)", r"$\mathbf M$ from the amplitudes", of="inverse-2.5"),
    Repeat("elastic-5", "(5)", "$M_4$ from the P amplitude", of="inverse-2.6"),
    Repeat("elastic-7", "(7)", "The equation of elastic waves", of="inverse-1.3"),
    Repeat("vrancea-1", "(1)", "The tensor force", of="inverse-1.1"),
    Repeat("near-field-4", "(4)", "The equation of elastic waves", of="inverse-1.3"),
    Repeat("near-field-6", "(6)", "The near field", of="inverse-1.4"),
    Repeat("near-field-7", "(7)", "The far field", of="inverse-1.5"),
    Formula(
        "near-field-8",
        "(8)",
        "P and S amplitudes",
        printed="minus those of Inverse (2.4)",
        cell="check-far-field",
        against="the exact solution",
        reading="read on the second wing, as Inverse, section 2, allows",
        compare=_second_wing,
        readings={"read on the first wing": partial(_amplitudes, -1)},
        tolerance=LIMIT,
    ),
    Repeat(
        "near-field-9", "(9)", "The coefficients of the near-field amplitudes", of="inverse-1.4"
    ),
    Formula(
        "near-field-9-factor",
        "(9), (10), (11)",
        "The factor before the near-field amplitudes",
        printed=r"$1/8\pi\rho c^2TR^2$",
        cell="check-near-field",
        against="the peaks of (6)",
        compare=partial(_near_amplitudes, DURATION),
        corrected=partial(_near_amplitudes, 1.0),
        correction="the $T$ left out",
        causes=("near-field-9-factor",),
    ),
    Formula(
        "near-field-10",
        "(10)",
        "The P shell of (9), split along and across the ray",
        printed=r"$(M_0-5M_4)\mathbf n$ and $4(\mathbf M-M_4\mathbf n)$",
        cell="check-near-field",
        against="the exact solution",
        compare=partial(_split, 0, ROCK.vp),
        premise="(9)",
        granted=partial(_split, 0, ROCK.vp, True),
        causes=("inverse-1.4",),
        note="The part across the ray is exact.",
    ),
    Formula(
        "near-field-11",
        "(11)",
        "The S shell of (9), split along and across the ray",
        printed=r"$-(M_0-3M_4)\mathbf n$ and $-6(\mathbf M-M_4\mathbf n)$",
        cell="check-near-field",
        against="the exact solution",
        reading="with $c_t$ in both parts, as in (9)",
        compare=partial(_split, 1, ROCK.vs),
        readings={"with the $c_l$ of our copy": partial(_split, 1, ROCK.vp)},
        premise="(9)",
        granted=partial(_split, 1, ROCK.vs, True),
        causes=("inverse-1.4",),
        note="The part across the ray is exact.",
        query="Our copy has $c_l^2$ in the second formula, where (9) gives $c_t^2$.",
    ),
]
