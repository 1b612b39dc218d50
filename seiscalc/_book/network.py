"""Made-up records of a regional network, for chapter 11 and for the tests."""

from typing import Any

import numpy as np
from obspy import Stream, Trace, UTCDateTime
from obspy.core.inventory import Channel, Inventory, Network, Station

import seiscalc as sc
from seiscalc.core.geography import destination, path, turn

# It is none of the crusts that the fit tries.
CRUST = sc.LayeredModel(
    top=[0, 800, 4e3, 19e3, 35e3],
    vp=[3000, 5400, 6150, 6700, 7900],
    vs=[1600, 3100, 3550, 3850, 4500],
    density=[2150, 2550, 2750, 2950, 3300],
    qp=[100, 400, 900, 900, 700],
    qs=[50, 200, 450, 450, 350],
)
ORIGIN, EPICENTRE = UTCDateTime(2020, 1, 1), (43.0, 13.0)
_RATE, _WIDTH = 4.0, 0.5  # samples a second; the standard deviation of the moment rate, s
_NOISE = 2e-8  # m/s, white
_DISTANCES = np.geomspace(40e3, 430e3, 12)
_AZIMUTHS = 60, 200, 310, 130, 250, 335, 165, 20, 275, 140, 70, 325


def network(tensor: sc.MomentTensor, depth: float) -> tuple[Any, dict[str, Any]]:
    """Ground velocity at twelve stations, and the other arguments of `invert_records`."""
    time, angle = np.arange(-60, 260, 1 / _RATE), np.radians(_AZIMUTHS)
    offsets = _DISTANCES[:, None] * np.c_[np.cos(angle), np.sin(angle)]
    history = sc.SourceHistory.step(_WIDTH, centre=2 * _WIDTH)
    moved = sc.forward.layered(
        tensor, offsets, time, depth=depth, history=history, model=CRUST, tolerance=2e-2
    )
    rng, stream, stations = np.random.default_rng(0), Stream(), []
    for k, (offset, u) in enumerate(zip(offsets, moved, strict=True), start=1):
        code, place = f"S{k:02}", destination(*EPICENTRE, *offset)
        line = path(*EPICENTRE, *place)
        velocity = np.gradient(turn(u, line.heading - line.azimuth), time, axis=0) * [1, 1, -1]
        header = {"network": "XX", "station": code, "starttime": ORIGIN + time[0]}
        for letter, values in zip("NEZ", rng.normal(velocity, _NOISE).T, strict=True):
            stream += Trace(
                values.copy(), header | {"channel": f"MH{letter}", "sampling_rate": _RATE}
            )
        channels = [Channel(f"MH{letter}", "", *place, 0, 0) for letter in "NEZ"]
        stations.append(Station(code, *place, 0, channels=channels))
    event = {"name": "A synthetic event", "origin_time": str(ORIGIN), "depth_km": depth / 1e3}
    event |= dict(zip(("latitude", "longitude"), EPICENTRE, strict=True))
    inventory = Inventory([Network("XX", stations=stations)])
    return stream, {"event": event, "stations": inventory, "units": "m/s"}
