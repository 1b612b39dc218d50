"""The energy closure and the magnitudes that it gives, checked on the shipped records."""

from functools import cache

from seiscalc._claims._model import Definition, Formula, Row, Tolerance
from seiscalc.core._tensor import MomentTensor
from seiscalc.data._files import example_path, reference_source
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
    return reference_source(example_path(name))


def _durations() -> tuple[list[float], list[float]]:
    closure, measured = (
        [solved(n).estimates[m].duration for n in EVENTS] for m in ("published", "pulse")
    )
    return closure, measured


ROWS: list[Row] = [
    Formula(
        "inverse-4.7",
        "(4.7), (4.8)",
        "The energy closure, judged by the duration that it gives",
        printed=r"$E=\mu V$",
        cell="check-records",
        estimate=True,
        against="the measured pulses of three recorded earthquakes",
        compare=_durations,
        tolerance=Tolerance(0.5, "the scatter of a measured duration"),
    ),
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
    ),
    Definition("near-field-4-current", "section 4", "The current method's 5.5 for 2018: quoted"),
]
