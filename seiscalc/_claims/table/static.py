"""Near-field, section 4: static deformation."""

from functools import partial

import numpy as np

from seiscalc._claims.model import LIMIT, Definition, Formula, Number, Repeat, Row
from seiscalc._claims.samples import M_FAULT, M_GENERAL, NORMAL, NULL, SLIP
from seiscalc.core.arrays import Array, apply, dot, dyad, floats, norm, stack, unit
from seiscalc.core.medium import Medium
from seiscalc.forward import half_space_static
from seiscalc.papers import inversion, static
from seiscalc.papers.conventions import ERG, swap_axes, tensor_from_papers

Values = tuple[Array, Array]
# The paper's example: Young's modulus 1e11 dyn/cm², σ = 0.25, a focus at 100 km, 1 µm of uplift.
_SOFT = Medium.from_poisson_ratio(0.25, shear_modulus=4e9)
_H, _UPLIFT, _M = 100e3, 1e-6, 1e22 * ERG
_SIGMA, _YOUNG, _MU = _SOFT.poisson_ratio, _SOFT.young_modulus, _SOFT.shear_modulus
_AROUND = np.array([[0.6, 0.8], [-0.8, 0.6], [0.28, -0.96]])
_CLOSE = 1e-4 * _H * _AROUND
# What is left of a traceless tensor with M_33 = 1 after averaging over the azimuth.
_MEAN = _M * np.diag([-0.5, -0.5, 1.0])


def _exact(moment: Array, position: Array) -> Array:
    offset = position * np.array([-1, 1])
    return swap_axes(half_space_static(tensor_from_papers(moment), offset, depth=_H, medium=_SOFT))


def _solution(bars: bool) -> Values:
    position = _H * _AROUND
    u = static.displacement(M_GENERAL, position, depth=_H, medium=_SOFT)
    if not bars:  # the first two terms of (14) with M for the reduced moment
        x = stack(position[:, 0], position[:, 1], _H)
        terms = apply(M_GENERAL, x) / (2 * np.pi * norm(x)[:, None] ** 3)
        u[:, :2] += terms[:, :2] * (1 + 1 / _MU)
    return u, _exact(M_GENERAL, position)


def _decay() -> Values:
    near, far = (norm(_exact(M_GENERAL, k * _H * _AROUND)) for k in (1e4, 2e4))
    return floats(2.0), np.log2(near / far)


def _epicentre() -> Values:
    u = _exact(M_GENERAL, np.zeros(2))
    return u * np.array([0, 0, 1]), u


def _peak() -> Values:
    reach = np.linspace(0, 4, 401)[:, None]
    return floats(1.0), reach[norm(_exact(_MEAN, reach * _H * _AROUND[0])[:, :2]).argmax()]


def _field(moment: Array, granted: bool) -> Array:
    """The displacement close to the epicentre: by (17) if it is granted, else the exact one."""
    if granted:
        return static.near_epicentre(moment, _CLOSE, depth=_H, medium=_SOFT)
    return _exact(moment, _CLOSE)


def _slopes(printed: Array, moment: Array, granted: bool = False) -> Values:
    """Horizontal slopes per depth, and the uplift, of a printed form and of `_field`."""
    scale = np.array([1e4, 1e4, 1])
    return printed * scale, _field(moment, granted) * scale


def _level_trace() -> Values:
    """(17) with M_11 + M_22 for its trace: M_33 is taken out of the two terms that hold M_0."""
    third = -M_GENERAL[2, 2] / (8 * np.pi * _MU * _H**2)
    level = (3 + 2 * _SIGMA) / 2 * _CLOSE / _H
    taken_out = third * stack(level[:, 0], level[:, 1], 1 + 2 * _SIGMA)
    return _slopes(_field(M_GENERAL, True) + taken_out, M_GENERAL)


def _vector_form(granted: bool = False) -> Values:
    return _slopes(static._vector_form(M_FAULT, _CLOSE, _H, _SOFT), M_FAULT, granted)


def _mean_field() -> tuple[float, float]:
    """The exact uplift and radial strain at the epicentre of the mean tensor."""
    u = _exact(_MEAN, _CLOSE[0])
    return u[2], u[:2] @ _CLOSE[0] / dot(_CLOSE[0], _CLOSE[0])


def _averages() -> Values:
    scale = -_M / _MU / (4 * np.pi * _H**2)
    printed = scale * np.array([3 - 2 * _SIGMA, 1 - 2 * _SIGMA])
    return printed, np.array(_mean_field()) * [1, _H]


def _scalars() -> Values:
    v = stack(_CLOSE[:, 0], _CLOSE[:, 1], 0) / _H
    n, third = v + np.array([0, 0, 1]), apply(M_FAULT, v)[:, 2]
    exact = dot(apply(M_FAULT, n), n) - M_FAULT[2, 2], dot(apply(M_FAULT, v), n)
    return np.array([2 * third, third]), np.array(exact)


def _quadratic_form(granted: bool = False) -> Values:
    u, third = _field(M_FAULT, granted), _CLOSE @ M_FAULT[2, :2] / _H
    printed = (-4 * np.pi * _H**2 * _MU * u[:, 2] + 4 * (1 - _SIGMA) * third) / (3 - 2 * _SIGMA)
    return printed, M_FAULT[2, 2] + 2 * third


def _vector(granted: bool = False) -> Values:
    found = static.moment_vector(_field(M_FAULT, granted), _CLOSE, depth=_H, medium=_SOFT)
    return found, _CLOSE @ M_FAULT[:2, :2] / _H


_FAULT = _M * dyad(NORMAL, SLIP)
# The one azimuth that is perpendicular to the null axis.
_IN_PLANE = 1e-4 * _H * unit(np.array([-NULL[1], NULL[0]]))


def _one_station(position: Array) -> Values:
    """(32) to (34), given the true vector and the true sign."""
    vector = _FAULT[:, :2] @ position / _H
    sign = int(np.sign(vector[2]))
    return static.one_station(vector[:2], position, depth=_H, moment=_M, sign=sign), _FAULT


def _normal_and_slip() -> Values:
    n = unit(np.append(_IN_PLANE, 0))
    m = _FAULT @ n / _M
    found = inversion.ClosedForm(inversion.Size(*floats([1, 1, _M])), n, m, dot(m, n))
    return _M * dyad(found.normal, found.slip), _FAULT


def _explosion(granted: bool = False) -> Values:
    printed = static.explosion(_M, _CLOSE, depth=_H, medium=_SOFT)
    return _slopes(printed, -_M * np.eye(3), granted)


def _explosion_volume() -> Values:
    uplift = _exact(-_M * np.eye(3), np.zeros(2))[2]
    printed = 4 * np.pi * (1 + _SIGMA) * (1 - 2 * _SIGMA) / (1 - _SIGMA) * _H**2 * uplift
    return printed, floats(_M / (2 * _SOFT.density * _SOFT.vp**2))


_ENERGY = 4 * np.pi * _H**2 * _YOUNG * _UPLIFT
_VOLUME = _ENERGY / _MU
_EXACT = "the exact solution"
_solved = partial(Formula, cell="check-static", against=_EXACT)
_estimate = partial(Formula, cell="check-estimates", estimate=True, tolerance=LIMIT)
_example = partial(Number, place="after (20)", cell="check-estimates")
_station = partial(Formula, cell="check-static-station", against="a known source", tolerance=LIMIT)

ROWS: list[Row] = [
    Definition("near-field-12", "(12)", "The equation of elastic equilibrium"),
    Repeat("near-field-13", "(13)", "The tensor force", of="inverse-1.1"),
    _solved(
        "near-field-14",
        "(14), (16)",
        "The horizontal displacement of the surface",
        printed="five terms",
        reading="with bars on all moments, as the units and (15) require",
        compare=partial(_solution, True),
        readings={"without bars on the first two, as in our copy": partial(_solution, False)},
        query="In our copy the first two moments have no bars.",
    ),
    _solved(
        "near-field-15",
        "(15)",
        "The vertical displacement of the surface",
        printed="three terms",
        compare=lambda: np.array(_solution(True))[..., 2],
    ),
    _solved(
        "near-field-16-decay",
        "after (16)",
        "Its decay with distance",
        printed="$1/r^2$",
        compare=_decay,
        tolerance=LIMIT,
    ),
    _solved(
        "near-field-16-epicentre",
        "after (16)",
        "At the epicentre",
        printed="no horizontal motion, for any tensor",
        compare=_epicentre,
    ),
    _solved(
        "near-field-16-peak",
        "after (16)",
        "Where the horizontal displacement peaks",
        printed="at about one depth",
        estimate=True,
        compare=_peak,
        tolerance=LIMIT,
    ),
    Formula(
        "near-field-17",
        "(17)",
        "The expansion about the epicentre",
        printed=r"$8\pi h^2u_3=2(3-2\sigma)\overline M_{33}-\ldots$",
        cell="check-expansion",
        against=_EXACT,
        compare=lambda: _slopes(_field(M_GENERAL, True), M_GENERAL),
        readings={
            "for a fault alone": lambda: _slopes(_field(M_FAULT, True), M_FAULT),
            r"with $\overline M_0$ the trace of the horizontal part": _level_trace,
        },
        causes=("near-field-17",),
        tolerance=LIMIT,
    ),
    _estimate(
        "near-field-18",
        "(18)",
        "Mean vertical and horizontal displacement",
        printed=r"factors $3-2\sigma$ and $1-2\sigma$",
        against=_EXACT,
        compare=_averages,
    ),
    _estimate(
        "near-field-19",
        "(19)",
        "The depth",
        printed=r"$\frac{1-2\sigma}{3-2\sigma}\,u_v/(\partial u_h/\partial r)$",
        against="the true depth",
        compare=lambda: (
            static.depth_estimate(_mean_field()[0], strain=_mean_field()[1], medium=_SOFT),
            _H,
        ),
    ),
    _estimate(
        "near-field-20",
        "(20)",
        "The mean moment",
        printed=r"$-2\pi Yh^2u_v/(1+\sigma)(3-2\sigma)$",
        against="the true $M_{33}$",
        compare=lambda: (static.mean_moment(_mean_field()[0], depth=_H, medium=_SOFT), _M),
    ),
    _example(
        "near-field-20-mw",
        what=r"The magnitude of $10^{22}$ dyn cm",
        printed="4",
        ours=lambda: (np.log10(_M / ERG) - 16.1) / 1.5,
    ),
    _example(
        "near-field-20-uplift",
        what="Its vertical displacement from a depth of 100 km, about",
        printed="1",
        unit="µm",
        estimate=True,
        ours=lambda: 1e6 * _M / static.mean_moment(-1.0, depth=_H, medium=_SOFT),
    ),
    Formula(
        "near-field-20-energy",
        "after (20)",
        "The stored energy",
        printed=r"$4\pi h^2Y|u_v|=2(1+\sigma)(3-2\sigma)|M_{av}|$",
        cell="check-estimates",
        against="(20)",
        compare=lambda: (
            2
            * (1 + _SIGMA)
            * (3 - 2 * _SIGMA)
            * static.mean_moment(-_UPLIFT, depth=_H, medium=_SOFT),
            _ENERGY,
        ),
    ),
    Formula(
        "near-field-20-volume",
        "after (20)",
        "The focal volume for an uplift of 1 µm",
        printed=r"$8\pi(1+\sigma)h^2|u_v|=10^5\pi$ m³",
        cell="check-estimates",
        against=r"that energy over $\mu$",
        compare=lambda: ([8 * np.pi * (1 + _SIGMA) * _H**2 * _UPLIFT, 1e5 * np.pi], _VOLUME),
    ),
    _example(
        "near-field-20-length",
        what="The cube root of that volume",
        printed="5e2",
        unit="m",
        estimate=True,
        ours=lambda: np.cbrt(_VOLUME),
    ),
    _example(
        "near-field-20-strain",
        what="The surface strain $V/h^3$, of the order",
        printed="1e-10",
        estimate=True,
        ours=lambda: _VOLUME / _H**3,
    ),
    _station(
        "near-field-21",
        "(21)",
        "The expansion for a traceless tensor",
        printed="(17) in vector form",
        against=_EXACT,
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
        against=_EXACT,
        compare=_explosion,
        tolerance=LIMIT,
        premise="(17)",
        granted=partial(_explosion, True),
        causes=("near-field-17",),
        note=r"Its uplift follows from (17). For its horizontal part, (17) would give "
        r"$9/2-\sigma$ in place of $3-\sigma$.",
    ),
    _estimate(
        "near-field-35-energy",
        "after (35)",
        "Its energy",
        printed="$4\\pi h^2Y|u_v|$",
        cell="check-mogi",
        against="$M/2$",
        compare=lambda: (
            4 * np.pi * _H**2 * _YOUNG * _exact(-_M * np.eye(3), np.zeros(2))[2],
            _M / 2,
        ),
    ),
    _estimate(
        "near-field-35-volume",
        "after (35)",
        "Its focal volume",
        printed=r"$4\pi(1+\sigma)(1-2\sigma)h^2|u_v|/(1-\sigma)$",
        cell="check-mogi",
        against="its definition",
        compare=_explosion_volume,
    ),
]
