"""The onsets of P and S, and the windows that hold their pulses."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from seiscalc.core._arrays import Array
from seiscalc.records._motion import Motion, Unusable
from seiscalc.records._signal import high_pass, low_pass

LEAST_SIGNAL_TO_NOISE = 3.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Picked:
    """A sensor's motion with its picks, in s after the origin time."""

    motion: Motion
    p: float
    s: float
    end: float  # of the S window
    given: frozenset[str]  # the phases that the user picked
    signal_to_noise: float

    @cached_property
    def pulses(self) -> "Pulses":
        """The motion at all periods shorter than the S window that stand above the noise."""
        length = self.end - self.s
        corner = 1 / length
        while True:
            time, displacement = self.motion.above(corner)
            s = (time >= self.s - min(0.3, (self.s - self.p) / 4)) & (time <= self.end)
            power = (displacement**2).sum(axis=0)
            quiet = power[s].mean() > LEAST_SIGNAL_TO_NOISE**2 * _noise(time, power, self.p, length)
            if quiet or corner > 1:
                break
            corner *= np.sqrt(2)
        p = (time >= self.p - 0.3) & (time < min(time[s][0], self.p + length))
        return Pulses(self, corner, time, displacement, self.motion.above(corner, 1)[1], p, s)


class Pulses(NamedTuple):
    """Displacement and velocity (3, n) above a corner in Hz, with masks for P and for S."""

    picked: Picked
    corner: float
    time: Array
    displacement: Array
    velocity: Array
    p: Array
    s: Array


def pick(motion: Motion, given: Mapping[str, float]) -> Picked:
    """Pick what the user has not, near the predicted times, and refuse a noisy record."""
    place = motion.place
    time, velocity = motion.filtered(
        lambda s: s * high_pass(s, 0.7, 3) * low_pass(s, 12, 2), interval=0.02
    )
    power, expected = velocity**2, place.s_due - place.p_due

    if "P" in given:
        p = given["P"]
    else:
        latest = place.p_due + place.slack
        if "S" in given:
            latest = min(latest, given["S"] - 0.1)
        earliest = max(place.p_due - place.slack, min(0, latest - 1))
        p = _onset(time, power[2], earliest, latest, before=3) or place.p_due
    if "S" in given:
        s = given["S"]
    else:
        earliest, latest = p + 0.7 * expected, p + 1.35 * expected + 1
        s = _onset(time, power[:2].sum(axis=0), earliest, latest, before=0.3 * expected)
        s = s or p + max(expected, 0.2)
    if s <= p:
        raise Unusable(f"its S pick ({s:.2f} s) is not later than its P pick ({p:.2f} s)")
    if p < motion.start + 0.2 or s > motion.end - 2:
        raise Unusable("too short: the record does not hold both picks")

    total = power.sum(axis=0)
    end = _end_of_shaking(time, total, p, s)
    ratio = np.sqrt(total[(time >= s) & (time <= end)].mean() / (_noise(time, total, p) + 1e-60))
    if ratio < LEAST_SIGNAL_TO_NOISE:
        raise Unusable(f"too noisy: S is only {ratio:.1f} times the noise before P")
    return Picked(motion=motion, p=p, s=s, end=end, given=frozenset(given), signal_to_noise=ratio)


def _noise(time: Array, power: Array, p: float, length: float = 20.0) -> float:
    return float(power[(time >= p - length) & (time <= max(p - 0.3, time[1]))].mean())


def _onset(time: Array, power: Array, earliest: float, latest: float, before: float) -> float:
    """Where the power steps up, by Akaike's criterion for two stretches; 0 if there is no room."""
    search = np.flatnonzero((time >= earliest) & (time <= latest))
    if len(search) < 8:
        return 0.0
    # The stretch ends at the peak, so that the fading after it is not taken for the change.
    last = search[max(int(power[search].argmax()), 4)]
    first = int(np.searchsorted(time, earliest - before))
    running = np.cumsum(power[first : last + 3] + 1e-7 * power[search].max() + 1e-60)
    count = len(running)
    k = np.arange(max(search[0] - first, 2), count - 1)
    if not len(k):
        return 0.0
    early, late = running[k - 1] / k, (running[-1] - running[k - 1]) / (count - k)
    return float(time[first + k[np.argmin(k * np.log(early) + (count - k) * np.log(late))]])


def _end_of_shaking(time: Array, power: Array, p: float, s: float) -> float:
    """When nine tenths of the energy after S have passed, but no sooner than 2 s after it."""
    after = (time >= s) & (time <= s + 60)
    energy = np.cumsum(np.maximum(power[after] - 2 * _noise(time, power, p), 0))
    return max(float(time[after][np.searchsorted(energy, 0.9 * energy[-1])]), s + 2)
