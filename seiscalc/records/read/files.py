"""Opening the files that ObsPy reads, one by one or by the folder."""

import codecs
import glob
import io
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.tables.text import marked_encoding, read_bytes

XML_LIMIT = 200_000_000  # bytes
WAVEFORM_LIMIT = 2_000_000_000  # bytes in all


def head(path: Path) -> str:
    """The start of a file as text, enough to tell its kind."""
    try:
        with path.open("rb") as file:
            start = file.read(4096)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from None
    return start.decode(marked_encoding(start) or "latin-1", "replace").lstrip("\ufeff \t\r\n")


def files_in(folder: Path, wanted: Callable[[Path], bool]) -> list[Path]:
    """The wanted files of a folder or, if it has none itself, of the folders below it."""
    for found in (folder.glob("*"), folder.rglob("*")):
        files = [path for path in found if path.is_file() and not path.name.startswith(".")]
        if chosen := sorted(filter(wanted, files)):
            return chosen
    return []


def parse(path: Path, reader: Callable[..., Any], kind: str) -> Any:
    """Read metadata with one of ObsPy's readers, which never sees the name as a pattern or URL."""
    content = read_bytes(path, XML_LIMIT).removeprefix(codecs.BOM_UTF8).lstrip(b" \t\r\n")
    encoding = marked_encoding(content)
    if encoding and encoding != "utf-8":  # an editor that saves as UTF-16 leaves the declaration
        content = re.sub(r"^\s*<\?xml[^>]*>", "", content.decode(encoding, "replace")).encode()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return reader(io.BytesIO(content), format=kind.upper())
    except Exception as error:  # ObsPy raises many kinds
        cause = _xml_fault(content) or f"it is other XML, or an element is missing ({error})"
        raise InputError(f"{path}: not readable as {kind}: {cause}") from None


def _xml_fault(content: bytes) -> str:
    from xml.parsers import expat

    try:
        expat.ParserCreate().Parse(content, True)
    except (expat.ExpatError, ValueError, LookupError) as error:
        return str(error)
    return ""


def waveform_files(paths: Iterable[Path]) -> list[Path]:
    """The files to try. A name that does not exist is an error."""
    files: list[Path] = []
    for path in paths:
        if path.is_dir():
            files += files_in(path, _may_hold_waveforms)
        else:
            head(path)
            files.append(path)
    if sum(path.stat().st_size for path in files) > WAVEFORM_LIMIT:
        raise InputError("the waveform files exceed the size limit of 2 GB; cut them to the event")
    return files


def _may_hold_waveforms(path: Path) -> bool:
    others = (".xml", ".json", ".csv", ".md", ".png", ".pdf", ".svg", ".quakeml", ".qml", ".meca")
    return path.suffix.lower() not in others


def read_waveforms(files: Iterable[Path], notices: list[str]) -> Iterator[Any]:
    """The traces of each file. One that cannot be read is noted, and the others still serve."""
    import obspy

    for path in files:
        try:
            # ObsPy would unpickle a pickled stream, and so run whatever the file holds.
            if "obspy.core.stream" in head(path)[:100]:
                raise TypeError("pickled streams are not opened")
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                stream = obspy.read(glob.escape(str(path.resolve())), check_compression=False)
        except Exception as error:  # ObsPy raises many kinds
            cause = "unknown format" if "Unknown format" in str(error) else str(error).strip()
            notices.append(f"{path}: not readable as waveforms ({' '.join(cause.split())[:200]})")
            continue
        damage = [str(one.message) for one in caught if "MSEED" in one.category.__name__]
        notices += [f"{path}: {' '.join(text.split())}" for text in damage[:1]]
        yield from stream
