"""Faults that show in a channel's raw samples."""

import numpy as np

from seiscalc.core.arrays import Array

_FULL_SCALE = 2**23  # counts of a 24-bit digitiser


def fault(samples: Array, rate: float, *, counts: bool) -> str:
    """Why the samples that hold the waves cannot be used, or "" if they can."""
    if np.ptp(samples) == 0:
        return "dead: its samples do not change"
    if counts and np.abs(samples).max() > 0.95 * _FULL_SCALE:
        return "clipped: it reaches the full scale of a 24-bit digitiser"
    centred = samples - np.median(samples)
    steps = np.abs(np.diff(centred))
    peak = np.abs(centred).max()
    if counts and peak < 500:  # in so few counts, equal values are chance
        return ""
    first, length = _runs(steps == 0)
    padded = np.pad(steps, 1)
    abrupt = np.maximum(padded[first], padded[first + length + 1]) > 0.005 * peak
    extreme = np.isin(centred[first], [centred.min(), centred.max()])
    extreme &= np.abs(centred[first]) > 0.5 * peak
    visits = len(_runs(np.abs(centred) > 0.98 * peak)[0])
    rings = visits >= 8 and np.median(np.abs(centred)) < 0.3 * peak and steps.max() > 0.1 * peak
    if length[abrupt & extreme].sum() >= 2 or rings:
        return "clipped: its peaks are cut flat"
    if np.any(abrupt & (length > max(rate / 2, 10)) & (first > 0)):
        return "gapped: a stretch is filled with one value"
    if _bridged(centred, round(rate)):
        return "gapped: a stretch is filled with a smooth line"
    return ""


def _bridged(samples: Array, rate: int) -> bool:
    """Does two seconds' shaking stop dead, and later start again? The ground does not do that."""
    bends = np.diff(samples, 2)
    seconds = bends[: len(bends) // rate * rate].reshape(-1, rate)
    roughness = np.median(np.abs(seconds), axis=1)
    shaking = (np.diff(seconds > 0).sum(axis=1) >= 4) & (
        roughness > 0.03 * roughness.max(initial=0)
    )
    return any(
        shaking[k - 3 : k - 1].all()
        and roughness[k] < roughness[k - 2] / 300
        and shaking[k + 1 :].sum() >= 2
        for k in range(3, len(seconds))
    )


def _runs(flags: Array) -> tuple[Array, Array]:
    """The start and the length of each run of true values."""
    edges = np.flatnonzero(np.diff(np.pad(flags, 1)))
    return edges[::2], edges[1::2] - edges[::2]
