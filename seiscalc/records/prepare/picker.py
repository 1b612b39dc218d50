"""The onsets of P and S, and the windows that hold their pulses."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.records.data.motion import Motion, Unusable
from seiscalc.records.data.signal import high_pass, low_pass
from seiscalc.records.prepare import drift, timing

LEAST_SIGNAL_TO_NOISE = 3.0  # of amplitudes: noise is then about a tenth of the power
_CLEAR = 8.0  # a ratio of signal to noise at which no other band is tried
_BANDS = ((0.7, 12.0), (0.14, 1.0), (0.05, 0.25))  # Hz
_COARSEST = 0.15  # a band's lower corner over the sampling rate: above it, little band is left
_RING_UP = 1.5  # longest periods before P; with fewer, the filtered noise would seem too small
_HIGHEST_CORNER = 1.0  # Hz; a higher one would cut into the pulse of a moderate earthquake
_PICK_ERROR = 0.3  # s by which a window opens before its pick, so as not to cut the onset
_NOISE_WINDOW = 20.0  # s before P: a few periods of the ocean's microseism
_LEAD = 3.0  # s before the search for P, which show Akaike's criterion what noise is
# S is sought at these multiples of the predicted S - P: the ratio of speeds is known no better.
_S_EARLIEST, _S_LATEST = 0.7, 1.35
_ROOM_BEFORE, _SHORTEST_S = 0.2, 2.0  # s that a record must hold before P, and after S
_LONGEST_S, _S_ENERGY = 60.0, 0.9  # s; and the share of the energy in them, past which is coda
_FEWEST_SAMPLES = 8  # in a search; fewer cannot be split into two variances


@dataclass(frozen=True, eq=False, kw_only=True)
class Picked:
    """A sensor's motion with its picks, in s after the origin time."""

    motion: Motion
    p: float
    s: float
    end: float  # of the S window
    given: frozenset[str]  # the phases that the user picked
    signal_to_noise: float
    highest: float = np.inf  # Hz; above it there is only noise

    def _passed(self, corner: float, derivative: int = 0) -> tuple[Array, Array]:
        return self.motion.filtered(lambda s: self.passband(s, corner) * s**derivative)

    @cached_property
    def drift_below(self) -> float:
        """Hz under which the pulses would be drift, or 0."""
        return drift.limit(self.motion, self.p, self.end, 1 / (self.end - self.s))

    def passband(self, s: Array, corner: float) -> Array:
        """The filter through which the pulses are seen."""
        return high_pass(s, corner, 3) * low_pass(s, self.highest)

    @cached_property
    def pulses(self) -> "Pulses":
        """The motion at all periods shorter than the S window that stand above noise and drift."""
        length = self.end - self.s
        corner = max(1 / length, self.drift_below)
        while True:
            time, displacement = self._passed(corner)
            s = (time >= self.s - min(_PICK_ERROR, (self.s - self.p) / 4)) & (time <= self.end)
            power = (displacement**2).sum(axis=0)
            quiet = power[s].mean() > LEAST_SIGNAL_TO_NOISE**2 * _noise(time, power, self.p, length)
            if quiet or corner > min(_HIGHEST_CORNER, self.highest / 4, 0.1 / self.motion.interval):
                break
            corner *= np.sqrt(2)
        p = (time >= self.p - max(_PICK_ERROR, 2 * self.motion.interval)) & (
            time < min(time[s][0], self.p + length)
        )
        return Pulses(self, corner, time, displacement, self._passed(corner, 1)[1], p, s)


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
    """Pick what the user has not, near the predicted times, and refuse a noisy record.

    High frequencies give the sharpest onsets. Lower bands are tried only where those are weak.
    """
    quiet = motion.place.p_due - motion.start
    tried: list[Picked] = []
    for low, high in _BANDS:
        if low * motion.interval < _COARSEST and (not tried or quiet * low > _RING_UP):
            tried.append(_pick_in(motion, given, low, high))
            if tried[-1].signal_to_noise > _CLEAR:
                break
    best = max(tried, key=lambda one: one.signal_to_noise)
    if best.signal_to_noise < LEAST_SIGNAL_TO_NOISE:
        ratio = best.signal_to_noise
        if given:
            ours = pick(motion, {})  # if that fails too, the picks are not to blame
            theirs = " and ".join(f"{wave} at {time:.1f} s" for wave, time in given.items())
            raise Unusable(
                f"its given picks, {theirs}, miss the waves; P seems to come at {ours.p:.1f} s"
            )
        cause = timing.early(motion) or timing.late(motion)
        raise Unusable(cause or f"too noisy: S is only {ratio:.1f} times the noise before P")
    if not given and (cause := timing.late(motion)):
        raise Unusable(cause)
    return best


def _pick_in(motion: Motion, given: Mapping[str, float], low: float, high: float) -> Picked:
    place = motion.place
    time, velocity = motion.filtered(
        lambda s: s * high_pass(s, low, 3) * low_pass(s, high), interval=0.25 / max(high, 3)
    )
    power, expected = velocity**2, place.s_due - place.p_due

    if "P" in given:
        p = given["P"]
    else:
        latest = place.p_due + place.slack
        if "S" in given:
            latest = min(latest, given["S"] - 0.1)
        earliest = max(place.p_due - place.slack, min(0, latest - 1))
        p = _onset(time, power[2], earliest, latest, before=_LEAD) or place.p_due
    if "S" in given:
        s = given["S"]
    else:
        earliest, latest = p + _S_EARLIEST * expected, p + _S_LATEST * expected + 1
        s = _onset(time, power[:2].sum(axis=0), earliest, latest, before=0.3 * expected)
        s = s or p + max(expected, 0.2)
    if s <= p:
        raise Unusable(f"its S pick ({s:.2f} s) is not later than its P pick ({p:.2f} s)")
    if p < motion.start + _ROOM_BEFORE or s > motion.end - _SHORTEST_S:
        span = f"the record, {motion.start:z.0f} to {motion.end:z.0f} s,"
        short = f"too short: {span} does not hold P at {p:z.1f} s and S at {s:z.1f} s"
        raise Unusable("; ".join(timing.far_off(given, place)) or short)

    total = power.sum(axis=0)
    end = _end_of_shaking(time, total, p, s)
    ratio = np.sqrt(total[(time >= s) & (time <= end)].mean() / (_noise(time, total, p) + 1e-60))
    highest = high if high < _BANDS[0][1] else np.inf
    picks = {"p": p, "s": s, "end": max(end, s + 1 / low)}
    return Picked(
        motion=motion, **picks, given=frozenset(given), signal_to_noise=ratio, highest=highest
    )


def _noise(time: Array, power: Array, p: float, length: float = _NOISE_WINDOW) -> float:
    return float(power[(time >= p - length) & (time <= max(p - _PICK_ERROR, time[1]))].mean())


def _onset(time: Array, power: Array, earliest: float, latest: float, before: float) -> float:
    """Where the power steps up, by Akaike's criterion for two stretches; 0 if there is no room."""
    search = np.flatnonzero((time >= earliest) & (time <= latest))
    if len(search) < _FEWEST_SAMPLES:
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
    """When most of the energy after S has passed."""
    after = (time >= s) & (time <= s + _LONGEST_S)
    energy = np.cumsum(np.maximum(power[after] - 2 * _noise(time, power, p), 0))
    return max(float(time[after][np.searchsorted(energy, _S_ENERGY * energy[-1])]), s + _SHORTEST_S)
