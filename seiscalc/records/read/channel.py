"""What one source says of a channel or a station, and what a trace's own header says."""

import math
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.records.read.units import Unit, parse_unit

_SAC_UNITS = {6: "nm", 7: "nm/s", 8: "nm/s^2"}  # the format's meaning of idep


@dataclass(frozen=True, kw_only=True)
class Channel:
    """Angles are degrees, NaN if unknown; the dip is positive downward, as in StationXML."""

    id: str  # NET.STA.LOC.CHA, or as much of it as the source gives
    source: str
    own: bool = False  # from the user's own table
    start: Any = None
    end: Any = None
    latitude: float = math.nan
    longitude: float = math.nan
    azimuth: float = math.nan
    dip: float = math.nan
    unit: Unit | None = None  # of samples that are ground motion already
    unit_note: str = ""  # to be told if that unit is used
    response: Any = None  # of samples that are counts
    notes: tuple[str, ...] = ()
    absence: str = ""  # why there is no entry for the channel itself, where others are near

    def holds(self, time: Any) -> bool:
        return (self.start is None or self.start <= time) and (self.end is None or time <= self.end)


def key(name: str) -> str:
    return name.upper().replace(".--.", "..").replace(".??.", "..").replace(" ", "")


def angle(value: Any) -> float:
    return math.nan if value is None else float(str(value) if hasattr(value, "dtype") else value)


def from_header(trace: Any) -> Channel:
    """From a header of SAC or of K-NET, with any attached response; empty if there is none."""
    if japanese := trace.stats.get("knet"):
        place = {"latitude": japanese.stla, "longitude": japanese.stlo}
        return Channel(id=trace.id, source="its header", unit=Unit(1.0, 2), **place)
    header = trace.stats.get("sac", {})
    unit, note = None, ""
    for name, text in (
        ("idep", _SAC_UNITS.get(header.get("idep"))),
        ("kuser0", header.get("kuser0")),
    ):
        with suppress(InputError):
            unit = parse_unit(text or "")
            note = (
                f"the unit {str(text).strip().lower()} comes from the SAC header {name}; check it"
            )
    placed = abs(angle(header.get("stla"))) <= 90 and "stlo" in header
    return Channel(
        id=trace.id,
        source="its header",
        latitude=angle(header["stla"] if placed else None),
        longitude=angle(header["stlo"] if placed else None),
        azimuth=angle(header.get("cmpaz")),
        dip=angle(header.get("cmpinc")) - 90,
        unit=unit,
        unit_note=note,
        response=trace.stats.get("response"),
    )
