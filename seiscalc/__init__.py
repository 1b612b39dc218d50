"""Seismic sources from waves and static offsets.

SI units, north-east-down axes and the sign of Aki & Richards throughout. The public names are
those listed here, in `seiscalc.forward` and in the modules of `seiscalc.papers`.
"""

from seiscalc import forward
from seiscalc._version import __version__
from seiscalc.core._errors import InputError
from seiscalc.core._history import SourceHistory
from seiscalc.core._medium import Medium
from seiscalc.core._tensor import MomentTensor
from seiscalc.data._files import example_path
from seiscalc.inverse._family import equivalent_faults
from seiscalc.inverse._offsets import Offsets, StaticSolution
from seiscalc.inverse._readings import Readings
from seiscalc.inverse._shocks import Shocks, deconvolve
from seiscalc.inverse._single_station import invert
from seiscalc.inverse._solution import Solution
from seiscalc.inverse._static import invert_static
from seiscalc.io._offsets import read_offsets
from seiscalc.io._readings import read_readings
from seiscalc.io._records import invert_records
from seiscalc.records._estimate import Estimate
from seiscalc.records._result import RecordsSolution

__all__ = [
    "Estimate",
    "InputError",
    "Medium",
    "MomentTensor",
    "Offsets",
    "Readings",
    "RecordsSolution",
    "Shocks",
    "Solution",
    "SourceHistory",
    "StaticSolution",
    "__version__",
    "deconvolve",
    "equivalent_faults",
    "example_path",
    "forward",
    "invert",
    "invert_records",
    "invert_static",
    "read_offsets",
    "read_readings",
]
