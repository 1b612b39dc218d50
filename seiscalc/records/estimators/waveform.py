"""The `waveform` estimator: exact half-space seismograms fitted to the records."""

from collections.abc import Sequence

import numpy as np

from seiscalc.core.arrays import Array, apply, norm, trace
from seiscalc.core.fitting import basis, fault_length, symmetric_root, turn_between
from seiscalc.core.geography import azimuthal_gap
from seiscalc.core.magnitude import moment_magnitude, scalar_moment
from seiscalc.core.tensor import MomentTensor, from_six
from seiscalc.records.estimators.bands import Band, Library
from seiscalc.records.estimators.estimate import (
    Detail,
    Estimate,
    Trace,
    combine,
    resampled,
    standard_error,
)
from seiscalc.records.estimators.fit import Fit, fit
from seiscalc.records.prepare.picker import Picked

NEAR = 150e3  # m; further out a half-space gives wrong mechanisms
_MOST_STATIONS = 40  # more add time, and no accuracy that a half-space could use
SEDIMENT_ABOVE = 0.06  # Hz; longer waves hardly feel a basin
_NEARLY_BEST = 0.85  # of the best band's score
_RUPTURE_SPEED = 2500.0  # m/s
_BRITTLE_CRUST = 15e3  # m: the greatest width of a shallow fault
# A reliable mechanism has this many sites that correlate this well, with no wider gap between them,
# and other stations or bands turn it by no more than this in nine cases of ten.
_SITES, _CORRELATION, _GAP, _TURN = 4, 0.6, 180, 25


def near_limit(depth: float) -> float:
    """The largest epicentral distance, m, at which a half-space is a fair model."""
    return max(NEAR, 1.5 * depth)


def trial_depths(depth: float, length: float) -> Array:
    """Nine depths about the hypocentre's, which is often the least known of its coordinates.

    The whole fault must fit under the surface, so its centre lies at least half its width down.
    """
    shallowest = max(min(length, _BRITTLE_CRUST) / 2, 2e3)
    middle = max(depth, shallowest + 2e3)
    top = max(middle - np.clip(0.5 * middle, 12e3, 35e3), shallowest)
    bottom = middle + np.clip(0.6 * middle, 12e3, 35e3)
    return np.append(np.geomspace(top, middle, 5)[:-1], np.geomspace(middle, bottom, 5))


def estimate(stations: Sequence[Picked], rough_moment: float, *, full_tensor: bool) -> Estimate:
    """Fit stations sorted by distance. The pulses' `rough_moment` sets the source's length."""
    depth = stations[0].motion.place.hypocentre.depth
    near = [one for one in stations if one.motion.place.distance <= near_limit(depth)]
    chosen = near or stations[:_SITES]
    spread = np.linspace(0, len(chosen) - 1, min(len(chosen), _MOST_STATIONS))
    chosen = [chosen[k] for k in spread.round().astype(int)]
    length = fault_length(rough_moment)
    depths, tensors = trial_depths(depth, length), basis(deviatoric=not full_tensor)
    half_duration = min(length / (2 * _RUPTURE_SPEED), 60.0)
    bands = Library(chosen, depths, tensors, half_duration).bands()
    if not bands:
        return Estimate(method="waveform", warnings=["No station has signal at long periods."])

    fits = [Fit(*(a[0] for a in fit(band, np.ones((1, len(band.members)))))) for band in bands]
    # A half-space is the better model the longer the period. So of the bands in which it explains
    # nearly the most, summed over the stations, take the lowest.
    scores = np.array([(np.maximum(one.correlation, 0) ** 2).sum() for one in fits])
    lowest = np.argmax(scores >= _NEARLY_BEST * scores.max())
    band, best = bands[lowest], fits[lowest]
    rival = MomentTensor(from_six(fits[scores.argmax()].coefficients @ tensors))
    shape = MomentTensor(from_six(best.coefficients @ tensors))
    traces = _traces(band, best, chosen)
    fitting = best.correlation >= _CORRELATION
    agreeing = [one.station for one, good in zip(traces, fitting, strict=True) if good]

    turn, drawn_mw = _resample(band, tensors, shape)
    turn = max(turn, float(turn_between(rival, shape))) if len(traces) > 2 else np.nan
    gap = azimuthal_gap([one.motion.place.line.azimuth for one in agreeing] or [0])
    doubts = _doubts(agreeing, len(traces), bool(near), gap, turn, length)

    counted = fitting if fitting.any() else ~fitting
    given_depth = band.normal[len(depths) // 2, :, :5, :5]
    typical = moment_magnitude(1 / np.sqrt(trace(given_depth) / 5))
    each = typical if doubts else shape.mw - np.log10(best.size) / 1.5
    mw, error = combine(each[counted])
    if not doubts:
        error = standard_error(drawn_mw, int(counted.sum()))
    return Estimate(
        method="waveform",
        mw=mw,
        mw_uncertainty=error,
        tensor=MomentTensor(shape.ned * scalar_moment(mw) / shape.moment),
        mechanism_uncertainty=turn,
        reliable=not doubts,
        depth=float(depths[best.depth]),
        duration=2 * half_duration,
        station_mw={one.station.motion.id: float(m) for one, m in zip(traces, each, strict=True)},
        warnings=doubts + _remarks(bool(doubts), best.depth in (0, len(depths) - 1), band.low),
        _detail=Detail(
            (band.low, 2 * band.low),
            float(best.explained),
            gap,
            float(np.median(typical[counted])),
            traces,
        ),
    )


def _traces(band: Band, best: Fit, stations: Sequence[Picked]) -> list[Trace]:
    return [
        Trace(
            stations[member],
            band.windows[k] + band.shifts[k, lag],
            band.data[k][lag],
            np.tensordot(best.coefficients, band.responses[k][best.depth], 1),
            float(band.shifts[k, lag]),
            float(best.correlation[k]),
        )
        for k, (member, lag) in enumerate(zip(band.members, best.lag, strict=True))
    ]


def _resample(band: Band, tensors: Array, shape: MomentTensor) -> tuple[float, Array]:
    """The turn that holds 90% of the mechanisms of resampled stations, and their magnitudes."""
    draws = resampled(len(band.members))
    found = fit(band, (draws[..., None] == np.arange(len(band.members))).sum(axis=1))
    sizes = np.median(np.take_along_axis(found.size, draws, axis=1), axis=1)
    # Resampling cannot see a component that every station misses alike, as for a shallow source,
    # so each draw also moves by its own formal error.
    noise = np.random.default_rng(0).normal(size=found.coefficients.shape)
    moved = found.coefficients + apply(symmetric_root(found.covariance), noise)
    turns = turn_between(MomentTensor(from_six(moved @ tensors)), shape)
    return float(np.percentile(turns, 90)), moment_magnitude(norm(found.coefficients) / sizes)


def _doubts(
    agreeing: Sequence[Picked], count: int, near: bool, gap: float, turn: float, length: float
) -> list[str]:
    """Why the mechanism is not reliable. A good fit is needed for trust, but is not enough."""
    enough = len(agreeing) >= _SITES
    clear = sum(one.motion.place.reach > length for one in agreeing)
    doubts = {
        f"every site is more than {NEAR / 1e3:.0f} km away, where layering matters": not near,
        f"it fits {len(agreeing)} of the {_SITES} sites that are needed": not enough,
        f"only {len(agreeing)} of {count} sites agree with it": enough
        and 2 * len(agreeing) < count,
        f"its sites leave a gap of {gap:.0f} degrees": len(agreeing) > 1 and gap > _GAP,
        f"other stations or bands turn it by up to {turn:.0f} degrees": turn > _TURN,
        f"the rupture, some {length / 1e3:.0f} km long, is no point for its sites": (
            clear < min(_SITES, len(agreeing))
        ),
    }
    return [f"Not reliable: {text}." for text, applies in doubts.items() if applies]


def _remarks(unreliable: bool, at_edge: bool, low: float) -> list[str]:
    remarks = {
        "Its magnitude is therefore that of a mechanism taken at random.": unreliable,
        "The best depth is at the edge of those tried.": at_edge,
        f"At periods under {1 / low:.0f} s, sediment can raise its magnitude by 0.5 or more.": (
            low > SEDIMENT_ABOVE
        ),
    }
    return [text for text, applies in remarks.items() if applies]
