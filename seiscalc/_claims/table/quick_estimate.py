"""The estimate by hand: Inverse, section 7; Vrancea, section 5; Near-field, section 4."""

import numpy as np

from seiscalc._claims.model import Formula, Number, Repeat, Row, Values
from seiscalc._claims.samples import NORMAL, SLIP
from seiscalc._claims.table.inversion import IN_PLANE, Trial
from seiscalc.core.medium import Medium
from seiscalc.papers import inversion
from seiscalc.papers.conventions import CM, ERG, MEDIUM

_R = 1e5


# One speed serves both waves, and a lone S wave makes the closed form use only that one.
_ONE_SPEED = Medium(vp=1e4, vs=5e3, density=MEDIUM.density)
_V = 1e-3


def _one_speed() -> inversion.Size:
    return inversion.closed_form(
        [0, 0, 0], _V * SLIP, ray=NORMAL, distance=_R, medium=_ONE_SPEED
    ).size


def _quick() -> Values:
    quick = inversion.quick_estimate(_V, distance=_R, speed=_ONE_SPEED.vs, density=MEDIUM.density)
    return np.array(quick) / np.array(_one_speed()), np.ones(3)


def _quick_constant() -> float:
    """The c of lg 2Rv = Mw + c by Vrancea's own formula, in its units."""
    return 10.43 - np.log10(2 * np.pi * 5 * 5e5**2) / 1.5


ROWS: list[Row] = [
    Formula(
        "inverse-7-quick",
        "section 7",
        "The estimate by hand",
        printed=r"$cT=\sqrt{2Rv}$, $V=\pi(cT)^3$, $E=\mu V$",
        cell="check-quick",
        estimate=True,
        against="the closed form for one speed",
        compare=_quick,
    ),
    Formula(
        "inverse-7-energy",
        "section 7",
        "The energy",
        printed=r"$E\simeq2\rho c^2V$",
        cell="check-quick",
        estimate=True,
        against="the closed form for one speed",
        compare=lambda: (2 * _ONE_SPEED.shear_modulus * _one_speed().volume, _one_speed().energy),
    ),
    Number(
        "inverse-7-strain",
        "section 7",
        "The largest focal strain, of the order",
        printed="1",
        cell="check-quick",
        estimate=True,
        ours=lambda: np.linalg.eigvalsh(Trial(IN_PLANE).found.strain).max(),
    ),
    Number(
        "vrancea-5-offset",
        "section 5",
        r"The constant of $\lg v=M_w+c-\ldots$",
        printed="10.43",
        cell="check-quick",
        ours=lambda: np.log10(_one_speed().energy / ERG) / 1.5 - _one_speed().mw,
    ),
    Number(
        "vrancea-5-constant",
        "section 5",
        r"The constant of $\lg 2Rv=M_w+c$, by the formula before it",
        printed="1.83",
        cell="check-quick",
        ours=_quick_constant,
    ),
    Formula(
        "vrancea-5-amplitude",
        "section 5",
        "The amplitude for a given magnitude",
        printed=r"$\lg 2Rv=M_w+1.83$",
        cell="check-quick",
        estimate=True,
        against="that of the closed form for one speed",
        compare=lambda: (10 ** (_one_speed().mw + 1.83) * CM**2 / (2 * _R), _V),
    ),
    Number(
        "vrancea-5-bucharest",
        "section 5",
        "The displacement at Bucharest for $M_w=7$, of the order",
        printed="3e1",
        unit="cm",
        cell="check-quick",
        estimate=True,
        reading="at the 183 km of section 9, since the text gives no distance",
        ours=lambda: 10 ** (7 + 1.83) / (2 * 183e3 / CM),
    ),
    Repeat("vrancea-5-quick", "section 5", "The estimate by hand", of="inverse-7-quick"),
    Repeat("vrancea-5-energy", "section 5", r"$E\simeq2\rho c^2V$", of="inverse-7-energy"),
    Repeat("near-field-4-quick", "section 4", "The estimate by hand", of="inverse-7-quick"),
    Repeat("near-field-4-mw", "section 4", "The magnitude", of="inverse-5-mw"),
]
