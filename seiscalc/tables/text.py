"""A small text file, however it was saved."""

import codecs
import re
from pathlib import Path

from seiscalc.core.errors import InputError

SIZE_LIMIT = 10_000_000  # bytes

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# Bytes that are letters in Central European names, and next to never stand so in Western ones.
_CENTRAL_EUROPEAN = re.compile(
    rb"\xe3(?![oe])|[\x8d\x8f\x9d\xa3\xa5\xaa\xaf][a-z]|[a-z][\x9d\x9f\xb3\xb9\xbe\xbf]"
    rb"|[a-z][\xba\xfe]|[\xba\xde\xfe][a-z]"
)


def read_bytes(path: Path, limit: int = SIZE_LIMIT) -> bytes:
    """The file's content, or an error that says why it cannot be had."""
    if path.is_dir():
        raise InputError(f"{path}: this is a folder, not a file")
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from None
    if len(content) > limit:
        raise InputError(f"{path}: larger than the size limit of {limit // 10**6} MB; split it")
    return content


def read_text(
    path: Path, encoding: str | None = None, limit: int = SIZE_LIMIT
) -> tuple[str, list[str]]:
    """The file's text with plain line ends, and a notice if its encoding had to be guessed."""
    content = read_bytes(path, limit)
    if content.startswith(_WORKBOOKS):
        raise InputError(f"{path}: this is a workbook or an archive; save the sheet as CSV")
    notices = []
    if encoding is None:
        encoding = marked_encoding(content)
    if encoding is None:
        encoding = _likely_code_page(content)
        notices.append(
            f"{path}: not clean UTF-8, so read as {encoding}; if a name looks wrong, give another"
        )
    try:
        text = content.decode(encoding, errors="replace" if notices else "strict")
    except LookupError:
        raise InputError(f"{path}: there is no text encoding named {encoding!r}") from None
    except UnicodeError as error:
        raise InputError(f"{path}: not valid {encoding} text ({error})") from None
    text = re.sub(r"\r+\n|\r", "\n", text.replace("\ufeff", "")).rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(f"{path}: this is not a text file")
    if not text.strip():
        raise InputError(f"{path}: the file is empty")
    return text, notices


def marked_encoding(content: bytes) -> str | None:
    """The Unicode encoding that the bytes show, or None if they are in some code page."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    for zeros, encoding in ((content[1::2], "utf-16-le"), (content[::2], "utf-16-be")):
        if zeros.count(0) > 0.6 * len(zeros):
            return encoding
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _likely_code_page(content: bytes) -> str:
    """Numbers read the same in every code page, so a wrong guess can only spoil a name."""
    as_utf8 = re.findall(r"[^\0-\x7f]", content.decode("utf-8", errors="replace"))
    if 2 * as_utf8.count("\ufffd") <= len(as_utf8):
        return "utf-8"  # with a stray byte
    if re.search(rb"[\xc0-\xff]{4}", content):
        return "cp1251"
    return "cp1250" if _CENTRAL_EUROPEAN.search(content) else "cp1252"
