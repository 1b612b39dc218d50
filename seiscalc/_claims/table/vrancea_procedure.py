"""Vrancea's abstract, section 3 and appendix."""

from functools import partial

import numpy as np

from seiscalc._claims.model import (
    LIMIT,
    Definition,
    Formula,
    Number,
    Repeat,
    Row,
    Unchecked,
    Values,
)
from seiscalc._claims.samples import RAYS
from seiscalc.core.arrays import dot, floats, norm, stack, unit
from seiscalc.core.geography import path
from seiscalc.data.files import columns
from seiscalc.papers import vrancea
from seiscalc.papers.vrancea_examples import PRINTED, outputs

_X, _DEPTH = np.array([-40e3, -30e3]), 100e3
_TO_STATION = np.append(-_X, _DEPTH)
_SKEW = unit(_TO_STATION + np.array([4e3, -6e3, 0]))
_STATION = np.array([44.35, 26.03])


def _local_frame() -> Values:
    event = _STATION + np.array([0.09, 0.12])
    north, east = path(*_STATION, *event).offset()
    return vrancea.epicentre(event=event, station=_STATION), stack(-north, east)


def _least_squares() -> Values:
    (distance,), (residual,), *_ = np.linalg.lstsq(_SKEW[:2, None], -_X, rcond=None)
    found = vrancea.depth_estimate(_SKEW, _X)
    return stack(found.distance / distance, found.error * dot(_X, _X) / residual), np.ones(2)


def _dilatation(outward: bool) -> Values:
    g = (1 if outward else -1) * unit(_TO_STATION)
    return -dot(g[:2], _X) / dot(g[:2], g[:2]), norm(_TO_STATION)


def _perpendicular() -> Values:
    g, t = RAYS[:2]
    cosine = np.cos(np.arcsin(dot(g, t)))
    both = np.array([(g - t * dot(g, t)) / cosine, vrancea.perpendicular(g, t)])
    return both, unit(np.cross(t, np.cross(g, t)))


def _day() -> float:
    times = columns("catalogues/usgs_hypocentres.csv")["time"]
    return next(float(time[8:10]) for time in times if time.startswith("2018"))


def _sphere(sign: int) -> Values:
    """The appendix's root for a near focus, and the path to a sphere through the station."""
    focus, centre = np.array([-6e3, 4e3, -10e3]), np.array([0, 0, -6370e3])
    half = RAYS @ (focus - centre)
    exact = -half + np.sqrt(half**2 - dot(focus - centre, focus - centre) + dot(centre, centre))
    return vrancea._path_length(RAYS, focus, floats(sign * 10e3)), exact


def _plane(sign: int) -> Values:
    """The piercing point on the plane, back in the local frame, and the line's own."""
    point = vrancea.pierce_plane(RAYS, epicentre=_X, depth=sign * _DEPTH, station=_STATION)
    reach = _DEPTH / RAYS[:, 2:]
    return vrancea.epicentre(event=point, station=_STATION), _X + reach * RAYS[:, :2]


_procedure = partial(Formula, cell="check-procedure")
_piercing = partial(Formula, cell="check-piercing", reading="with $H$ the positive depth")
_NEGATIVE = "with $H<0$, as in the main text"

ROWS: list[Row] = [
    _procedure(
        "vrancea-abstract",
        "abstract",
        "The date of the first earthquake",
        printed="10 October 2018",
        against="the USGS catalogue",
        compare=lambda: (10, _day()),
        corrected=lambda: (28, _day()),
        correction="28 October, as in the title",
        causes=("vrancea-abstract",),
    ),
    _procedure(
        "vrancea-2",
        "(2)",
        "The epicentre in the local frame",
        printed=r"$x_1=-R_0\theta$, $x_2=R_0\varphi\cos\theta_E$",
        against="the geodesic, at 14 km",
        compare=_local_frame,
        tolerance=LIMIT,
    ),
    _procedure(
        "vrancea-3-signs",
        "sections 3, 8, 9",
        "The sign rule at Bucharest (Măgurele) and at Cernavodă",
        printed="(+, −, +) and (+, +, +)",
        against="the rays",
        compare=lambda: (
            [[1, -1, 1], [1, 1, 1]],
            np.sign([outputs(PRINTED[year])["ray"] for year in (2016, 2018)]),
        ),
    ),
    Number(
        "vrancea-3-mean",
        "section 3",
        "The mean of wings of 0.14 and 0.8 cm",
        printed="0.11",
        unit="cm",
        cell="check-procedure",
        ours=lambda: np.mean([0.14, 0.8]),
        corrected=lambda: np.mean([0.14, 0.08]),
        correction="0.08 for 0.8",
        causes=("vrancea-3-mean",),
    ),
    Unchecked(
        "vrancea-3-wing",
        "section 3",
        "The sign of the left wing of P in 2016, along the south axis",
        printed="negative",
        cell="check-procedure",
        lacking="its Figure 2, or the record",
        note="Section 9 takes P with the other sign, which the text allows if it is the other "
        "wing.",
    ),
    _procedure(
        "vrancea-3",
        "(3), (4)",
        "The focal distance and its error",
        printed=r"$R_1$ and $\chi_1$",
        against="least squares",
        compare=_least_squares,
    ),
    _procedure(
        "vrancea-3-dilatation",
        "(3)",
        "The focal distance, in m, when P is read towards the focus",
        printed="$R_1$",
        against="a known focus",
        reading=r"with $f$ signed, so that $\mathbf g$ points away from the focus as the text "
        r"needs",
        compare=partial(_dilatation, True),
        readings={"with $f$ a length": partial(_dilatation, False)},
        query=r"If P is read towards the focus, a program must keep $\mathbf g$ pointing outward "
        r"and "
        "carry the sign in $f$. Otherwise the distance comes out negative.",
    ),
    _procedure(
        "vrancea-5",
        "(5)",
        "The depth",
        printed=r"$|H_1|=(R_1^2-x_1^2-x_2^2)^{1/2}$",
        against="a known focus",
        compare=lambda: (vrancea.depth_estimate(unit(_TO_STATION), _X).depth, _DEPTH),
    ),
    _procedure(
        "vrancea-6",
        "(6)",
        "The ray made perpendicular to S",
        printed=r"$(\mathbf g-\mathbf t\sin\phi)/\cos\phi$",
        against="a double cross product",
        compare=_perpendicular,
    ),
    Definition("vrancea-7", "(7)", "P is taken along that ray"),
    Repeat("vrancea-8", "(8), (10)", "The second distance and its error", of="vrancea-3"),
    Repeat("vrancea-9", "(9)", "The second depth", of="vrancea-5"),
    Definition(
        "vrancea-constants", "sections 3, 4", "6370 km, 5 g/cm³, 7 and 3 km/s; the scale of Fig. 2"
    ),
    _piercing(
        "vrancea-appendix-sphere",
        "appendix",
        "The piercing point on the sphere",
        printed=r"$\lambda^2+2\lambda(R_0s_3-R\,\mathbf{n\cdot s})-2R_0H=0$",
        against="the exact intersection, for a focus 12 km away",
        compare=partial(_sphere, 1),
        readings={_NEGATIVE: partial(_sphere, -1)},
        tolerance=LIMIT,
    ),
    _piercing(
        "vrancea-appendix-plane",
        "appendix",
        "The piercing point on the plane",
        printed=r"$Hs_1/s_3+x_1=-R_0\theta$",
        against="the exact intersection",
        compare=partial(_plane, 1),
        readings={_NEGATIVE: partial(_plane, -1)},
        query="The appendix and the printed points take $H$ positive; the main text takes it "
        "negative.",
    ),
]
