"""`invert_static`, and the solution that it returns."""

from typing import TYPE_CHECKING

from seiscalc.core.medium import Medium
from seiscalc.offsets.data import Offsets
from seiscalc.offsets.solve import CRUST, solve
from seiscalc.offsets.solved import Solved

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class StaticSolution(Solved):
    """What `invert_static` returns. In a notebook it shows itself as a table.

    Attributes
    ----------
    offsets, medium, deviatoric
        What was solved.
    latitude, longitude, depth
        Of the source; degrees and m.
    tensor
        The `MomentTensor`.
    covariance
        (9, 9), linearised: north, east, depth (m), then nn, ee, dd, ne, nd, ed (N m).
    mw_uncertainty, mechanism_uncertainty
        One standard error of Mw, and the Kagan angle in degrees that holds 68% of the solutions.
        For a source that is mostly a change of volume, it is the angle between the tensors.
    predicted
        The displacement of the fitted source, (n, 3), m.
    variance_reduction
        The weighted share of the data's squares that the source explains.
    warnings
        What the result rests on, as sentences.
    """

    def plot(self) -> "Figure":
        """Draw the measured and the fitted offsets, and the beachball."""
        from seiscalc.offsets.plot import draw

        return draw(self)

    def __repr__(self) -> str:
        return f"<StaticSolution: Mw {self.mw:.2f} at a depth of {self.depth / 1e3:.1f} km>"

    def _repr_html_(self) -> str:
        from seiscalc.offsets.report import as_html

        return as_html(self)


def invert_static(
    offsets: Offsets, *, medium: Medium = CRUST, deviatoric: bool = False
) -> StaticSolution:
    """Fit the position, depth and tensor of a point source in a half-space to static offsets.

    The tensor is linear in the data, so only the position is searched: on a grid, then downhill.
    The errors are linearised. They follow the offsets' own `sigma`, enlarged if the misfit exceeds
    it, or the misfit alone if there is none.

    Parameters
    ----------
    medium
        The default has a shear modulus of 30 GPa and a Poisson ratio of 0.25.
    deviatoric
        Hold the trace at zero, as for an earthquake. By default all six components are free.

    Examples
    --------
    >>> import numpy as np
    >>> import seiscalc as sc
    >>> north, east = np.random.default_rng(0).uniform(-30e3, 30e3, (2, 12))
    >>> thrust = sc.MomentTensor.from_strike_dip_rake(40, 30, 90, moment=1e17)
    >>> rock = sc.Medium.from_poisson_ratio(0.25, shear_modulus=30e9)
    >>> moved = sc.forward.half_space_static(thrust, np.c_[north, east], depth=9e3, medium=rock)
    >>> offsets = sc.Offsets(latitude=north / 110574, longitude=east / 111319, displacement=moved)
    >>> sc.invert_static(offsets)
    <StaticSolution: Mw 5.27 at a depth of 9.0 km>
    """
    return StaticSolution(**vars(solve(offsets, medium, deviatoric)))
