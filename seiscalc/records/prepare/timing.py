"""Does a record shake when the event says that it should?"""

from collections.abc import Mapping

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.records.data.motion import Motion, Place
from seiscalc.records.data.signal import Band

_BAND = Band(0.7, 8.0)  # Hz, in which an onset is sharp
_COARSEST = 0.25  # its lower corner over the sampling rate
_SMOOTH = 1.0  # s
_QUIET = 10  # the percentile of a record's amplitudes that is its noise
_CLEAR, _STRONG = 6.0, 30.0  # times that noise: an arrival, and shaking that is no accident
_WEAKEST = 0.002  # of the peak: what a computed record shows before its first wave
_SLACKS = 2.0  # S may be off its time by so many of the slacks of P


def far_off(given: Mapping[str, float], place: Place) -> list[str]:
    """A note for each pick that is far from where the event puts its wave."""
    due = {"P": (place.p_due, place.slack), "S": (place.s_due, _SLACKS * place.slack)}
    return [
        f"its given {wave} pick is at {time:.1f} s, where {wave} is due at {due[wave][0]:.1f} s"
        for wave, time in given.items()
        if abs(time - due[wave][0]) > due[wave][1]
    ]


def _moving(motion: Motion) -> tuple[Array, Array, float]:
    """Times, whether the ground shakes at each, and when its strongest shaking sets in, or NaN."""
    time, velocity = motion.filtered(lambda s: s * _BAND(s), 0.05)
    width = max(round(_SMOOTH / (time[1] - time[0])), 1)
    size = np.sqrt(np.convolve((velocity**2).sum(axis=0), np.ones(width))[: len(time)])
    noise, peak = np.percentile(size, _QUIET), int(size.argmax())
    moving = size > max(_CLEAR * noise, _WEAKEST * size[peak])
    onset = time[np.flatnonzero(~moving[:peak]).max(initial=0)]
    seen = size[peak] > _STRONG * noise and _BAND.low * motion.interval < _COARSEST
    return time, moving, float(onset) if seen else np.nan


def late(motion: Motion) -> str:
    """Why the record is out of time, if it shakes only well after S is due."""
    place, (time, moving, onset) = motion.place, _moving(motion)
    due = (time > place.p_due - place.slack) & (time < place.s_due + _SLACKS * place.slack)
    return _said(onset, place) if onset > place.s_due and not moving[due].any() else ""


def early(motion: Motion) -> str:
    """Why the record is out of time, if its shaking began well before P is due."""
    place, (*_, onset) = motion.place, _moving(motion)
    return _said(onset, place) if onset < place.p_due - place.slack else ""


def _said(onset: float, place: Place) -> str:
    return (
        f"out of time: it starts to shake {onset:z.0f} s after the origin time, but P is due at "
        f"{place.p_due:.0f} s; the event or its clock is wrong, or that is another earthquake"
    )
