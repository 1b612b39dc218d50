"""The main shock of Secondary (55), and the wall of Near-field, section 3."""

from functools import partial

import numpy as np

from seiscalc._claims.model import (
    LIMIT,
    Formula,
    Number,
    Row,
    Statement,
    Unchecked,
    Values,
)
from seiscalc._claims.samples import DURATION, FAULT, M_FAULT, M_GENERAL, PULSE, ROCK
from seiscalc._claims.table.secondary_primary import doubled_far_field
from seiscalc._claims.table.secondary_sources import DENSITY, LASTING, MOMENT, SIZE, SPEED
from seiscalc._claims.table.secondary_surface import DEPTH, LAYER, OFFSET
from seiscalc._claims.table.secondary_tail import MODEL, integrated
from seiscalc.core.arrays import norm, stack
from seiscalc.forward import half_space
from seiscalc.papers import secondary
from seiscalc.papers.conventions import CM, swap_axes

_M = M_GENERAL / ROCK.density


def _greatest(whole: bool) -> Values:
    """(55) at r = h/10 and h/100, beside the peak of (42) or the value of (48) that it extends."""
    r = DEPTH / np.array([[10.0], [100.0]])
    bracket = stack(2 * _M[0, 2], 2 * _M[1, 2], _M[0, 0] + _M[1, 1] - 5 * _M[2, 2])
    printed = -3 * LAYER * DURATION * bracket / (64 * np.pi * ROCK.vp * r**4)
    if whole:
        u = integrated(M_GENERAL, r * [1, 0], DEPTH / ROCK.vp + np.linspace(-1, 1, 41))[0]
        return printed, u[[0, 1], norm(u).argmax(axis=1)]
    time = 2 * np.hypot(r[:, 0], DEPTH) / ROCK.vp
    u = secondary.tail_corrected(M_GENERAL, time, duration=DURATION, medium=ROCK, **MODEL).p
    return printed, u


def _delay(peak: bool) -> tuple[str, bool]:
    """The lag of the l wave behind the primary P wave: of their peaks, or of their onsets."""
    position, lags = np.append(OFFSET, DEPTH), np.linspace(-2, 3, 251)  # in durations
    time = norm(position) / ROCK.vp + DURATION * lags
    if peak:  # the scissor's own middle is at a lag of zero
        lag = lags[norm(integrated(M_GENERAL, OFFSET, time)[0]).argmax()]
    else:
        side = np.linspace(-8e3, 8e3, 17)
        points = stack(side[:, None], side, DEPTH)
        way = (norm(points) + norm(points - position)).min()
        lag = (way - norm(position)) / (ROCK.vp * DURATION)
    return f"The lag is {lag:z.1f} of a pulse's duration", lag > 0.1


def _seismogram() -> Values:
    """One depth from the epicentre, where the paper's layer is l h / R thick."""
    position, time = np.append(OFFSET, DEPTH), np.arange(0, 4, 0.05)
    thickness = ROCK.vs * DURATION * DEPTH / norm(position)
    u = doubled_far_field(M_FAULT, position, time, history=PULSE, medium=ROCK)
    u += integrated(M_FAULT, OFFSET, time).sum(axis=0) * thickness / LAYER
    offset = swap_axes(position)[:2]
    exact = half_space(FAULT, offset, time, depth=DEPTH, history=PULSE, medium=ROCK)
    return u.ravel(), swap_axes(exact).ravel()


def _wall_delay() -> Values:
    """The wall stands at tau = r/c, and the primary wave arrives R/c after the origin time."""
    radius = DEPTH * np.array([2.0, 3.0, 5.0])
    return DEPTH**2 / radius, DEPTH + radius - np.hypot(radius, DEPTH)


def _size(factor: float) -> float:
    """Delta z T m / c r⁴ times a factor, in cm, for the paper's example."""
    return factor * SIZE * LASTING * MOMENT / (DENSITY * SPEED * 50e3**4 * CM)


ROWS: list[Row] = [
    Formula(
        "secondary-55",
        "(55)",
        "Greatest displacement near the epicentre, at $r=h/10$ and $h/100$",
        printed="proportional to $1/r^4$",
        cell="check-tail",
        estimate=True,
        vector=True,
        against="the model's integral",
        reading="as the peak of (42)",
        compare=partial(_greatest, True),
        readings={"as the value of (48), which it extends": partial(_greatest, False)},
        tolerance=LIMIT,
        causes=("secondary-55",),
        note="It is the right limit of (52) and (53), but they are derived for late times only. "
        "The integrals stay finite as $r$ falls.",
    ),
    Number(
        "secondary-55-size",
        "after (55)",
        "Size of the secondary waves at 50 km, of the order",
        printed="1e-3",
        unit="cm",
        cell="check-tail",
        estimate=True,
        reading=r"as the bare scale $\Delta z\,Tm/cr^4$",
        ours=partial(_size, 1.0),
        readings={r"with the factor $3/32\pi$ of (55)": partial(_size, 3 / (32 * np.pi))},
    ),
    Statement(
        "secondary-43-delay",
        "after (43)",
        "Arrival of the secondary waves",
        printed="delayed after the primary wave, as the main shock",
        cell="check-main-shock",
        criterion="a lag of a tenth of the pulse's duration",
        reading="for their onset",
        test=partial(_delay, False),
        readings={"for their peak": partial(_delay, True)},
        causes=("secondary-43-delay",),
    ),
    Unchecked(
        "near-field-3-wall",
        "section 3",
        "The shape of the main shock",
        printed=r"a wall whose tail falls as $(c^2\tau^2-r^2)^{-3/2}$",
        cell="check-main-shock",
        lacking="reference 7 of the paper, in which its model and its derivation stand",
    ),
    Formula(
        "near-field-3-delay",
        "section 3",
        "Delay of the wall, from two to five depths away",
        printed="of the order $h^2/cr$",
        cell="check-main-shock",
        estimate=True,
        against="its lag behind the primary wave",
        reading=r"with $\tau$ from the wave's arrival at the epicentre",
        compare=_wall_delay,
        tolerance=LIMIT,
        note="The paper asks for $h\\ll r$ but limits its formulas to $r$ of the order $h$, so we "
        "stay between the two. Farther out the lag levels off at $h/c$.",
    ),
    Formula(
        "secondary-seismogram",
        "Discussion",
        "Motion of a free surface",
        printed="the primary plus the secondary waves",
        cell="check-whole-seismogram",
        against="the exact half-space, at $r=h$",
        compare=_seismogram,
        tolerance=LIMIT,
        estimate=True,
        vector=True,
        note="The paper offers the sum as two steps of an approximation, and its secondary waves "
        "as estimates, so we judge its size. Its waveform is not that of a free surface.",
    ),
]
