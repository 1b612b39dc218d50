"""Secondary (47) to (55) and (60), the main shock, and the wall of Near-field, section 3."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

from seiscalc._claims._calculus import derivative
from seiscalc._claims._model import LIMIT, NUMERICAL, Formula, Number, Row
from seiscalc._claims._samples import DURATION, FAULT, GENERAL, M_FAULT, M_GENERAL, PULSE, ROCK
from seiscalc._claims.secondary_primary import doubled_far_field
from seiscalc._claims.secondary_sources import DENSITY, LASTING, MOMENT, SIZE, SPEED
from seiscalc._claims.secondary_surface import DEPTH, LAYER, OFFSET
from seiscalc.core._arrays import Array, apply, dot, norm, stack, trace
from seiscalc.core._history import SourceHistory
from seiscalc.forward import half_space
from seiscalc.papers import secondary
from seiscalc.papers.conventions import CM, swap_axes

Values = tuple[Array, Array]
_UP = np.array([0.0, 0.0, 1.0])
_M = M_GENERAL / ROCK.density
_LATE = np.array([60.0, 120.0])
# The ring of sources is R_0 from the focus, and r_0 from the epicentre.
_SLANT, _RING = 13e3, 12e3
_MODEL = {"depth": DEPTH, "thickness": LAYER}


def _kirchhoff(moment: Array, offset: Array, time: Array) -> Array:
    return np.array(secondary.kirchhoff(moment, offset, time, history=PULSE, medium=ROCK, **_MODEL))


@cache
def _late() -> Array:
    return _kirchhoff(M_GENERAL, OFFSET, _LATE)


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


def _closed_form(form: Callable[..., secondary.Pair], wave: int) -> Values:
    time = 2 * _SLANT / (ROCK.vp, ROCK.vs)[wave]
    u = form(M_GENERAL, time, duration=DURATION, medium=ROCK, **_MODEL)[wave][0]
    return u, focus_integral(M_GENERAL, _SLANT, wave)


def _t_bracket() -> Values:
    """(60) with the corrected A and B: only its first bracket still differs."""
    u, reference = _closed_form(secondary.tail_corrected, 1)
    per_bracket = u[2] / (3 * _M[2, 2] - trace(_M))
    return u + per_bracket * 3 * _M[2] * (1 - _UP), reference


def _coefficients() -> Array:
    """The three numbers of (54), from (47) at a hundred depths."""
    slant = 100 * DEPTH
    unit = LAYER * DURATION * DEPTH / (np.pi * ROCK.vp * (2 * slant) ** 5)
    dip_slip = focus_integral(ROCK.density * np.eye(3)[::-1], slant, 0) / unit
    vertical = focus_integral(ROCK.density * np.diag(_UP), slant, 0) / unit
    return np.array([dip_slip[0], dip_slip[2] / 3, vertical[2] * (2 * slant / DEPTH) ** 2 / 3])


def _greatest() -> Values:
    r = DEPTH / 10
    bracket = stack(2 * _M[0, 2], 2 * _M[1, 2], _M[0, 0] + _M[1, 1] - 5 * _M[2, 2])
    printed = -3 * LAYER * DURATION * bracket / (64 * np.pi * ROCK.vp * r**4)
    time = 2 * np.hypot(r, DEPTH) / ROCK.vp
    return printed, secondary.tail_corrected(
        M_GENERAL, time, duration=DURATION, medium=ROCK, **_MODEL
    ).p[0]


def _exponents(u: Array) -> Array:
    """Of the horizontal and of the vertical motion, from its values at the two late times."""
    sizes = stack(np.hypot(u[:, 0], u[:, 1]), np.abs(u[:, 2]))
    return np.log(sizes[1] / sizes[0]) / np.log(_LATE[1] / _LATE[0])


@cache
def _exact_exponents() -> Array:
    return _exponents(half_space(GENERAL, OFFSET, _LATE, depth=DEPTH, history=PULSE, medium=ROCK))


def _delay() -> Values:
    """By how much the secondary wave's lag falls short of one duration of the primary pulse."""
    lags = np.linspace(-1, 3, 41)  # in durations
    time = norm(np.append(OFFSET, DEPTH)) / ROCK.vp + DURATION * lags
    lag = lags[norm(_kirchhoff(M_GENERAL, OFFSET, time)[0]).argmax()]
    return np.array(max(1 - lag, 0.0)), np.array(0.0)


def _seismogram() -> Values:
    """One depth from the epicentre, where the paper's layer is l h / R thick."""
    position, time = np.append(OFFSET, DEPTH), np.arange(0, 4, 0.05)
    thickness = ROCK.vs * DURATION * DEPTH / norm(position)
    u = doubled_far_field(M_FAULT, position, time, history=PULSE, medium=ROCK)
    u += _kirchhoff(M_FAULT, OFFSET, time).sum(axis=0) * thickness / LAYER
    offset = swap_axes(position)[:2]
    exact = half_space(FAULT, offset, time, depth=DEPTH, history=PULSE, medium=ROCK)
    return u, swap_axes(exact)


def _wall_delay() -> Values:
    """The wall stands at tau = r/c, and tau starts at h/c. The primary wave arrives at R/c."""
    radius = 100 * DEPTH
    return np.array(DEPTH**2 / radius), DEPTH + radius - np.hypot(radius, DEPTH)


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
        "$A$ and $B$",
        printed="polynomials that tend to 94 and 22",
        cell="check-tail",
        against="quadrature of (47)",
        compare=partial(_closed_form, secondary.tail, 0),
        tolerance=LIMIT,
    ),
    Number(
        "secondary-54",
        "(54)",
        "Coefficients of the late tail",
        printed="282, 47, 220",
        cell="check-tail",
        estimate=True,
        ours=_coefficients,
    ),
    Number(
        "secondary-54-exponent",
        "after (54)",
        "Exponent of the secondary waves' tail, horizontal and vertical",
        printed="-5, -5",
        cell="check-tail",
        ours=lambda: _exponents(_late().sum(axis=0)),
    ),
    Number(
        "secondary-54-surface",
        "after (54)",
        "The same, as the tail of a free surface, for a general tensor",
        printed="-5, -5",
        cell="check-tail",
        ours=_exact_exponents,
    ),
    Formula(
        "secondary-55",
        "(55)",
        "Greatest displacement near the epicentre",
        printed="proportional to $1/r^4$",
        cell="check-tail",
        estimate=True,
        against="the value of (48), at $r=h/10$",
        compare=_greatest,
        tolerance=LIMIT,
    ),
    Number(
        "secondary-55-size",
        "after (55)",
        r"$u'_\alpha$ of (55) at 50 km",
        printed="1e-3",
        unit="cm",
        cell="check-tail",
        estimate=True,
        ours=lambda: 3 * SIZE * LASTING * MOMENT / (32 * np.pi * DENSITY * SPEED * 50e3**4 * CM),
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
    ),
    Formula(
        "secondary-43-delay",
        "after (43)",
        "The secondary wave peaks after the primary pulse has passed",
        printed="a delayed main shock",
        cell="check-main-shock",
        against="the lag of (42), in pulse durations",
        compare=_delay,
        tolerance=LIMIT,
    ),
    Number(
        "near-field-3-wall",
        "section 3",
        "Exponents of the wall's tail (horizontal, vertical), for a general tensor",
        printed="-3, -3",
        cell="check-main-shock",
        ours=_exact_exponents,
    ),
    Formula(
        "near-field-3-delay",
        "section 3",
        r"Delay of the wall for $r\gg h$",
        printed="$h^2/cr$",
        cell="check-main-shock",
        estimate=True,
        against=r"its lag behind the primary wave, at $r=100h$",
        compare=_wall_delay,
        tolerance=LIMIT,
    ),
    Formula(
        "secondary-seismogram",
        "section Discussion",
        "Motion of a free surface",
        printed="the primary plus the secondary waves",
        cell="check-whole-seismogram",
        against="the exact half-space, at $r=h$",
        compare=_seismogram,
        tolerance=LIMIT,
    ),
]
