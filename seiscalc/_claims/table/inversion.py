"""The closed form for a fault: Inverse, section 5, and its repeats in Elastic and Vrancea."""

from functools import partial

import numpy as np

from seiscalc._claims.model import Definition, Formula, Repeat, Row, Statement, Values
from seiscalc._claims.samples import NORMAL, NULL, RAYS, ROCK, SAME_MECHANISM, SLIP
from seiscalc.core.arrays import Array, apply, dot, dyad, floats, norm, stack, unit
from seiscalc.papers import energy, inversion, waves
from seiscalc.papers.conventions import tensor_from_papers

_R, _M = 1e5, 1e16
_CL, _CT, _RHO = ROCK.vp, ROCK.vs, ROCK.density
_TRUE = _M * dyad(NORMAL, SLIP)
_VOLUME = _M / (2 * ROCK.shear_modulus)
# Rays in the plane of the normal and the slip: a compression and a dilatation.
IN_PLANE = unit(np.array([[-0.4], [0.3]]) * NORMAL + SLIP)


class Trial:
    """A known source whose duration obeys the closure, its amplitudes, and their inversion."""

    def __init__(self, ray: Array) -> None:
        self.n = ray
        at_one_second = energy.radiated_from_moment(_TRUE, ray, duration=1.0, medium=ROCK)
        self.duration = np.cbrt(at_one_second / (_M / 2))
        unscaled = waves.far_amplitudes(_TRUE, _R * ray, duration=1.0, medium=ROCK)
        self.p, self.s = (v / self.duration[:, None] for v in unscaled)
        self.carried = _CL * dot(self.p, self.p) + _CT * dot(self.s, self.s)
        self.pull = _CL**6 * dot(self.p, self.p) + _CT**6 * dot(self.s, self.s)
        self.m = apply(_TRUE / _M, ray)
        self.m4 = dot(self.m, ray)
        self.alpha, self.beta = dot(ray, SLIP), dot(ray, NORMAL)
        self.found = inversion.closed_form(self.p, self.s, ray=ray, distance=_R, medium=ROCK)


def _any_station() -> tuple[str, bool]:
    """The median error over 2000 rays that a Fibonacci spiral spreads evenly over the sphere."""
    k = np.arange(2000)
    up, angle = (2 * k + 1) / len(k) - 1, k * np.pi * (3 - np.sqrt(5))
    rays = stack(np.sqrt(1 - up**2) * np.cos(angle), np.sqrt(1 - up**2) * np.sin(angle), up)
    found = tensor_from_papers(Trial(rays).found.tensor)
    error = np.median(found.kagan_angle(tensor_from_papers(_TRUE)))
    text = f"On exact data the mechanism is {error:.0f}° from the truth at the median station"
    return text, error <= SAME_MECHANISM


def _reduced() -> Values:
    t = Trial(IN_PLANE)
    factor = -(t.duration**2) / (2 * _R * t.carried)
    return factor[:, None] * (_CL**3 * t.p + _CT**3 * t.s), t.m


def _volume(eliminated: bool) -> Values:
    t = Trial(IN_PLANE)
    if eliminated:
        return np.pi * t.duration**3 / _CT**2 * t.pull / t.carried, floats(_VOLUME)
    return 8 * np.pi**2 * _R**3 / _CT**4 * t.carried * np.sqrt(t.pull), floats(_VOLUME**2)


def _moment(factor: float) -> Values:
    t = Trial(IN_PLANE)
    printed = factor * _RHO * _R**1.5 * np.sqrt(t.carried) * t.pull**0.25
    return np.array([printed, t.found.size.moment]), floats(_M)


def _system() -> Values:
    t = Trial(IN_PLANE)
    return stack(2 * t.alpha * t.beta, t.alpha**2 + t.beta**2, 1), stack(t.m4, 1, dot(t.m, t.m))


def _m4(signed: bool) -> Values:
    t = Trial(IN_PLANE)
    return -(_CL**3) * (dot(t.p, t.n) if signed else norm(t.p)) / np.sqrt(t.pull), t.m4


def _angles(root_of_half: bool) -> Values:
    t = Trial(IN_PLANE)
    sine = np.sqrt(1 + np.sqrt(1 - t.m4**2)) / (np.sqrt(2) if root_of_half else 2)
    return sine, norm(np.cross(t.n, NORMAL))


def _hyperbola() -> Values:
    t = Trial(IN_PLANE)
    xi, eta = RAYS @ t.m.T, RAYS @ t.n.T
    form = (2 * xi * eta - t.m4 * (xi**2 + eta**2)) / (1 - t.m4**2)
    return form, dot(apply(_TRUE / _M, RAYS), RAYS)[:, None]


def _asymptotes() -> Values:
    t = Trial(IN_PLANE)
    slope = t.m4 / (1 + np.sqrt(1 - t.m4**2))
    return slope, np.array([t.m @ SLIP / (t.n @ SLIP), t.n @ NORMAL / (t.m @ NORMAL)])


def _eigen() -> Values:
    axes = unit(np.array([NORMAL + SLIP, NORMAL - SLIP, NULL]))
    return _M * np.array([[1], [-1], [0]]) * axes, apply(_TRUE, axes)


_algebra = partial(Formula, cell="check-closed-form", against="a known source")


ROWS: list[Row] = [
    _algebra(
        "inverse-5.1",
        "(5.1), (5.4)",
        "The reduced moment",
        printed=r"$\mathbf m=\alpha\mathbf s+\beta\mathbf a$",
        compare=lambda: (
            np.outer(RAYS @ SLIP, NORMAL) + np.outer(RAYS @ NORMAL, SLIP),
            apply(_TRUE / _M, RAYS),
        ),
    ),
    _algebra(
        "inverse-5.2",
        "(5.2)",
        r"$\mathbf m$ from the amplitudes",
        printed=r"$-T^2(c_l^3\mathbf v_l+c_t^3\mathbf v_t)$ $/\,2R(c_lv_l^2+c_tv_t^2)$",
        compare=_reduced,
    ),
    Definition("inverse-5.3", "(5.3)", "The normal and the slip are perpendicular unit vectors"),
    Statement(
        "inverse-5.5",
        "(5.5)",
        "The covariance condition",
        printed=r"the ray lies in the plane of $\mathbf s$ and $\mathbf a$, "
        "and this determines the tensor from one station",
        cell="check-covariance",
        criterion=f"a Kagan angle of {SAME_MECHANISM}°",
        reading="for a station anywhere, as the papers apply it",
        test=_any_station,
        causes=("inverse-5.5",),
        note="The text does not offer it as a limit on where the station may be: Elastic, section "
        "5, holds it to be required by covariance, and Vrancea applies it with no test of the "
        "station. Where it is met, (5.6) to (5.16) are exact.",
    ),
    _algebra(
        "inverse-5.6",
        "(5.6)",
        "What (5.5) implies",
        printed=r"$2\alpha\beta=m_4$, $\alpha^2+\beta^2=m^2=1$",
        compare=_system,
    ),
    _algebra(
        "inverse-5.7",
        "(5.7)",
        "The tensor from the normal and the slip",
        printed="$M(s_ia_j+a_is_j)$",
        compare=lambda: (_M * dyad((f := Trial(IN_PLANE).found).normal, f.slip), _TRUE),
    ),
    _algebra(
        "inverse-5.8",
        "(5.8)",
        "The duration",
        printed=r"$T^2=2R(c_lv_l^2+c_tv_t^2)$ $/\,(c_l^6v_l^2+c_t^6v_t^2)^{1/2}$",
        compare=lambda: ((t := Trial(IN_PLANE)).found.size.duration, t.duration),
    ),
    _algebra(
        "inverse-5.9",
        "(5.9)",
        "The volume",
        printed=r"$V^2\propto R^3$",
        compare=partial(_volume, False),
    ),
    _algebra(
        "inverse-5.10",
        "(5.10)",
        "The moment",
        printed=r"$M=2E=2\mu V\propto2\pi\rho(2R)^{3/2}$",
        compare=partial(_moment, 2 * np.pi * 2**1.5),
    ),
    _algebra(
        "inverse-5.11",
        "(5.11)",
        "The volume",
        printed=r"$V\propto T^3$",
        compare=partial(_volume, True),
    ),
    _algebra(
        "inverse-5.12",
        "(5.12)",
        r"$\alpha$ and $|\beta|$",
        printed=r"$[(1\pm\sqrt{1-m_4^2})/2]^{1/2}$",
        compare=lambda: ((t := Trial(IN_PLANE)).found.alpha_beta, (t.alpha, t.beta)),
    ),
    _algebra(
        "inverse-5.13",
        "(5.13)",
        r"$\mathbf m$ and $m_4$",
        printed=r"$m_4\propto-\mathbf v_l\cdot\mathbf n$",
        compare=lambda: (np.c_[(t := Trial(IN_PLANE)).found.m, t.found.m4], np.c_[t.m, t.m4]),
    ),
    _algebra(
        "inverse-5.14",
        "(5.14)",
        r"The normal and the slip, for $|m_4|<1$",
        printed=r"$\mathbf s=(\alpha\mathbf m-\beta\mathbf n)/(\alpha^2-\beta^2)$",
        compare=lambda: (np.c_[(f := Trial(IN_PLANE).found).normal, f.slip], np.r_[NORMAL, SLIP]),
    ),
    _algebra(
        "inverse-5.16",
        "(5.16)",
        r"The tensor, for $|m_4|<1$",
        printed="$M[m_in_j+m_jn_i$ $-m_4(m_im_j+n_in_j)]$ $/(1-m_4^2)$",
        compare=lambda: (Trial(IN_PLANE).found.tensor, _TRUE),
    ),
    _algebra(
        "vrancea-11",
        "(11), (12), (15)",
        "The moment, energy and volume",
        printed=r"$M\propto4\pi\sqrt2\rho R^{3/2}$",
        compare=partial(_moment, 4 * np.pi * np.sqrt(2)),
    ),
    _algebra(
        "vrancea-17",
        "(17)",
        "$m_4$, for a compression and a dilatation",
        printed=r"$m_4\propto-v_l$",
        reading=r"with $v_l=\mathbf v_l\cdot\mathbf n$, as in (7) and in Elastic (5)",
        compare=partial(_m4, True),
        readings={"with $v_l$ a length, and so positive": partial(_m4, False)},
    ),
    _algebra(
        "inverse-5-eigen",
        "after (5.14)",
        "Eigenvalues and eigenvectors",
        printed=r"$\pm M$ along $\mathbf s\pm\mathbf a$",
        cell="check-hyperbola",
        compare=_eigen,
    ),
    _algebra(
        "inverse-5.15",
        "(5.15)",
        "The seismic hyperbola",
        printed=r"$2\xi\eta-m_4(\xi^2+\eta^2)$ is constant",
        cell="check-hyperbola",
        compare=_hyperbola,
    ),
    _algebra(
        "inverse-5-asymptotes",
        "after (5.15)",
        "The slope of its asymptotes",
        printed=r"$m_4/(1+\sqrt{1-m_4^2})$",
        cell="check-hyperbola",
        compare=_asymptotes,
    ),
    _algebra(
        "vrancea-6-angle",
        "section 6",
        "The angle between the ray and the normal",
        printed=r"$\sin\psi=[(1+\sqrt{1-m_4^2})/2]^{1/2}$",
        cell="check-hyperbola",
        reading="with the 2 under the root, as its brackets and (23) show",
        compare=partial(_angles, True),
        readings={"with the 2 outside, as in our copy": partial(_angles, False)},
        query=r"In our copy the root of $\sin\psi$ ends before the division by 2.",
    ),
    Repeat("elastic-18", "(18)", "The reduced moment", of="inverse-5.1"),
    Repeat("elastic-19", "(19)", "The covariance condition", of="inverse-5.5"),
    Repeat("elastic-20", "(20), (21)", "What it implies", of="inverse-5.6"),
    Repeat("elastic-22", "(22)", "The tensor from the normal and the slip", of="inverse-5.7"),
    Repeat("elastic-23", "(23)", "The duration", of="inverse-5.8"),
    Repeat("elastic-24", "(24)", "The volume", of="inverse-5.9"),
    Repeat("elastic-25", "(25)", "The moment", of="inverse-5.10"),
    Repeat("elastic-26", "(26)", r"$\alpha$ and $\beta$", of="inverse-5.12"),
    Repeat("elastic-27", "(27)", r"$\mathbf m$ and $m_4$", of="vrancea-17"),
    Repeat("elastic-28", "(28)", "The normal and the slip", of="inverse-5.14"),
    Repeat("elastic-29", "(29)", "The seismic hyperbola", of="inverse-5.15"),
    Repeat("elastic-30", "(30)", "The tensor", of="inverse-5.16"),
    Repeat("vrancea-16", "(16)", "The tensor", of="inverse-5.16"),
    Repeat("vrancea-19", "(19)", "The duration", of="inverse-5.8"),
    Repeat("vrancea-21", "(21)", "The tensor from the normal and the slip", of="inverse-5.7"),
    Repeat("vrancea-22", "(22)", "The normal and the slip", of="inverse-5.14"),
    Repeat("vrancea-23", "(23)", r"$\alpha$ and $\beta$", of="inverse-5.12"),
]
