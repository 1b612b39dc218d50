"""What Near-field says of the method's magnitudes, checked on the shipped records."""

import json
from functools import cache
from typing import Any

from seiscalc._claims._model import Formula, Row, Tolerance
from seiscalc.core._tensor import MomentTensor
from seiscalc.data._files import example_path
from seiscalc.io._records import invert_records
from seiscalc.records._result import RecordsSolution

EVENTS = ("waldkirch-2004", "rambervillers-2003", "ridgecrest-2019")


@cache
def solved(name: str) -> RecordsSolution:
    """A shipped earthquake, from its records in physical units and with default settings."""
    folder = example_path(name)
    return invert_records(folder, event=folder / "event.json", stations=folder)


def reference(name: str) -> tuple[float, MomentTensor]:
    """Its magnitude and tensor in Global CMT. Only comparisons may call this."""
    first: dict[str, Any] = json.loads((example_path(name) / "reference.json").read_bytes())[0]
    components = {key[1:]: value for key, value in first["tensor_Nm"].items()}
    return first["mw"], MomentTensor.from_up_south_east(**components)


ROWS: list[Row] = [
    Formula(
        "near-field-4-magnitudes",
        "section 4",
        "The method's magnitudes",
        printed="comparable with those of current methods",
        cell="check-records",
        against="Global CMT, in magnitude units, on three recorded earthquakes",
        compare=lambda: (
            [solved(n).estimates["published"].mw - reference(n)[0] for n in EVENTS],
            0,
        ),
        tolerance=Tolerance(0.7, "the larger error that Vrancea quotes for a current magnitude"),
    )
]
