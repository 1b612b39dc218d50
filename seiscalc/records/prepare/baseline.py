"""The shift of an accelerometer's zero during strong shaking."""

import numpy as np

from seiscalc.core.arrays import Array

_SHAKING = np.array([0.05, 0.95])  # shares of the summed squared acceleration: the usual duration
# s after the shaking to which the line is fitted. In less, a long wave would pass for a drift.
_SHORTEST, _LONGEST = 15.0, 60.0


def level(acceleration: Array, interval: float) -> Array:
    """Rows of acceleration, corrected so that the ground is at rest after the shaking.

    Where the velocity afterwards is mostly a straight line, the zero is taken to have had one
    value during the shaking and another after it, and both are removed.
    """
    energy = np.cumsum((acceleration**2).sum(axis=0))
    first, last = np.searchsorted(energy, _SHAKING * energy[-1])
    velocity = np.cumsum(acceleration, axis=1)[:, last : last + round(_LONGEST / interval)]
    if velocity.shape[1] * interval < _SHORTEST or last == first:
        return acceleration
    steps = np.arange(velocity.shape[1])
    slope, offset = np.polyfit(steps, velocity.T, 1)[..., None]
    line = offset + slope * steps
    drifts = (line**2).sum(axis=1, keepdims=True) > ((velocity - line) ** 2).sum(
        axis=1, keepdims=True
    )
    zero = np.zeros_like(acceleration)
    zero[:, first:last], zero[:, last:] = offset / (last - first), slope
    return acceleration - drifts * zero
