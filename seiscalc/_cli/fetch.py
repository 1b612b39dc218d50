"""`seiscalc fetch`."""

import shlex
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from seiscalc.core.errors import InputError
from seiscalc.display.blocks import printable
from seiscalc.fetch import event as events
from seiscalc.fetch.centre import Centre
from seiscalc.fetch.download import Download
from seiscalc.records.data.motion import FARTHEST
from seiscalc.records.read.times import parse_time

_LONGEST_WAIT = 3600.0  # s


def _option(flag: str, value: str, text: str) -> Any:
    return typer.Option(flag, metavar=value, help=text)


def _tell(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


def command(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", hidden=True)],
    centre: Annotated[
        str,
        typer.Option(
            "--centre", "--center", metavar="NAME|URL", help="The data centre, such as GEOFON."
        ),
    ],
    event_id: Annotated[str | None, _option("--id", "ID", "The event's id in a catalogue.")] = None,
    time: Annotated[str | None, _option("--time", "TIME", "Or its origin time, UTC.")] = None,
    latitude: Annotated[float | None, _option("--latitude", "DEG", "With --time.")] = None,
    longitude: Annotated[float | None, _option("--longitude", "DEG", "With --time.")] = None,
    depth: Annotated[
        float | None, _option("--depth", "KM", "With this too, no catalogue is asked.")
    ] = None,
    event_centre: Annotated[
        str | None, _option("--event-centre", "NAME|URL", "The catalogue, if it is elsewhere.")
    ] = None,
    count: Annotated[int, _option("--count", "N", "How many stations.")] = 20,
    radius: Annotated[float, _option("--radius", "KM", "How far to look for them.")] = 400,
    network: Annotated[str, _option("--network", "CODES", "Only these, such as GE,RO.")] = "*",
    timeout: Annotated[float, _option("--timeout", "S", "How long to wait for a reply.")] = 60,
) -> None:
    """Download an event, stations and records from an FDSN data centre.

    They go into FOLDER, which `seiscalc records FOLDER` then solves. No file is replaced, and the
    same command takes up a download that was cut off.
    """
    place = [one is not None for one in (time, latitude, longitude)]
    if (any(place) or depth is not None) if event_id else not all(place):
        raise InputError("give either --id, or --time with --latitude and --longitude")
    limits = {"count": (count, 1000), "radius": (radius, FARTHEST / 1e3)}
    for name, (value, most) in (limits | {"timeout": (timeout, _LONGEST_WAIT)}).items():
        if not 0 < value <= most:
            raise InputError(f"--{name} must be above 0, and {most:g} at most")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: this is a file; name a folder")
    source, catalogue = (Centre(one, timeout, _tell) for one in (centre, event_centre or centre))

    if time is None or latitude is None or longitude is None:
        event = events.by_id(catalogue, str(event_id))
    elif depth is None:
        event = events.near(catalogue, parse_time(time), latitude, longitude)
    else:
        event = events.as_given(parse_time(time), latitude, longitude, depth)
    outcome = Download(folder, source, _tell).run(event, count, 1e3 * radius, network)

    if outcome.stations:
        have = f"{outcome.stations} station{'s' * (outcome.stations > 1)}"
        print(printable(f"{folder} has {have}. Next: seiscalc records {shlex.quote(str(folder))}"))
    if outcome.unfinished:
        raise InputError(f"not finished: {outcome.unfinished}; run the same command again to go on")
    if not outcome.stations:
        raise InputError(f"{centre} gave no records; try a larger --radius or another --centre")
