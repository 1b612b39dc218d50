"""A homogeneous, isotropic elastic solid."""

import math
from dataclasses import dataclass
from typing import Self

from seiscalc.core.errors import InputError


@dataclass(frozen=True, kw_only=True)
class Medium:
    """A homogeneous, isotropic elastic solid.

    Parameters
    ----------
    vp, vs
        Speeds of P and S waves, m/s: the papers' c_l and c_t.
    density
        kg/m³.

    Examples
    --------
    >>> rock = Medium(vp=6000, vs=3500, density=2700)
    >>> round(rock.poisson_ratio, 3)
    0.242
    """

    vp: float
    vs: float
    density: float

    def __post_init__(self) -> None:
        for name in ("vp", "vs", "density"):
            value = getattr(self, name)
            if not (math.isfinite(value) and value > 0):
                raise InputError(f"{name} must be a positive number, not {value}")
            object.__setattr__(self, name, float(value))
        if 3 * self.vp**2 <= 4 * self.vs**2:
            raise InputError(
                f"vp/vs is {self.vp / self.vs:.3g}; a solid needs more than 2/sqrt(3) = 1.155"
            )

    @classmethod
    def from_poisson_ratio(
        cls, poisson_ratio: float, *, shear_modulus: float, density: float = 2700.0
    ) -> Self:
        """The solid with this Poisson ratio, shear modulus (Pa) and density (kg/m³)."""
        if not -1 < poisson_ratio < 0.5:
            raise InputError(f"the Poisson ratio must lie between -1 and 0.5, not {poisson_ratio}")
        if not (0 < shear_modulus < math.inf and density > 0):
            raise InputError("the shear modulus and the density must be positive numbers")
        vs = math.sqrt(shear_modulus / density)
        ratio = math.sqrt((2 - 2 * poisson_ratio) / (1 - 2 * poisson_ratio))
        return cls(vp=ratio * vs, vs=vs, density=density)

    @property
    def shear_modulus(self) -> float:
        """Lamé's μ, Pa."""
        return self.density * self.vs**2

    @property
    def poisson_ratio(self) -> float:
        """The papers' σ."""
        return (self.vp**2 - 2 * self.vs**2) / (2 * (self.vp**2 - self.vs**2))

    @property
    def young_modulus(self) -> float:
        """Pa."""
        return 2 * self.shear_modulus * (1 + self.poisson_ratio)
