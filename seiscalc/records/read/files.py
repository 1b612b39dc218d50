"""Telling a file's kind from its start, and handing metadata to ObsPy's readers."""

import codecs
import glob
import io
import re
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.tables.text import marked_encoding, read_bytes, read_text

XML_LIMIT = 200_000_000  # bytes
_ARCHIVE = re.compile(
    rb"PK\x03\x04|\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!|.{257}ustar", re.DOTALL
)


def first_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(8192)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from None


def head(path: Path) -> str:
    """The start of a file as text, enough to tell its kind."""
    start = first_bytes(path)
    text = start.decode(marked_encoding(start) or "latin-1", "replace")
    return text.replace("\r", "\n").removeprefix("ï»¿").lstrip("\ufeff \t\r\n")


def is_archive(path: Path) -> bool:
    return bool(_ARCHIVE.match(first_bytes(path)))


def refuse_archive(path: Path) -> None:
    if is_archive(path):
        raise InputError(f"{path}: this is an archive or a workbook; unpack it, or save it as text")


def _quietly(reader: Callable[..., Any], source: Any, form: str | None) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return reader(source, format=form)


def parse(path: Path, reader: Callable[..., Any], form: str, kind: str) -> Any:
    """Read metadata in a known format. ObsPy never sees the name, as a pattern or an address."""
    content = read_bytes(path, XML_LIMIT)
    xml = head(path).startswith("<")
    if xml:
        content = content.removeprefix(codecs.BOM_UTF8).lstrip(b" \t\r\n")
        encoding = marked_encoding(content)
        if encoding and encoding != "utf-8":  # an editor that saves so leaves the declaration
            content = re.sub(r"^\s*<\?xml[^>]*>", "", content.decode(encoding, "replace")).encode()
    elif form == "RESP":
        content = read_text(path, limit=XML_LIMIT)[0].encode()
    try:
        return _quietly(reader, io.BytesIO(content), form)
    except Exception as error:  # ObsPy raises many kinds
        other = "it is other XML, or an element is missing" if xml else "it is damaged"
        cause = (xml and _xml_fault(content)) or f"{other} ({error})"
        raise InputError(f"{path}: not readable as {kind}: {cause}") from None


def without_remarks(path: Path) -> str:
    """A text file less its lines behind '#', but for the header of the event service's table."""
    text, _ = read_text(path, limit=XML_LIMIT)
    return re.sub(r"(?im)^[ \t]*#(?! *eventid *\|).*\n?", "", text).lstrip("\n")


def parse_text(text: str, reader: Callable[..., Any]) -> Any:
    """What ObsPy makes of a text. Several of its readers want a file with a name."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "text")
        copy.write_bytes(text.encode())
        return _quietly(reader, glob.escape(str(copy)), None)


def _xml_fault(content: bytes) -> str:
    from xml.parsers import expat

    try:
        expat.ParserCreate().Parse(content, True)
    except (expat.ExpatError, ValueError, LookupError) as error:
        return str(error)
    return ""
