"""Numbers that depend on sliders. Python computes them all; a browser only looks up and adds."""

import base64
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats


class Slider:
    """A slider over `values`, which starts at the one nearest `start`. `shown` formats a value."""

    def __init__(self, label: str, values: ArrayLike, start: float, shown: str = "{:g}") -> None:
        self.label, self.values = label, floats(values)
        self.start = int(np.abs(self.values - start).argmin())
        self.texts = [shown.format(value) for value in self.values]


class Lookup:
    """An array whose leading axes belong to the sliders, in their order."""

    def __init__(self, values: ArrayLike, *sliders: Slider) -> None:
        self.values, self.sliders = floats(values), sliders
        if self.values.shape[: len(sliders)] != tuple(len(one.values) for one in sliders):
            raise ValueError(f"the shape {self.values.shape} does not begin with the sliders'")

    def at_start(self) -> Array:
        """The entry for the sliders' first positions."""
        return self.values[tuple(slider.start for slider in self.sliders)]

    def encode(self, index: Mapping[Slider, int], picture: bool = False) -> dict[str, Any]:
        """As JSON: single precision, or one byte a value for the frames of a `picture`."""
        step = np.abs(self.values).max() / 127 if picture else 1.0
        packed = np.round(self.values / step).astype("i1") if picture else self.values.astype("<f4")
        return {
            "bytes": base64.b64encode(packed.tobytes()).decode(),
            "step": float(step) if picture else None,
            "sliders": [index[slider] for slider in self.sliders],
        }


@dataclass(frozen=True)
class Sum:
    """`offset` plus the sum over k of weights[k] times parts[k]: a field, linear in the tensor."""

    weights: Lookup
    parts: Lookup
    offset: ArrayLike = 0.0

    def at_start(self) -> Array:
        """The sum for the sliders' first positions."""
        return floats(self.offset) + np.tensordot(self.weights.at_start(), self.parts.at_start(), 1)

    def encode(self, index: Mapping[Slider, int], picture: bool = False) -> dict[str, Any]:
        """As JSON. The parts stay in single precision, since they may cancel."""
        terms = {"weights": self.weights, "parts": self.parts, "offset": Lookup(self.offset)}
        return {name: term.encode(index) for name, term in terms.items()}


Value = Lookup | Sum | ArrayLike


def varying(value: Value) -> Lookup | Sum:
    """The value itself, or a plain array as a lookup with no slider."""
    return value if isinstance(value, Lookup | Sum) else Lookup(value)
