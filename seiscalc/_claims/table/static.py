"""The static field and the estimates from it: Near-field (12) to (20)."""

from functools import partial

import numpy as np

from seiscalc._claims.model import LIMIT, Definition, Formula, Number, Repeat, Row, Values
from seiscalc._claims.samples import M_FAULT, M_GENERAL
from seiscalc.core.arrays import Array, apply, dot, floats, norm, stack
from seiscalc.core.medium import Medium
from seiscalc.forward import half_space_static
from seiscalc.papers import static
from seiscalc.papers.conventions import ERG, swap_axes, tensor_from_papers

# The paper's example: Young's modulus 1e11 dyn/cm², σ = 0.25, a focus at 100 km, 1 µm of uplift.
SOFT_ROCK = Medium.from_poisson_ratio(0.25, shear_modulus=4e9)
DEPTH, _UPLIFT, MOMENT = 100e3, 1e-6, 1e22 * ERG
POISSON, YOUNG, MU = SOFT_ROCK.poisson_ratio, SOFT_ROCK.young_modulus, SOFT_ROCK.shear_modulus
_AROUND = np.array([[0.6, 0.8], [-0.8, 0.6], [0.28, -0.96]])
CLOSE = 1e-4 * DEPTH * _AROUND
# What is left of a traceless tensor with M_33 = 1 after averaging over the azimuth.
_MEAN = MOMENT * np.diag([-0.5, -0.5, 1.0])


def exact_offsets(moment: Array, position: Array) -> Array:
    offset = position * np.array([-1, 1])
    return swap_axes(
        half_space_static(tensor_from_papers(moment), offset, depth=DEPTH, medium=SOFT_ROCK)
    )


def _solution(bars: bool) -> Values:
    position = DEPTH * _AROUND
    u = static.displacement(M_GENERAL, position, depth=DEPTH, medium=SOFT_ROCK)
    if not bars:  # the first two terms of (14) with M for the reduced moment
        x = stack(position[:, 0], position[:, 1], DEPTH)
        terms = apply(M_GENERAL, x) / (2 * np.pi * norm(x)[:, None] ** 3)
        u[:, :2] += terms[:, :2] * (1 + 1 / MU)
    return u, exact_offsets(M_GENERAL, position)


def _decay() -> Values:
    near, far = (norm(exact_offsets(M_GENERAL, k * DEPTH * _AROUND)) for k in (1e4, 2e4))
    return floats(2.0), np.log2(near / far)


def _epicentre() -> Values:
    u = exact_offsets(M_GENERAL, np.zeros(2))
    return u * np.array([0, 0, 1]), u


def _peak() -> Values:
    reach = np.linspace(0, 4, 401)[:, None]
    return floats(1.0), reach[
        norm(exact_offsets(_MEAN, reach * DEPTH * _AROUND[0])[:, :2]).argmax()
    ]


def near_epicentre(moment: Array, granted: bool) -> Array:
    """The displacement close to the epicentre: by (17) if it is granted, else the exact one."""
    if granted:
        return static.near_epicentre(moment, CLOSE, depth=DEPTH, medium=SOFT_ROCK)
    return exact_offsets(moment, CLOSE)


def slopes(printed: Array, moment: Array, granted: bool = False) -> Values:
    """Horizontal slopes per depth, and the uplift, of a printed form and of `near_epicentre`."""
    scale = np.array([1e4, 1e4, 1])
    return printed * scale, near_epicentre(moment, granted) * scale


def _level_trace() -> Values:
    """(17) with M_11 + M_22 for its trace: M_33 is taken out of the two terms that hold M_0."""
    third = -M_GENERAL[2, 2] / (8 * np.pi * MU * DEPTH**2)
    level = (3 + 2 * POISSON) / 2 * CLOSE / DEPTH
    taken_out = third * stack(level[:, 0], level[:, 1], 1 + 2 * POISSON)
    return slopes(near_epicentre(M_GENERAL, True) + taken_out, M_GENERAL)


def _mean_field() -> tuple[float, float]:
    """The exact uplift and radial strain at the epicentre of the mean tensor."""
    u = exact_offsets(_MEAN, CLOSE[0])
    return u[2], u[:2] @ CLOSE[0] / dot(CLOSE[0], CLOSE[0])


def _averages() -> Values:
    scale = -MOMENT / MU / (4 * np.pi * DEPTH**2)
    printed = scale * np.array([3 - 2 * POISSON, 1 - 2 * POISSON])
    return printed, np.array(_mean_field()) * [1, DEPTH]


_ENERGY = 4 * np.pi * DEPTH**2 * YOUNG * _UPLIFT
_VOLUME = _ENERGY / MU
EXACT_SOLUTION = "the exact solution"
_solved = partial(Formula, cell="check-static", against=EXACT_SOLUTION)
estimate = partial(Formula, cell="check-estimates", estimate=True, tolerance=LIMIT)
_example = partial(Number, place="after (20)", cell="check-estimates")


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
        against=EXACT_SOLUTION,
        compare=lambda: slopes(near_epicentre(M_GENERAL, True), M_GENERAL),
        readings={
            "for a fault alone": lambda: slopes(near_epicentre(M_FAULT, True), M_FAULT),
            r"with $\overline M_0$ the trace of the horizontal part": _level_trace,
        },
        causes=("near-field-17",),
        tolerance=LIMIT,
    ),
    estimate(
        "near-field-18",
        "(18)",
        "Mean vertical and horizontal displacement",
        printed=r"factors $3-2\sigma$ and $1-2\sigma$",
        against=EXACT_SOLUTION,
        compare=_averages,
    ),
    estimate(
        "near-field-19",
        "(19)",
        "The depth",
        printed=r"$\frac{1-2\sigma}{3-2\sigma}\,u_v/(\partial u_h/\partial r)$",
        against="the true depth",
        compare=lambda: (
            static.depth_estimate(_mean_field()[0], strain=_mean_field()[1], medium=SOFT_ROCK),
            DEPTH,
        ),
    ),
    estimate(
        "near-field-20",
        "(20)",
        "The mean moment",
        printed=r"$-2\pi Yh^2u_v/(1+\sigma)(3-2\sigma)$",
        against="the true $M_{33}$",
        compare=lambda: (
            static.mean_moment(_mean_field()[0], depth=DEPTH, medium=SOFT_ROCK),
            MOMENT,
        ),
    ),
    _example(
        "near-field-20-mw",
        what=r"The magnitude of $10^{22}$ dyn cm",
        printed="4",
        ours=lambda: (np.log10(MOMENT / ERG) - 16.1) / 1.5,
    ),
    _example(
        "near-field-20-uplift",
        what="Its vertical displacement from a depth of 100 km, about",
        printed="1",
        unit="µm",
        estimate=True,
        ours=lambda: 1e6 * MOMENT / static.mean_moment(-1.0, depth=DEPTH, medium=SOFT_ROCK),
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
            * (1 + POISSON)
            * (3 - 2 * POISSON)
            * static.mean_moment(-_UPLIFT, depth=DEPTH, medium=SOFT_ROCK),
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
        compare=lambda: ([8 * np.pi * (1 + POISSON) * DEPTH**2 * _UPLIFT, 1e5 * np.pi], _VOLUME),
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
        ours=lambda: _VOLUME / DEPTH**3,
    ),
]
