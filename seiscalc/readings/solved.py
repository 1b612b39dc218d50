"""The result of the one-station inversion, and what it rests on."""

from dataclasses import dataclass, fields, replace
from enum import IntEnum, auto
from typing import Any, Self

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.magnitude import moment_magnitude
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor
from seiscalc.papers import energy
from seiscalc.readings.data import Readings, take

# Vrancea calls 2 degrees from perpendicular acceptable and 16 rather large.
PERPENDICULAR_WITHIN = 15.0
ALONG_RAY_WITHIN = 20.0

CLOSURE_WARNING = (
    "The duration comes from the papers' energy closure, which underestimates Mw on real records, "
    "typically by more than one unit."
)
ONE_STATION_WARNING = (
    "One station does not fix a mechanism: this is the smallest of a family of double couples "
    "that fit equally well."
)


class Problem(IntEnum):
    """Why a reading has no solution."""

    NOT_FINITE = auto()
    LATITUDE = auto()
    DEPTH = auto()
    DURATION = auto()
    SILENT = auto()
    NO_DEPTH = auto()
    AT_FOCUS = auto()
    PARALLEL = auto()
    OUT_OF_RANGE = auto()


_ERRORS: dict[int, str] = {
    0: "",
    Problem.NOT_FINITE: "an amplitude or a coordinate is not a finite number",
    Problem.LATITUDE: "a latitude lies past 90 degrees",
    Problem.DEPTH: "the depth is negative, or below the centre of the Earth",
    Problem.DURATION: "the duration is not a positive number",
    Problem.SILENT: "P and S are both zero, so there is nothing to invert",
    Problem.NO_DEPTH: (
        "the depth cannot be estimated, because the direction of P does not single out a point "
        "below the epicentre; give the depth"
    ),
    Problem.AT_FOCUS: "the station lies at the focus: at the epicentre, with a depth of zero",
    Problem.PARALLEL: "S is parallel to P or to the ray, so they cannot be made perpendicular",
    Problem.OUT_OF_RANGE: "the amplitudes are too small or too large to compute with",
}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Solved:
    """The numbers of one source, or of an array of them. `Solution` documents the fields."""

    readings: Readings
    medium: Medium
    tensor: MomentTensor
    moment: Array
    duration: Array
    distance: Array
    depth: Array
    ray: Array
    p_s_angle: Array
    p_ray_angle: Array
    isotropic: Array
    _problem: Array

    def __len__(self) -> int:
        return len(self.moment)

    def __bool__(self) -> bool:
        return bool(np.size(self.moment))

    def __getitem__(self, index: Any) -> Self:
        arrays: dict[str, Any] = {
            field.name: take(getattr(self, field.name), index)[()]
            for field in fields(self)
            if field.type is Array
        }
        return replace(self, readings=self.readings[index], tensor=self.tensor[index], **arrays)

    @property
    def mw(self) -> Array:
        """Moment magnitude, IASPEI."""
        return moment_magnitude(self.moment)

    @property
    def mw_as_published(self) -> Array:
        """The magnitude on the papers' scale, 0.10 higher."""
        return energy.magnitude(self.moment)

    @property
    def energy(self) -> Array:
        """The papers' E = M/2, J."""
        return self.moment / 2

    @property
    def volume(self) -> Array:
        """The papers' focal volume, m³, by Inverse (5.10), or by (6.3) for an explosion."""
        speed = np.where(self.isotropic, self.medium.vp, self.medium.vs)
        return self.energy / (self.medium.density * speed**2)

    @property
    def solved(self) -> Array:
        """False where a reading has an `error`."""
        return self._problem == 0

    @property
    def error(self) -> Any:
        """Why there is no solution, or "". For an array, a list with one entry for each reading."""
        return np.vectorize(_ERRORS.get, otypes=[object])(self._problem).tolist()

    @property
    def warnings(self) -> list[Any]:
        """What the result rests on, as sentences. For an array, a list for each reading."""
        if self.readings.shape:
            return [self[index].warnings for index in range(len(self))]
        return self._warnings_at(())

    def _warnings_at(self, index: Any) -> list[str]:
        if self._problem[index]:
            return []
        found = []
        between, off_ray = self.p_s_angle[index], self.p_ray_angle[index]
        if abs(between - 90) > PERPENDICULAR_WITHIN:
            first = "The ray" if np.isnan(off_ray) else "P"
            found.append(
                f"{first} and S are {between:.0f} degrees apart, far from perpendicular; "
                f"{first.replace('The', 'the')} was turned by {abs(between - 90):.0f} degrees."
            )
        if off_ray > ALONG_RAY_WITHIN:
            found.append(
                f"P is {off_ray:.0f} degrees from the straight ray from the focus; "
                "check the signs, the components and the coordinates."
            )
        if np.isnan(self.readings.depth[index]):
            found.append("The depth was estimated from the direction of P.")
        if self.isotropic[index]:
            found.append(
                "S is zero, so the source is read as isotropic (an explosion or implosion). "
                "A fault seen along its P or T axis would look the same."
            )
        else:
            found.append(ONE_STATION_WARNING)
        if np.isnan(self.readings.duration[index]):
            found.append(CLOSURE_WARNING)
        return found

    def strike_dip_rake(self) -> Array:
        """Both fault planes, (..., 2, 3), in degrees; NaN for an isotropic source."""
        return self.tensor.strike_dip_rake()

    def up_south_east(self) -> dict[str, Array]:
        """The components rr, tt, pp, rt, rp, tp, N m."""
        return self.tensor.up_south_east()

    def _first(self, count: int) -> Self:
        """At most this many solutions, as a flat array."""
        if not self.readings.shape:
            return self[None]
        return self[np.unravel_index(np.arange(min(count, self.moment.size)), self.readings.shape)]
