"""The strain at depth under a plane wave of force on the surface.

All fields go as exp(s t + i k x), with z down. The motion in the vertical plane is (i U, W), and
that across it is V. In each layer it is the sum of a descending part d and a rising part w, each of
which decays along its way. The traction of d is -Z d, where Z is the impedance of a half-space of
that rock; w is d's mirror image.

One sweep upward gives the impedance of all that lies below each interface, and one downward the
motion. The parts are held as displacements, not as amplitudes of P and S, for those two become the
same wave in the static limit and their amplitudes cancel. Arrays end with (wavenumber, frequency).
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.forward.layers.stack import Stack

# The order of the Bessel function that each of the ten kernels of `kernels` is summed with.
ORDERS = (1, 0, 1, 0, 0, 1, 2, 1, 3, 2)
# Where k exceeds this many times ω/vs, P and S are so alike that their differences lose digits.
_NEARLY_STATIC = 6.0


class _Symmetric(NamedTuple):
    """A symmetric matrix that acts on (U, W)."""

    uu: Array
    uw: Array
    ww: Array

    def inverse(self) -> "_Symmetric":
        scale = np.reciprocal(self.uu * self.ww - self.uw * self.uw)
        return _Symmetric(self.ww * scale, -self.uw * scale, self.uu * scale)

    def __call__(self, u: Array, w: Array) -> tuple[Array, Array]:
        return self.uu * u + self.uw * w, self.uw * u + self.ww * w


class _Rock:
    """The descending waves of one rock. P decays as exp(-a z), and S as exp(-b z)."""

    def __init__(self, k: Array, s: Array, vp: Array, vs: Array, density: float) -> None:
        p_term, s_term, mu = (
            x.astype(k.dtype) for x in ((s / vp) ** 2, (s / vs) ** 2, density * vs**2)
        )
        self.k, squared = k, k * k
        self.exponents = _root(squared + np.array([p_term, s_term])[:, None])
        a, b = self.a, self.b = _complex(*self.exponents)
        self.product = a * b
        gap, apart = self.product - squared, a - b
        # The nearly static waves get forms that do not cancel. `static` holds their flat indices.
        self.static = static = np.flatnonzero(k.real > _NEARLY_STATIC * np.abs(s / vs))
        kk, aa, bb = k.take(static), a.take(static), b.take(static)
        pp, ss = p_term[static % len(s)], s_term[static % len(s)]
        gap.put(static, aa * ss / (bb + kk) + kk * pp / (aa + kk))
        apart.put(static, (pp - ss) / (aa + bb))
        self.per_gap, self.apart = np.reciprocal(gap), apart
        stiff = mu * s_term * self.per_gap
        self.impedance = _Symmetric(stiff * a, k * (stiff - 2 * mu), stiff * b)
        self.shear_impedance = mu * b

    def decay(self, distance: float, rows: int | None = None) -> tuple[Array, Array]:
        """exp(-b z), and (exp(-a z) - exp(-b z)) / (a b - k²): what P adds to that."""
        real, imaginary = self.exponents[..., :rows, :] * -distance
        size = np.exp(real, out=real)
        of_p, of_s = waves = np.empty(size.shape, self.k.dtype)
        np.multiply(size, np.cos(imaginary), out=waves.real)
        np.multiply(size, np.sin(imaginary, out=imaginary), out=waves.imag)
        of_p -= of_s
        if len(static := self.static[: np.searchsorted(self.static, of_s.size)]):
            excess = self.apart.take(static) * -distance
            alike = np.abs(excess) < 1
            of_p.put(static[alike], of_s.take(static[alike]) * np.expm1(excess[alike]))
        of_p *= self.per_gap[:rows]
        return of_s, of_p

    def strains(self, u: Array, w: Array) -> tuple[Array, Array]:
        """For a descending wave that starts as (U, W): what each part of `decay` multiplies.

        The strains are -kU, dW/dz and dU/dz + kW, which stand for xx, zz and twice xz.
        """
        k, a, b = self.k, self.a, self.b
        ku = k * u
        p_part = ku + b * w
        slope = self.apart * self.per_gap * p_part
        of_s = np.array([-ku, -b * w - a * slope, k * (w + slope) - b * u])
        return of_s, np.array([k * k, -a * a, 2 * a * k])[:, None] * p_part


class _Layer:
    """A rock of finite thickness, over layers of known impedance."""

    def __init__(
        self, rock: _Rock, thickness: float, below: _Symmetric, shear_below: Array
    ) -> None:
        self.rock, own = rock, rock.impedance
        self.of_s, of_p = rock.decay(thickness)
        # The matrix that takes d from the top to the bottom. For w its corners change sign.
        with_k = of_p * rock.k
        self.passage = uu, uw, wu, ww = (
            self.of_s - with_k * rock.k,
            -with_k * rock.b,
            with_k * rock.a,
            self.of_s + of_p * rock.product,
        )
        # The sum of the impedances of d and w is diagonal. Over it, the reflection is symmetric.
        self.both = 2 * own.uu, 2 * own.ww
        scale = np.reciprocal(self.both[0] * self.both[1])
        self.per_both = per_u, per_w = self.both[1] * scale, self.both[0] * scale
        joint = _Symmetric(below.uu + own.uu, below.uw - own.uw, below.ww + own.ww).inverse()
        self.echo = _Symmetric(joint.uu - per_u, joint.uw, joint.ww - per_w)
        first, second = self.echo(uu, -uw), self.echo(-wu, ww)
        self.entry = entry = _Symmetric(
            per_u + uu * first[0] - uw * first[1],
            uu * second[0] - uw * second[1],
            per_w - wu * second[0] + ww * second[1],
        ).inverse()
        self.impedance = _Symmetric(entry.uu - own.uu, entry.uw + own.uw, entry.ww - own.ww)

        shear = rock.shear_impedance
        self.shear_echo = (shear - shear_below) * np.reciprocal(shear + shear_below) * self.of_s
        self.shear_entry = np.reciprocal(1 + self.shear_echo * self.of_s)
        self.shear_impedance = shear * (2 * self.shear_entry - 1)

    def parts(self, top: "_Motion") -> tuple["_Motion", "_Motion", "_Motion"]:
        """From the motion at the top: d there, w at the bottom, and the motion at the bottom."""
        u, w = self.entry(top.u, top.w)
        down = _Motion(self.per_both[0] * u, self.per_both[1] * w, self.shear_entry * top.v)
        uu, uw, wu, ww = self.passage
        u, w = uu * down.u + uw * down.w, wu * down.u + ww * down.w
        up = _Motion(*self.echo(self.both[0] * u, self.both[1] * w), self.shear_echo * down.v)
        return down, up, _Motion(u + up.u, w + up.w, self.of_s * down.v + up.v)


class _Motion(NamedTuple):
    """U and W under a force along x and under one along z, (2, ...); V under one across."""

    u: Array
    w: Array
    v: Array


def kernels(
    stack: Stack, k: Array, s: Array, depths: Array, ends: Array, precision: type
) -> Iterator[tuple[int, Array]]:
    """For each depth its index and its ten kernels, (10, wavenumbers, frequencies).

    `k` and `depths` must rise. A depth gets only the wavenumbers below its entry in `ends`.

    With 1 for the force along x and 2 for that along z, and E, Z, X for the three strains of
    `_Rock.strains`, they are E1, E2, Z1, Z2, X1 + V', X2, E2, E1 - kV, E1 + kV and X1 - V'.
    """
    across: Array = np.repeat(k.astype(precision)[:, None], len(s), axis=1)
    rocks = [
        _Rock(across, s, vp, vs, density)
        for vp, vs, density in zip(*stack.speeds(s), stack.density, strict=True)
    ]
    thickness, layers = stack.thickness.tolist(), []
    below: _Rock | _Layer = rocks[-1]
    for n in reversed(range(len(rocks) - 1)):
        below = _Layer(rocks[n], thickness[n], below.impedance, below.shear_impedance)
        layers.append(below)
    give = below.impedance.inverse()
    motion = _Motion(
        np.array([give.uu, give.uw]), np.array([give.uw, give.ww]), 1 / below.shear_impedance
    )

    homes, counts = np.searchsorted(stack.top, depths, side="right") - 1, np.searchsorted(k, ends)
    homes = homes[counts > 0]
    for n in range(homes.max(initial=-1) + 1):
        down, up = motion, None
        if layers:
            down, up, motion = layers.pop().parts(motion)
        if len(inside := np.flatnonzero(homes == n)):
            field = _Field(rocks[n], down, up, thickness[n])
            for place in inside.tolist():
                yield place, field.kernels(float(depths[place] - stack.top[n]), counts[place])


class _Field:
    """The waves inside one layer."""

    def __init__(self, rock: _Rock, down: _Motion, up: _Motion | None, thickness: float) -> None:
        self.rock, self.thickness = rock, thickness
        self.parts = [(*rock.strains(down.u, down.w), down.v)]
        if up is not None:
            self.parts.append((*rock.strains(up.u, -up.w), up.v))
            for mirrored in self.parts[1][:2]:
                mirrored[2] *= -1

    def kernels(self, offset: float, rows: int) -> Array:
        """At this distance below the layer's top, for the first so many wavenumbers."""
        rock = self.rock
        result = np.zeros((len(ORDERS), *rock.k[:rows].shape), rock.k.dtype)
        strain, shears = result[:6].reshape(3, 2, *result.shape[1:]), []
        for (with_s, with_p, v), way in zip(
            self.parts, (offset, self.thickness - offset), strict=False
        ):
            of_s, of_p = rock.decay(way, rows)
            strain += of_s * with_s[..., :rows, :]
            strain += of_p * with_p[..., :rows, :]
            shears.append(of_s * v[:rows])
        down, up = shears if len(shears) == 2 else (shears[0], 0.0)
        kv, slope = rock.k[:rows] * (down + up), rock.b[:rows] * (up - down)
        (e1, e2), _, (x1, _) = strain
        result[6:] = e2, e1 - kv, e1 + kv, x1 - slope
        x1 += slope
        return result


# NumPy has vector instructions for real roots and exponentials, and none for complex ones.


def _root(z: Array) -> Array:
    """The real and the imaginary part of the square root, for z in the upper half-plane."""
    real = np.ascontiguousarray(z.real)
    larger = np.sqrt(0.5 * (np.abs(z) + np.abs(real)))
    pair = np.array([larger, 0.5 * z.imag / larger])
    return np.where(real < 0, pair[::-1], pair)


def _complex(real: Array, imaginary: Array) -> Array:
    z = np.empty(real.shape, np.result_type(real, np.complex64))
    z.real, z.imag = real, imaginary
    return z
