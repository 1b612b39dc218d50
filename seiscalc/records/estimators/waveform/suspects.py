"""Stations that disagree with a source on which the others agree, and the likely cause."""

from collections.abc import Iterator, Sequence

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.records.estimators.waveform.fit import Trace
from seiscalc.records.prepare.picker import Picked

_GOOD = 0.7  # a correlation that chance and a shift do not reach
_JURY = 4  # other stations that must fit so well, before one is blamed
# A cause is named if undoing it gives this correlation, gains this much, and leaves this share of
# the misfit at most.
_MENDED, _BETTER, _LEFT = 0.8, 0.12, 0.4
_POOR = 0.3  # a correlation that any wavelet reaches at its best shift
_WRONG_GAIN = 4.0  # of amplitudes: more than sediment or a nodal plane does to long waves
_TURNS = range(-175, 181, 5)  # degrees
_LEAST_TURN = 30  # degrees: waves bent on their path arrive this far off their line
_CLOCK = np.arange(-30, 30.1, 0.25)  # s
_WORTH = 0.3  # the weight under which a station may misfit through noise or distance alone


def by_station(traces: Sequence[Trace]) -> dict[Picked, list[Trace]]:
    found: dict[Picked, list[Trace]] = {}
    for one in traces:
        found.setdefault(one.window.station, []).append(one)
    return found


def mean(traces: Sequence[Trace], values: Sequence[float] | Array) -> Array:
    """Over windows, by their weights."""
    return np.average(values, axis=0, weights=[one.weight for one in traces])


def correlation(traces: Sequence[Trace]) -> float:
    return float(mean(traces, [one.correlation for one in traces]))


def log_ratio(traces: Sequence[Trace]) -> float:
    return float(mean(traces, np.log([one.ratio for one in traces])))


def suspects(traces: Sequence[Trace]) -> dict[Picked, str]:
    """Those to leave out of the fit. Without enough good stations there are none."""
    stations = by_station(traces)
    good = [name for name, mine in stations.items() if correlation(mine) > _GOOD]
    if len(good) < max(_JURY, len(stations) / 2):
        return {}
    causes = {name: _cause(mine) for name, mine in stations.items()}
    faulty = {name: cause for name, cause in causes.items() if cause}
    return faulty if 2 * len(faulty) < len(stations) else {}


def _cause(traces: Sequence[Trace]) -> str:
    fit, ratio = correlation(traces), np.exp(log_ratio(traces))
    if not 1 / _WRONG_GAIN < ratio < _WRONG_GAIN:
        size = f"{ratio:.3g} times" if ratio > 1 else f"1/{1 / ratio:.3g} of"
        likely = "its gain or unit" if fit > _GOOD or ratio < 1 else "its gain, or a glitch"
        return f"its long waves are {size} what the others imply; suspect {likely}"
    if sum(one.weight for one in traces) < _WORTH:
        return ""
    mended, cause = max(_remedies(traces))
    if mended > max(_MENDED, fit + _BETTER, 1 - _LEFT * (1 - fit)):
        return cause
    poor = "its long waves do not resemble what the others imply; suspect its response or clock"
    return poor if fit < _POOR else ""


def _remedies(traces: Sequence[Trace]) -> Iterator[tuple[float, str]]:
    """The correlation that undoing each fault would give."""
    sums = [_products(one, one.window.shifts + one.delay) for one in traces]

    def after(matrix: Array) -> float:
        return float(mean(traces, [np.einsum("sij,ij->s", one, matrix).max() for one in sums]))

    turned = [after(_turn(angle)) * (abs(angle) >= _LEAST_TURN) for angle in _TURNS]
    angle = _TURNS[int(np.argmax(turned))]
    if abs(angle) > 180 - _LEAST_TURN:
        yield max(turned), "its horizontals seem reversed"
    else:
        way = "clockwise" if angle > 0 else "anticlockwise"
        yield max(turned), f"its horizontals seem turned {abs(angle)} degrees {way}"
    yield after(np.diag([-1, 1, 1])), "its vertical seems reversed"
    azimuth = float(traces[0].window.station.motion.place.line.azimuth)
    mirrors = [_turn(2 * (line - azimuth)) @ np.diag([1, 1, -1]) for line in (0, 45, 90, 135)]
    yield max(map(after, mirrors)), "one horizontal seems reversed, or the two swapped"

    # In one band a reversal is much like a shift by half a period.
    clock = mean(
        traces, [np.trace(_products(one, one.delay + _CLOCK), axis1=1, axis2=2) for one in traces]
    )
    late = _CLOCK[clock.argmax()]
    off = f"its clock {abs(late):.0f} s {'ahead' if late > 0 else 'behind'}"
    reverse = after(-np.eye(3))
    yield reverse, f"its polarity seems reversed, or else {off}"
    if reverse < _MENDED:
        yield float(clock.max()), f"its waves would fit with {off}"


def _products(trace: Trace, shifts: Array) -> Array:
    """(shift, the model's component, the record's component), for both scaled to length 1."""
    data = trace.comparison.shifted(shifts)
    lengths = np.linalg.norm(data, axis=(1, 2), keepdims=True) * np.linalg.norm(trace.model)
    return trace.model @ data.swapaxes(1, 2) / (lengths + 1e-60)


def _turn(degrees: float) -> Array:
    """Clockwise from above, on the axes up, away and across."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return np.array([[1, 0, 0], [0, cos, -sin], [0, sin, cos]])
