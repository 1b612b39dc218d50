"""All the metadata that the user gave, and what of it holds for one trace."""

import math
import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from seiscalc.core.errors import InputError
from seiscalc.core.geography import path as line_between
from seiscalc.records.data.motion import Unusable
from seiscalc.records.read.channel import Channel, from_header, key
from seiscalc.records.read.folders import Ledger, listing
from seiscalc.records.read.response import evaluate
from seiscalc.records.read.station_files import from_file, from_inventory, holds_stations
from seiscalc.records.read.waveforms import relabelled

_SAME_PLACE, _SAME_ANGLE, _SAME_GAIN = 1e3, 3.0, 1.1  # m, degrees, and a factor
_NO_PLACE = "its metadata do not say where it is; add a table or a StationXML that does"

Difference = Callable[[Channel, Channel], str]  # in what two entries differ, or ""


class Stations:
    """With no sources, it takes those of the files `beside` the waveforms that hold stations."""

    def __init__(self, sources: Any, beside: Sequence[Path], ledger: Ledger) -> None:
        self._entries: dict[str, list[Channel]] = {}  # by the station's own code
        self._ledger = ledger
        if sources is None:
            sources = list(filter(holds_stations, beside))
        for source in sources if isinstance(sources, list | tuple) else [sources]:
            if not isinstance(source, str | os.PathLike):
                self._add(list(from_inventory(source, "the inventory")))
                continue
            for path in self._files(Path(source)):
                self._add(from_file(path, ledger.notices))
                ledger.use(path)

    def _files(self, path: Path) -> list[Path]:
        if not path.is_dir():
            return [path]
        files = self._ledger.walk(path)
        for one in files:
            self._ledger.pass_over(one, "not used")
        if not (wanted := list(filter(holds_stations, files))):
            among = f" among {listing(one.name for one in files)}" * bool(files)
            raise InputError(f"{path}: the folder holds no metadata of stations{among}")
        return wanted

    def _add(self, entries: Sequence[Channel]) -> None:
        for one in entries:
            self._entries.setdefault(one.id.split(".")["." in one.id], []).append(one)

    def _near(self, trace: Any) -> list[Channel]:
        return self._entries.get(key(trace.stats.station), [])

    def _networks(self, trace: Any) -> list[str]:
        return sorted({one.id.split(".")[0] for one in self._near(trace) if "." in one.id})

    def with_networks(self, traces: Sequence[Any]) -> list[Any]:
        """The traces, with a missing network code filled in where only one station can be meant."""
        named, filled = [], dict[str, None]()
        for trace in traces:
            networks = [] if trace.stats.network else self._networks(trace)
            if len(networks) == 1 and networks[0]:
                trace = relabelled(trace, network=networks[0])
                filled[f"{networks[0]}.{trace.stats.station}"] = None
            named.append(trace)
        if filled:
            self._ledger.notices.append(
                f"Records with no network code are taken as {listing(filled)}"
            )
        return named

    def position(self, trace: Any) -> tuple[float, float]:
        """Roughly where a trace was recorded, whatever its network code."""
        placed = [one for one in [*self._near(trace), from_header(trace)] if _has_place(one)]
        if not placed:
            raise Unusable("no metadata")
        network = f"{key(trace.stats.network)}."
        best = max(placed, key=lambda one: one.id.startswith(network))
        return best.latitude, best.longitude

    def channel(self, trace: Any, time: Any) -> Channel:
        """What holds for a trace at a time.

        Each part comes from the first that has it: the user's table, an entry for the channel, one
        for its station, and the trace's header.
        """
        name = key(trace.id)
        network, station, *_ = name.split(".")
        wide = name[:-1], name.rpartition(".")[0], f"{network}.{station}", station
        current = [one for one in self._near(trace) if one.holds(time)]
        tiers = [[one for one in current if one.own and one.id == code] for code in (name, *wide)]
        rows = next(filter(None, tiers), [])
        exact = [one for one in current if not one.own and one.id in (name, name[len(network) :])]
        site = [one for one in current if not one.own and one.id == wide[2]]
        header, notes = [from_header(trace)], list[str]()

        def first(has: Callable[[Channel], Any], differ: Difference, *tiers: list[Channel]) -> Any:
            return _settle([[one for one in tier if has(one)] for tier in tiers], differ, notes)

        place = first(_has_place, _apart, rows, exact, site, header)
        axis = first(_has_axis, _turned, rows, exact, header)
        unit = first(lambda one: one.unit, _other_unit, rows, header)
        rate = trace.stats.sampling_rate
        response = first(lambda one: one.response, partial(_other_gain, rate=rate), exact, header)
        if place is None:
            raise Unusable(_NO_PLACE if exact else self._absence(trace, time) or "no metadata")
        return replace(
            place,
            id=name,
            azimuth=axis.azimuth if axis else math.nan,
            dip=axis.dip if axis else math.nan,
            unit=unit and unit.unit,
            unit_note=unit.unit_note if unit else "",
            response=response and response.response,
            notes=(*notes, *(response.notes if response else ())),
            absence="" if exact else self._absence(trace, time),
        )

    def _absence(self, trace: Any, time: Any) -> str:
        """Why there is no entry for a trace's channel, if there are others like it; else ""."""
        name, near = key(trace.id), self._near(trace)
        near = [one for one in near if not (one.own and f".{one.id}" in f".{name}")]
        if any(one.id == name for one in near):
            return "no metadata for the time of the event"
        if not trace.stats.network and len(networks := self._networks(trace)) > 1:
            both = " and ".join(f"{code}.{trace.stats.station}" for code in networks)
            return f"no network code, and the metadata have {both}"
        others = [one.id for one in near if one.id.count(".") == 3 and one.holds(time)]
        others = [one for one in others if one[-3:] == name[-3:]] or others
        others = others or [one.id for one in near if one.id != name.rsplit(".", 2)[0]]
        return f"no metadata for {name}, but for {listing(sorted(set(others)))}" * bool(others)


def _settle(
    tiers: Sequence[Sequence[Channel]], differ: Difference, notes: list[str]
) -> Channel | None:
    """The entry that counts. Of two in one tier that differ, the later epoch does; else neither."""
    tiers = [tier for tier in tiers if tier]
    if not tiers:
        return None

    def began(one: Channel) -> float:
        return -math.inf if one.start is None else float(one.start.timestamp)

    def stages(one: Channel) -> int:
        return len(one.response.response_stages) if one.response else 0

    latest, *others = sorted(tiers[0], key=lambda one: (began(one), stages(one)), reverse=True)
    agreeing = [latest]
    for other in others:
        if not (what := differ(latest, other)):
            agreeing.append(other)
        elif began(other) == began(latest) or other.start is None:
            raise Unusable(
                f"two entries differ in {what}: {latest.source} and {other.source}; keep one"
            )
        else:
            since, older = (str(one.start.date) for one in (latest, other))
            notes.append(
                f"two epochs hold the event and differ; that of {since} is used, not {older}"
            )
    for other in (tier[0] for tier in tiers[1:]):
        if what := differ(latest, other):
            notes.append(f"{latest.source} is used, and differs from {other.source} in {what}")
    return max(agreeing, key=stages)


def _has_place(one: Channel) -> bool:
    return not math.isnan(one.latitude + one.longitude)


def _has_axis(one: Channel) -> bool:
    return not (math.isnan(one.azimuth) and math.isnan(one.dip))


def _apart(one: Channel, other: Channel) -> str:
    far = float(line_between(one.latitude, one.longitude, other.latitude, other.longitude).distance)
    return f"the place, by {far / 1e3:.0f} km" * (far > _SAME_PLACE)


def _turned(one: Channel, other: Channel) -> str:
    level = not (abs(one.dip) == 90 or abs(other.dip) == 90 or one.id.endswith("Z"))
    if level and abs((one.azimuth - other.azimuth + 180) % 360 - 180) > _SAME_ANGLE:
        return f"the azimuth, {one.azimuth:g} and {other.azimuth:g}"
    return "the sign of the vertical" * (one.dip * other.dip < -(45**2))


def _other_unit(one: Channel, other: Channel) -> str:
    return "the unit" * (one.unit != other.unit)


def _other_gain(one: Channel, other: Channel, rate: float) -> str:
    """They are compared where a sensitivity alone is meant to hold."""
    if one.response == other.response:
        return ""
    mine, theirs = (evaluate(entry.response, rate, entry.id, []) for entry in (one, other))
    at = np.argmin(np.abs(mine.frequency - min(rate / 5, 3.0)))
    to_mine = (2j * np.pi * mine.frequency[at]) ** (theirs.order - mine.order)
    ratio = mine.gain[at] / (theirs.gain[at] * to_mine)
    staged = all(entry.response.response_stages for entry in (one, other))
    agree = 1 / _SAME_GAIN < abs(ratio) < _SAME_GAIN and (ratio.real > 0 or not staged)
    return "" if agree else f"the gain, by the factor {abs(ratio) * np.sign(ratio.real):.3g}"
