"""Secondary (1) to (25), and Near-field (5): the potentials and the primary waves."""

from collections.abc import Callable
from functools import partial

import numpy as np

from seiscalc._claims.calculus import derivative, gradient, sphere
from seiscalc._claims.model import LIMIT, NUMERICAL, Definition, Formula, Repeat, Row, Values
from seiscalc._claims.samples import M_GENERAL, PULSE, RAYS, ROCK, exact_waves
from seiscalc.core.arrays import Array, apply, dot, norm, stack, trace
from seiscalc.core.history import SourceHistory
from seiscalc.core.medium import Medium
from seiscalc.papers import potentials, waves

_UNIT = M_GENERAL / np.abs(M_GENERAL).max()
_WINDOW = np.linspace(-1, 1, 21)
_NEAR, _FAR = 2e3, 1e8
# At this distance, the time halfway from P to S is clear of both pulses.
_CLEAR = 40e3
_BETWEEN = np.array([_CLEAR / ROCK.vp + _CLEAR / ROCK.vs]) / 2


def curl(slopes: Array) -> Array:
    """The curl of a field, from `slopes[..., i, j]` = d u_i / d x_j."""
    return (slopes - np.swapaxes(slopes, -1, -2))[..., [2, 0, 1], [1, 2, 0]]


def _helmholtz() -> Values:
    """grad phi + curl H, and F, with 1/R softened so that the delta function has a width."""
    second = gradient(gradient(lambda x: (dot(x, x) + 1) ** -0.5, 0.01), 0.01)

    def both(x: Array) -> Array:
        pulled = _UNIT @ second(x) / (4 * np.pi)
        return np.concatenate([-trace(pulled)[:, None], curl(pulled)], axis=-1)

    slopes = gradient(both, 0.01)(RAYS)
    delta_slope = -15 / (4 * np.pi) * RAYS * 2**-3.5
    return slopes[:, 0] + curl(slopes[:, 1:]), apply(_UNIT, delta_slope)


def _kirchhoff() -> Values:
    """The retarded integral, for c = 2, of the source that a Gaussian in space and time needs."""
    speed, (directions, weights) = 2.0, sphere(10)
    node, weight = np.polynomial.legendre.leggauss(32)
    reach, point, time = 3 * (node[:, None] + 1), 0.5 * RAYS[0], 0.3
    squared, then = norm(point + reach[..., None] * directions) ** 2, time - reach / speed
    source = (4 * then**2 - 2 - speed**2 * (4 * squared - 6)) * np.exp(-squared - then**2)
    integral = 3 * weight @ (reach * source) @ weights
    return integral / (4 * np.pi * speed**2), np.exp(-dot(point, point) - time**2)


def _shell_integral() -> Values:
    """(13) at R = 1 and c = 3, ahead of the front and behind it."""
    speed, travelled, (directions, weights) = 3.0, np.array([0.5, 2.0]), sphere(10)
    inverse = 1 / norm(RAYS[0] - travelled[:, None, None] * directions)
    return 4 * np.pi * speed * np.minimum(travelled, 1), speed * travelled * (inverse @ weights)


def _wave_equation() -> Values:
    """F obeys the wave equation with the source h/(4 pi R); d_i d_j of it gives (8) and (9)."""
    time = 0.3 + _WINDOW

    def bend(along: Callable[[float], Array], step: float) -> Array:
        return derivative(lambda a: derivative(lambda b: along(a + b), step), step)

    def operator(speed: float) -> Array:
        f = partial(potentials.radial_function, history=PULSE, speed=speed)
        laplacian = bend(lambda d: (_NEAR + d) * f(_NEAR + d, time), 10.0) / _NEAR
        return bend(lambda d: f(_NEAR, time + d), 2e-3) - speed**2 * laplacian

    source = PULSE(time) / (4 * np.pi * _NEAR)
    return np.array([operator(ROCK.vp), operator(ROCK.vs)]), np.array([source, source])


def _against_exact(form: Callable[..., Array], distance: float) -> Values:
    time = np.concatenate([distance / speed + _WINDOW for speed in (ROCK.vp, ROCK.vs)])
    place = (M_GENERAL, distance * RAYS, time)
    return form(*place, history=PULSE, medium=ROCK), exact_waves(*place)


def _between(position: Array) -> Array:
    return exact_waves(M_GENERAL, position, _BETWEEN)[:, 0]


def _strain() -> Values:
    slopes = gradient(_between, 50.0)(_CLEAR * RAYS)
    return np.swapaxes(slopes, 1, 2) - trace(slopes)[:, None, None] * np.eye(3), slopes


def _traction() -> Values:
    slopes = gradient(_between, 50.0)(_CLEAR * RAYS)
    traction = ROCK.vs**2 * (slopes[:, 2] + slopes[:, :, 2])
    traction[:, 2] += (ROCK.vp**2 - 2 * ROCK.vs**2) * trace(slopes)
    return 2 * ROCK.vs**2 * slopes[:, :, 2], traction


def _images() -> Values:
    """The strains u_i3 of each image where it should cancel the source's, and minus those."""
    up = np.array([0.0, 0.0, 1.0])

    def strain(moment: Array, focus: Array) -> Array:
        def potential(x: Array) -> Array:
            ray, distance = x - focus, norm(x - focus)
            return 3 * dot(apply(moment, ray), ray) / distance**5 - trace(moment) / distance**3

        return gradient(gradient(potential, 0.01), 0.01)(RAYS * (1 - up))[..., 2]

    mirrored = _UNIT * np.outer(1 - 2 * up, 1 - 2 * up)
    even, odd = strain(mirrored, up), strain(-mirrored, up)
    return stack(even[:, 0], even[:, 1], odd[:, 2]), -strain(_UNIT, -up)


def _p_front() -> Values:
    place = (M_GENERAL, _NEAR * RAYS, _NEAR / ROCK.vp + _WINDOW)
    exact = waves.far_amplitudes(*place[:2], duration=1.0, medium=ROCK).p[:, None]
    exact = exact * PULSE(_WINDOW, 1)[:, None]
    near = waves.near_amplitudes_corrected(*place[:2], medium=ROCK).p[:, None]
    exact = exact + near * PULSE(_WINDOW)[:, None]
    return potentials.p_front(*place, history=PULSE, medium=ROCK), exact


def doubled_far_field(
    moment: Array, position: Array, time: Array, *, history: SourceHistory, medium: Medium
) -> Array:
    """(25) with c_t in its first term, which is Inverse (1.5) with 2 pi for 4 pi."""
    return 2 * waves.far_field(moment, position, time, history=history, medium=medium)


def _leading() -> Values:
    return _against_exact(doubled_far_field, _FAR)[0], _against_exact(potentials.shells, _FAR)[0]


ROWS: list[Row] = [
    Definition("secondary-1", "(1)", "A linear dipole"),
    Repeat("secondary-2", "(2)", "The tensor force", of="inverse-1.1"),
    Repeat("secondary-3", "(3)", "A couple with a short arm", of="inverse-1.2"),
    Repeat("secondary-5", "(5)", "The equation of elastic waves", of="inverse-1.3"),
    Definition("secondary-6", "(6), (7)", "The Helmholtz potentials of force and displacement"),
    Formula(
        "secondary-8",
        "(8), (9)",
        "Potentials of the tensor force",
        printed=r"$\mathrm{grad}\,\phi+\mathrm{curl}\,\mathbf H$",
        cell="check-potentials",
        against="the force",
        compare=_helmholtz,
        tolerance=NUMERICAL,
    ),
    Formula(
        "near-field-5",
        "(5)",
        "Kirchhoff's formula",
        printed=r"the retarded integral over $4\pi c_l^2$",
        cell="check-potentials",
        against="a known solution",
        compare=_kirchhoff,
        tolerance=NUMERICAL,
    ),
    Repeat("secondary-10", "(10), (11)", "Kirchhoff's formula for (8) and (9)", of="near-field-5"),
    Definition("secondary-12", "(12)", "The integral $I$"),
    Formula(
        "secondary-13",
        "(13)",
        "The integral $I$",
        printed=r"$4\pi c$ behind the front and $4\pi c^2t/R$ ahead of it",
        cell="check-potentials",
        against="quadrature over the sphere",
        compare=_shell_integral,
        tolerance=NUMERICAL,
    ),
    Formula(
        "secondary-14",
        "(14), (15), (16)",
        "Potentials of the displacement",
        printed="second derivatives of $F_l$ and $F_t$",
        cell="check-potentials",
        against="the wave equations (7)",
        compare=_wave_equation,
        tolerance=NUMERICAL,
    ),
    Formula(
        "secondary-17",
        "(17)",
        "The whole displacement",
        printed="third derivatives of $F_l$ and $F_t$",
        cell="check-potentials",
        against="the exact solution, at 2 km",
        compare=partial(_against_exact, potentials.displacement, _NEAR),
    ),
    Formula(
        "secondary-17-between",
        "after (17)",
        "Displacement between the P and S fronts",
        printed="zero",
        cell="check-fronts",
        against="the exact solution",
        compare=lambda: (np.zeros((len(RAYS), 3)), _between(_CLEAR * RAYS)),
        causes=("secondary-17-between",),
        note="As an approximation it is good far away: for a pulse the omitted motion is of the "
        "order $(cT/R)^2$ of the far field. The text argues that it can be removed exactly, and "
        "does not offer this as a far-field approximation.",
    ),
    Formula(
        "secondary-18",
        "(18), (19)",
        "Displacement gradient between the fronts",
        printed="symmetric, with zero trace",
        cell="check-fronts",
        against="the exact solution",
        compare=_strain,
        tolerance=NUMERICAL,
    ),
    Formula(
        "secondary-20",
        "(20)",
        "Traction on a level plane between the fronts",
        printed="proportional to $u_{i3}$",
        cell="check-fronts",
        against="Hooke's law",
        compare=_traction,
        tolerance=NUMERICAL,
    ),
    Formula(
        "secondary-21",
        "(21)",
        "Mirror sources",
        printed=r"one cancels $u_{\alpha3}$, its opposite $u_{33}$",
        cell="check-fronts",
        against="the strain of the source",
        compare=_images,
        tolerance=NUMERICAL,
    ),
    Formula(
        "secondary-22",
        "(22)",
        "The terms on the P front",
        printed="the coefficients 2, 8 and 5",
        cell="check-fronts",
        against="the exact terms",
        compare=_p_front,
        reading="with the power of $R$ restored in the last term",
        causes=("secondary-22",),
        note="With these coefficients the terms add up to zero.",
        query="In our copy the last term lacks a factor $1/R^3$.",
    ),
    Formula(
        "secondary-23",
        "(23), (24)",
        "The P and S shells",
        printed="(22) with $R=ct$ in its coefficients",
        cell="check-fronts",
        against="the exact solution",
        reading="near the source",
        compare=partial(_against_exact, potentials.shells, _NEAR),
        readings={"far from it": partial(_against_exact, potentials.shells, _FAR)},
        causes=("secondary-22",),
        note=r"They are what (22) becomes with $R=ct$. We do not call that a correct step, because "
        r"$(R-ct)\,\delta''$ is $-2\delta'$ and not zero.",
    ),
    Formula(
        "secondary-25",
        "(25)",
        "The far field",
        printed=r"two shells with the factor $1/2\pi$",
        cell="check-fronts",
        against=r"the exact solution, which has $1/4\pi$",
        reading="with $c_t$ in the S term, as in (24) and (36)",
        compare=partial(_against_exact, doubled_far_field, _FAR),
        readings={
            "with the $c_l$ of our copy": partial(_against_exact, potentials.far_field, _FAR)
        },
        premise="(23) and (24)",
        granted=_leading,
        causes=("secondary-22",),
        tolerance=LIMIT,
        note="The shapes and the radiation patterns are exact.",
        query="Our copy has $c_l$ in the first term, where (24) and (36) have $c_t$.",
    ),
]
