"""Seismic sources from waves and static offsets.

SI units, north-east-down axes and the sign of Aki & Richards throughout. The public names are
those listed here, in `seiscalc.forward` and in the modules of `seiscalc.papers`.
"""

from seiscalc import forward
from seiscalc.core.errors import InputError
from seiscalc.core.history import SourceHistory
from seiscalc.core.layers import LayeredModel
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor
from seiscalc.data.files import example_path
from seiscalc.models.read import named_model, read_model
from seiscalc.offsets.data import Offsets
from seiscalc.offsets.read import read_offsets
from seiscalc.offsets.result import StaticSolution, invert_static
from seiscalc.readings.data import Readings
from seiscalc.readings.family import equivalent_faults
from seiscalc.readings.read import read_readings
from seiscalc.readings.result import Solution, invert
from seiscalc.records.estimators.estimate import Estimate
from seiscalc.records.result import RecordsSolution, invert_records
from seiscalc.shocks import Shocks, deconvolve
from seiscalc.version import __version__

__all__ = [
    "Estimate",
    "InputError",
    "LayeredModel",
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
    "named_model",
    "read_model",
    "read_offsets",
    "read_readings",
]
