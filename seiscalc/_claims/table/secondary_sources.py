"""The energy balance of Secondary (30) to (32), and the paper's estimates of size."""

import math
from functools import partial

import numpy as np

from seiscalc._claims.model import (
    LIMIT,
    Formula,
    Number,
    Repeat,
    Row,
    Statement,
    Values,
)
from seiscalc._claims.samples import exact_waves
from seiscalc.core.history import SourceHistory
from seiscalc.core.magnitude import moment_magnitude
from seiscalc.core.medium import Medium
from seiscalc.papers import energy
from seiscalc.papers.conventions import CM

# The paper's example in SI: moment, density, mean speed, size of the focus, duration.
MOMENT, DENSITY, SPEED, SIZE, LASTING = 1e19, 5000.0, 5000.0, 1000.0, 0.2
_VOLUME = MOMENT / (DENSITY * SPEED**2)
_SWING = MOMENT * LASTING / (DENSITY * SPEED * 100e3 * SIZE**2)
# A Poisson solid whose two speeds have the paper's mean.
_VS = 2 * SPEED / (1 + math.sqrt(3))
_EARTH = Medium(vp=2 * SPEED - _VS, vs=_VS, density=DENSITY)
_SHEAR = MOMENT * np.array([[0.0, 1, 0], [1, 0, 0], [0, 0, 0]])
_WINDOW = np.linspace(-0.8, 0.8, 17)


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


ROWS: list[Row] = [
    Repeat("secondary-30", "(30), (31), (32)", "Conservation of energy", of="inverse-3.1"),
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
