"""The tail of the secondary waves: Secondary (47) to (54) and (60)."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

from seiscalc._claims.calculus import derivative
from seiscalc._claims.model import (
    LIMIT,
    NUMERICAL,
    Formula,
    Number,
    Row,
    Values,
)
from seiscalc._claims.samples import DURATION, M_GENERAL, PULSE, ROCK
from seiscalc._claims.table.secondary_surface import DEPTH, LAYER, OFFSET
from seiscalc.core.arrays import Array, apply, dot, norm, stack, trace
from seiscalc.core.history import SourceHistory
from seiscalc.papers import secondary
from seiscalc.papers.waves import Pair

_UP = np.array([0.0, 0.0, 1.0])
_M = M_GENERAL / ROCK.density
_LATE = np.array([60.0, 120.0])
# The ring of sources is R_0 from the focus, and r_0 from the epicentre.
_SLANT, _RING = 13e3, 12e3
MODEL = {"depth": DEPTH, "thickness": LAYER}


def integrated(moment: Array, offset: Array, time: Array) -> Array:
    return np.array(secondary.kirchhoff(moment, offset, time, history=PULSE, medium=ROCK, **MODEL))


@cache
def _late() -> Array:
    return integrated(M_GENERAL, OFFSET, _LATE)


def _nodes(slant: float, speed: float) -> tuple[Array, Array]:
    """Radii r', and weights for r' dr' T delta'''(2R' - 2R_0), from a pulse 1/200 of R_0 long."""
    node, weight = np.polynomial.legendre.leggauss(64)
    sigma = slant / (200 * speed)
    delta = SourceHistory.step(sigma)(9 * sigma * node, 4)
    reach = slant - 4.5 * sigma * speed * node
    return np.sqrt(reach**2 - DEPTH**2), -4.5 * sigma * weight * reach * DURATION * delta / speed**3


def focus_integral(moment: Array, slant: float, wave: int) -> Array:
    """The second line of (47), or its like for the t wave, by quadrature at the time 2 R_0 / c."""
    speed, angle = (ROCK.vp, ROCK.vs)[wave], np.arange(6)[:, None] * np.pi / 3
    radius, weight = _nodes(slant, speed)
    point = stack(radius * np.cos(angle), radius * np.sin(angle), DEPTH)
    pulled = apply(moment / ROCK.density, point)
    top = (
        np.cross(np.cross(point, pulled), point) if wave else dot(pulled, point)[..., None] * point
    )
    return LAYER * weight @ (top / norm(point)[..., None] ** 5).mean(axis=0) / (4 * np.pi * speed)


def _on_the_surface() -> Values:
    return focus_integral(M_GENERAL, ROCK.vp * _LATE[0] / 2, 0), _late()[0, 0]


def _over_the_angle() -> Values:
    r, weight = _nodes(_SLANT, ROCK.vp)
    vertical = r**2 * (_M[0, 0] + _M[1, 1]) + 2 * DEPTH**2 * _M[2, 2]
    terms = stack(2 * _M[0, 2] * r**2, 2 * _M[1, 2] * r**2, vertical)
    printed = LAYER * DEPTH * weight / np.hypot(r, DEPTH) ** 5 @ terms / (8 * np.pi * ROCK.vp)
    return printed, focus_integral(M_GENERAL, _SLANT, 0)


def _reach(shift: float) -> Array:
    return np.hypot(_RING + shift, DEPTH)


def _expansions() -> Values:
    """The slope of (49), and the slope and curvature of (51), in units of R_0."""
    slope = derivative(_reach, 10.0)
    bend = derivative(lambda a: derivative(lambda b: _reach(a + b), 10.0), 10.0)
    printed = [2 * _RING / _SLANT, _RING / _SLANT, DEPTH**2 / (2 * _SLANT**2)]
    return np.array(printed), np.array([2 * slope, slope, bend * _SLANT / 2])


def _linearised() -> Values:
    """The integral for u'_alpha in (48) with (50), and by quadrature, at a hundred depths."""
    ring = 100 * DEPTH
    slant = float(np.hypot(ring, DEPTH))

    def slope(function: Callable[[float], Array]) -> Callable[[float], Array]:
        return lambda at: derivative(lambda shift: function(at + shift), ring / 100)

    third = slope(slope(slope(lambda r: r**3 / np.hypot(r, DEPTH) ** 5)))(ring)
    r, weight = _nodes(slant, ROCK.vp)
    return -DURATION * (slant / ring) ** 4 * third / 16, weight @ (r**2 / np.hypot(r, DEPTH) ** 5)


def _closed_form(form: Callable[..., Pair], wave: int, slant: float = _SLANT) -> Values:
    time = 2 * slant / (ROCK.vp, ROCK.vs)[wave]
    u = form(M_GENERAL, time, duration=DURATION, medium=ROCK, **MODEL)[wave][0]
    return u, focus_integral(M_GENERAL, slant, wave)


def _t_bracket() -> Values:
    """(60) with the corrected A and B: only its first bracket still differs."""
    u, reference = _closed_form(secondary.tail_corrected, 1)
    per_bracket = u[2] / (3 * _M[2, 2] - trace(_M))
    return u + per_bracket * 3 * _M[2] * (1 - _UP), reference


def _coefficients(granted: bool = False) -> Array:
    """The three numbers of (54), very late: from (47), or from (52) and (53) if granted."""
    slant = (1e4 if granted else 100) * DEPTH
    unit = LAYER * DURATION * DEPTH / (np.pi * ROCK.vp * (2 * slant) ** 5)

    def late(tensor: Array) -> Array:
        if not granted:
            return focus_integral(ROCK.density * tensor, slant, 0) / unit
        time = 2 * slant / ROCK.vp
        u = secondary.tail(ROCK.density * tensor, time, duration=DURATION, medium=ROCK, **MODEL)
        return u.p[0] / unit

    dip_slip, vertical = late(np.eye(3)[::-1]), late(np.diag(_UP))
    return np.array([dip_slip[0], dip_slip[2] / 3, vertical[2] * (2 * slant / DEPTH) ** 2 / 3])


def _exponents(u: Array) -> Array:
    """Of the horizontal and of the vertical motion, from its values at the two late times."""
    sizes = stack(np.hypot(u[:, 0], u[:, 1]), np.abs(u[:, 2]))
    return np.log(sizes[1] / sizes[0]) / np.log(_LATE[1] / _LATE[0])


ROWS: list[Row] = [
    Formula(
        "secondary-47",
        "(47)",
        "The late $l$ wave",
        printed="an integral that does not depend on the receiver",
        cell="check-tail",
        against="the gradient of (42) on the surface",
        compare=_on_the_surface,
        tolerance=LIMIT,
        estimate=True,
        vector=True,
        note="The size is that of the model's wave, but not the direction: (47) is mostly "
        "vertical, and on the surface the late $l$ wave is horizontal.",
    ),
    Formula(
        "secondary-48",
        "(48)",
        "Its integral over the angle",
        printed="integrals over $r'$",
        cell="check-tail",
        against="quadrature of (47)",
        compare=_over_the_angle,
        tolerance=NUMERICAL,
    ),
    Formula(
        "secondary-49",
        "(49), (51)",
        "Distances near the ring of sources",
        printed=r"series in $\rho=r'-r_0$",
        cell="check-tail",
        against="their derivatives",
        compare=_expansions,
        tolerance=NUMERICAL,
    ),
    Formula(
        "secondary-50",
        "(50)",
        r"$\delta'''$ of the path, at late times",
        printed="that of its linear term",
        cell="check-tail",
        against="quadrature of (48), at $r_0=100h$",
        compare=_linearised,
        tolerance=LIMIT,
    ),
    Formula(
        "secondary-52",
        "(52)",
        "The $l$ tail, for the right $A$ and $B$",
        printed=r"terms in $A/r_0^4R_0$ and $B/r_0^4R_0^3$",
        cell="check-tail",
        against="quadrature of (47)",
        compare=partial(_closed_form, secondary.tail_corrected, 0),
        tolerance=LIMIT,
    ),
    Formula(
        "secondary-53",
        "(53)",
        "$A$ and $B$, by the tail that they give at late times",
        printed="polynomials that tend to 94 and 22",
        cell="check-tail",
        estimate=True,
        vector=True,
        against="quadrature of (47)",
        compare=partial(_closed_form, secondary.tail, 0, 100 * DEPTH),
        tolerance=LIMIT,
        causes=("secondary-53",),
        note="The paper's own expansion (50) gives the limits 4 and 8, as the quadrature does.",
    ),
    Number(
        "secondary-54",
        "(54)",
        "Coefficients of the late tail",
        printed="282, 47, 220",
        cell="check-tail",
        estimate=True,
        ours=_coefficients,
        premise="(53)",
        granted=partial(_coefficients, True),
        causes=("secondary-53",),
    ),
    Number(
        "secondary-54-exponent",
        "after (54)",
        "Exponent of the secondary waves' tail, horizontal and vertical",
        printed="-5, -5",
        cell="check-tail",
        ours=lambda: _exponents(_late().sum(axis=0)),
    ),
    Formula(
        "secondary-60",
        "(60)",
        "The $t$ tail, for the right $A$ and $B$",
        printed=r"the first bracket $3m_{i3}-\delta_{i3}m_{jj}$",
        cell="check-tail",
        against="quadrature, with the steps of (47)",
        compare=_t_bracket,
        corrected=partial(_closed_form, secondary.tail_corrected, 1),
        correction=r"$\delta_{i3}m_{33}$ for that $m_{i3}$",
        tolerance=LIMIT,
        causes=("secondary-60",),
    ),
]
