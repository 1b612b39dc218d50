"""Which stations to ask for, in which order, and which of their sensors."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from seiscalc.records.data.motion import Hypocentre, Place

SEISMOMETERS, ACCELEROMETERS = ("BH", "HH"), ("HN", "BN")
_CODE = re.compile(r"[A-Za-z0-9]{0,8}")  # a centre's codes become the names of files
_SCALE = 30e3  # m; beyond it, distances count by their logarithm
_FAR = 250e3  # m, at which a station is half as welcome: its path is less well known


class Site(NamedTuple):
    """A station, and its open sensors of three components: NET.STA.LOC.CH, the best first."""

    name: str
    place: Place
    sensors: list[str]


def sites(inventory: Any, hypocentre: Hypocentre, radius: float) -> tuple[list[Site], list[str]]:
    """The stations that can serve, and the names of those that would but are restricted."""
    found: dict[str, tuple[Place, dict[str, set[str]]]] = {}
    closed = []
    for network, station in ((net, one) for net in inventory for one in net):
        name = f"{network.code}.{station.code}"
        place = Place(hypocentre, float(station.latitude), float(station.longitude))
        for one in station if place.distance <= radius else ():
            codes = network.code, station.code, one.location_code.strip("- "), one.code[:2]
            if one.code[:2] not in SEISMOMETERS + ACCELEROMETERS:
                continue
            # The lowest level that states a status counts.
            if (
                one.restricted_status or station.restricted_status or network.restricted_status
            ) == "closed":
                closed.append(name)
            elif all(map(_CODE.fullmatch, codes)):
                sensors = found.setdefault(name, (place, {}))[1]
                sensors.setdefault(".".join(codes), set()).add(one.code)
    order = SEISMOMETERS + ACCELEROMETERS
    usable = [
        Site(name, place, sorted(whole, key=lambda sensor: (order.index(sensor[-2:]), sensor)))
        for name, (place, sensors) in sorted(found.items())
        if (whole := [sensor for sensor, channels in sensors.items() if len(channels) >= 3])
    ]
    return _spread(usable), sorted(set(closed) - {one.name for one in usable})


def _spread(found: Sequence[Site]) -> list[Site]:
    """Each next station is the one furthest from those before it, in azimuth and in distance."""
    distance = np.array([one.place.distance for one in found])
    azimuth = np.radians([float(one.place.line.azimuth) for one in found])
    points = (1 + np.log1p(distance / _SCALE)) * np.exp(1j * azimuth)
    # An accelerometer shows long periods only of large earthquakes.
    welcome = np.array([1.0 if one.sensors[0][-2:] in SEISMOMETERS else 0.4 for one in found])
    welcome /= 1 + distance / _FAR
    gap, order = np.full(len(found), 2 * np.abs(points).max(initial=0)), list[int]()
    for _ in found:
        order.append(best := int(np.argmax(gap * welcome)))
        gap = np.minimum(gap, np.abs(points - points[best]))
        gap[best] = -1
    return [found[k] for k in order]
