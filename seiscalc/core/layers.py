"""Flat layers of rock over a half-space."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats
from seiscalc.core.errors import InputError
from seiscalc.core.medium import Medium

_EARTH_RADIUS = 6371e3  # m
# No solid lies outside these, in m/s and kg/m³, but any does when its unit is mistaken by 1000.
_SLOWEST, _FASTEST, _LIGHTEST, _HEAVIEST = 20.0, 20e3, 25.0, 25e3
_LOWEST_Q = 5.0  # the law of dispersion is of the first order in 1/Q
_ROCK_VS, _MANTLE_VP = 1500.0, 7500.0  # m/s: the least of solid rock, and of the mantle


@dataclass(frozen=True, eq=False, init=False, repr=False)
class LayeredModel:
    """Flat, uniform, solid layers. Each argument has one value a layer; the last has no bottom.

    Parameters
    ----------
    top
        The depth of each layer's top, m. The first is zero.
    vp, vs
        Speeds of P and S, m/s. With attenuation they are the speeds at 1 Hz.
    density
        kg/m³.
    qp, qs
        Quality factors of P and S, the same at all frequencies. Give both or neither; a lone number
        serves all layers. Without them, or where they are infinite, nothing is absorbed.

    Examples
    --------
    >>> crust = LayeredModel(top=[0, 30e3], vp=[6000, 8000], vs=[3500, 4500], density=[2700, 3300])
    >>> crust.medium_at(12e3)
    Medium(vp=6000.0, vs=3500.0, density=2700.0)
    """

    top: Array
    vp: Array
    vs: Array
    density: Array
    qp: Array
    qs: Array

    def __init__(
        self,
        *,
        top: ArrayLike,
        vp: ArrayLike,
        vs: ArrayLike,
        density: ArrayLike,
        qp: ArrayLike | None = None,
        qs: ArrayLike | None = None,
    ) -> None:
        if (qp is None) != (qs is None):
            raise InputError("give both qp and qs, or neither")
        given = {"top": top, "vp": vp, "vs": vs, "density": density, "qp": qp, "qs": qs}
        columns = {name: _column(name, values) for name, values in given.items()}
        count = len(columns["top"])
        for name, values in columns.items():
            if name in ("qp", "qs") and len(values) == 1:
                values = columns[name] = np.repeat(values, count)
            if len(values) != count:
                raise InputError(f"top has {count} values, but {name} has {len(values)}")
            values.flags.writeable = False
        if found := [f"layer {k + 1}: {text}" for k, text in faults(columns)]:
            raise InputError("\n".join(found))
        vars(self).update(columns)

    def medium_at(self, depth: float) -> Medium:
        """The rock at a depth in m. A depth on an interface belongs to the layer below it."""
        if not 0 <= depth < math.inf:
            raise InputError(f"depth must be zero or more, in m below the surface, not {depth}")
        k = np.searchsorted(self.top, depth, side="right") - 1
        return Medium(vp=self.vp[k], vs=self.vs[k], density=self.density[k])

    def __repr__(self) -> str:
        names = ["top", "vp", "vs", "density"]
        names += ["qp", "qs"] if np.isfinite([self.qp, self.qs]).any() else []
        return f"LayeredModel({', '.join(f'{n}={getattr(self, n).tolist()}' for n in names)})"


def _column(name: str, values: ArrayLike | None) -> Array:
    try:
        column = np.atleast_1d(floats(math.inf if values is None else values)).copy()
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be a list of numbers: {error}") from None
    if column.ndim != 1 or not len(column):
        raise InputError(f"{name} must have one value for each layer, not the shape {column.shape}")
    return column


def faults(columns: Mapping[str, Array]) -> Iterator[tuple[int, str]]:
    """The index of each layer that cannot be, and why. A fault that repeats is named once."""
    top, vp, vs, density, qp, qs = (columns[n] for n in ("top", "vp", "vs", "density", "qp", "qs"))
    first = np.arange(len(top)) == 0
    above = np.append(-np.inf, top[:-1])
    rules = {
        "its top, speeds and density must be finite numbers": ~np.isfinite(top + vp + vs + density),
        "the first top must be 0, the surface, and is {top:g} m": first & (top != 0),
        "its top, {top:g} m, is not below the one before; list the layers downward": top <= above,
        "its top, {top:g} m, is below the Earth's centre; were m taken for km?": (
            top > _EARTH_RADIUS
        ),
        "vs is zero, and fluid layers are not supported; start the model at the sea floor": vs == 0,
        "its speeds and density must be positive": (vp <= 0) | (vs < 0) | (density <= 0),
        "vs, {vs:g} m/s, is not below vp, {vp:g} m/s; are the two exchanged?": vs >= vp,
        "vp is {vp:g} m/s and vs {vs:g} m/s, too slow for the ground; are they in km/s?": (
            vs < _SLOWEST
        ),
        "vp is {vp:g} m/s, too fast for any rock; were m/s taken for km/s?": vp > _FASTEST,
        "vp, {vp:g} m/s, must exceed 1.155 times vs, {vs:g} m/s, in a solid": 3 * vp**2
        <= 4 * vs**2,
        "its density is {density:g} kg/m³; is that in g/cm³?": density < _LIGHTEST,
        "its density is {density:g} kg/m³; were kg/m³ taken for g/cm³?": density > _HEAVIEST,
        f"qp and qs must be {_LOWEST_Q:g} or more; leave them out for no attenuation": (
            ~(np.minimum(qp, qs) >= _LOWEST_Q)
        ),
        "its top is only {top:g} m deep, which is unlikely for such rock; are the tops in km?": (
            first[::-1] & _tops_in_km(top, vp, vs)
        ),
    }
    named = np.zeros(len(top), dtype=bool)
    for text, broken in rules.items():
        for k in np.flatnonzero(broken & ~named)[:1]:
            yield int(k), text.format(**{name: column[k] for name, column in columns.items()})
        named |= broken


def _tops_in_km(top: Array, vp: Array, vs: Array) -> bool:
    """Is this a whole crust within 100 m, or a crust and layers of mantle within a kilometre?

    A site's profile is as thin, but starts with soil and does not reach the mantle.
    """
    if len(set(vs.tolist())) == 1:
        return False
    mantle = np.count_nonzero(vp >= _MANTLE_VP)
    crust = top[-1] <= 100 and (vs.min() >= _ROCK_VS or mantle > 0)
    return bool(crust or (top[-1] <= 1000 and mantle > 1 and vp[0] < _MANTLE_VP))
