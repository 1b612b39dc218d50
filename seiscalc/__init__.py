"""Seismic sources from waves and static offsets.

SI units, north-east-down axes and the sign of Aki & Richards throughout. The public names are
those listed here, in `seiscalc.forward` and in the modules of `seiscalc.papers`.
"""

from seiscalc._version import __version__
from seiscalc.core._errors import InputError
from seiscalc.core._history import SourceHistory
from seiscalc.core._medium import Medium
from seiscalc.core._tensor import MomentTensor
from seiscalc.inverse._readings import Readings
from seiscalc.inverse._single_station import invert
from seiscalc.inverse._solution import Solution
from seiscalc.io._readings import read_readings

__all__ = [
    "InputError",
    "Medium",
    "MomentTensor",
    "Readings",
    "Solution",
    "SourceHistory",
    "__version__",
    "invert",
    "read_readings",
]
