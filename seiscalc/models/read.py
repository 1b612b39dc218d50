"""The public readers of layered models."""

import os
from pathlib import Path

from seiscalc.core.errors import InputError
from seiscalc.core.layers import LayeredModel, faults
from seiscalc.data.files import DATA
from seiscalc.models import table, taup


def read_model(path: str | os.PathLike[str], *, encoding: str | None = None) -> LayeredModel:
    """Read a table of layers, or a TauP file whose name ends in .nd or .tvel.

    A table has a row for each layer, and the units in its header: ``top_km`` or ``thickness_km``,
    ``vp_km_s``, ``vs_km_s``, ``density_g_cm3`` and, if known, ``qp`` and ``qs``; or in SI units.
    The last layer has no bottom, whatever its thickness says.

    A TauP file is read down to 800 km. Its gradients are cut into uniform layers, across each of
    which the speeds and the density change by 1% at most. The Earth is not flattened.

    Raises
    ------
    InputError
        If the file cannot be read, or a layer cannot be. The message names its row.
    """
    path = Path(path)
    is_taup = path.suffix.lower() in (".nd", ".tvel")
    columns, rows = (taup if is_taup else table).read_layers(path, encoding)
    place = "line" if is_taup else "row"
    if found := sorted(faults(columns)):
        raise InputError("\n".join(f"{path}: {place} {rows[k]}: {text}" for k, text in found))
    return LayeredModel(**columns)


def shipped_models() -> dict[str, Path]:
    return {path.stem: path for path in sorted(DATA.glob("models/*"))}


def named_model(name: str) -> LayeredModel:
    """A standard Earth model, down to 800 km, in layers as `read_model` makes them.

    Parameters
    ----------
    name
        "ak135" or "iasp91", which have no attenuation; "ak135f", which is ak135 with attenuation
        and other densities; or "prem", isotropic and without its ocean.

    Examples
    --------
    >>> named_model("ak135").medium_at(10e3)
    Medium(vp=5800.0, vs=3460.0, density=2720.0)
    """
    known = shipped_models()
    if str(name).lower() not in known:
        raise InputError(f"there is no model {name!r}; there are {', '.join(known)}")
    return read_model(known[str(name).lower()])
