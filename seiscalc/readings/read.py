"""The file of P and S readings."""

import os
from pathlib import Path

from seiscalc.data.files import DATA
from seiscalc.readings.data import Readings
from seiscalc.tables.columns import LENGTHS, Column, latitude, longitude
from seiscalc.tables.table import Table, read_table

EXAMPLE = DATA / "vrancea_readings.csv"

_SWINGS = {wave: [f"{wave}_{axis}" for axis in ("north", "east", "up")] for wave in "ps"}
_COLUMNS = (
    Column("event", required=False, may_be_empty=True),
    Column("station", required=False, may_be_empty=True),
    latitude("event_lat"),
    longitude("event_lon"),
    Column(
        "depth",
        {"km": 1e3, "m": 1.0},
        ("event_depth",),
        required=False,
        may_be_empty=True,
        low=0,
        high=1e6,
        rule="must lie between 0 and 1000 km: depth counts downward and is not negative",
    ),
    latitude("station_lat"),
    longitude("station_lon"),
    *(Column(name, LENGTHS) for names in _SWINGS.values() for name in names),
    Column(
        "duration",
        {"s": 1.0, "sec": 1.0, "seconds": 1.0, "ms": 1e-3},
        required=False,
        may_be_empty=True,
        low=1e-12,
        rule="must be positive, or the cell empty",
    ),
)


def load(path: Path, encoding: str | None = None) -> tuple[Readings, Table]:
    """The good rows as readings, and the table with its row numbers and errors."""
    table = read_table(path, _COLUMNS, encoding)
    p, s = (table.numbers(*names) * [1, 1, -1] for names in _SWINGS.values())
    values = table.values
    readings = Readings(
        p=p,
        s=s,
        event_latitude=values["event_lat"],
        event_longitude=values["event_lon"],
        station_latitude=values["station_lat"],
        station_longitude=values["station_lon"],
        depth=values["depth"],
        duration=values["duration"],
        event=values["event"],
        station=values["station"],
    )
    return readings, table


def read_readings(path: str | os.PathLike[str], *, encoding: str | None = None) -> Readings:
    """Read the file that `seiscalc invert` takes, as an array of readings.

    Any bad row raises `InputError`, which names every bad cell. `encoding` is needed only if
    names in a Windows code page come out wrong.
    """
    readings, table = load(Path(path), encoding)
    table.insist()
    return readings
