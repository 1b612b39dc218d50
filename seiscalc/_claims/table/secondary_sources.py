"""Secondary (4), (26) to (32), (61) to (66) and its estimates; Near-field (1) and (2)."""

import math
from functools import cache, partial

import numpy as np

from seiscalc._claims.calculus import sphere
from seiscalc._claims.model import (
    LIMIT,
    NUMERICAL,
    Definition,
    Formula,
    Number,
    Repeat,
    Row,
    Statement,
)
from seiscalc._claims.samples import FAULT, GENERAL, M_GENERAL, PULSE, RAYS, ROCK, exact_waves
from seiscalc.core.arrays import Array, norm, stack
from seiscalc.core.history import SourceHistory
from seiscalc.core.magnitude import moment_magnitude
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor
from seiscalc.forward import full_space
from seiscalc.papers import energy, sources, waves
from seiscalc.papers.conventions import CM
from seiscalc.shocks import deconvolve

Values = tuple[Array, Array]
# The paper's example in SI: moment, density, mean speed, size of the focus, duration.
MOMENT, DENSITY, SPEED, SIZE, LASTING = 1e19, 5000.0, 5000.0, 1000.0, 0.2
_VOLUME = MOMENT / (DENSITY * SPEED**2)
_SWING = MOMENT * LASTING / (DENSITY * SPEED * 100e3 * SIZE**2)
# A Poisson solid whose two speeds have the paper's mean.
_VS = 2 * SPEED / (1 + math.sqrt(3))
_EARTH = Medium(vp=2 * SPEED - _VS, vs=_VS, density=DENSITY)
_SHEAR = MOMENT * np.array([[0.0, 1, 0], [1, 0, 0], [0, 0, 0]])
_WINDOW = np.linspace(-0.8, 0.8, 17)
_BALL, _NEAR, _FAR = 600.0, 2e3, 1e8


def _swing() -> Values:
    """Beside the exact S wave where it is strongest."""
    time = 100e3 / _EARTH.vs + LASTING * _WINDOW / 2
    u = exact_waves(_SHEAR, 100e3 * np.eye(3)[0], time, SourceHistory.pulse(LASTING), _EARTH)
    return np.array(_SWING), np.abs(u).max()


def _work() -> Values:
    time, step = np.linspace(-1, 1, 201, retstep=True)
    roughness = (SourceHistory.pulse(LASTING)(time, 2) ** 2).sum() * step
    exact = energy.radiated_corrected(_SHEAR, roughness=roughness, medium=_EARTH)
    return np.array(MOMENT * _VOLUME / SIZE**3), exact


def _share(size: float) -> tuple[str, bool]:
    share = _VOLUME / size**3
    return f"$W/M$ is {share:.2f}", share < 1 - 1e-9


def _train() -> Values:
    """(27) for a Gaussian T(t), 100 shocks in each standard deviation, c = 3 and R = 0."""
    speed, (onsets, gap) = 3.0, np.linspace(-5, 5, 1001, retstep=True)
    time, delta = 3 * _WINDOW, SourceHistory.step(0.1)
    size, argument = np.exp(-(time**2) / 2), -speed * (time[:, None] - onsets)
    sums = [delta(argument, k) @ np.exp(-(onsets**2) / 2) for k in (1, 2)]
    return np.array([size / (speed * gap), time * size / (speed**2 * gap)]), np.array(sums)


def _structure() -> Values:
    """(29) for a rupture along a line, f = 1/R and c = 3, beside the sum over its shocks."""
    speed, (onsets, gap) = 3.0, np.linspace(-5, 6, 551, retstep=True)
    along = np.linspace(0, 2, 9)[:, None]
    distance = norm(9 * RAYS[0] - stack(along, 0, 0))
    time, delta = 3.5 + 3 * _WINDOW[:, None, None], SourceHistory.step(0.1)
    weight = np.exp(-((onsets - along / 2) ** 2) / 2)
    shocks = gap * weight * delta(distance - speed * (time - onsets), 2) / distance
    lag = time - distance / speed - along / 2
    printed = lag * np.exp(-(lag**2) / 2) / (speed**2 * distance)
    return printed.sum(axis=(1, 2)), shocks.sum(axis=(1, 2))


def _superposition() -> Values:
    both = SourceHistory.from_rate(lambda t: PULSE(t, 1) + PULSE(t - 0.5, 1) / 2, start=-2, end=2.5)
    time = np.concatenate([_FAR / speed + _WINDOW for speed in (ROCK.vp, ROCK.vs)])
    shocks = ([M_GENERAL, M_GENERAL / 2], np.zeros(3), [0, 0.5])
    summed = sources.structured_focus(*shocks, _FAR * RAYS, time, history=PULSE, medium=ROCK)
    return summed, exact_waves(M_GENERAL, _FAR * RAYS, time, both)


def _deconvolution() -> Values:
    stations, time = 8e3 * RAYS * [[1], [-1], [1], [-1]], np.arange(0.4, 4.2, 0.1)
    places, onsets = np.array([[-300.0, 0, 100], [400, 200, 0]]), np.array([0, 0.8])
    records = sum(
        full_space(tensor, stations - place, time - onset, history=PULSE, medium=ROCK)
        for tensor, place, onset in zip((GENERAL, FAULT), places, onsets, strict=True)
    )
    found = deconvolve(records, stations, time, size=400, history=PULSE, medium=ROCK, most=2)

    def scaled(places: Array, onsets: Array, tensors: Array) -> Array:
        return np.concatenate([places.ravel() / 400, onsets, tensors.ravel() / FAULT.moment])

    truth = scaled(places, onsets, np.array([GENERAL.ned, FAULT.ned]))
    return scaled(found.places, found.onsets, found.tensors.ned), truth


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
    Definition("secondary-26", "(26)", "A succession of shocks"),
    Formula(
        "secondary-27",
        "(27)",
        "A dense succession of shocks",
        printed=r"$T/c\Delta T$ and $-T'/c^2\Delta T$",
        cell="check-structure",
        against="the sums (26)",
        compare=_train,
        tolerance=LIMIT,
    ),
    Formula(
        "secondary-29",
        "(28), (29)",
        "A focus with the structure factor $w$",
        printed="the retarded integral of $-w'f/c^2$",
        cell="check-structure",
        against="the sum over its shocks",
        compare=_structure,
        tolerance=LIMIT,
    ),
    Definition("near-field-1", "(1)", "The force of a structured focus"),
    Formula(
        "near-field-2",
        "(2)",
        "Waves of a structured focus",
        printed="the sum of elementary waves",
        cell="check-structure",
        against="the exact waves of the whole history",
        compare=_superposition,
        tolerance=LIMIT,
    ),
    Formula(
        "near-field-2-deconvolution",
        "after (2)",
        "Places, times and tensors of the shocks",
        printed="found by fitting (2)",
        cell="check-structure",
        against="the two shocks behind exact records",
        compare=_deconvolution,
        tolerance=NUMERICAL,
    ),
    Repeat("secondary-30", "(30), (31), (32)", "Conservation of energy", of="inverse-3.1"),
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
    Formula(
        "secondary-32-work",
        "after (32)",
        "That energy for a fault",
        printed=r"$M^2/\rho c^2l^3$",
        cell="check-balance",
        estimate=True,
        against="the exact energy of a Gaussian pulse",
        compare=_work,
        tolerance=LIMIT,
    ),
    Statement(
        "secondary-32-share",
        "after (32)",
        "The energy of the waves beside the moment",
        printed=r"smaller by the factor $W/M=M/\rho c^2l^3$",
        cell="check-balance",
        criterion="the factor is below one",
        reading="for the $l$ = 1 km of its example",
        test=partial(_share, SIZE),
        readings={r"for the unrounded $l^3=M/\rho c^2$": partial(_share, float(np.cbrt(_VOLUME)))},
        note="Real earthquakes bear the inequality out, by a far wider margin.",
    ),
    Number(
        "secondary-32-slip",
        "after (32)",
        r"Displacement in the focus, $M/\rho c^2l^2$",
        printed="80",
        unit="m",
        cell="check-balance",
        ours=lambda: _VOLUME / SIZE**2,
    ),
    Number(
        "secondary-crossing",
        "section Introduction",
        "Time to cross the Earth's radius",
        printed="1274",
        unit="s",
        cell="check-balance",
        ours=lambda: 6370e3 / SPEED,
    ),
    Number(
        "secondary-4-magnitude",
        "after (4)",
        "Magnitude of $10^{26}$ dyn cm",
        printed="7",
        cell="check-balance",
        ours=lambda: moment_magnitude(MOMENT),
    ),
    Number(
        "secondary-4-volume",
        "after (4)",
        r"Focal volume $M/\rho c^2$",
        printed="8e13",
        unit="cm³",
        cell="check-balance",
        ours=lambda: _VOLUME / CM**3,
    ),
    Number(
        "secondary-4-size",
        "after (4)",
        "Size of the focus, $V^{1/3}$",
        printed="1",
        unit="km",
        cell="check-balance",
        estimate=True,
        ours=lambda: np.cbrt(_VOLUME) / 1e3,
    ),
    Number(
        "secondary-4-duration",
        "after (4)",
        "Duration $l/c$, for $l$ = 1 km",
        printed="0.2",
        unit="s",
        cell="check-balance",
        ours=lambda: SIZE / SPEED,
    ),
    Number(
        "secondary-25-metre",
        "after (25)",
        "The estimate $mT/cRl^2$ at 100 km",
        printed="1",
        unit="m",
        cell="check-balance",
        estimate=True,
        ours=lambda: _SWING,
    ),
    Formula(
        "secondary-25-swing",
        "after (25)",
        "Size of the far field",
        printed="$mT/cRl^2$",
        cell="check-balance",
        estimate=True,
        against="the largest exact S wave",
        compare=_swing,
        tolerance=LIMIT,
    ),
]
