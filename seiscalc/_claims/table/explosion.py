"""The closed form for an explosion: Inverse, section 6, and its repeats."""

from functools import partial

import numpy as np

from seiscalc._claims.model import Formula, Repeat, Row, Values
from seiscalc._claims.samples import RAYS, ROCK
from seiscalc._claims.table.focus import swelling_moment
from seiscalc.core.arrays import Array, dot, norm, stack
from seiscalc.papers import inversion, waves

_R, _M = 1e5, 1e16
_CL, _RHO = ROCK.vp, ROCK.density


def _explosion() -> tuple[Array, inversion.Size]:
    """The P amplitudes of an explosion whose duration obeys E = M/2, and their inversion."""
    duration = np.cbrt(_M / (2 * np.pi * _RHO * _CL**5))
    p = waves.far_amplitudes(-_M * np.eye(3), _R * RAYS, duration=duration, medium=ROCK).p
    return p, inversion.explosion(norm(p), distance=_R, medium=ROCK)


def _explosion_equations() -> Values:
    p, size = _explosion()
    moment = 4 * np.pi * _RHO * size.duration * _R * _CL**3 * dot(p, RAYS)
    return stack(moment, 4 * np.pi * _RHO * _R**2 * _CL * dot(p, p) / size.duration), stack(
        _M, _M / 2
    )


def _explosion_size() -> Values:
    p, size = _explosion()
    length = np.sqrt(2 * _R * norm(p))
    printed = (2 * np.pi * _RHO * _CL**2 * length**3, np.pi * length**3, length / _CL)
    return stack(*printed) / stack(_M, size.volume, size.duration), np.ones(3)


def _explosion_near_field() -> Values:
    p, size = _explosion()
    near = waves.near_amplitudes_corrected(-_M * np.eye(3), _R * RAYS, medium=ROCK).p
    return _R / (_CL * size.duration[:, None]) * near, p


_blast = partial(Formula, cell="check-explosion", against="a known explosion")


ROWS: list[Row] = [
    _blast(
        "inverse-6-near",
        "section 6",
        "Far and near field of an explosion",
        printed=r"$\mathbf v_l=(R/c_lT)\,\mathbf u_l^n$",
        compare=_explosion_near_field,
    ),
    _blast(
        "inverse-6.1",
        "(6.1)",
        "Its moment and energy",
        printed=r"$M=4\pi\rho TRc_l^3v_l$, $E=4\pi\rho R^2c_lv_l^2/T$",
        compare=_explosion_equations,
    ),
    _blast(
        "inverse-6.2",
        "(6.2)",
        "The moment of a sphere that swells by the volume $V$",
        printed=r"$2\rho c_l^2V$",
        estimate=True,
        against="that of the exact explosion",
        compare=lambda: (_M / _explosion()[1].volume[0], swelling_moment()),
    ),
    _blast(
        "inverse-6.3",
        "(6.3)",
        "Its size",
        printed=r"$c_lT=\sqrt{2Rv_l}$, $V=\pi(2Rv_l)^{3/2}$",
        compare=_explosion_size,
    ),
    Repeat("elastic-31", "(31)", "An explosion's moment and energy", of="inverse-6.1"),
    Repeat("elastic-32", "(32)", "An explosion's volume", of="inverse-6.2"),
    Repeat("elastic-33", "(33)", "An explosion's size", of="inverse-6.3"),
    Repeat("vrancea-24", "(24)", "An explosion's size", of="inverse-6.3"),
]
