"""The one event to solve: as given, from the headers, or from a file beside the waveforms."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.records.data.motion import FARTHEST, SPAN, Hypocentre, Place, Unusable
from seiscalc.records.read import sac
from seiscalc.records.read.event_files import Candidate, candidates, may_hold_events
from seiscalc.records.read.folders import Ledger
from seiscalc.records.read.stations import Stations
from seiscalc.records.read.waveforms import Waveforms

_SAME_TIME, _SAME_PLACE = 2.0, 10e3  # s and m: two locations this close give the same answer
_MOST_NAMED = 5


def read_event(event: Any, waveforms: Waveforms, stations: Stations, ledger: Ledger) -> Candidate:
    """Of a catalogue, the event that these stations can have recorded."""
    lacking = sac.lacking(waveforms.headers)
    if event is not None:
        found = candidates(event)
    elif not lacking:
        found = [sac.sac_event(waveforms.headers)]
    else:
        found = _beside(waveforms.others, ledger)
    if not found:
        why = _why_none(lacking, waveforms.headers)
        raise InputError("\n".join([f"give the event: {why}", *ledger.report()]))
    chosen = found[0] if len(found) == 1 else _recorded(found, waveforms, stations, ledger)
    if event is None and lacking:
        ledger.use(Path(chosen.where))
    elif isinstance(event, str | os.PathLike):
        ledger.use(Path(event))
    if chosen.note:
        ledger.notices.append(f"In {chosen.where}, {chosen.note}")
    return chosen


def _beside(paths: Sequence[Path], ledger: Ledger) -> list[Candidate]:
    found = []
    for path in filter(may_hold_events, paths):
        try:
            found += candidates(path)
        except InputError as error:
            ledger.notices.append(str(error))
    if not found and ledger.notices:
        raise InputError("\n".join(["give the event: none could be read", *ledger.notices]))
    return found


def _why_none(lacking: Sequence[str], headers: Sequence[Any]) -> str:
    if any("knet" in trace.stats for trace in headers):
        return "the headers of K-NET and KiK-net give its time only to the minute"
    if len(lacking) == 4:
        return "no SAC header holds it (evla, evlo, evdp and o), and no file looks like it"
    never = "; the reference time need not be the origin time" * ("(o)" in lacking[-1])
    return f"the SAC headers lack its {' and '.join(lacking)}{never}"


def _recorded(
    found: Sequence[Candidate], waveforms: Waveforms, stations: Stations, ledger: Ledger
) -> Candidate:
    seen = [one for one in found if _holds(one.hypocentre, waveforms.headers, stations)]
    if not seen:
        raise InputError(
            f"{found[0].where}: none of its {len(found)} events is within {FARTHEST / 1e3:.0f} km "
            f"of a known station during the records, which run from {waveforms.span()}"
        )
    first = seen[0].hypocentre
    if not all(_same(first, one.hypocentre) for one in seen):
        named = (f"{one.where}: {one.hypocentre}" for one in seen[:_MOST_NAMED])
        cause = f"these stations can have recorded {len(seen)} events; give the one to solve"
        raise InputError("\n".join([f"{seen[0].where}: {cause}", *named]))
    ledger.notices.append(f"Of {len(found)} events, that of {first} in {seen[0].where} is used")
    return seen[0]


def _holds(event: Hypocentre, headers: Sequence[Any], stations: Stations) -> bool:
    """Does any record hold the time at which its S is due?"""
    origin = event.time.timestamp()
    for trace in headers:
        start, end = (trace.stats[key].timestamp - origin for key in ("starttime", "endtime"))
        if start < SPAN[1] and end > 0:
            with suppress(Unusable):
                place = Place(event, *stations.position(trace))
                if place.distance <= FARTHEST and start < place.s_due < end:
                    return True
    return False


def _same(one: Hypocentre, other: Hypocentre) -> bool:
    apart = Place(one, other.latitude, other.longitude).distance, abs(one.depth - other.depth)
    near = max(apart) < _SAME_PLACE
    return near and abs((one.time - other.time).total_seconds()) < _SAME_TIME
