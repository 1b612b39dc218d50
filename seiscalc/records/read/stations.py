"""What is known of each channel: from StationXML, from a table or from its SAC header."""

import math
import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.records.data.motion import Unusable
from seiscalc.records.read.files import files_in, head, parse
from seiscalc.records.read.units import Unit, parse_unit
from seiscalc.tables.columns import DEGREES, Column, latitude, longitude
from seiscalc.tables.table import read_table

_OPTIONAL: dict[str, Any] = {"required": False, "may_be_empty": True}
_COLUMNS = (
    Column("id"),
    latitude("latitude"),
    longitude("longitude"),
    Column("unit", aliases=("units",), **_OPTIONAL),
    Column("azimuth", DEGREES, low=-360, high=360, rule="is not an azimuth", **_OPTIONAL),
    Column("dip", DEGREES, low=-90, high=90, rule="must lie between -90 and 90", **_OPTIONAL),
)
_SAC_UNITS = {6: "nm", 7: "nm/s", 8: "nm/s^2"}  # the format's meaning of idep


@dataclass(frozen=True, kw_only=True)
class Channel:
    """Angles are degrees, NaN if unknown; the dip is positive downward, as in StationXML."""

    latitude: float
    longitude: float
    azimuth: float = math.nan
    dip: float = math.nan
    unit: Unit | None = None  # of samples that are ground motion already
    response: Any = None  # of samples that are counts
    note: str = ""


class Stations:
    """All the metadata that the user gave."""

    def __init__(self, sources: Any) -> None:
        self._epochs: dict[str, list[Any]] = {}
        self._rows: dict[str, Channel] = {}
        self.notices: list[str] = []
        self.files: list[Path] = []
        several = isinstance(sources, list | tuple)
        for source in sources if several else [] if sources is None else [sources]:
            if not isinstance(source, str | os.PathLike):
                self._add_inventory(source)
            elif not Path(source).is_dir():
                self._add_file(Path(source))
            elif files := files_in(Path(source), _holds_stations):
                for path in files:
                    self._add_file(path)
            else:
                raise InputError(f"{source}: the folder holds no StationXML or table of stations")

    def _add_inventory(self, inventory: Iterable[Any]) -> None:
        for network in inventory:
            for station in network:
                for channel in station:
                    codes = network.code, station.code, channel.location_code, channel.code
                    self._epochs.setdefault(_key(".".join(codes)), []).append(channel)

    def _add_file(self, path: Path) -> None:
        self.files.append(path)
        start = head(path)
        if start.startswith("<"):
            from obspy import read_inventory

            self._add_inventory(parse(path, read_inventory, "StationXML"))
            return
        table = read_table(path, _COLUMNS)
        for k, row in enumerate(table.rows):
            fields = {name: values[k] for name, values in table.values.items()}
            name, unit = _key(fields.pop("id")), fields.pop("unit")
            try:
                channel = Channel(unit=parse_unit(unit) if unit else None, **fields)
            except InputError as error:
                table.errors.append((row, f"{path}: row {row}, column unit: {error}"))
                continue
            if repr(self._rows.setdefault(name, channel)) != repr(channel):
                table.errors.append((row, f"{path}: row {row}, column id: {name} is given twice"))
        table.insist(self.notices)

    def channel(self, trace: Any, time: Any) -> Channel:
        """The metadata of a trace at a time. Tables and StationXML win over its SAC header."""
        name = _key(trace.id)
        network, station, *_ = name.split(".")
        names = (name, name[:-1], name.rpartition(".")[0], f"{network}.{station}", station)
        row = next((self._rows[one] for one in names if one in self._rows), None)
        epoch = next((one for one in self._epochs.get(name, []) if one.is_active(time=time)), None)
        known = _from_stationxml(epoch) if epoch else _from_sac(trace.stats.get("sac", {}))
        # A table describes physical units, so whole numbers with a response are still counts.
        if row and not (epoch and trace.data.dtype.kind == "i"):
            oriented = known if known and math.isnan(row.azimuth) and math.isnan(row.dip) else row
            row = replace(row, azimuth=oriented.azimuth, dip=oriented.dip)
            if row.unit or not known:
                return row
            return replace(row, unit=known.unit, response=known.response, note=known.note)
        if known:
            return known
        when = " for the time of the event" if name in self._epochs else ""
        raise Unusable(f"no metadata{when}")


def _key(name: str) -> str:
    return name.upper().replace(".--.", "..").replace(" ", "")


def _holds_stations(path: Path) -> bool:
    start = head(path).lower()
    table = path.suffix.lower() in (".csv", ".tsv", ".txt") and "lat" in start and "unit" in start
    return table or "fdsnstationxml" in start


def _angle(value: Any) -> float:
    return math.nan if value is None else float(value)


def _from_stationxml(channel: Any) -> Channel:
    return Channel(
        latitude=float(channel.latitude),
        longitude=float(channel.longitude),
        azimuth=_angle(channel.azimuth),
        dip=_angle(channel.dip),
        response=channel.response,
    )


def _from_sac(header: Any) -> Channel | None:
    if not (abs(_angle(header.get("stla"))) <= 90 and "stlo" in header):
        return None
    unit, note = None, ""
    for key, text in (
        ("idep", _SAC_UNITS.get(header.get("idep"))),
        ("kuser0", header.get("kuser0")),
    ):
        with suppress(InputError):
            unit = parse_unit(text or "")
            note = f"the unit {str(text).strip().lower()} comes from the SAC header {key}; check it"
    return Channel(
        latitude=float(str(header["stla"])),
        longitude=float(str(header["stlo"])),
        azimuth=_angle(header.get("cmpaz")),
        dip=_angle(header.get("cmpinc")) - 90,
        unit=unit,
        note=note,
    )
