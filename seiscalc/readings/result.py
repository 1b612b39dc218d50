"""`invert`, and the solution that it returns."""

from typing import TYPE_CHECKING

import numpy as np

from seiscalc.core.errors import InputError
from seiscalc.core.medium import Medium
from seiscalc.papers.conventions import MEDIUM
from seiscalc.readings.data import Readings
from seiscalc.readings.solve import solve
from seiscalc.readings.solved import Solved

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Solution(Solved):
    """What `invert` returns: one source, or an array of them that can be indexed and looped over.

    In a notebook it shows itself as a table.

    Attributes
    ----------
    readings, medium
        What was solved.
    tensor
        The `MomentTensor`, in the usual sign, on the station's north, east and down.
    moment
        The papers' M, N m: the scalar moment of a double couple, a third of an explosion's trace.
    duration
        s; measured if it was given, else from the energy closure.
    distance, depth
        Of the focus, m.
    ray
        The unit vector from the focus that was used: P, made perpendicular to S.
    p_s_angle, p_ray_angle
        Degrees between outward P and S, and between P and the straight line from the focus.
    isotropic
        True where S was zero.
    """

    def plot(self) -> "Figure":
        """Draw the beachball of each solved reading, up to twelve, with the others that fit."""
        from seiscalc.readings.plot import draw

        return draw(self)

    def __repr__(self) -> str:
        if self.readings.shape:
            return f"<Solution: {np.sum(self.solved)} of {self.moment.size} readings solved>"
        return f"<Solution: Mw {self.mw:.2f}>"

    def _repr_html_(self) -> str:
        from seiscalc.readings.report import as_html

        return as_html(self)


def invert(readings: Readings, *, medium: Medium = MEDIUM) -> Solution:
    """Solve P and S readings by the papers' closed form, each station by itself.

    P is first turned until it is perpendicular to S (Vrancea, equation 6), so the tensor is a true
    double couple. Zero S gives the isotropic source. In an array, a reading that cannot be solved
    gives NaN and an `error`, and the others are solved; a lone one raises `InputError`.

    Parameters
    ----------
    medium
        The default is the papers': vp 7000 m/s, vs 3000 m/s, density 5000 kg/m³.

    Examples
    --------
    >>> import seiscalc as sc
    >>> readings = sc.Readings(
    ...     p=[-1.08e-3, 0.936e-3, -1.098e-3], s=[3.0e-3, 4.0e-3, 0.8e-3], depth=147.8e3,
    ...     event_latitude=45.61, event_longitude=26.41,
    ...     station_latitude=44.3, station_longitude=28.03,
    ... )
    >>> solution = sc.invert(readings)
    >>> print(f"Mw {solution.mw:.2f}; on the papers' scale {solution.mw_as_published:.2f}")
    Mw 5.22; on the papers' scale 5.32
    """
    solution = Solution(**vars(solve(readings, medium)))
    if not readings.shape and not solution.solved:
        raise InputError(solution.error)
    return solution
