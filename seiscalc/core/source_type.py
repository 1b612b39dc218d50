"""What kind of source a tensor is, whatever its size and orientation."""

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.tensor import MomentTensor


def lune(tensor: MomentTensor) -> tuple[Array, Array]:
    """Longitude and latitude on the lune of eigenvalues, in degrees.

    A fault lies at (0, 0), an explosion at the latitude 90, and a CLVD at the longitude ±30.
    """
    low, middle, high = np.moveaxis(np.linalg.eigvalsh(tensor.ned), -1, 0)
    longitude = np.arctan2(2 * middle - high - low, np.sqrt(3) * (high - low))
    sine = (low + middle + high) / (np.sqrt(6) * tensor.moment)
    return np.degrees(longitude), np.degrees(np.arcsin(np.clip(sine, -1, 1)))


def shares(tensor: MomentTensor) -> dict[str, Array]:
    """The double-couple, CLVD and isotropic shares, whose sizes sum to 1.

    The last two are positive where the source opens, and negative where it closes.
    """
    low, middle, high = np.moveaxis(np.linalg.eigvalsh(tensor.ned), -1, 0)
    isotropic, clvd = (low + middle + high) / 3, 2 / 3 * (high + low - 2 * middle)
    couple = (high - low - np.abs(high + low - 2 * middle)) / 2
    total = couple + np.abs(clvd) + np.abs(isotropic)
    return {"double_couple": couple / total, "clvd": clvd / total, "isotropic": isotropic / total}
