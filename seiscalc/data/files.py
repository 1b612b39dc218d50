"""Where the shipped files are, and their tables as arrays."""

import csv
import json
from pathlib import Path

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.errors import InputError
from seiscalc.core.tensor import MomentTensor

DATA = Path(__file__).parent


def example_path(name: str) -> Path:
    """A shipped example, to try the readers on.

    The files are "vrancea_readings.csv" and "synthetic_offsets.csv". The folders of records are
    "ridgecrest-2019", "waldkirch-2004" and "rambervillers-2003".
    """
    known = {path.name: path for path in (*DATA.glob("*.csv"), *DATA.glob("events/*-*"))}
    if name not in known:
        raise InputError(f"there is no example {name!r}; there are {', '.join(sorted(known))}")
    return known[name]


def columns(name: str) -> dict[str, Array]:
    """A shipped CSV file, column by column: floats where every value is a number."""
    with (DATA / name).open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(line for line in file if not line.startswith("#"))
    table = {}
    for title, values in zip(header, zip(*rows, strict=True), strict=True):
        try:
            table[title] = np.array(values, dtype=float)
        except ValueError:
            table[title] = np.array(values)
    return table


def reference_seismograms(name: str) -> tuple[Array, Array]:
    """Times (n,) and displacements (3 receivers, n, 3) of "fullspace" or "halfspace"."""
    time, *traces = columns(f"reference/{name}_reference.csv").values()
    return time, np.reshape(traces, (3, 3, -1)).transpose(0, 2, 1)


def reference_source(folder: Path) -> tuple[float, MomentTensor | None]:
    """The magnitude and tensor in an event's reference.json. Only comparisons may call this."""
    first = json.loads((folder / "reference.json").read_bytes())[0]
    if not first.get("tensor_Nm"):
        return first["mw"], None
    components = {key[1:]: value for key, value in first["tensor_Nm"].items()}
    return first["mw"], MomentTensor.from_up_south_east(**components)


def catalogue(name: str) -> tuple[dict[str, Array], MomentTensor]:
    """The columns and the tensors of a shipped catalogue of mechanisms."""
    table = columns(f"catalogues/{name}.csv")
    keys = ("rr", "tt", "pp", "rt", "rp", "tp")
    return table, MomentTensor.from_up_south_east(**{key: table[f"m{key}_Nm"] for key in keys})
