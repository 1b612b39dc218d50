"""The waveform fit's source, its errors, and whether to trust it."""

import math
from collections.abc import Sequence

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.fitting import fault_length
from seiscalc.core.magnitude import scalar_moment
from seiscalc.core.tensor import MomentTensor
from seiscalc.records.data.choices import Choices
from seiscalc.records.estimators.estimate import Detail, Estimate
from seiscalc.records.estimators.waveform import bands, details, suspects, trials
from seiscalc.records.estimators.waveform.comparison import compare
from seiscalc.records.estimators.waveform.fit import Fit
from seiscalc.records.estimators.waveform.summary import Summary
from seiscalc.records.prepare.drift import half_duration
from seiscalc.records.prepare.failures import LARGEST
from seiscalc.records.prepare.picker import Picked

_MOST_STATIONS = 60  # more add time, and no accuracy that a generic crust could use
_FIRST_P_WITHIN = 200e3  # m; further out the first P is weak, and its pick is often late
# No weighing of our crusts shows what they all lack. `benchmarks/calibration.py` checks these.
_CRUST_TURN, _CRUST_MW = 5.0, 0.06  # degrees, and magnitude units
_STATION_MW, _MISFIT_MW = 0.15, 0.3  # the error of one good station, and of a correlation of 0.5
# A reliable mechanism is known to this angle, from this many sites that correlate this well.
_TURN, _SITES, _CORRELATION = 25.0, 4, 0.6
_ONE_SIDED = 180.0  # degrees without a site
_SEDIMENT_ABOVE = 0.1  # Hz; shorter waves feel soil that no generic crust has
_AT_EDGE = 0.5  # the probability of the deepest trial, at which a deeper one might be better


def estimate(
    stations: Sequence[Picked], rough_moment: float, choices: Choices
) -> tuple[Estimate, dict[str, str]]:
    """Fit stations sorted by distance. The pulses' `rough_moment` sets the source's length.

    Also returns why each station that has no part in the fit has none.
    """
    length, given = fault_length(rough_moment), stations[0].motion.place.hypocentre.depth
    timing = bands.Timing(half_duration(rough_moment), _delay(stations))
    tried = bands.lowest(bands.candidates(stations, timing, choices.band))
    kept, aside = _choose(stations, tried)
    if not kept:
        where = "in the given band" if choices.band else "at long periods"
        return Estimate(method="waveform", warnings=[f"No station has signal {where}."]), aside

    def fitted(depths: Array) -> tuple[list[str], Summary]:
        crusts = trials.crusts(depths[-1], choices.model, choices.model_name)
        prior = np.tile(trials.depth_prior(depths, given), len(crusts))
        fit = Fit(
            compare(kept, list(crusts.values()), depths), prior, full_tensor=choices.full_tensor
        )
        return list(crusts), Summary(fit, depths)

    if choices.depth:
        crusts, summary = fitted(np.array([choices.depth]))
    else:
        crusts, summary = fitted(trials.trial_depths(given, length))
        moved = trials.next_depths(summary.depths, summary.trials.sum(axis=0), length)
        crusts, summary = (crusts, summary) if moved is None else fitted(moved)
    if not summary.mw < LARGEST:
        lost = "At this depth and in this band, no possible source explains the records."
        return Estimate(method="waveform", warnings=[lost]), aside
    comparisons, prior, depths = summary.fit.comparisons, summary.fit.prior, summary.depths
    if faulty := suspects.suspects(summary.traces):
        comparisons = [one for one in comparisons if one.window.station not in faulty]
        summary = Summary(Fit(comparisons, prior, full_tensor=choices.full_tensor), depths)
        aside |= {one.motion.id: cause for one, cause in faulty.items()}
    rival = None
    if choices.full_tensor:
        rival = Summary(Fit(comparisons, prior, full_tensor=False), depths)
    detail = details.describe(summary, crusts, rival)
    named = [f"{one.motion.id} is not fitted: {cause}." for one, cause in faulty.items()]
    named += _intruders([one for one in tried if one.station.motion.id not in aside])
    return _estimate(summary, detail, length, timing, named), aside


def _choose(
    stations: Sequence[Picked], tried: Sequence[bands.Window]
) -> tuple[list[bands.Window], dict[str, str]]:
    """The windows to fit, and why each other station has none."""
    own = {one: [window for window in tried if window.station is one] for one in stations}
    clear = [one for one in stations if any(window.clear for window in own[one])]
    kept = {clear[round(k)] for k in np.linspace(0, len(clear) - 1, _MOST_STATIONS) if clear}
    enough = f"{_MOST_STATIONS} other stations are enough"
    aside = {
        one.motion.id: enough if one in clear else bands.obstacle(own[one])
        for one in stations
        if one not in kept
    }
    return [window for window in tried if window.clear and window.station in kept], aside


def _intruders(windows: Sequence[bands.Window]) -> list[str]:
    """The stations that are fitted without a band that seemed to stand above their noise."""
    found: dict[str, dict[str, None]] = {}
    for one in windows:
        if one.loud and one.drifts:
            found.setdefault(one.intruder, {})[one.station.motion.id] = None
    return [
        f"A band of {', '.join(names)} is not fitted: it may be {cause}."
        for cause, names in found.items()
    ]


def _delay(stations: Sequence[Picked]) -> float:
    """How late P comes at the near stations, s."""
    near = [one for one in stations if one.motion.place.distance <= _FIRST_P_WITHIN]
    return float(np.median([one.p - one.motion.place.p_due for one in near] or 0))


def _estimate(
    summary: Summary, detail: Detail, length: float, timing: bands.Timing, named: list[str]
) -> Estimate:
    turn = math.hypot(summary.turn, _CRUST_TURN)
    doubts = _doubts(detail, turn, length)
    worth = sum(one.weight for one in summary.traces)
    misfit = _MISFIT_MW * (1 / max(suspects.correlation(summary.traces), 0.1) - 1)
    return Estimate(
        method="waveform",
        mw=summary.mw,
        mw_uncertainty=math.hypot(summary.mw_spread, _CRUST_MW, _STATION_MW / worth**0.5, misfit),
        tensor=MomentTensor(summary.tensor.ned * scalar_moment(summary.mw)),
        mechanism_uncertainty=turn,
        reliable=not doubts,
        depth=summary.depth,
        duration=2 * timing.half,
        station_mw={one.station.motion.id: one.mw for one in detail.stations},
        warnings=doubts + _remarks(summary, detail) + named,
        _detail=detail,
    )


def _doubts(detail: Detail, turn: float, length: float) -> list[str]:
    """Why the mechanism is not reliable. Beside its error, these are what the error cannot see."""
    agreeing = [one.station for one in detail.stations if one.correlation >= _CORRELATION]
    count, enough = len(detail.stations), len(agreeing) >= _SITES
    clear = sum(one.motion.place.reach > length for one in agreeing)
    gap = f", with a gap of {detail.gap:.0f} degrees between the sites" * (
        count > 1 and detail.gap > _ONE_SIDED
    )
    doubts = {
        f"it is known only to {turn:.0f} degrees{gap}": turn > _TURN,
        f"it fits {len(agreeing)} of the {_SITES} sites that are needed": not enough,
        f"only {len(agreeing)} of {count} sites agree with it": enough
        and 2 * len(agreeing) < count,
        f"the rupture, some {length / 1e3:.0f} km long, is no point for its sites": (
            clear < min(_SITES, len(agreeing))
        ),
    }
    return [f"Not reliable: {text}." for text, applies in doubts.items() if applies]


def _remarks(summary: Summary, detail: Detail) -> list[str]:
    low, by_depth = detail.band[0], summary.trials.sum(axis=0)
    remarks = {
        "The best depth is the deepest that was tried.": len(by_depth) > 1
        and by_depth[-1] > _AT_EDGE,
        f"At periods under {1 / low:.0f} s, soft soil can raise its magnitude.": (
            low >= _SEDIMENT_ABOVE
        ),
        "So shallow a change of volume radiates much like a vertical CLVD, and long waves hardly "
        "tell the two apart.": bool(detail.volume and detail.volume.shallow),
    }
    return [text for text, applies in remarks.items() if applies]
