"""What an analyst may decide in place of the waveform fit."""

import math
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.core.layers import LayeredModel
from seiscalc.models.read import named_model, read_model, shipped_models
from seiscalc.records.data.signal import Band

_LOWEST, _HIGHEST = 0.002, 2.0  # Hz: longer waves outlast the records, shorter ones need no crust
_NARROWEST = 1.3  # of the corners: a narrower filter rings alike for every source
_SHALLOWEST, _DEEPEST = 200.0, 800e3  # m


@dataclass(frozen=True, kw_only=True)
class Choices:
    """None leaves a choice to the fit."""

    units: str | None = None
    full_tensor: bool = False
    model: LayeredModel | None = None
    model_name: str | None = None
    band: Band | None = None
    depth: float | None = None
    exclude: tuple[str, ...] = ()

    def settings(self) -> dict[str, Any]:
        """As every solution records them."""
        return {
            "units": self.units,
            "full_tensor": self.full_tensor,
            "model": self.model_name,
            "band_Hz": self.band and list(self.band),
            "depth_km": self.depth and self.depth / 1e3,
            "exclude": list(self.exclude),
        }


def choose(
    *, units: str | None, full_tensor: bool, model: Any, band: Any, depth: Any, exclude: Any
) -> Choices:
    """Check the arguments of `invert_records`."""
    several = isinstance(exclude, Iterable) and not isinstance(exclude, str)
    names = exclude if several else [] if exclude is None else [exclude]
    return Choices(
        units=units,
        full_tensor=full_tensor,
        model=None if model is None else _model(model),
        model_name=None if model is None else _model_name(model),
        band=None if band is None else _band(band),
        depth=None if depth is None else _depth(depth),
        exclude=tuple(part for name in names for part in str(name).replace(",", " ").split()),
    )


def _model(model: Any) -> LayeredModel:
    if isinstance(model, LayeredModel):
        return model
    if not isinstance(model, str | os.PathLike):
        raise InputError("model: give a LayeredModel, a file or a name")
    if Path(model).is_file():
        return read_model(model)
    if str(model).lower() in shipped_models():
        return named_model(str(model).lower())
    raise InputError(f"{model}: no such file, nor one of the models {', '.join(shipped_models())}")


def _model_name(model: Any) -> str:
    return "the given model" if isinstance(model, LayeredModel) else Path(model).name


def _band(corners: Any) -> Band:
    try:
        low, high = map(float, corners)
    except (TypeError, ValueError):
        raise InputError("band: give two frequencies in Hz, such as 0.02 and 0.05") from None
    if not _LOWEST <= low < high <= _HIGHEST:
        raise InputError(
            f"band: {low:g} to {high:g} must be frequencies in Hz, not periods: the lower one "
            f"first, and both between {_LOWEST:g} and {_HIGHEST:g}"
        )
    if high < _NARROWEST * low:
        raise InputError(f"band: the upper corner must be {_NARROWEST:g} times the lower or more")
    return Band(low, high)


def _depth(depth: Any) -> float:
    try:
        value = float(depth)
    except (TypeError, ValueError):
        value = math.nan
    if not _SHALLOWEST <= value <= _DEEPEST:
        raise InputError(
            f"depth: {value / 1e3:g} km is not between {_SHALLOWEST / 1e3:g} and "
            f"{_DEEPEST / 1e3:g} km (the command takes km, and Python metres)"
        )
    return value
