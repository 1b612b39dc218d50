"""The moment tensor, its frames and its fault planes."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from seiscalc.core.arrays import Array, dot, dyad, floats, stack
from seiscalc.core.errors import InputError
from seiscalc.core.magnitude import moment_magnitude

# The six independent components, in the order used wherever they stand in a row.
COMPONENTS = {"nn": (0, 0), "ee": (1, 1), "dd": (2, 2), "ne": (0, 1), "nd": (0, 2), "ed": (1, 2)}


def from_six(row: Array) -> Array:
    """Rows (..., 6) in the order of `COMPONENTS` as symmetric matrices (..., 3, 3)."""
    return row[..., [[0, 3, 4], [3, 1, 5], [4, 5, 2]]]


@dataclass(frozen=True, eq=False)
class MomentTensor:
    """One moment tensor or an array of them, in N m.

    The sign is that of Aki & Richards: a positive trace is an explosion, and a first motion away
    from the source is a compression.

    Parameters
    ----------
    ned
        Symmetric matrices of shape (..., 3, 3) on the axes north, east, down.

    Examples
    --------
    >>> thrust = MomentTensor.from_strike_dip_rake(40, 30, 90, moment=1e17)
    >>> print(f"{thrust.mw:.2f}")
    5.27
    >>> thrust.strike_dip_rake().round().tolist()
    [[40.0, 30.0, 90.0], [220.0, 60.0, 90.0]]
    """

    ned: Array

    def __post_init__(self) -> None:
        matrix = floats(self.ned)
        if matrix.shape[-2:] != (3, 3):
            raise InputError(f"a moment tensor has shape (..., 3, 3), not {matrix.shape}")
        skew = np.abs(matrix - np.swapaxes(matrix, -1, -2)).max(axis=(-1, -2))
        if np.any(skew > 1e-6 * np.abs(matrix).max(axis=(-1, -2))):
            raise InputError("a moment tensor must be symmetric")
        object.__setattr__(self, "ned", matrix)

    @classmethod
    def _unchecked(cls, ned: Array) -> Self:
        """Wrap matrices that are symmetric by construction, without a pass over them."""
        tensor = object.__new__(cls)
        object.__setattr__(tensor, "ned", ned)
        return tensor

    @classmethod
    def from_north_east_down(
        cls,
        *,
        nn: ArrayLike = 0.0,
        ee: ArrayLike = 0.0,
        dd: ArrayLike = 0.0,
        ne: ArrayLike = 0.0,
        nd: ArrayLike = 0.0,
        ed: ArrayLike = 0.0,
    ) -> Self:
        """From components on the axes north, east, down."""
        return cls._unchecked(from_six(stack(nn, ee, dd, ne, nd, ed)))

    @classmethod
    def from_up_south_east(
        cls,
        *,
        rr: ArrayLike = 0.0,
        tt: ArrayLike = 0.0,
        pp: ArrayLike = 0.0,
        rt: ArrayLike = 0.0,
        rp: ArrayLike = 0.0,
        tp: ArrayLike = 0.0,
    ) -> Self:
        """From components on the axes of Global CMT and QuakeML: r up, t south, p east."""
        return cls.from_north_east_down(nn=tt, ee=pp, dd=rr, ne=-floats(tp), nd=rt, ed=-floats(rp))

    @classmethod
    def from_strike_dip_rake(
        cls, strike: ArrayLike, dip: ArrayLike, rake: ArrayLike, *, moment: ArrayLike = 1.0
    ) -> Self:
        """The double couple of a fault; angles in degrees, as in Aki & Richards."""
        normal, along, up_dip = _fault_axes(np.radians(floats(strike)), np.radians(floats(dip)))
        angle = np.radians(floats(rake))[..., None]
        slip = np.cos(angle) * along + np.sin(angle) * up_dip
        return cls._unchecked(floats(moment)[..., None, None] * dyad(normal, slip))

    def __getitem__(self, index: Any) -> Self:
        """Some tensors of an array."""
        leading = index if isinstance(index, tuple) else (index,)
        return self._unchecked(self.ned[(*leading, slice(None), slice(None))])

    @property
    def moment(self) -> Array:
        """Scalar moment sqrt(M_ij M_ij / 2), N m (Silver & Jordan 1982)."""
        return np.sqrt(np.einsum("...ij,...ij->...", self.ned, self.ned) / 2)

    @property
    def mw(self) -> Array:
        """Moment magnitude (2/3)(lg M0 - 9.1), the IASPEI standard."""
        return moment_magnitude(self.moment)

    def north_east_down(self) -> dict[str, Array]:
        """The components nn, ee, dd, ne, nd, ed."""
        return {name: self.ned[..., i, j][()] for name, (i, j) in COMPONENTS.items()}

    def up_south_east(self) -> dict[str, Array]:
        """The components rr, tt, pp, rt, rp, tp."""
        m = self.north_east_down()
        return {
            "rr": m["dd"],
            "tt": m["nn"],
            "pp": m["ee"],
            "rt": m["nd"],
            "rp": -m["ed"],
            "tp": -m["ne"],
        }

    def strike_dip_rake(self) -> Array:
        """Both planes of the nearest double couple, shape (..., 2, 3), in degrees.

        The plane of smaller dip comes first. An isotropic tensor has no planes and gives NaN.
        """
        pressure, _, tension = self._principal_axes()
        first, second = (tension + pressure) / np.sqrt(2), (tension - pressure) / np.sqrt(2)
        planes = np.stack([_plane(first, second), _plane(second, first)], axis=-2)
        strike, dip = planes[..., 0], planes[..., 1].round(6)
        swap = (dip[..., 0] > dip[..., 1]) | (
            (dip[..., 0] == dip[..., 1]) & (strike[..., 0] > strike[..., 1])
        )
        return np.where(np.expand_dims(swap, (-1, -2)), planes[..., ::-1, :], planes)

    def kagan_angle(self, other: "MomentTensor") -> Array:
        """The smallest rotation, 0 to 120 degrees, that takes one mechanism into the other."""
        p, b, t = map(dot, self._principal_axes(), other._principal_axes())
        best = np.maximum.reduce([p + b + t, p - b - t, b - p - t, t - p - b])
        return np.degrees(np.arccos(np.clip((best - 1) / 2, -1, 1)))

    def _principal_axes(self) -> tuple[Array, Array, Array]:
        """Right-handed pressure, null and tension axes; NaN where there are none."""
        finite = np.isfinite(self.ned).all(axis=(-1, -2))
        values, axes = np.linalg.eigh(np.where(np.expand_dims(finite, (-1, -2)), self.ned, 0.0))
        has_axes = values[..., 2] - values[..., 0] > 1e-12 * np.abs(values).max(axis=-1)
        axes = np.where(has_axes[..., None, None], axes, np.nan)
        return axes[..., 0], np.cross(axes[..., 2], axes[..., 0]), axes[..., 2]


def _fault_axes(strike: Array, dip: Array) -> tuple[Array, Array, Array]:
    """The upward normal, the strike direction and the up-dip direction; angles in radians."""
    sin_s, cos_s, sin_d, cos_d = np.sin(strike), np.cos(strike), np.sin(dip), np.cos(dip)
    return (
        stack(-sin_d * sin_s, sin_d * cos_s, -cos_d),
        stack(cos_s, sin_s, 0.0),
        stack(cos_d * sin_s, -cos_d * cos_s, -sin_d),
    )


def _plane(normal: Array, slip: Array) -> Array:
    # Rounding keeps round-off from choosing between the equal forms of a vertical or flat plane.
    normal = normal.round(12)
    north, east, down = np.moveaxis(normal, -1, 0)
    flip = (down > 0) | ((down == 0) & ((north > 0) | ((north == 0) & (east < 0))))
    sign = np.where(flip, -1.0, 1.0)[..., None]
    normal, slip = sign * normal, sign * slip
    strike = np.arctan2(0.0 - normal[..., 0], normal[..., 1] + 0.0)
    dip = np.arctan2(np.hypot(north, east), np.abs(down))
    _, along, up_dip = _fault_axes(strike, dip)
    rake = np.arctan2(dot(slip, up_dip).round(12) + 0.0, dot(slip, along))
    return stack(np.degrees(strike).round(9) % 360, np.degrees(dip), np.degrees(rake))
