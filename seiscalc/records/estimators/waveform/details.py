"""What the report and the sheet show of a fit."""

from collections.abc import Sequence

import numpy as np

from seiscalc.core.arrays import Array, trace
from seiscalc.core.geography import azimuthal_gap
from seiscalc.core.magnitude import moment_magnitude
from seiscalc.core.source_type import lune
from seiscalc.records.estimators.estimate import DepthCurve, Detail, StationFit, Volume
from seiscalc.records.estimators.waveform import suspects
from seiscalc.records.estimators.waveform.fit import Trace
from seiscalc.records.estimators.waveform.library import MOMENT
from seiscalc.records.estimators.waveform.summary import Summary, as_tensor, centre, quantiles

_DRAWS = 200
_NINE_TENTHS = np.array([0.05, 0.95])
# A wrong crust alone moves a fault this far up or down the lune, in degrees. A change of volume is
# demanded only if it is this probable that the source lies further out on one side.
_SPURIOUS, _SURE = 10.0, 0.975
# Many stations can make a slight gain seem sure, when it is the crust that is wrong. So the best
# source without it must also miss a correlation of 1 by this factor, and by this much, more.
_WORSE, _LEAST_GAIN = 1.3, 0.02
_UNTOLD = 70.0  # degrees; before any record is read, nine tenths of the probability span 100
_SHALLOW = 8e3  # m: a tenth of a long wave, within which the free surface leaves little stress


def describe(summary: Summary, crusts: Sequence[str], rival: Summary | None) -> Detail:
    """For a full tensor, `rival` is the fit that has no change of volume."""
    traces = summary.traces
    stations = [_station(mine, summary.mw) for mine in suspects.by_station(traces).values()]
    stations.sort(key=lambda one: one.station.motion.place.distance)
    corners = np.array([one.window.band for one in traces])
    # Each window is scaled so that a model too large by some factor counts like one too small.
    missed = [one.ratio + 1 / one.ratio - 2 * one.correlation for one in traces]
    power = suspects.mean(traces, [one.ratio for one in traces])
    random = [trace(one.comparison.normal[summary.trial, :5, :5]) / 5 for one in traces]
    # An even spacing along the summed probability stands for a random draw.
    drawn = np.searchsorted(np.cumsum(summary.weight), (np.arange(_DRAWS) + 0.5) / _DRAWS)
    return Detail(
        band=(float(corners.min()), float(corners.max())),
        variance_reduction=1 - float(suspects.mean(traces, missed) / power),
        gap=azimuthal_gap([one.station.motion.place.line.azimuth for one in stations]),
        typical_mw=float(
            np.median(moment_magnitude(MOMENT / np.sqrt(np.array(random, float) + 1e-60)))
        ),
        crusts=dict(zip(crusts, summary.trials.sum(axis=1).tolist(), strict=True)),
        delay=traces[0].window.timing.delay + traces[0].delay,
        stations=stations,
        depths=_depth_curve(summary),
        spread=as_tensor(summary.posterior.shapes[drawn]),
        volume=_volume(summary, rival) if rival else None,
    )


def _station(traces: Sequence[Trace], mw: float) -> StationFit:
    shown = max(traces, key=lambda one: one.weight)
    return StationFit(
        station=shown.window.station,
        mw=mw + suspects.log_ratio(traces) / (1.5 * np.log(10)),
        correlation=suspects.correlation(traces),
        shifts=shown.shifts,
        band=shown.window.band,
        time=shown.window.time + shown.shifts[0],
        data=shown.data,
        model=shown.model,
    )


def _depth_curve(summary: Summary) -> DepthCurve:
    posterior, depths = summary.posterior, summary.depths
    logs = posterior.logs.reshape(-1, len(depths), len(posterior.shapes))
    shapes, fits = [], []
    for k in range(len(depths)):
        weight = np.exp(logs[:, k] - logs[:, k].max())
        shapes.append(centre(posterior.shapes, weight.sum(axis=0)))
        trial = weight.sum(axis=1).argmax() * len(depths) + k
        fits.append(suspects.correlation(summary.fit.traces(trial, shapes[-1], 1.0)))
    probability = summary.trials.sum(axis=0)
    return DepthCurve(
        depths,
        np.array(fits),
        as_tensor(np.array(shapes)),
        probability,
        _range(depths, probability),
    )


def _range(depths: Array, probability: Array) -> tuple[float, float]:
    """Each trial stands for all depths half-way to its neighbours."""
    edges = np.r_[depths[0], (depths[1:] + depths[:-1]) / 2, depths[-1]]
    low, high = np.interp(_NINE_TENTHS, np.r_[0, np.cumsum(probability)], edges)
    return float(low), float(high)


def _volume(summary: Summary, rival: Summary) -> Volume:
    latitudes, weight = lune(as_tensor(summary.posterior.shapes))[1], summary.weight
    low, high = quantiles(latitudes, weight, _NINE_TENTHS)
    sure = max(weight[side * latitudes > _SPURIOUS].sum() for side in (1, -1)) > _SURE
    free, bound = (1 - suspects.correlation(one.traces) for one in (summary, rival))
    demanded = sure and bound > _WORSE * free and bound > free + _LEAST_GAIN
    verdict = "demanded" if demanded else "cannot tell" if high - low > _UNTOLD else "allowed"
    return Volume(verdict, (float(low), float(high)), summary.depth < _SHALLOW)
