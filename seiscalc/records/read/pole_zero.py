"""SAC's files of poles and zeros. ObsPy writes them, but does not read their headers."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from seiscalc.core.errors import InputError
from seiscalc.records.read.channel import Channel, key
from seiscalc.records.read.times import parse_time

_REMARK = re.compile(r"\*\s*([A-Z][A-Z0 ]*?)\s*(\(\w+\))?\s*:(.*)")
_NAMES = (  # of a file without a header; the first is that of the program rdseed
    r"SAC_PZs_(?P<net>\w{0,2}?)_(?P<sta>[^_]+)_(?P<cha>[^_]{3})(?:_(?P<loc>[^_]{0,2})(?:_|$)|$)",
    r"(?:^|[._])(?P<net>\w{0,2})\.(?P<sta>\w+)\.(?P<loc>[\w-]{0,2})\.(?P<cha>\w{3})(?:\W|$)",
    r"SAC_PZs_(?P<net>)(?P<sta>[^_]{3,5})_(?P<cha>[A-Z]{2}\w)(?P<loc>)$",
)
_AGREE = 0.1  # decades
_MOST_ROOTS = 200


@dataclass
class _Block:
    line: int
    header: dict[str, str] = field(default_factory=dict)
    roots: dict[str, list[complex]] = field(default_factory=dict)
    constant: float | None = None


def pole_zero(text: str, path: Path) -> Iterator[Channel]:
    """One channel for each block of header, ZEROS, POLES and CONSTANT."""
    for block in _blocks(text, path):
        try:
            yield _channel(block, path)
        except (ValueError, InputError) as error:
            raise InputError(f"{path}: the block at line {block.line}: {error}") from None


def _blocks(text: str, path: Path) -> list[_Block]:
    blocks, roots, filled = [_Block(1)], list[complex](), 0
    for number, line in enumerate(map(str.strip, text.upper().splitlines()), start=1):
        block, remark, words = blocks[-1], _REMARK.match(line), line.split()
        if not words or (line[0] == "*" and not remark):
            continue
        again = words[0] in block.roots or (words[0] == "CONSTANT" and block.constant is not None)
        if again or (remark and block.constant is not None):
            blocks.append(block := _Block(number))
        try:
            if remark:
                block.header[remark[1] + " SEED" * (remark[2] == "(SEED)")] = remark[3].strip()
            elif words[0] in ("ZEROS", "POLES") and int(words[1]) < _MOST_ROOTS:
                # The roots that are not listed are zero.
                roots, filled = block.roots.setdefault(words[0], [0j] * int(words[1])), 0
            elif words[0] == "CONSTANT":
                block.constant = float(words[1])
            else:
                roots[filled], filled = complex(float(words[0]), float(words[1])), filled + 1
        except (ValueError, IndexError):
            raise InputError(f"{path}: line {number}: {line[:40]!r} is out of place") from None
    return [block for block in blocks if block.roots]


def _channel(block: _Block, path: Path) -> Channel:
    from obspy import UTCDateTime

    header = block.header
    if not block.constant or not math.isfinite(block.constant):
        raise ValueError("it has no CONSTANT")

    def number(name: str) -> float:
        text = next(iter(header.get(name, "").split()), "NONE")
        return math.nan if text in ("NONE", "N/A") else float(text)

    def time(name: str) -> Any:
        text = header.get(name, "")
        return UTCDateTime(parse_time(text)) if text[:1].isdigit() else None

    name, dip = _name(header, path), number("DIP SEED")
    if math.isnan(dip):
        # Some programs count a plain DIP from the vertical, as SAC does, and some as SEED does.
        dip = {0: -90, 180: 90, -90: -90}.get(round(np.nan_to_num(number("DIP"), nan=1)), math.nan)
        dip = dip if name.endswith("Z") else math.nan
    stated = block.constant / (number("A0") * number("SENSITIVITY") or math.nan)
    odd = _AGREE < abs(math.log10(abs(stated))) % 9 < 9 - _AGREE  # a factor of 1e9 is nanometres
    note = f"its CONSTANT, which is used, is {stated:.3g} times its own A0 and SENSITIVITY"
    return Channel(
        notes=(note,) * odd,
        id=name,
        source=str(path),
        start=time("START"),
        end=time("END"),
        latitude=number("LATITUDE"),
        longitude=number("LONGITUDE"),
        azimuth=number("AZIMUTH"),
        dip=dip,
        response=_response(block.roots, block.constant, header.get("INPUT UNIT") or "M"),
    )


def _name(header: dict[str, str], path: Path) -> str:
    channel = header.get("CHANNEL") or header.get("COMPONENT")
    if header.get("STATION") and channel:
        codes = header.get("NETWORK", ""), header["STATION"], header.get("LOCATION", ""), channel
        return key(".".join(codes))
    for pattern in _NAMES:
        if found := re.search(pattern, path.name):
            return key(".".join(found[part] or "" for part in ("net", "sta", "loc", "cha")))
    raise ValueError("no header names its channel; call the file SAC_PZs_NET_STA_CHA_LOC")


def _response(roots: dict[str, list[complex]], constant: float, unit: str) -> Any:
    from obspy.core.inventory import PolesZerosResponseStage, Response

    zeros, poles = (np.array(roots.get(name, []), complex) for name in ("ZEROS", "POLES"))
    shape = abs(np.prod(2j * np.pi - zeros) / np.prod(2j * np.pi - poles))  # at 1 Hz
    gain = constant * shape
    stage = PolesZerosResponseStage(
        1, gain, 1.0, unit, "COUNTS", "LAPLACE (RADIANS/SECOND)", 1.0, [*zeros], [*poles], 1 / shape
    )
    return Response(response_stages=[stage])
