"""The crusts and depths that are tried, and what is believed of the depth beforehand."""

from functools import cache

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.layers import LayeredModel
from seiscalc.records.data.earth import EARTH

# Top in km, vp and vs in km/s, density in g/cm³, and Q of S. These are round values that span
# continental crust: crystalline rock, a cover of sedimentary rock, and a deep basin.
_COVERS = {
    "rock": [(0, 5.0, 2.9, 2.55, 200), (1.5, 6.0, 3.5, 2.7, 500)],
    "cover": [(0, 3.4, 1.9, 2.2, 75), (1.5, 5.5, 3.15, 2.6, 200), (6, 6.05, 3.5, 2.7, 300)],
    "basin": [
        (0, 2.6, 1.3, 2.1, 50),
        (1.5, 4.0, 2.2, 2.35, 100),
        (4.5, 5.3, 3.0, 2.6, 200),
        (9, 6.0, 3.45, 2.7, 300),
    ],
}
_MOHO = {"thin": 28.0, "thick": 42.0}  # km; the lower crust is the lower half
_LOWER_CRUST, _MANTLE, _DEEP_Q = (6.55, 3.77, 2.9, 400), (8.0, 4.47, 3.33, 300), 150
_FELT = 100e3  # m below the source, to which the waves that are fitted feel the mantle's layers

_BRITTLE_CRUST = 15e3  # m: the greatest width of a shallow fault
_PRESSED = 0.5  # the probability of an outermost depth
_SHALLOWEST = 1e3  # m; long waves cannot tell this from the surface
_DEPTH_ERROR, _DEPTH_SHARE = 5e3, 0.2  # of a catalogue's depth: m, and a share of it


def crusts(deepest: float, own: LayeredModel | None, name: str | None) -> dict[str, LayeredModel]:
    """The user's model or six generic ones, as far down as a source at `deepest`, m, needs."""
    if own is None:
        return _generic(int(np.searchsorted(EARTH.top, deepest + _FELT)))
    felt = own.top < deepest + _FELT
    names = "top", "vp", "vs", "density", "qp", "qs"
    columns = {key: column[felt] for key in names if (column := getattr(own, key)) is not None}
    return {str(name): LayeredModel(**columns)}


@cache
def _generic(layers: int) -> dict[str, LayeredModel]:
    deep = (np.c_[EARTH.top, EARTH.vp, EARTH.vs, EARTH.density] / 1e3)[4:layers]
    found = {}
    for name, cover in _COVERS.items():
        for kind, moho in _MOHO.items():
            rows = [*cover, (moho / 2, *_LOWER_CRUST), (moho, *_MANTLE)]
            *columns, q = np.array(rows + [(*row, _DEEP_Q) for row in deep]).T
            top, vp, vs, density = 1e3 * np.array(columns)
            found[f"{name} on {kind} crust"] = LayeredModel(
                top=top, vp=vp, vs=vs, density=density, qp=2 * q, qs=q
            )
    return found


def trial_depths(depth: float, length: float) -> Array:
    """Nine depths about the hypocentre's, which is often the least known of its coordinates.

    The whole fault must fit under the surface, so its centre lies at least a quarter of its length
    down, as it does for a dip of 30 degrees; a long rupture fills the brittle crust.
    """
    shallowest = max(min(length / 4, _BRITTLE_CRUST / 2), _SHALLOWEST)
    middle = max(depth, shallowest + 3e3)
    top = max(middle - np.clip(0.5 * middle, 12e3, 35e3), shallowest)
    bottom = middle + np.clip(0.6 * middle, 15e3, 35e3)
    above = np.linspace(np.sqrt(top), np.sqrt(middle), 5)[:-1] ** 2
    return np.append(above, np.geomspace(middle, bottom, 5))


def next_depths(depths: Array, probability: Array, length: float) -> Array | None:
    """Depths about the first or the last of these, if the fit presses against that end."""
    for end in (0, -1):
        moved = trial_depths(depths[end], length)
        if probability[end] > _PRESSED and not np.isclose(moved[end], depths[end]):
            return moved
    return None


def depth_prior(depths: Array, given: float) -> Array:
    """The logarithm of each depth's weight. Its tails are long, since many depths are guesses."""
    return -np.log1p(((depths - given) / (_DEPTH_ERROR + _DEPTH_SHARE * max(given, 0))) ** 2)
