"""The closed-form inversion of one station's amplitudes: Inverse, sections 5 to 7.

`p` and `s` are the amplitude vectors v_l and v_t, (..., 3), in m. Nothing here makes them
perpendicular; `seiscalc.invert` does, and is the function for your own readings.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, dot, dyad, floats, vectors
from seiscalc.core.medium import Medium
from seiscalc.papers import energy

__all__ = ["ClosedForm", "Size", "closed_form", "explosion", "moment_vector", "quick_estimate"]


class Size(NamedTuple):
    """The size of a source, as the papers measure it."""

    duration: Array
    """T, s."""
    volume: Array
    """V, m³."""
    moment: Array
    """M, N m."""

    @property
    def energy(self) -> Array:
        """E = M/2, J."""
        return self.moment / 2

    @property
    def mw(self) -> Array:
        """The papers' magnitude, 0.10 above IASPEI's."""
        return energy.magnitude(self.moment)

    @property
    def length(self) -> Array:
        """The focal dimension and slip l, the cube root of V, m."""
        return np.cbrt(self.volume)


@dataclass(frozen=True, eq=False)
class ClosedForm:
    """The papers' solution. At abs(m4) = 1 the tensor, normal and slip are 0/0 and give NaN.

    Attributes
    ----------
    size
        Duration (5.8), volume (5.9) and moment (5.10).
    ray, m, m4
        The unit ray n, and the unit vector m and the scalar m_4 of (5.13).
    """

    size: Size
    ray: Array
    m: Array
    m4: Array

    @property
    def tensor(self) -> Array:
        """M_ij, N m, in the papers' sign, by (5.16)."""
        return _tensor(self.size.moment, self.m, self.ray, self.m4)

    @property
    def strain(self) -> Array:
        """The focal strain M_ij / 2M of (4.10)."""
        return _tensor(floats(0.5), self.m, self.ray, self.m4)

    @property
    def alpha_beta(self) -> tuple[Array, Array]:
        """The cosines of the ray with the slip and with the normal, by (5.12)."""
        root = np.sqrt(np.maximum(1 - self.m4**2, 0))
        return np.sqrt((1 + root) / 2), np.sign(self.m4) * np.sqrt((1 - root) / 2)

    @property
    def normal(self) -> Array:
        """The fault normal s of (5.14)."""
        return self._combine(self.m, self.ray)

    @property
    def slip(self) -> Array:
        """The slip direction a of (5.14)."""
        return self._combine(self.ray, self.m)

    def _combine(self, first: Array, second: Array) -> Array:
        alpha, beta = (value[..., None] for value in self.alpha_beta)
        return (alpha * first - beta * second) / _or_nan(alpha**2 - beta**2)


def _or_nan(divisor: Array) -> Array:
    return np.where(divisor > 1e-15, divisor, np.nan)


def _tensor(moment: Array, m: Array, n: Array, m4: Array) -> Array:
    """(5.16), which Near-field (34) repeats with another n."""
    bracket = dyad(m, n) - m4[..., None, None] * (dyad(m, m) + dyad(n, n)) / 2
    return (moment / _or_nan(1 - m4**2))[..., None, None] * bracket


def _size(
    p_squared: Array,
    s_squared: Array,
    distance: Array,
    medium: Medium,
    measured: Array | None = None,
) -> Size:
    """(5.8) to (5.10). A measured duration, where it is not NaN, replaces (5.8)."""
    carried = medium.vp * p_squared + medium.vs * s_squared
    pull = np.sqrt(medium.vp**6 * p_squared + medium.vs**6 * s_squared)
    with np.errstate(invalid="ignore"):
        duration = np.sqrt(2 * distance * carried / pull)
    if measured is not None:
        duration = np.where(np.isnan(measured), duration, measured)
    moment = 4 * np.pi * medium.density * duration * distance * pull
    return Size(duration, moment / (2 * medium.shear_modulus), moment)


def moment_vector(
    p: ArrayLike, s: ArrayLike, *, distance: ArrayLike, duration: ArrayLike, medium: Medium
) -> Array:
    """The vector M_ij n_j, N m, which is all that one station measures: (2.5)."""
    scale = -4 * np.pi * medium.density * floats(duration) * floats(distance)
    return scale[..., None] * (medium.vp**3 * vectors(p, "p") + medium.vs**3 * vectors(s, "s"))


def closed_form(
    p: ArrayLike, s: ArrayLike, *, ray: ArrayLike, distance: ArrayLike, medium: Medium
) -> ClosedForm:
    """The source of a P and an S amplitude seen along the unit `ray` at `distance`, m.

    >>> from seiscalc.papers.conventions import MEDIUM
    >>> source = closed_form([0, 0, 1e-3], [5e-3, 0, 0], ray=[0, 0, 1], distance=1e5, medium=MEDIUM)
    >>> print(f"Mw {source.size.mw:.2f}, T = {source.size.duration * 1000:.1f} ms")
    Mw 4.83, T = 6.7 ms
    """
    p, s, ray = vectors(p, "p"), vectors(s, "s"), vectors(ray, "ray")
    size = _size(dot(p, p), dot(s, s), floats(distance), medium)
    vector = moment_vector(p, s, distance=distance, duration=size.duration, medium=medium)
    along = moment_vector(p, 0 * s, distance=distance, duration=size.duration, medium=medium)
    return ClosedForm(size, ray, vector / size.moment[..., None], dot(along, ray) / size.moment)


def explosion(amplitude: ArrayLike, *, distance: ArrayLike, medium: Medium) -> Size:
    """The isotropic source of a P amplitude in m: (6.3). Its tensor is -M times the identity."""
    size = _size(floats(amplitude) ** 2, floats(0.0), floats(distance), medium)
    return size._replace(volume=size.moment / (2 * medium.density * medium.vp**2))


def quick_estimate(
    amplitude: ArrayLike, *, distance: ArrayLike, speed: float, density: float
) -> Size:
    """Section 7's estimate by hand, from one amplitude and one speed, with E = μV."""
    length = np.sqrt(2 * floats(distance) * floats(amplitude))
    volume = np.pi * length**3
    return Size(length / speed, volume, 2 * density * speed**2 * volume)
