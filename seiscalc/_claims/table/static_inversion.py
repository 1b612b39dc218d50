"""The source from static offsets: Near-field (21) to (35)."""

from functools import partial

import numpy as np

from seiscalc._claims.model import LIMIT, Definition, Formula, Repeat, Row, Values
from seiscalc._claims.samples import M_FAULT, NORMAL, NULL, SLIP
from seiscalc._claims.table.static import (
    CLOSE,
    DEPTH,
    EXACT_SOLUTION,
    MOMENT,
    MU,
    POISSON,
    SOFT_ROCK,
    YOUNG,
    estimate,
    exact_offsets,
    near_epicentre,
    slopes,
)
from seiscalc.core.arrays import Array, apply, dot, dyad, floats, stack, unit
from seiscalc.papers import inversion, static


def _vector_form(granted: bool = False) -> Values:
    return slopes(static._vector_form(M_FAULT, CLOSE, DEPTH, SOFT_ROCK), M_FAULT, granted)


def _scalars() -> Values:
    v = stack(CLOSE[:, 0], CLOSE[:, 1], 0) / DEPTH
    n, third = v + np.array([0, 0, 1]), apply(M_FAULT, v)[:, 2]
    exact = dot(apply(M_FAULT, n), n) - M_FAULT[2, 2], dot(apply(M_FAULT, v), n)
    return np.array([2 * third, third]), np.array(exact)


def _quadratic_form(granted: bool = False) -> Values:
    u, third = near_epicentre(M_FAULT, granted), CLOSE @ M_FAULT[2, :2] / DEPTH
    printed = (-4 * np.pi * DEPTH**2 * MU * u[:, 2] + 4 * (1 - POISSON) * third) / (3 - 2 * POISSON)
    return printed, M_FAULT[2, 2] + 2 * third


def _vector(granted: bool = False) -> Values:
    found = static.moment_vector(
        near_epicentre(M_FAULT, granted), CLOSE, depth=DEPTH, medium=SOFT_ROCK
    )
    return found, CLOSE @ M_FAULT[:2, :2] / DEPTH


_FAULT = MOMENT * dyad(NORMAL, SLIP)
# The one azimuth that is perpendicular to the null axis.
_IN_PLANE = 1e-4 * DEPTH * unit(np.array([-NULL[1], NULL[0]]))


def _one_station(position: Array) -> Values:
    """(32) to (34), given the true vector and the true sign."""
    vector = _FAULT[:, :2] @ position / DEPTH
    sign = int(np.sign(vector[2]))
    return static.one_station(vector[:2], position, depth=DEPTH, moment=MOMENT, sign=sign), _FAULT


def _normal_and_slip() -> Values:
    n = unit(np.append(_IN_PLANE, 0))
    m = _FAULT @ n / MOMENT
    found = inversion.ClosedForm(inversion.Size(*floats([1, 1, MOMENT])), n, m, dot(m, n))
    return MOMENT * dyad(found.normal, found.slip), _FAULT


def _explosion(granted: bool = False) -> Values:
    printed = static.explosion(MOMENT, CLOSE, depth=DEPTH, medium=SOFT_ROCK)
    return slopes(printed, -MOMENT * np.eye(3), granted)


def _explosion_volume() -> Values:
    uplift = exact_offsets(-MOMENT * np.eye(3), np.zeros(2))[2]
    printed = 4 * np.pi * (1 + POISSON) * (1 - 2 * POISSON) / (1 - POISSON) * DEPTH**2 * uplift
    return printed, floats(MOMENT / (2 * SOFT_ROCK.density * SOFT_ROCK.vp**2))


_station = partial(Formula, cell="check-static-station", against="a known source", tolerance=LIMIT)


ROWS: list[Row] = [
    _station(
        "near-field-21",
        "(21)",
        "The expansion for a traceless tensor",
        printed="(17) in vector form",
        against=EXACT_SOLUTION,
        compare=_vector_form,
        premise="(17)",
        granted=partial(_vector_form, True),
        causes=("near-field-17",),
    ),
    Definition("near-field-22", "(22), (23)", r"The vectors $\mathbf n$, $\mathbf v$, $M_{ij}v_j$"),
    _station(
        "near-field-24",
        "(24)",
        "Two scalars, to first order",
        printed=r"$2M_3+M_{33}$ and $M_3$",
        compare=_scalars,
    ),
    _station(
        "near-field-25",
        "(25)",
        "The first scalar from the uplift",
        printed=r"$[4\pi h^2u_3+4(1-\sigma)\overline M_3]/(3-2\sigma)$",
        compare=_quadratic_form,
        premise="(17)",
        granted=partial(_quadratic_form, True),
        causes=("near-field-17",),
    ),
    _station(
        "near-field-27",
        "(26), (27)",
        r"$M_{\alpha\beta}v_\beta$ from the displacement",
        printed=r"$u_\alpha-\frac{1-2\sigma}{3-2\sigma}v_\alpha u_3$",
        compare=_vector,
        premise="(17)",
        granted=partial(_vector, True),
        causes=("near-field-17",),
    ),
    Repeat("near-field-28", "(28)", "Kostrov's tensor", of="inverse-4.3"),
    Repeat(
        "near-field-29",
        "(29)",
        r"The covariance condition, with $\mathbf v$ for the ray",
        of="inverse-5.5",
    ),
    _station(
        "near-field-30",
        "(30), (31), (33)",
        "The normal and the slip, where (29) is met",
        printed="as Inverse (5.12) and (5.14)",
        compare=_normal_and_slip,
    ),
    _station(
        "near-field-34",
        "(32), (34)",
        "The tensor, where (29) is met and the sign of $M_3$ is known",
        printed="as Inverse (5.16)",
        compare=partial(_one_station, _IN_PLANE),
    ),
    Formula(
        "near-field-35",
        "(35)",
        "The displacement above an explosion",
        printed=r"$(3-10\sigma)\mathbf n-(3-\sigma)\mathbf v$",
        cell="check-mogi",
        against=EXACT_SOLUTION,
        compare=_explosion,
        tolerance=LIMIT,
        premise="(17)",
        granted=partial(_explosion, True),
        causes=("near-field-17",),
        note=r"Its uplift follows from (17). For its horizontal part, (17) would give "
        r"$9/2-\sigma$ in place of $3-\sigma$.",
    ),
    estimate(
        "near-field-35-energy",
        "after (35)",
        "Its energy",
        printed="$4\\pi h^2Y|u_v|$",
        cell="check-mogi",
        against="$M/2$",
        compare=lambda: (
            4 * np.pi * DEPTH**2 * YOUNG * exact_offsets(-MOMENT * np.eye(3), np.zeros(2))[2],
            MOMENT / 2,
        ),
    ),
    estimate(
        "near-field-35-volume",
        "after (35)",
        "Its focal volume",
        printed=r"$4\pi(1+\sigma)(1-2\sigma)h^2|u_v|/(1-\sigma)$",
        cell="check-mogi",
        against="its definition",
        compare=_explosion_volume,
    ),
]
