"""The energy closure and the magnitudes that it gives, checked on the shipped records."""

from functools import cache, partial

import numpy as np

from seiscalc._claims.model import Formula, Row, Statement
from seiscalc._claims.table.vrancea_events import global_cmt
from seiscalc.core.magnitude import scalar_moment
from seiscalc.core.tensor import MomentTensor
from seiscalc.data.files import example_path, reference_source
from seiscalc.papers import energy
from seiscalc.papers.conventions import MEDIUM
from seiscalc.papers.vrancea_examples import RECONSTRUCTED, outputs
from seiscalc.records.result import RecordsSolution, invert_records

EVENTS = ("waldkirch-2004", "rambervillers-2003", "ridgecrest-2019")
# The papers treat a point source seen from far away. Ridgecrest's stations are too near for that.
_FAR, _NEAR = EVENTS[:2], EVENTS[2:]
_FAR_READING = "for two small recorded earthquakes, in the far field"
_NEAR_READING = "for Ridgecrest, whose stations are nearer than the papers intend"
_QUOTED_ERROR = 0.7


@cache
def solved(name: str) -> RecordsSolution:
    """A shipped earthquake, from its records in physical units and with default settings."""
    folder = example_path(name)
    return invert_records(
        folder / "zne_si.mseed", event=folder / "event.json", stations=folder / "stations.csv"
    )


def reference(name: str) -> tuple[float, MomentTensor]:
    """Its magnitude and tensor in Global CMT. Only comparisons may call this."""
    mw, tensor = reference_source(example_path(name))
    assert tensor is not None
    return mw, tensor


def _closure(names: tuple[str, ...]) -> tuple[list[float], float]:
    """(3.7) over M/2 in the papers' Earth, along the ray where it is largest."""
    shear, ratios = np.array([[0.0, 1, 0], [1, 0, 0], [0, 0, 0]]), []
    for name in names:
        moment, lasting = reference(name)[1].moment, solved(name).estimates["pulse"].duration
        radiated = energy.radiated_from_moment(
            moment * shear, [1, 0, 0], duration=lasting, medium=MEDIUM
        )
        ratios.append(float(radiated / (moment / 2)))
    return ratios, 1.0


def _magnitudes(names: tuple[str, ...]) -> tuple[str, bool]:
    """On the papers' own scale, which is the more favourable."""
    found = energy.magnitude(scalar_moment([solved(n).estimates["published"].mw for n in names]))
    low = np.array([reference(name)[0] for name in names]) - found
    text = f"{' and '.join(f'{one:.1f}' for one in low)} below Global CMT"
    return text, bool(np.abs(low).min() <= _QUOTED_ERROR)


def _example() -> tuple[str, bool]:
    ours, theirs = float(outputs(RECONSTRUCTED[2018])["mw"]), float(global_cmt(2018).mw)
    return f"{ours:.2f}, and Global CMT has {theirs:.2f}", abs(ours - theirs) <= _QUOTED_ERROR


ROWS: list[Row] = [
    Formula(
        "inverse-4.7",
        "(4.7), (4.8)",
        "The energy closure",
        printed=r"the radiated energy is $\mu V=M/2$",
        cell="check-records",
        estimate=True,
        against="the $M/2$ of the closure",
        reading=_FAR_READING,
        compare=partial(_closure, _FAR),
        readings={_NEAR_READING: partial(_closure, _NEAR)},
        causes=("inverse-4.7",),
        note="We put Global CMT's moment and the measured length of the S pulse into the paper's "
        "own (3.7), for the direction in which it is largest.",
    ),
    Statement(
        "near-field-4-magnitudes",
        "section 4",
        "The method's magnitudes in general",
        printed="comparable with those of current methods",
        cell="check-records",
        criterion=f"{_QUOTED_ERROR} for any one earthquake, the larger error that Vrancea quotes",
        reading=_FAR_READING,
        test=partial(_magnitudes, _FAR),
        readings={_NEAR_READING: partial(_magnitudes, _NEAR)},
        causes=("inverse-4.7",),
        note="The magnitudes are on the papers' scale, from our automatic version of the reading "
        "in Vrancea, section 3. The paper's own example does agree, and has a row of its own.",
    ),
    Statement(
        "near-field-4-magnitudes-2018",
        "section 4",
        "The method's magnitude for the Vrancea earthquake of 2018",
        printed="5.3, comparable with the 5.5 of the current method",
        cell="check-mechanisms",
        criterion=f"{_QUOTED_ERROR}, the error that Vrancea quotes",
        test=_example,
    ),
]
