"""Filling a folder with an event, its stations' responses and their records."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.display.output import write
from seiscalc.fetch import choose
from seiscalc.fetch.centre import Absent, Busy, Centre, Failed
from seiscalc.fetch.event import Event, stored
from seiscalc.records.data.motion import AFTER_S, BEFORE_P, Hypocentre
from seiscalc.records.read.folders import listing

_MAY_CLIP = 150e3  # m, within which a seismometer's accelerometer is fetched too
_METRES_A_DEGREE = 111.0e3
_PATIENCE = 3  # stations that may fail in a row, before the centre is given up
_MOST_TRIES = 4  # times the stations that are wanted


@dataclass
class Outcome:
    stations: int = 0
    unfinished: str = ""  # why running again may give more


class Download:
    """No file is replaced, and none is left half written, so a run can be taken up again."""

    def __init__(self, folder: Path, centre: Centre, tell: Callable[[str], None]) -> None:
        self._folder, self._centre, self._tell = folder, centre, tell

    def run(self, event: Event, count: int, radius: float, network: str) -> Outcome:
        """Fetch `count` stations within `radius`, m."""
        old = stored(self._folder, event)
        hypocentre = old or event.hypocentre
        self._tell(f"The event: {hypocentre}")
        sites = self._sites(hypocentre, radius, network)
        if old is None:
            self._save(self._folder / event.name, event.content)
        # What an earlier run has fetched counts first.
        sites.sort(key=lambda site: not any(map(self._has, site.sensors)))
        outcome, failures = Outcome(), 0
        for site in sites[: _MOST_TRIES * count]:
            if outcome.stations == count:
                break
            try:
                said = self._site(site)
                outcome.stations, failures = outcome.stations + 1, 0
            except Absent as cause:
                said = f"passed over: {cause}"
            except Failed as cause:
                said = outcome.unfinished = str(cause)
                failures += _PATIENCE if isinstance(cause, Busy) else 1
            where = f"{site.name}, {site.place.distance / 1e3:.0f} km"
            self._tell(f"[{outcome.stations}/{min(count, len(sites))}] {where}: {said}")
            if failures >= _PATIENCE:
                break
        return Outcome(count) if outcome.stations == count else outcome

    def _sites(self, event: Hypocentre, radius: float, network: str) -> list[choose.Site]:
        from obspy import UTCDateTime, read_inventory

        start, centre = UTCDateTime(event.time), self._centre
        query = {
            "network": network,
            "channel": ",".join(f"{code}?" for code in choose.SEISMOMETERS + choose.ACCELEROMETERS),
            "latitude": event.latitude,
            "longitude": event.longitude,
            "maxradius": radius / _METRES_A_DEGREE,
            "starttime": start,
            "endtime": start + AFTER_S,
            "level": "channel",
        }
        none = f"{centre.name} gives no open three-component station within {radius / 1e3:g} km"
        hint = "try a larger --radius or another --centre"
        try:
            listed = centre.parsed(centre.ask("stations", **query), read_inventory, "STATIONXML")
        except Absent as cause:
            raise InputError(f"{none}: {cause}; {hint}") from None
        except Failed as cause:
            raise InputError(f"the list of stations could not be fetched: {cause}") from None
        sites, closed = choose.sites(listed, event, radius)
        if closed:
            self._tell(f"Restricted, and not asked for: {listing(closed)}")
        if not sites:
            raise InputError(f"{none}; {hint}")
        return sites

    def _files(self, sensor: str) -> tuple[Path, Path]:
        folder = self._folder
        return folder / "stations" / f"{sensor}.xml", folder / "waveforms" / f"{sensor}.mseed"

    def _has(self, sensor: str) -> bool:
        return all(path.exists() for path in self._files(sensor))

    def _site(self, site: choose.Site) -> str:
        """Fetch one seismometer, and an accelerometer if that may clip or is absent."""
        got, cause = list[str](), Absent()
        for kinds in (choose.SEISMOMETERS, choose.ACCELEROMETERS):
            if got and site.place.distance > _MAY_CLIP:
                break
            mine = [sensor for sensor in site.sensors if sensor[-2:] in kinds]
            for sensor in sorted(mine, key=lambda sensor: not self._has(sensor)):
                try:
                    got.append(f"{sensor[-2:]} {self._sensor(sensor, site)}")
                    break
                except Absent as absent:
                    cause = absent
        if not got:
            raise cause
        return ", ".join(got)

    def _sensor(self, sensor: str, site: choose.Site) -> str:
        from obspy import UTCDateTime, read, read_inventory

        if self._has(sensor):
            return "is there already"
        network, station, location, kind = sensor.split(".")
        origin, centre = UTCDateTime(site.place.hypocentre.time), self._centre
        query: dict[str, Any] = {"network": network, "station": station, "channel": f"{kind}?"}
        query |= {"location": location or "--", "starttime": origin + site.place.p_due - BEFORE_P}
        query["endtime"] = origin + site.place.s_due + AFTER_S
        metadata, waveforms = self._files(sensor)
        fetched = {}
        if not waveforms.exists():
            fetched[waveforms] = centre.ask("waveforms", **query)
            stream = centre.parsed(fetched[waveforms], read, "MSEED")
            if len({trace.stats.channel for trace in stream}) < 3:
                raise Absent("it lacks a component")
        if not metadata.exists():
            fetched[metadata] = centre.ask("stations", **query, level="response")
            inventory = centre.parsed(fetched[metadata], read_inventory, "STATIONXML")
            if not any(one.response for net in inventory for place in net for one in place):
                raise Absent("it has no response")
        for path, content in reversed(fetched.items()):
            self._save(path, content)
        return "fetched"

    def _save(self, path: Path, content: bytes) -> None:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{path.parent}: cannot be made ({error.strerror})") from None
        if not (path.exists() or path.is_symlink()):
            write(path, content)
