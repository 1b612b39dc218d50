"""Results as plain data: the JSON that every command prints, and its CSV."""

import csv
import io
import json
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from seiscalc.core.magnitude import moment_magnitude
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor
from seiscalc.papers import energy
from seiscalc.version import __version__

FORMAT_VERSION = 1

Record = dict[str, Any]


def source_records(moment: Any, tensor: MomentTensor) -> list[Record]:
    """The keys that describe a source, for a flat array of moments and tensors (NaN for none)."""
    frames = {"tensor_ned_Nm": tensor.north_east_down(), "tensor_use_Nm": tensor.up_south_east()}
    mw, published = moment_magnitude(moment), energy.magnitude(moment)
    records = []
    for k, planes in enumerate(tensor.strike_dip_rake().tolist()):
        record: Record = {"mw": mw[k], "mw_as_published": published[k], "moment_Nm": moment[k]}
        for key, frame in frames.items():
            values = {name: float(value[k]) + 0.0 for name, value in frame.items()}
            record[key] = None if np.isnan(tensor.ned[k, 0, 0]) else values
        named = [dict(zip(("strike", "dip", "rake"), plane, strict=True)) for plane in planes]
        records.append(record | {"planes": None if math.isnan(planes[0][0]) else named})
    return records


def source_record(moment: float, tensor: MomentTensor | None) -> Record:
    """The same for one source, which may have no tensor."""
    tensor = MomentTensor(np.full((3, 3), np.nan)) if tensor is None else tensor
    return source_records(np.array([moment]), tensor[None])[0]


def medium_settings(medium: Medium) -> Record:
    """A medium, with units in the keys."""
    return {"vp_m_s": medium.vp, "vs_m_s": medium.vs, "density_kg_m3": medium.density}


def provenance(settings: Record) -> Record:
    """What made a solution. Each one carries it, so that it can be copied out alone."""
    return {"seiscalc_version": __version__, "format_version": FORMAT_VERSION, "settings": settings}


def as_json(document: Record) -> str:
    """Strict JSON: a number that is not finite is null."""
    return json.dumps(_plain(document), indent=2, allow_nan=False)


def json_pieces(key: str, records: Iterable[Record]) -> Iterator[str]:
    """`as_json` of one list under a key, a record at a time, for lists too long to hold."""
    before, after = f'{{\n  "{key}": [', "]\n}"
    for record in records:
        yield before + ("\n" + as_json(record)).replace("\n", "\n    ")
        before, after = ",", "\n  ]\n}"
    yield after if before == "," else before + after


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, np.generic | np.ndarray):
        return _plain(value.tolist())
    return None if isinstance(value, float) and not math.isfinite(value) else value


def as_csv(records: Callable[[], Iterable[Record]]) -> bytes:
    """One row for each solution, in UTF-8 with the mark that spreadsheets need.

    `records` gives them afresh, once for the header and once for the rows.
    """
    headers = dict.fromkeys(tuple(_flat(record)) for record in records())
    fullest = sorted(headers, key=len, reverse=True)
    content = io.BytesIO()
    text = io.TextIOWrapper(content, "utf-8-sig", newline="", write_through=True)
    writer = csv.DictWriter(text, list(dict.fromkeys(key for row in fullest for key in row)))
    writer.writeheader()
    writer.writerows(_flat(_plain(record)) for record in records())
    return content.getvalue()


def _flat(record: Record) -> Record:
    row: Record = {}
    for key, value in record.items():
        if key.startswith("tensor_"):
            row |= {f"m{name}_Nm": number for name, number in (value or {}).items()}
        elif key == "planes":
            for k, plane in enumerate(value or [], start=1):
                row |= {f"{name}{k}": angle for name, angle in plane.items()}
        elif isinstance(value, dict):
            row |= value
        else:
            row[key] = " ".join(value) if key == "warnings" else value
    return {key: as_text(value) if isinstance(value, str) else value for key, value in row.items()}


def as_text(cell: str) -> str:
    """Keep a spreadsheet from running a name as a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
