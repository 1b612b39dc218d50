"""In which direction each component moves, when its name and its metadata may disagree."""

import math

import numpy as np

from seiscalc.core.arrays import Array, stack
from seiscalc.records.data.motion import Place, Unusable
from seiscalc.records.read.channel import Channel

_NOMINAL = {"Z": (0.0, -90.0), "N": (0.0, 0.0), "E": (90.0, 0.0)}
_LEAST_VOLUME = 0.5  # spanned by three unit axes; with less, rotating them magnifies the noise
_ROUNDED = 0.3  # degrees: headers round their angles
_AS_NAMED = 5.0  # degrees within which SEED lets a channel be called north or east
_ALONG = 15.0  # degrees within which an azimuth may be that of a path from another epicentre


def directions(channels: dict[str, Channel], place: Place, notes: list[str]) -> dict[str, Array]:
    """The direction of positive motion of three components, on the axes of the epicentre's map."""
    names = next((one for one in ("ZNE", "Z12", "ZRT") if set(one) <= set(channels)), None)
    chosen = list(names or sorted(channels))[:3]
    if len(chosen) < 3:
        raise Unusable(f"short of a component: it has only {' and '.join(chosen)}")
    azimuth = np.array([channels[name].azimuth for name in chosen])
    dip = np.array([channels[name].dip for name in chosen])
    # Some programs write StationXML's dip into SAC's inclination, which makes two axes vertical.
    if np.isclose(dip, -90).sum() == 2 and np.isclose(np.abs(dip + 90), 90).sum() == 1:
        dip = dip + 90
    if names == "ZNE" and azimuth[1] == azimuth[2] == 0 and dip[0] == dip[1]:
        notes.append("its azimuths and dips are all the same, so the channels' names are used")
        azimuth, dip = np.full((2, 3), np.nan)
    dip = np.where(np.isnan(dip), [_NOMINAL.get(name, (0, 0))[1] for name in chosen], dip)
    if names == "ZRT":
        azimuth = np.array([0, *_along_the_path(azimuth[1], azimuth[2], place, notes)])
    else:
        named = zip(chosen, azimuth, dip, strict=True)
        to_map = float(place.line.azimuth - place.line.heading)
        azimuth = np.array([_azimuth(*one, notes) for one in named]) + to_map
    if "Z" in chosen and dip[chosen.index("Z")] > 0:
        notes.append("its metadata, which are used, say that its vertical points down")
    azimuth, dip = np.radians(azimuth), np.radians(dip)
    axes = stack(np.cos(dip) * np.cos(azimuth), np.cos(dip) * np.sin(azimuth), np.sin(dip))
    if abs(np.linalg.det(axes)) < _LEAST_VOLUME:
        raise Unusable("the azimuths and dips of its components do not span three directions")
    return dict(zip(chosen, axes, strict=True))


def _off(angle: float, period: float = 360.0) -> float:
    return abs((angle + period / 2) % period - period / 2)


def _azimuth(name: str, stated: float, dip: float, notes: list[str]) -> float:
    """A measured azimuth counts for more than a name."""
    if math.isnan(stated):
        if name not in _NOMINAL and abs(dip) != 90:
            raise Unusable(f"no azimuth for its component {name}")
        return _NOMINAL.get(name, (0, 0))[0]
    if name in ("N", "E") and _off(stated - _NOMINAL[name][0]) > _AS_NAMED:
        notes.append("its channels N and E are not named after their azimuths, which are used")
    return stated


def _along_the_path(r: float, t: float, place: Place, notes: list[str]) -> tuple[float, float]:
    """The azimuths of R and T on the epicentre's map, from those that their headers state."""
    azimuth, heading = float(place.line.azimuth), float(place.line.heading)
    if math.isnan(r + t):
        return azimuth, azimuth + 90
    # ObsPy's rotation renames the channels, and leaves the azimuths of north and east.
    if (r, t) == (0, 90) and _off(heading) > _ROUNDED:
        notes.append("its R and T still have the azimuths 0 and 90, so their names are used")
        return azimuth, azimuth + 90
    # Rotated traces often carry the azimuth at the source, which is the one on our map.
    if _off(r - azimuth, 180) < _ROUNDED:
        return r, t
    if _off(r - heading, 180) > _ALONG:
        raise Unusable(
            f"its component R has the azimuth {r:.0f}, but its path has {heading % 360:.0f}; "
            "correct the name or the azimuth, or check the epicentre"
        )
    return r + azimuth - heading, t + azimuth - heading
