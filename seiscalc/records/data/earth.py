"""A plain layered Earth, for when the waves are due and for the rock at the source."""

import numpy as np

from seiscalc.core.layers import LayeredModel

# ak135, as ObsPy ships it, with one value for each stretch of its mantle.
EARTH = LayeredModel(
    top=1e3 * np.array([0, 20, 35, 120, 210, 310, 410, 660]),
    vp=1e3 * np.array([5.8, 6.5, 8.045, 8.175, 8.48, 8.85, 9.7, 10.9]),
    vs=1e3 * np.array([3.46, 3.85, 4.49, 4.51, 4.61, 4.78, 5.29, 6.09]),
    density=1e3 * np.array([2.72, 2.92, 3.35, 3.40, 3.45, 3.52, 3.89, 4.41]),
)
