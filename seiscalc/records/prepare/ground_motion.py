"""From one sensor's ObsPy traces to ground motion on geographic axes."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from seiscalc.core.arrays import Array, stack
from seiscalc.records.data.motion import Motion, Place, Unusable
from seiscalc.records.prepare import response as instrument
from seiscalc.records.prepare.baseline import level
from seiscalc.records.prepare.quality import fault
from seiscalc.records.read.stations import Channel
from seiscalc.records.read.units import Unit

_BEFORE, _AFTER = 160.0, 150.0  # s kept before P and after S
_SLOWEST = 1.0  # samples a second: long-period channels still serve the waveform fit
_SAME_RATE = 1e-4  # relative; headers store a rate in single precision, or as measured
_SAME_VALUE = 1e-6  # of the peak: two copies of a sample differ by single precision at most
_LEAST_VOLUME = 0.5  # spanned by three unit axes; with less, rotating them magnifies the noise
_SAME_AZIMUTH = 0.3  # degrees: headers round their angles
# The waves end at a multiple of the travel time of S, plus a time in s for the source and the coda.
_DIRECT = 1.15, 8.0  # S and the surface waves, which a record must hold
_STRONG = 1.3, 20.0  # the strong shaking, in which a gap spoils it
_CODA = 1.3, 40.0  # all that is searched for clipping and filled gaps
_NOMINAL = {"Z": (0, -90), "N": (0, 0), "E": (90, 0)}


class _Samples(NamedTuple):
    start: float
    rate: float
    values: Array

    @property
    def time(self) -> Array:
        return self.start + np.arange(len(self.values)) / self.rate


def ground_motion(
    sensor: str,
    traces: dict[str, list[Any]],
    channels: dict[str, Channel],
    place: Place,
    unit: Unit | None,
) -> Motion:
    """The motion of a sensor whose traces and metadata are given by component, or `Unusable`."""
    axes = _axes(channels, place)
    raw = {name: _continuous(name, traces[name], place) for name in axes}
    rate = raw[next(iter(axes))].rate
    if any(abs(one.rate / rate - 1) > _SAME_RATE for one in raw.values()):
        raise Unusable("its components have different sampling rates")

    responses, units = {}, {}
    for name, samples in raw.items():
        units[name] = unit or channels[name].unit
        if units[name] is None:
            responses[name] = _counts_response(channels[name], traces[name][0], rate)
        time = samples.time
        waves = (time >= place.p_due - place.slack) & (time <= _end(place, *_CODA))
        if cause := fault(samples.values[waves], rate, counts=name in responses):
            raise Unusable(f"component {name} is {cause}")
    orders = {(units[name] or responses[name]).order for name in raw}
    if len(orders) > 1:
        raise Unusable("its components measure different quantities")

    floor = max((response.floor for response in responses.values()), default=0.0)
    start = max(one.start for one in raw.values())
    common = np.arange(start, min(one.time[-1] for one in raw.values()), 1 / rate)
    rows = []
    for name, samples in raw.items():
        values, known = _from_rest(samples, place), units[name]
        values = values * known.scale if known else responses[name].remove(values, rate, floor)
        rows.append(np.interp(common, samples.time, values))
    notes = [one.note for one in responses.values()]
    notes += [] if unit else [channels[name].note for name in raw]
    order, ground = orders.pop(), np.linalg.solve(np.array(list(axes.values())), np.array(rows))
    return Motion(
        id=sensor,
        place=place,
        start=start,
        interval=1 / rate,
        samples=level(ground, 1 / rate) if order == 2 else ground,
        order=order,
        floor=floor,
        notes=tuple(dict.fromkeys(filter(None, notes))),
    )


def _end(place: Place, slower: float, longer: float) -> float:
    return slower * place.s_due + longer


def _counts_response(channel: Channel, trace: Any, rate: float) -> instrument.Response:
    if channel.response is None:
        raise Unusable("no unit or response in its metadata; give StationXML or the units")
    if any("remove_" in step for step in trace.stats.get("processing", [])):
        raise Unusable("its response has been removed already; give the units")
    return instrument.evaluate(channel.response, rate)


def _axes(channels: dict[str, Channel], place: Place) -> dict[str, Array]:
    """The direction of positive motion of three components, on the axes of the epicentre's map."""
    names = next((one for one in ("ZNE", "Z12", "ZRT") if set(one) <= set(channels)), None)
    chosen = list(names or sorted(channels))[:3]
    if len(chosen) < 3:
        raise Unusable(f"short of a component: it has only {' and '.join(chosen)}")
    azimuth, dip = np.array([_orientation(name, channels[name], place) for name in chosen]).T
    # Some programs write StationXML's dip into SAC's inclination, which makes two axes vertical.
    if np.isclose(dip, -90).sum() == 2 and np.isclose(np.abs(dip + 90), 90).sum() == 1:
        dip = dip + 90
    azimuth, dip = np.radians(azimuth), np.radians(dip)
    axes = stack(np.cos(dip) * np.cos(azimuth), np.cos(dip) * np.sin(azimuth), np.sin(dip))
    if abs(np.linalg.det(axes)) < _LEAST_VOLUME:
        raise Unusable("the azimuths and dips of its components do not span three directions")
    return dict(zip(chosen, axes, strict=True))


def _orientation(name: str, channel: Channel, place: Place) -> tuple[float, float]:
    azimuth, heading = float(place.line.azimuth), float(place.line.heading)
    nominal = _NOMINAL | {"R": (heading, 0), "T": (heading + 90, 0)}
    stated, dip = channel.azimuth, channel.dip
    if math.isnan(dip):
        dip = nominal.get(name, (0, 0))[1]
    if math.isnan(stated):
        if name not in nominal and abs(dip) != 90:
            raise Unusable(f"no azimuth for its component {name}")
        stated = nominal.get(name, (0, 0))[0]
    elif name in "RT" and abs((stated - azimuth + 45) % 90 - 45) < _SAME_AZIMUTH:
        # Rotated traces often carry the azimuth at the source, which is the one on our map.
        return stated, dip
    return stated + azimuth - heading, dip


def _continuous(name: str, traces: Sequence[Any], place: Place) -> _Samples:
    """The unbroken stretch of a component that holds its waves."""
    origin = place.hypocentre.time.timestamp()
    rate = float(traces[0].stats.sampling_rate)
    if any(abs(trace.stats.sampling_rate - rate) > _SAME_RATE * rate for trace in traces):
        raise Unusable(f"component {name} changes its sampling rate")
    if rate < _SLOWEST:
        raise Unusable(f"too coarse: {rate:g} samples a second, where {_SLOWEST:g} is the least")
    starts = [trace.stats.starttime.timestamp - origin for trace in traces]
    anchor = min(starts, key=lambda start: abs(start - place.p_due))
    start = anchor + round((place.p_due - _BEFORE - anchor) * rate) / rate
    values = np.full(int((place.s_due + _AFTER - start) * rate), np.nan)
    for trace, begins in zip(traces, starts, strict=True):
        offset = round((begins - start) * rate)
        piece = trace.data[max(-offset, 0) : max(len(values) - offset, 0)]
        piece = np.ma.filled(piece.astype(float), np.nan)
        slot = values[max(offset, 0) :][: len(piece)]
        if np.nanmax(np.abs(slot - piece), initial=0) > _SAME_VALUE * np.nanmax(
            np.abs(piece), initial=0
        ):
            raise Unusable(f"component {name} overlaps itself with other values")
        np.copyto(slot, piece, where=np.isfinite(piece))

    present = np.flatnonzero(np.isfinite(values))
    if not len(present):
        raise Unusable("no data at the time of the event")
    first, last = (round((t - start) * rate) for t in (place.p_due - 1, _end(place, *_DIRECT)))
    if present[0] > first or present[-1] < last:
        fails = "starts less than 1 s before P" if present[0] > first else "ends too soon after S"
        raise Unusable(f"too short: component {name} {fails}")
    missing = np.flatnonzero(~np.isfinite(values))
    # A gap in the strong shaking spoils the record; a later one only shortens it.
    shaking = min(round((_end(place, *_STRONG) - start) * rate), present[-1])
    if len(inside := missing[(missing >= first) & (missing <= shaking)]):
        raise Unusable(f"component {name} is gapped at {start + inside[0] / rate:.1f} s")
    low = missing[missing < first].max(initial=-1) + 1
    high = missing[missing > last].min(initial=len(values))
    return _Samples(start + low / rate, rate, values[low:high])


def _from_rest(samples: _Samples, place: Place) -> Array:
    """The samples less their level before P, and brought in gently, as if from rest."""
    before = int((place.p_due - place.slack - samples.start) * samples.rate)
    quiet = max(before, int(samples.rate / 2))
    window = np.hanning(quiet + 2)[1:-1]
    values = samples.values - np.average(samples.values[:quiet], weights=window)
    values[: quiet // 2] *= window[: quiet // 2]
    return values
