"""A structured focus: Secondary (26) to (29), and Near-field, section 2."""

import numpy as np

from seiscalc._claims.model import (
    LIMIT,
    NUMERICAL,
    Definition,
    Formula,
    Row,
    Values,
)
from seiscalc._claims.samples import FAULT, GENERAL, M_GENERAL, PULSE, RAYS, ROCK, exact_waves
from seiscalc.core.arrays import Array, norm, stack
from seiscalc.core.history import SourceHistory
from seiscalc.forward import full_space
from seiscalc.papers import sources
from seiscalc.shocks import deconvolve

_WINDOW = np.linspace(-0.8, 0.8, 17)
_FAR = 1e8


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


ROWS: list[Row] = [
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
]
