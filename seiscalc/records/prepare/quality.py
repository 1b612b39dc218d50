"""Faults that show in a channel's raw samples. The peak is the largest swing about the median."""

import numpy as np

from seiscalc.core.arrays import Array

# Counts. A 24-bit digitiser ends at 2**23, and its filters round a clipped peak off just below.
_FULL_SCALE = 0.95 * 2**23
# Counts at the peak. In a weaker record, equal neighbours come by chance.
_FEWEST_COUNTS = 500
# Of the peak. A smooth crest creeps into a run of equal samples; a cut one jumps by more.
_ABRUPT = 0.005
# Of the peak. A flat extreme lower than this is the quiet side of a one-sided record.
_HIGH = 0.5
# Repeated samples at an extreme. One repeat may be a crest that falls between two samples.
_FLAT_REPEATS = 2
# Filtered clipping is not flat, but returns to one ceiling again and again, which shaking does not.
_CEILING, _VISITS = 0.98, 8  # of the peak; separate visits above it
# A steady hum or a slow swell returns as well. Unlike them, shaking is mostly small, and is steep.
_MOSTLY_BELOW, _STEEP = 0.3, 0.1  # of the peak: the median size, and the largest step
# Live ground never holds one value this long.
_HELD_FOR, _HELD_SAMPLES = 0.5, 10  # s, and samples at low rates
# A second of shaking bends to and fro, by a fair part of what the roughest second does.
_BENDS, _ROUGH = 4, 0.03  # changes of the curvature's sign; of the largest roughness
# A coda fades over many seconds. A fall of roughness by this factor within two is interpolation.
_DEAD_STOP = 300


def fault(samples: Array, rate: float, *, counts: bool) -> str:
    """Why the samples that hold the waves cannot be used, or "" if they can."""
    if np.ptp(samples) == 0:
        return "dead: its samples do not change"
    if counts and np.abs(samples).max() > _FULL_SCALE:
        return "clipped: it reaches the full scale of a 24-bit digitiser"
    centred = samples - np.median(samples)
    size, steps = np.abs(centred), np.abs(np.diff(centred))
    peak = size.max()
    if counts and peak < _FEWEST_COUNTS:
        return ""
    first, length = _runs(steps == 0)
    padded = np.pad(steps, 1)
    abrupt = np.maximum(padded[first], padded[first + length + 1]) > _ABRUPT * peak
    extreme = np.isin(centred[first], [centred.min(), centred.max()]) & (size[first] > _HIGH * peak)
    visits = len(_runs(size > _CEILING * peak)[0])
    shakes = np.median(size) < _MOSTLY_BELOW * peak and steps.max() > _STEEP * peak
    if length[abrupt & extreme].sum() >= _FLAT_REPEATS or (visits >= _VISITS and shakes):
        return "clipped: its peaks are cut flat"
    if np.any(abrupt & (length > max(_HELD_FOR * rate, _HELD_SAMPLES)) & (first > 0)):
        return "gapped: a stretch is filled with one value"
    if _bridged(centred, round(rate)):
        return "gapped: a stretch is filled with a smooth line"
    return ""


def _bridged(samples: Array, rate: int) -> bool:
    """Does two seconds' shaking stop dead, and later start again? The ground does not do that."""
    bends = np.diff(samples, 2)
    seconds = bends[: len(bends) // rate * rate].reshape(-1, rate)
    roughness = np.median(np.abs(seconds), axis=1)
    wiggles = np.diff(seconds > 0).sum(axis=1) >= _BENDS
    shaking = wiggles & (roughness > _ROUGH * roughness.max(initial=0))
    return any(
        shaking[k - 3 : k - 1].all()
        and roughness[k] < roughness[k - 2] / _DEAD_STOP
        and shaking[k + 1 :].sum() >= 2
        for k in range(3, len(seconds))
    )


def _runs(flags: Array) -> tuple[Array, Array]:
    """The start and the length of each run of true values."""
    edges = np.flatnonzero(np.diff(np.pad(flags, 1)))
    return edges[::2], edges[1::2] - edges[::2]
