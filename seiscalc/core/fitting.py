"""What the linear fits for a tensor share."""

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.tensor import MomentTensor


def basis(deviatoric: bool) -> Array:
    """Five traceless tensors, or all six, as rows of components; each has a scalar moment of 1."""
    root = np.sqrt(3)
    rows = np.zeros((6, 6))
    rows[0, :3] = 1, -1, 0
    rows[1, :3] = -1 / root, -1 / root, 2 / root
    rows[2:5, 3:] = np.eye(3)
    rows[5, :3] = np.sqrt(2 / 3)
    return rows[:5] if deviatoric else rows


def symmetric_root(covariance: Array) -> Array:
    """The symmetric square roots of covariances (..., n, n), which may be singular."""
    values, axes = np.linalg.eigh(covariance)
    return (axes * np.sqrt(np.maximum(values, 0))[..., None, :]) @ axes.swapaxes(-1, -2)


def is_fault(tensor: MomentTensor) -> bool:
    """False for a source that is mostly a change of volume; an explosion's ratio is 0.82."""
    return bool(abs(np.trace(tensor.ned)) / 3 < 0.6 * tensor.moment)


def turn_between(others: MomentTensor, tensor: MomentTensor) -> Array:
    """Kagan angles in degrees; for a change of volume, the angles between the tensors."""
    if is_fault(tensor):
        return others.kagan_angle(tensor)
    cosine = (others.ned * tensor.ned).sum(axis=(-1, -2)) / (2 * others.moment * tensor.moment)
    return np.degrees(np.arccos(np.clip(cosine, -1, 1)))


def fault_length(moment: float) -> float:
    """The diameter, m, of a circular crack of this moment with a stress drop of 3 MPa."""
    return 2 * (7 * moment / (16 * 3e6)) ** (1 / 3)
