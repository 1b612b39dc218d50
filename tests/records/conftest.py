"""A synthetic earthquake, as counts from turned sensors of two kinds, with noise."""

import copy
import json
from types import SimpleNamespace

import numpy as np
import obspy
import pytest
from obspy.core.inventory import Channel, Inventory, Network, Response, Station
from obspy.io.sac import SACTrace
from scipy import signal

import seiscalc as sc
from seiscalc.core.geography import destination, path

ORIGIN = obspy.UTCDateTime(2020, 1, 1, 12)
RATE = 20.0
# A 30 s seismometer, flat to velocity.
POLES = [-0.148 + 0.148j, -0.148 - 0.148j]


def response(accelerometer):
    if accelerometer:  # its unit has a prefix
        made = Response.from_paz([], [], 4e-2, input_units="M/S**2", output_units="COUNTS")
        made.response_stages[0].input_units = made.instrument_sensitivity.input_units = "nm/s**2"
        made.instrument_sensitivity.value = 4e-2
        return made
    return Response.from_paz([0j, 0j], POLES, 4e7, input_units="M/S", output_units="COUNTS")


def record(tensor, *, depth=14e3, count=8, sector=360, noise=2e-4, epicentre=(-41.0, 179.9)):
    rng = np.random.default_rng(8)
    time = np.arange(-40, 130, 1 / RATE)
    azimuths = np.radians((np.arange(count) + rng.uniform(0, 0.6, count)) * sector / count)
    offsets = rng.uniform(25e3, 90e3, (count, 1)) * np.c_[np.cos(azimuths), np.sin(azimuths)]
    medium = sc.Medium(vp=6000, vs=3500, density=2700)
    history = sc.SourceHistory.step(0.2, centre=0.6)
    moved = sc.forward.half_space(
        tensor, offsets, time, depth=depth, history=history, medium=medium, tolerance=1e-4
    )
    stream, stations = obspy.Stream(), []
    for k, (offset, u) in enumerate(zip(offsets, moved, strict=True)):
        place, accelerometer = destination(*epicentre, *offset), k % 3 == 2
        line, turned, channels = path(*epicentre, *place), rng.uniform(0, 360), []
        axes = {"Z": (0, 90 if k == 1 else -90), "1": (turned, 0), "2": ((turned + 90) % 360, 0)}
        for letter, (azimuth, dip) in axes.items():
            on_map, tilt = np.radians([azimuth + line.azimuth - line.heading, dip])
            along = u @ [np.cos(tilt) * np.cos(on_map), np.cos(tilt) * np.sin(on_map), np.sin(tilt)]
            velocity = np.gradient(along, time)
            if accelerometer:
                counts = 4e7 * np.gradient(velocity, time)
            else:
                counts = 4e7 * signal.lsim(([0, 0], POLES, 1), velocity, time - time[0])[1]
            counts = counts + noise * np.abs(counts).max() * rng.normal(size=len(time)) + 300
            code = ("HN" if accelerometer else "BH") + letter
            header = {"network": "XX", "station": f"S{k}", "channel": code, "sampling_rate": RATE}
            stream += obspy.Trace(
                counts.round().astype(np.int32), header | {"starttime": ORIGIN + time[0]}
            )
            metadata = {"azimuth": azimuth, "dip": dip, "response": response(accelerometer)}
            channels.append(Channel(code, "", *place, 0, 0, **metadata))
        stations.append(Station(f"S{k}", *place, 0, channels=channels))
    event = {"origin_time": str(ORIGIN), "depth_km": 14} | dict(
        zip(("latitude", "longitude"), epicentre, strict=True)
    )
    reach = np.hypot(np.linalg.norm(offsets, axis=1), depth)
    return SimpleNamespace(
        tensor=tensor,
        stream=stream,
        given={"event": event, "stations": Inventory([Network("XX", stations=stations)])},
        reach=reach,
        origin=ORIGIN,
    )


@pytest.fixture(scope="session")
def synthetic():
    return record


@pytest.fixture(scope="session")
def true_rock():
    return sc.LayeredModel(top=[0], vp=[6000], vs=[3500], density=[2700])


@pytest.fixture(scope="session")
def quake():
    return record(sc.MomentTensor.from_strike_dip_rake(40, 55, 70, moment=2e16))


@pytest.fixture(scope="session")
def solved(quake):
    return sc.invert_records(quake.stream, **quake.given)


@pytest.fixture(scope="session")
def _bfo():
    folder = sc.example_path("waldkirch-2004")
    (waves,) = (path for path in (folder / "raw").iterdir() if path.suffix != ".xml")
    stream = obspy.read(waves).select(station="BFO")
    inventory = obspy.read_inventory(folder / "raw" / "example_inventory.xml").select(station="BFO")
    event = json.loads((folder / "event.json").read_bytes())
    velocity = obspy.read(folder / "zne_si.mseed").select(station="BFO")
    return stream, velocity, inventory, event


@pytest.fixture
def bfo(_bfo):
    """A real station: its counts, its velocity, and `solve`, which gives the pulses' magnitude."""
    counts, velocity, inventory, event = copy.deepcopy(_bfo)

    def solve(waveforms=counts, **given):
        # One depth and one crust keep it quick.
        quick = {
            "model": sc.LayeredModel(top=[0], vp=[6e3], vs=[3500], density=[2700]),
            "depth": 7e3,
        }
        solution = sc.invert_records(
            waveforms, **{"event": event, "stations": inventory} | quick | given
        )
        said = " ".join(solution.warnings)
        return SimpleNamespace(mw=solution.estimates["pulse"].mw, said=said, solution=solution)

    def sac(stream, folder, **header):
        """Write SAC files that hold the station and the event."""
        folder.mkdir(exist_ok=True)
        place = {"stla": inventory[0][0].latitude, "stlo": inventory[0][0].longitude}
        place |= {"evla": event["latitude"], "evlo": event["longitude"], "evdp": event["depth_km"]}
        for trace in stream:
            file = SACTrace.from_obspy_trace(trace)
            marks = {"o": origin - file.reftime} | place | header
            for key, value in marks.items():
                setattr(file, key, value(trace) if callable(value) else value)
            file.write(str(folder / f"{trace.id}.sac".lstrip(".")))
        return folder

    origin = obspy.UTCDateTime(event["origin_time"])
    parts = {"counts": counts, "velocity": velocity, "inventory": inventory, "event": event}
    return SimpleNamespace(**parts, origin=origin, solve=solve, sac=sac)
