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
_UNTOLD = 65.0  # degrees; before any record is read, nine tenths of all tensors span 80
_SHALLOW = 0.2  # the depth, in the shortest wavelengths, above which the surface frees a source
_WAVE_SPEED = 3000.0  # m/s


def describe(summary: Summary, crusts: Sequence[str], *, full_tensor: bool) -> Detail:
    traces = summary.traces
    stations = [_station(mine, summary.mw) for mine in suspects.by_station(traces).values()]
    stations.sort(key=lambda one: one.station.motion.place.distance)
    band = min(one.window.band.low for one in traces), max(one.window.band.high for one in traces)
    # Each window is scaled so that a model too large by some factor counts like one too small.
    missed = [one.ratio + 1 / one.ratio - 2 * one.correlation for one in traces]
    power = suspects.mean(traces, [one.ratio for one in traces])
    random = [trace(one.comparison.normal[summary.trial, :5, :5]) / 5 for one in traces]
    # An even spacing along the summed probability stands for a random draw.
    drawn = np.searchsorted(np.cumsum(summary.weight), (np.arange(_DRAWS) + 0.5) / _DRAWS)
    return Detail(
        band=band,
        variance_reduction=1 - float(suspects.mean(traces, missed) / power),
        gap=azimuthal_gap([one.station.motion.place.line.azimuth for one in stations]),
        typical_mw=float(np.median(moment_magnitude(MOMENT / np.sqrt(np.array(random, float))))),
        crusts=dict(zip(crusts, summary.trials.sum(axis=1).tolist(), strict=True)),
        delay=traces[0].window.timing.delay + traces[0].delay,
        stations=stations,
        depths=_depth_curve(summary),
        spread=as_tensor(summary.posterior.shapes[drawn]),
        volume=_volume(summary, band[1]) if full_tensor else None,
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


def _volume(summary: Summary, highest: float) -> Volume:
    latitudes, weight = lune(as_tensor(summary.posterior.shapes))[1], summary.weight
    low, high = quantiles(latitudes, weight, _NINE_TENTHS)
    sure = max(weight[side * latitudes > _SPURIOUS].sum() for side in (1, -1)) > _SURE
    verdict = "demanded" if sure else "cannot tell" if high - low > _UNTOLD else "allowed"
    shallow = summary.depth < _SHALLOW * _WAVE_SPEED / highest
    return Volume(verdict, (float(low), float(high)), shallow)
