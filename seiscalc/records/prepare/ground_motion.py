"""From one sensor's ObsPy traces to ground motion on geographic axes."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.records.data.motion import AFTER_S, BEFORE_P, Motion, Place, Unusable
from seiscalc.records.prepare.axes import directions
from seiscalc.records.prepare.baseline import level
from seiscalc.records.prepare.quality import fault
from seiscalc.records.prepare.scale import are_counts, scale
from seiscalc.records.read.channel import Channel
from seiscalc.records.read.folders import listing
from seiscalc.records.read.response import Response
from seiscalc.records.read.times import time_text
from seiscalc.records.read.units import Unit

_SLOWEST = 1.0  # samples a second: long-period channels still serve the waveform fit
_SAME_RATE = 1e-4  # relative; headers store a rate in single precision, or as measured
_UNLIKE = 20.0  # scattering keeps the components of real motion well within this factor
_SAME_VALUE = 1e-6  # of the peak: two copies of a sample differ by single precision at most
# The waves end at a multiple of the travel time of S, plus a time in s for the source and the coda.
_DIRECT = 1.15, 8.0  # S and the surface waves, which a record must hold
_STRONG = 1.3, 20.0  # the strong shaking, in which a gap spoils it
_CODA = 1.3, 40.0  # all that is searched for clipping and filled gaps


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
    notes: list[str],
) -> Motion:
    """The motion of a sensor whose traces and metadata are given by component, or `Unusable`."""
    if not unit and all(
        one.absence and not (one.unit or one.response) for one in channels.values()
    ):
        raise Unusable(next(iter(channels.values())).absence)
    axes = directions(channels, place, notes)
    raw = {name: _continuous(name, traces[name], place) for name in axes}
    rate = raw[next(iter(axes))].rate
    if any(abs(one.rate / rate - 1) > _SAME_RATE for one in raw.values()):
        raise Unusable("its components have different sampling rates")

    scales = {}
    for name, samples in raw.items():
        time, values = samples.time, samples.values
        waves = values[(time >= place.p_due - place.slack) & (time <= _end(place, *_CODA))]
        counts = are_counts(values) and not (
            unit or (channels[name].unit and not channels[name].response)
        )
        if cause := fault(waves, rate, counts=counts):
            raise Unusable(f"component {name} is {cause}")
        notes += channels[name].notes
        trace = max(traces[name], key=lambda trace: len(trace.data))
        scales[name] = scale(trace, values, channels[name], unit, notes)
    orders = {one.order for one in scales.values()}
    if len(orders) > 1:
        raise Unusable("its components measure different quantities")

    floor = max((one.floor for one in scales.values() if isinstance(one, Response)), default=0.0)
    start = max(one.start for one in raw.values())
    common = np.arange(start, min(one.time[-1] for one in raw.values()), 1 / rate)
    rows = []
    for name, samples in raw.items():
        values, known = _from_rest(samples, place), scales[name]
        values = (
            values * known.scale if isinstance(known, Unit) else known.remove(values, rate, floor)
        )
        rows.append(np.interp(common, samples.time, values))
    _compare(list(raw), np.array(rows), common, place)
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


def _compare(names: list[str], rows: Array, time: Array, place: Place) -> None:
    """Refuse a component whose waves and whose noise are both far from those of the other two."""
    steps, quiet = np.diff(rows), time[1:] < place.p_due - place.slack
    waves = steps[:, ~quiet].std(axis=1)
    noise = steps[:, quiet].std(axis=1) if quiet.sum() > 1 else waves
    if not noise.all():
        return
    for name, *ratios in zip(
        names, waves / np.median(waves), noise / np.median(noise), strict=True
    ):
        if min(ratios) > _UNLIKE or max(ratios) < 1 / _UNLIKE:
            size = f"{ratios[0]:.3g} times as much as the others"
            raise Unusable(f"component {name} moves {size}; its gain or its unit is wrong")


def _end(place: Place, slower: float, longer: float) -> float:
    return slower * place.s_due + longer


def _continuous(name: str, traces: Sequence[Any], place: Place) -> _Samples:
    """The unbroken stretch of a component that holds its waves."""
    origin = place.hypocentre.time.timestamp()
    rate = float(max(traces, key=lambda trace: len(trace.data)).stats.sampling_rate)
    if any(abs(t.stats.sampling_rate - rate) > _SAME_RATE * rate for t in traces if len(t.data)):
        raise Unusable(f"component {name} changes its sampling rate")
    if rate < _SLOWEST:
        raise Unusable(f"too coarse: {rate:g} samples a second, where {_SLOWEST:g} is the least")
    starts = [trace.stats.starttime.timestamp - origin for trace in traces]
    anchor = min(starts, key=lambda start: abs(start - place.p_due))
    start = anchor + round((place.p_due - BEFORE_P - anchor) * rate) / rate
    values = np.full(int((place.s_due + AFTER_S - start) * rate), np.nan)
    for trace, begins in zip(traces, starts, strict=True):
        offset = round((begins - start) * rate)
        piece = trace.data[max(-offset, 0) : max(len(values) - offset, 0)]
        piece = np.ma.filled(piece.astype(float), np.nan)
        slot = values[max(offset, 0) :][: len(piece)]
        if np.nanmax(np.abs(slot - piece), initial=0) > _SAME_VALUE * np.nanmax(
            np.abs(piece), initial=0
        ):
            files = listing(dict.fromkeys(filter(None, (t.stats.get("_file") for t in traces))))
            raise Unusable(
                f"component {name} overlaps itself with other values" + f" in {files}" * bool(files)
            )
        np.copyto(slot, piece, where=np.isfinite(piece))

    present = np.flatnonzero(np.isfinite(values))
    if not len(present):
        ends = min(t.stats.starttime for t in traces), max(t.stats.endtime for t in traces)
        span = " to ".join(map(time_text, ends))
        raise Unusable(f"no data at the time of the event: its records run from {span}")
    first, last = (round((t - start) * rate) for t in (place.p_due - 1, _end(place, *_DIRECT)))
    if present[0] > first or present[-1] < last:
        begins, stops = start + present[[0, -1]] / rate
        fails = f"ends {stops:z.0f} s after the origin time, and S is due at {place.s_due:.0f} s"
        if present[0] > first:
            fails = (
                f"starts {begins:z.1f} s after the origin time, and P is due at {place.p_due:.1f} s"
            )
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
