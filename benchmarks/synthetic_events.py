"""Made-up earthquakes in crusts that the fit does not know, with recorded noise.

A region has three related crusts, each for a third of the azimuths. The stations' gains and
orientations and the catalogue's hypocentre are all a little wrong, as real ones are.
"""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import obspy
from obspy.core.inventory import Channel, Inventory, Network, Station
from scipy.ndimage import gaussian_filter1d
from scipy.signal import resample_poly
from scipy.spatial.transform import Rotation

import seiscalc as sc
from seiscalc.core.fitting import fault_length
from seiscalc.core.geography import destination, turn
from seiscalc.core.magnitude import scalar_moment

RATE, SIGMA = 4.0, 0.7  # samples a second; the width of the briefest source, s
TIME = np.arange(-100, 330, 1 / RATE)
DISTANCES = np.geomspace(15e3, 590e3, 60)
ORIGIN = obspy.UTCDateTime(2020, 1, 1)


class Event(NamedTuple):
    """The arguments of `invert_records`, and the truth."""

    stream: Any
    given: dict[str, Any]
    tensor: sc.MomentTensor
    depth: float


def recorded_noise(folders: Sequence[Path]) -> list[np.ndarray]:
    """Each seismometer's ground velocity before its earthquake, (3, n), if it has 50 s of it."""
    found = []
    for folder in folders:
        origin = obspy.UTCDateTime(json.loads((folder / "event.json").read_bytes())["origin_time"])
        stream = obspy.read(folder / "zne_si.mseed").select(channel="[BH]H?").slice(None, origin)
        for station in sorted({trace.stats.station for trace in stream}):
            three = stream.select(station=station).sort(reverse=True)[:3]
            rate, count = round(three[0].stats.sampling_rate), min(map(len, three))
            if len(three) == 3 and count >= 50 * rate and rate >= RATE:
                rows = np.array([trace.data[:count] for trace in three], dtype=float)
                found.append(
                    resample_poly(rows, int(RATE), rate, axis=1, padtype="line")[[1, 2, 0]]
                )
    return [one - one.mean(axis=1, keepdims=True) for one in found if 0 < one.std() < 1e-5]


def crusts(rng: np.random.Generator) -> Iterator[sc.LayeredModel]:
    """Three crusts of one region. Their sediments differ most."""
    moho, sediment = rng.uniform(24e3, 52e3), 10 ** rng.uniform(2.3, 3.5)
    speeds = rng.uniform([2700, 3200, 3200, 3600, 4300], [3300, 3600, 3750, 3950, 4700])
    q = 10 ** rng.uniform(2, 2.9)
    for _ in range(3):
        base, cover = moho * rng.uniform(0.88, 1.12), min(sediment * 2 ** rng.uniform(-1, 1), 5e3)
        vs = np.append(rng.uniform(900, 2000) + cover / 8, speeds * rng.normal(1, 0.025, 5))
        qs = np.append(40, np.full(5, q))
        yield sc.LayeredModel(
            top=[0, cover, cover + 2e3, 0.4 * base, 0.7 * base, base],
            vp=vs * np.append(rng.uniform(1.8, 2.3), np.full(5, rng.uniform(1.69, 1.8))),
            vs=vs,
            density=1650 + 0.33 * vs + 200 * (np.arange(6) == 5),
            qp=2 * qs,
            qs=qs,
        )


def region(seed: int, count: int, noise: Sequence[np.ndarray]) -> Iterator[Event]:
    """So many earthquakes of one region."""
    rng = np.random.default_rng(seed)
    depths = np.exp(rng.uniform(np.log([3e3, 8e3, 15e3]), np.log([8e3, 15e3, 90e3])))
    job = {"depth": depths[:, None], "history": sc.SourceHistory.step(SIGMA), "tolerance": 3e-2}
    north = np.outer(DISTANCES, [1, 0])
    tables = [
        sc.forward.layered_elementary(north, TIME, model=model, **job).astype("f4")
        for model in crusts(rng)
    ]
    for _ in range(count):
        level = rng.integers(3)
        yield _event(rng, [table[level] for table in tables], depths[level], noise)


def _event(
    rng: np.random.Generator, tables: list[np.ndarray], depth: float, noise: Sequence[np.ndarray]
) -> Event:
    axes, moment = Rotation.random(rng=rng).as_matrix(), float(scalar_moment(rng.uniform(4, 6.2)))
    middle = rng.normal(0, 0.08)
    shape = sc.MomentTensor(axes @ np.diag([1 - middle / 2, middle, -1 - middle / 2]) @ axes.T)
    tensor = sc.MomentTensor(shape.ned * moment / shape.moment)
    half = fault_length(moment) / 5000 * 2 ** rng.normal(0, 0.5)

    count = (
        round(np.exp(rng.uniform(0, np.log(25))) + 0.4)
        if rng.random() < 0.4
        else rng.integers(5, 20)
    )
    farthest = rng.integers(35, len(DISTANCES))
    rings = rng.integers(farthest - 28, farthest + 1, count)
    azimuths = rng.uniform(0, 360) + rng.uniform(0, rng.choice([120, 220, 360, 360]), count)
    stream, stations = obspy.Stream(), []
    for k, (ring, azimuth) in enumerate(zip(rings, azimuths, strict=True)):
        seen = turn(turn(tensor.ned, -azimuth).T, -azimuth)
        six = list(sc.MomentTensor(seen).north_east_down().values())
        u = np.tensordot(six, tables[int(azimuth % 360 // 120)][ring], 1)
        u = gaussian_filter1d(u, RATE * half / np.sqrt(6), axis=0, mode="nearest")
        velocity = np.gradient(turn(u, azimuth + rng.normal(0, 6)).T, TIME, axis=1)
        quiet = noise[rng.integers(len(noise))]
        velocity *= np.exp(rng.normal(0, 0.2))
        velocity += np.pad(quiet, ((0, 0), (0, len(TIME))), mode="reflect")[:, : len(TIME)]
        way = DISTANCES[ring] * np.array([np.cos(np.radians(azimuth)), np.sin(np.radians(azimuth))])
        place, channels = destination(0.0, 0.0, *way), []
        for letter, values in zip("NEZ", velocity * [[1], [1], [-1]], strict=True):
            header = {"network": "XX", "station": f"S{k}", "channel": f"BH{letter}"}
            start = {"starttime": ORIGIN + TIME[0] + half, "sampling_rate": RATE}
            stream += obspy.Trace(values, header | start)
            channels.append(Channel(f"BH{letter}", "", *place, 0, 0))
        stations.append(Station(f"S{k}", *place, 0, channels=channels))

    latitude, longitude = map(float, destination(0.0, 0.0, *rng.normal(0, 3e3, 2)))
    event = {
        "origin_time": str(ORIGIN + rng.normal(0, 0.8)),
        "latitude": latitude,
        "longitude": longitude,
        "depth_km": max(depth + rng.normal(0, 3e3 + 0.15 * depth), 1e3) / 1e3,
    }
    inventory = Inventory([Network("XX", stations=stations)])
    return Event(stream, {"event": event, "stations": inventory, "units": "m/s"}, tensor, depth)
