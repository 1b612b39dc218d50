"""The ring in which a shell cuts the surface: Secondary (33), (34) and Near-field, section 3."""

from functools import partial

import numpy as np

from seiscalc._claims.calculus import derivative
from seiscalc._claims.model import (
    LIMIT,
    NUMERICAL,
    Definition,
    Formula,
    Number,
    Row,
    Values,
)
from seiscalc._claims.samples import M_FAULT, ROCK, exact_waves
from seiscalc._claims.table.secondary_surface import DEPTH, FAR_TIMES, SPEEDS
from seiscalc.core.arrays import Array, dot, stack
from seiscalc.papers import secondary

_RADII = np.array([1e3, 5e3, 20e3])
_FAR = 1e7


def _ring_speed() -> Values:
    def radius(shift: float) -> Array:
        return np.sqrt((np.hypot(_RADII, DEPTH) + ROCK.vs * shift) ** 2 - DEPTH**2)

    ring = secondary.spot(_RADII, depth=DEPTH, thickness=1.0, speed=ROCK.vs)
    return ring.speed, derivative(radius, 1e-4)


def _ring_width() -> Values:
    radii, thickness = np.append(0, _RADII), DEPTH / 100
    outer = np.sqrt((np.hypot(radii, DEPTH) + thickness) ** 2 - DEPTH**2)
    ring = secondary.spot(radii, depth=DEPTH, thickness=thickness, speed=ROCK.vs)
    return ring.width / (outer - radii), np.ones(len(radii))


def _width_limits() -> Values:
    radii, thickness = np.array([0, 2, 100]) * DEPTH, DEPTH / 100
    outer = np.sqrt((np.hypot(radii, DEPTH) + thickness) ** 2 - DEPTH**2)
    printed = [np.sqrt(2 * DEPTH * thickness), np.sqrt(5) * thickness / 2, thickness]
    return printed / (outer - radii), np.ones(3)


def _ring_energy(moment: Array) -> Values:
    """The share of the exact far field's energy that has left through the cone above the focus."""
    node, weight = np.polynomial.legendre.leggauss(4)
    lowest = np.append(DEPTH / np.hypot(_RADII, DEPTH), -1)[:, None, None]
    cosine, angle = lowest + (1 - lowest) * (node[:, None] + 1) / 2, np.arange(6) * np.pi / 3
    sine = np.sqrt(1 - cosine**2)
    u = exact_waves(
        moment, _FAR * stack(sine * np.cos(angle), sine * np.sin(angle), cosine), FAR_TIMES
    )
    carried = (1 - lowest.ravel()) * ((dot(u, u) @ np.repeat(SPEEDS, 7)).sum(axis=-1) @ weight)
    ring = secondary.spot(_RADII, depth=DEPTH, thickness=1.0, speed=ROCK.vs)
    return ring.energy, carried[:-1] / carried[-1]


ROWS: list[Row] = [
    Number(
        "secondary-shell-widths",
        "before (33)",
        "Thickness $cT$ of the shells",
        printed="0.6, 1.2",
        unit="km",
        cell="check-spot",
        ours=lambda: 0.2 * np.array([3, 6]),
        query="Our copy gives $c_l$ = 3 and $c_t$ = 6 km/s; we read them the other way round.",
    ),
    Formula(
        "secondary-ring-speed",
        "before (33)",
        "Speed of the ring",
        printed="$c^2t/r$",
        cell="check-spot",
        against="the rate of its radius",
        compare=_ring_speed,
        tolerance=NUMERICAL,
    ),
    Definition("secondary-33", "(33)", r"The ring's width $\Delta r$"),
    Formula(
        "secondary-34",
        "(34)",
        "Width of the ring",
        printed=r"$2Rl/(r+\sqrt{r^2+2Rl})$",
        cell="check-spot",
        against="the root of (33)",
        compare=_ring_width,
        tolerance=LIMIT,
    ),
    Formula(
        "secondary-34-limits",
        "after (34)",
        "That width at the epicentre, farther out and far away",
        printed=r"$\sqrt{2hl}$, $Rl/r$ and $l$",
        cell="check-spot",
        against="the root of (33)",
        compare=_width_limits,
        tolerance=LIMIT,
    ),
    Number(
        "near-field-3-radius",
        "section 3",
        "Radius of the epicentral spot, for a depth of 100 km and a shell of 3 km",
        printed="24",
        unit="km",
        cell="check-spot",
        ours=lambda: secondary.spot(0, depth=100e3, thickness=3e3, speed=3e3).width / 1e3,
    ),
    Number(
        "near-field-3-duration",
        "section 3",
        "Its duration at 3 km/s",
        printed="1",
        unit="s",
        cell="check-spot",
        ours=lambda: 3e3 / 3e3,
    ),
    Formula(
        "secondary-34-energy-isotropic",
        "after (34)",
        "Energy of an explosion that has reached the surface",
        printed=r"$\tfrac12E_0(1-h/ct)$",
        cell="check-spot",
        against="the exact far field",
        compare=partial(_ring_energy, -1e16 * np.eye(3)),
        tolerance=LIMIT,
    ),
    Formula(
        "secondary-34-energy",
        "after (34)",
        "Energy of one fault that has reached the surface",
        printed=r"$\tfrac12E_0(1-h/ct)$",
        cell="check-spot",
        against="the exact far field",
        compare=partial(_ring_energy, M_FAULT),
        tolerance=LIMIT,
        estimate=True,
        note="The paper's energy density is an estimate with no radiation pattern. Averaged over "
        "the orientations of the fault, the formula is exact, as for the explosion.",
    ),
]
