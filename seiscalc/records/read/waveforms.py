"""Waveform files: first their headers, and then only the samples around the event."""

import glob
import io
import os
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from seiscalc.core.errors import InputError
from seiscalc.records.data.motion import SPAN, Hypocentre
from seiscalc.records.read.files import first_bytes, head, is_archive
from seiscalc.records.read.folders import Ledger, listing
from seiscalc.records.read.times import time_text

Progress = Callable[[Sequence[Any], str], Iterable[Any]]

_OTHERS = [
    ".xml",
    ".json",
    ".geojson",
    ".csv",
    ".md",
    ".png",
    ".pdf",
    ".svg",
    ".quakeml",
    ".qml",
    ".meca",
    ".pz",
    ".ndk",
]
_PIECE = 2**24  # bytes of miniSEED that are decoded at once
_RECORD = re.compile(
    rb"[\d \0]{6}[DRQM][ \0][ -~\0]{12}(\x07[\xb2-\xff]|[\xb2-\xff]\x07)", re.DOTALL
)
_SHORTEST, _LONGEST = 128, 2**16  # bytes in a miniSEED record
_JAPANESE = re.compile("(NS|EW|UD)([12]?)")  # K-NET's channels; KiK-net adds 1 for a borehole


class _File(NamedTuple):
    path: Path
    level: int  # of subfolders under what was named
    headers: list[Any]


class Waveforms:
    """Files, folders and ObsPy traces. `headers` are traces that may lack their samples."""

    def __init__(self, sources: Any, ledger: Ledger, progress: Progress) -> None:
        self._ledger, self._given = ledger, []
        self._named: list[Path] = []
        for source in sources if isinstance(sources, list | tuple) else [sources]:
            if isinstance(source, str | os.PathLike):
                self._named.append(Path(source))
            else:
                self._given += [source] if hasattr(source, "stats") else list(source)
        self._files: list[_File] = []
        self.others: list[Path] = []  # in the folders; they may be the event or the stations
        for path, top in progress(self._paths(), "Reading files"):
            other = top and path.suffix.lower() in _OTHERS
            if not other and (headers := self._read(path, headonly=True)):
                level = len(path.relative_to(top).parts) - 1 if top else 0
                self._files.append(_File(path, level, headers))
                ledger.use(path)
            elif top:
                self.others.append(path)
                ledger.pass_over(path, "not used")
        self.headers = _renamed(self._given + [t for file in self._files for t in file.headers])
        if not self.headers:
            raise InputError("\n".join([f"{self._where}there are no waveforms", *ledger.report()]))

    @property
    def _where(self) -> str:
        return f"{listing(self._named)}: " if self._named else ""

    def _paths(self) -> list[tuple[Path, Path | None]]:
        """Each file once, with the folder that was named, if one was."""
        found: dict[Path, tuple[Path, Path | None]] = {}
        for path in self._named:
            if path.is_dir():
                found |= {one.resolve(): (one, path) for one in self._ledger.walk(path)}
            else:
                head(path)
                found[path.resolve()] = path, None
        return list(found.values())

    def around(self, hypocentre: Hypocentre) -> list[Any]:
        """The traces. One that misses the event keeps its header alone, for the report."""
        from obspy import UTCDateTime

        start, end = (UTCDateTime(hypocentre.time) + seconds for seconds in SPAN)
        traces, level_of = list(self._given), dict[str, int]()
        repeats = dict[str, None]()
        for file in sorted(self._files, key=lambda file: file.level):
            during = any(t.stats.starttime < end and t.stats.endtime > start for t in file.headers)
            cut = self._read(file.path, starttime=start, endtime=end) if during else []
            for trace in cut:
                # Raw and processed copies of a channel often lie in a folder and its subfolder.
                if level_of.setdefault(trace.id, file.level) < file.level and any(
                    _overlap(trace, other) for other in traces
                ):
                    repeats[f"{file.path} ({trace.id[:-1]})"] = None
                else:
                    traces.append(trace)
            read = {trace.id for trace in cut}
            traces += [t for t in file.headers if t.id not in read]
        if repeats:
            why = "not used, since a folder above holds the same channels"
            self._ledger.notices.append(f"{listing(repeats)}: {why}")
        return _renamed(traces, self._ledger.notices)

    def span(self) -> str:
        first = min(trace.stats.starttime for trace in self.headers)
        last = max(trace.stats.endtime for trace in self.headers)
        return f"{time_text(first)} to {time_text(last)}"

    def _read(self, path: Path, **how: Any) -> list[Any]:
        """A file that cannot be read is noted, and the others still serve."""
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                traces = list(_traces(path, how))
        except MemoryError:
            raise InputError(f"{path}: too large for the memory; cut it to the event") from None
        except Exception as error:  # ObsPy raises many kinds
            cause = "unknown format" if "Unknown format" in str(error) else str(error).strip()
            cause = "it is an archive; unpack it" if is_archive(path) else cause
            why = f"not readable as waveforms ({' '.join(cause.split())[:200]})"
            if how.get("headonly"):
                self._ledger.pass_over(path, why)
            else:
                self._ledger.notices.append(f"{path}: {why}")
            return []
        damage = [str(one.message) for one in caught if "MSEED" in one.category.__name__]
        if damage and not how.get("headonly"):
            self._ledger.notices.append(f"{path}: {' '.join(damage[0].split())}")
        return traces


def _traces(path: Path, how: dict[str, Any]) -> Iterator[Any]:
    import obspy

    # ObsPy would unpickle a pickled stream, and so run whatever the file holds.
    if "obspy.core.stream" in head(path)[:100]:
        raise TypeError("pickled streams are not opened")
    streams: Iterable[Any]
    if path.stat().st_size > _PIECE and _RECORD.match(first_bytes(path)):
        streams = (obspy.read(piece, format="MSEED", **how) for piece in _pieces(path))
    else:
        streams = [obspy.read(glob.escape(str(path.resolve())), check_compression=False, **how)]
    for trace in (trace for stream in streams for trace in stream):
        if not how.get("headonly"):
            trace.data = trace.data.copy()  # a view would keep the whole day in memory
            trace.stats._file = str(path)
        elif len(trace.data):  # some readers give the samples all the same
            trace = obspy.Trace(header=trace.stats)
        yield trace


def _pieces(path: Path) -> Iterator[io.BytesIO]:
    """A long miniSEED file, cut between its records."""
    with path.open("rb") as file:
        while content := file.read(_PIECE + _LONGEST):
            starts = range(_PIECE, len(content), _SHORTEST)
            end = next((k for k in starts if _RECORD.match(content, k)), len(content))
            file.seek(end - len(content), os.SEEK_CUR)
            yield io.BytesIO(content[:end])


def _overlap(trace: Any, other: Any) -> bool:
    mine, theirs = trace.stats, other.stats
    shared = min(mine.endtime, theirs.endtime) - max(mine.starttime, theirs.starttime)
    return bool(trace.id == other.id and shared > (mine.endtime - mine.starttime) / 4)


def relabelled(trace: Any, **codes: str) -> Any:
    """The same samples under other codes. The user's trace stays as it is."""
    from obspy import Trace

    copy = Trace(trace.data, trace.stats.copy())
    copy.stats.update(codes | {"npts": trace.stats.npts})
    return copy


def _renamed(traces: Sequence[Any], notices: list[str] | None = None) -> list[Any]:
    """K-NET's and KiK-net's channels under the usual codes, and the surface before a borehole."""
    named = [(trace, _JAPANESE.fullmatch(trace.stats.channel)) for trace in traces]
    surface = {trace.stats.station for trace, name in named if name and name[2] == "2"}
    kept, buried = [], dict[str, None]()
    for trace, name in named:
        if name and name[2] == "1" and trace.stats.station in surface:
            buried[trace.stats.station] = None
        else:
            kept.append(
                relabelled(trace, channel="HN" + name[1][0].replace("U", "Z")) if name else trace
            )
    if buried and notices is not None:
        notices.append(f"{listing(buried)}: the surface sensor is used, and not the borehole's")
    return kept
