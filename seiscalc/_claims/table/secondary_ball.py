"""The volume source: Secondary (4) and (61) to (66)."""

from functools import cache, partial

import numpy as np

from seiscalc._claims.calculus import sphere
from seiscalc._claims.model import (
    LIMIT,
    NUMERICAL,
    Definition,
    Formula,
    Row,
    Values,
)
from seiscalc._claims.samples import PULSE, RAYS, ROCK
from seiscalc.core.arrays import Array, norm
from seiscalc.core.tensor import MomentTensor
from seiscalc.forward import full_space
from seiscalc.papers import sources, waves

_WINDOW = np.linspace(-0.8, 0.8, 17)
_BALL, _NEAR, _FAR = 600.0, 2e3, 1e8


def _ball(radius: float) -> tuple[Array, Array, Array]:
    """Radii (5, 1, 1), directions (k, 3) and volumes (5, k) of a quadrature over a ball."""
    (node, weight), (directions, solid) = np.polynomial.legendre.leggauss(5), sphere(5)
    radii = radius * (node + 1) / 2
    return radii[:, None, None], directions, np.outer(radius * weight * radii**2 / 2, solid)


@cache
def _explosions(radius: float, distance: float) -> Array:
    """The exact wave of (4) with p = h(t): its force is that of explosions of density p (a - R)."""
    radii, directions, volume = _ball(radius)
    offset, time = distance * RAYS[0] - radii * directions, distance / ROCK.vp + _WINDOW
    u = full_space(MomentTensor(np.eye(3)), offset, time, history=PULSE, medium=ROCK) @ RAYS[0]
    return ROCK.density * np.tensordot(volume * (radius - radii[..., 0]), u, 2)


def _retarded(radius: float, distance: float) -> Array:
    """(61) by quadrature, for p = h(t)."""
    radii, directions, volume = _ball(radius)
    gap = norm(distance * RAYS[0] - radii * directions)[..., None]
    retarded = PULSE((distance - gap) / ROCK.vp + _WINDOW) / (4 * np.pi * ROCK.vp**2 * gap)
    return np.tensordot(volume * (directions @ RAYS[0]), retarded, 2)


def _ball_wave() -> Values:
    node, weight = np.polynomial.legendre.leggauss(8)
    half = _BALL / (2 * ROCK.vp)
    lag = half * np.concatenate([node - 1, node + 1])
    u = sources.volume_wave(_NEAR, _NEAR / ROCK.vp + lag, kick=1, radius=_BALL, medium=ROCK)
    return PULSE(_WINDOW[:, None] - lag) @ (half * np.tile(weight, 2) * u), _explosions(
        _BALL, _NEAR
    )


def _far_ball(ahead: Array) -> Array:
    """(65) for a unit ball and a unit kick, at these values of R - ct."""
    return sources.volume_wave(1e5 + ahead, 1e5 / ROCK.vp, kick=1, radius=1, medium=ROCK)


def _extrema(order: int) -> Values:
    bracket = 4 * ROCK.vp * 1e5**2 * _far_ball(np.linspace(-1, 1, 201))
    return order * np.array([-1, 1]) * (1 / 24 - 2e5), np.array([bracket.min(), bracket.max()])


def _extrema_places() -> Values:
    ahead = np.linspace(-1, 1, 2001)
    u = _far_ball(ahead)
    return np.array([-0.5, 0.5]), ahead[[u.argmin(), u.argmax()]]


def _small_ball() -> Values:
    """With the paper's m = f a, for a ball of 1 m."""
    time = _FAR / ROCK.vp + _WINDOW
    limit = sources.volume_limit(ROCK.density, _FAR, time, history=PULSE, medium=ROCK)
    return limit, _explosions(1.0, _FAR)


def _isotropic() -> Values:
    moment = -sources.volume_moment(1.0, radius=10.0, medium=ROCK) * np.eye(3)
    u = waves.far_field(moment, 1e6 * RAYS[0], 1e6 / ROCK.vp + _WINDOW, history=PULSE, medium=ROCK)
    return u @ RAYS[0], _retarded(10.0, 1e6)


def _balance() -> Values:
    """The kinetic energy that the blow gives a unit ball, and that of the far wave, over rho."""
    ahead, step = np.linspace(-1, 1, 2001, retstep=True)
    velocity = ROCK.vp * np.diff(_far_ball(ahead)) / step
    return np.array(2 * np.pi / 3), 4 * np.pi * 1e5**2 * (velocity**2).sum() * step


ROWS: list[Row] = [
    Definition("secondary-4", "(4)", "The force of a volume source"),
    Formula(
        "secondary-61",
        "(61), (62)",
        "Wave of the volume source",
        printed="the retarded integral of the force",
        cell="check-volume-source",
        against="a ball of exact point explosions",
        compare=lambda: (_retarded(_BALL, _NEAR), _explosions(_BALL, _NEAR)),
        tolerance=NUMERICAL,
    ),
    Formula(
        "secondary-65",
        "(63), (64), (65)",
        "That wave in closed form",
        printed="a scissor of length $2a$",
        cell="check-volume-source",
        against="a ball of exact point explosions",
        compare=_ball_wave,
        tolerance=NUMERICAL,
    ),
    Formula(
        "secondary-65-places",
        "after (65)",
        "Places of the extrema",
        printed=r"$R-c_lt=\mp a/2$",
        cell="check-volume-source",
        against="those of (65), far away",
        compare=_extrema_places,
        tolerance=LIMIT,
    ),
    Formula(
        "secondary-65-extrema",
        "after (65)",
        "Extrema of the bracket",
        printed=r"$\mp(a^3/24-2cta^2)$",
        cell="check-volume-source",
        against=r"those of (65), $\mp cta^2/2$",
        reading="with the two signs in either order",
        compare=partial(_extrema, -1),
        readings={"with the signs in the printed order": partial(_extrema, 1)},
        causes=("secondary-65-extrema",),
        tolerance=LIMIT,
    ),
    Formula(
        "secondary-66",
        "(66)",
        "Wave of a small ball",
        printed=r"$-mT\delta'/2\pi c_lR$ with $m\simeq fa$",
        cell="check-volume-source",
        estimate=True,
        against="the exact wave",
        compare=_small_ball,
        tolerance=LIMIT,
        vector=True,
    ),
    Formula(
        "secondary-66-isotropic",
        "after (66)",
        "A small ball as a tensor source",
        printed=r"$m_{ij}\to-m\delta_{ij}$",
        cell="check-volume-source",
        against=r"(61), for $m=\pi fa/3$",
        compare=_isotropic,
        tolerance=LIMIT,
    ),
    Formula(
        "secondary-32-balance",
        "after (32)",
        "Energy of the wave",
        printed="the work done in the focus, $E_0=W$",
        cell="check-balance",
        against="the energy of the wave (65)",
        compare=_balance,
        tolerance=LIMIT,
    ),
]
