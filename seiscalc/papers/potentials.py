"""The primary waves from Helmholtz potentials: Secondary (15) to (25).

`moment` is the papers' tensor (..., 3, 3) in N m, and `position` (..., 3) runs from the focus to
the receiver, in m. The paper's T delta(t) becomes the smooth `history`, by convolution in time.
"""

import inspect
import math
import textwrap
from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, floats
from seiscalc.core.history import SourceHistory
from seiscalc.core.medium import Medium
from seiscalc.papers.waves import _projections

__all__ = ["displacement", "far_field", "p_front", "p_front_corrected", "radial_function", "shells"]


_ARGUMENTS = """
    Parameters
    ----------
    moment
        The papers' tensor, (..., 3, 3), N m.
    position
        Receivers relative to the focus, (..., 3), m.
    time
        Times, (n,), s.

    Returns
    -------
    Displacement, (..., n, 3), m.

"""


class _Setting(NamedTuple):
    """R, M_0 n, M, M_4 n and the times, which broadcast to (..., n, 3); the source and the rock."""

    distance: Array
    isotropic: Array
    vector: Array
    radial: Array
    time: Array
    history: SourceHistory
    medium: Medium

    def front(self, factors: Sequence[Array | float], speed: float) -> Array:
        """T / (4 pi rho c) times the sum of factors[k] and the k-th derivative of delta(R - ct)."""
        terms = (
            factor * self.history(self.time - self.distance / speed, k) / (-speed) ** k
            for k, factor in enumerate(factors)
        )
        return floats(sum(terms)) / (4 * np.pi * self.medium.density * speed**2)


class _Field(Protocol):
    def __call__(
        self,
        moment: ArrayLike,
        position: ArrayLike,
        time: ArrayLike,
        *,
        history: SourceHistory,
        medium: Medium,
    ) -> Array: ...


def _field(formula: Callable[[_Setting], Array]) -> _Field:
    """Give a formula the arguments, and their description, that all the displacements share."""

    def field(
        moment: ArrayLike,
        position: ArrayLike,
        time: ArrayLike,
        *,
        history: SourceHistory,
        medium: Medium,
    ) -> Array:
        patterns = (x[..., None, :] for x in _projections(moment, position))
        times = np.atleast_1d(floats(time))[:, None]
        return formula(_Setting._make([*patterns, times, history, medium]))

    summary, *examples = inspect.cleandoc(formula.__doc__ or "").partition("\nExamples")
    field.__doc__ = f"{summary.rstrip()}\n{textwrap.dedent(_ARGUMENTS)}{''.join(examples)}"
    field.__name__ = field.__qualname__ = formula.__name__
    return field


def radial_function(
    distance: ArrayLike,
    time: ArrayLike,
    *,
    history: SourceHistory,
    speed: float,
    derivative: int = 0,
) -> Array:
    """The function F of Secondary (15), from which both potentials follow.

    Parameters
    ----------
    distance, time
        From the focus, m, and from the origin time, s. They broadcast.
    history
        The source's h(t).
    speed
        c_l or c_t, m/s.
    derivative
        How often to differentiate with respect to the distance.

    Returns
    -------
    F in s²/m, or its derivative.

    Examples
    --------
    Behind the front F is T / (4 pi c).

    >>> f = radial_function(1e3, 2.0, history=SourceHistory.pulse(0.1), speed=5e3)
    >>> print(f"{4 * np.pi * 5e3 * f:.6f}")
    0.100000
    """
    distance, time = floats(distance), floats(time)
    total = history(time, -2) / distance ** (derivative + 1) * math.factorial(derivative)
    for k in range(derivative + 1):
        weight = math.perm(derivative, derivative - k) / distance ** (derivative - k + 1)
        total = total - weight * history(time - distance / speed, k - 2) / speed**k
    return (-1) ** derivative * total / (4 * np.pi)


@_field
def displacement(at: _Setting) -> Array:
    """The whole displacement of Secondary (17), before any term is dropped. It is exact.

    Examples
    --------
    >>> rock = Medium(vp=6000, vs=3500, density=2700)
    >>> step = SourceHistory.step(0.1)
    >>> u = displacement(-1e15 * np.eye(3), [1000, 0, 0], [2.0], history=step, medium=rock)
    >>> print(f"{u[0, 0] * 1000:.3f} mm outward")
    0.819 mm outward
    """
    distance, isotropic, vector, radial, time, history, medium = at

    def third_derivatives(speed: float) -> tuple[Array, Array]:
        """M_jk d_i d_j d_k F and M_ij d_j (Laplacian F)."""
        f1, f2, f3 = (
            radial_function(distance, time, history=history, speed=speed, derivative=k)
            for k in (1, 2, 3)
        )
        bend = f2 / distance - f1 / distance**2
        return radial * (f3 - 3 * bend) + (isotropic + 2 * vector) * bend, vector * (f3 + 2 * bend)

    along_l, _ = third_derivatives(medium.vp)
    along_t, laplacian_t = third_derivatives(medium.vs)
    return (along_t - laplacian_t - along_l) / medium.density


@_field
def p_front(at: _Setting) -> Array:
    """The terms of (17) on the P front as Secondary (22) prints them. They add up to zero.

    The last term is given the 1/R³ that its dimension requires.
    """
    return _p_front(at, (2, 8, 5))


@_field
def p_front_corrected(at: _Setting) -> Array:
    """The exact terms on the P front: Secondary (22) with 3, 15 and 6 for its 2, 8 and 5."""
    return _p_front(at, (3, 15, 6))


@_field
def shells(at: _Setting) -> Array:
    """The sum of Secondary (23) and (24), as printed. `displacement` is the correct form."""
    distance, isotropic, vector, radial, *_ = at
    near = (isotropic + 2 * vector - 5 * radial) / distance**2
    p = at.front([near, 2 * radial / distance], at.medium.vp)
    s = at.front([near, 2 * (radial - vector) / distance], at.medium.vs)
    return p - s


@_field
def far_field(at: _Setting) -> Array:
    """Secondary (25), as printed. `seiscalc.papers.waves.far_field` is the correct form.

    The first term has c_l where (24) has c_t. With c_t, the result is twice the true far field.
    """
    p = at.front([0, 2 * (at.vector + at.radial) / at.distance], at.medium.vp)
    s = at.front([0, 2 * at.radial / at.distance], at.medium.vs)
    return p - s


def _p_front(at: _Setting, numbers: tuple[int, int, int]) -> Array:
    distance, isotropic, vector, radial, *_ = at
    mixed, (first, second, third) = isotropic + 2 * vector, numbers
    # Each of delta, delta' and delta'' has a factor constant + slope * ct/R.
    constant = [(3 * radial - mixed) / distance**2, (mixed - 3 * radial) / distance, radial]
    slope = [
        (first * mixed - second * radial) / distance**2,
        (third * radial - mixed) / distance,
        -radial,
    ]
    # With x = R - ct, ct/R is 1 - x/R; and x times the k-th derivative is -k times the one before.
    factors = [a + b for a, b in zip(constant, slope, strict=True)]
    for k in (1, 2):
        factors[k - 1] = factors[k - 1] + k * slope[k] / distance
    return at.front(factors, at.medium.vp)
