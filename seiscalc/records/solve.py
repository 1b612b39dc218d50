"""The three estimators together, and the one magnitude that is recommended."""

import math
from collections.abc import Sequence

from seiscalc.core.errors import InputError
from seiscalc.records.data.choices import Choices
from seiscalc.records.data.motion import Hypocentre
from seiscalc.records.estimators import published as as_published
from seiscalc.records.estimators import pulse as by_pulse
from seiscalc.records.estimators.estimate import Estimate
from seiscalc.records.estimators.waveform import estimate as by_waveform
from seiscalc.records.prepare import failures
from seiscalc.records.prepare.sites import Sensor, leave_out, one_per_site
from seiscalc.records.solved import Solved

# Further stations serve the pulse estimators only if there is no other.
_BODY_WAVES_WITHIN, _DEPTHS_WITHIN = 200e3, 1.5  # m, or times the depth
_DISAGREE = 0.5  # magnitude units: more than sediment and radiation pattern together explain
_UNCHECKED = 0.3  # magnitude units: where no long period is clean, the pulses may hold drift too
_FEWEST_SITES = 3  # for a median that outvotes one bad site
_NO_FIT = 0.1  # of the variance
_DEPTH_OFF, _DEPTH_SHARE = 8e3, 0.25  # m, and a share: a centroid is no further from its hypocentre
_SATURATES = 7.3  # Mw at which a rupture lasts about the longest period that is used


def solve(hypocentre: Hypocentre, sensors: Sequence[Sensor], choices: Choices) -> Solved:
    """Run the estimators on the usable sensors, one for each site."""
    sensors = one_per_site(sensors)
    usable = [sensor.picked for sensor in sensors if sensor.picked]
    doubts = failures.suspicion(hypocentre, sensors)
    if not usable:
        reasons = (f"{sensor.id}: {sensor.reason}" for sensor in sensors)
        raise InputError("\n".join(["no usable station", *doubts, *reasons]))
    limit = max(_BODY_WAVES_WITHIN, _DEPTHS_WITHIN * hypocentre.depth)
    near = [one for one in usable if one.motion.place.distance <= limit]
    published, pulse = as_published.estimate(near or usable), by_pulse.estimate(near or usable)
    doubts += failures.off_time(hypocentre, near)
    doubts += failures.check_size(pulse.mw, pulse.duration, near or usable)
    waveform, unfitted = by_waveform.estimate(usable, pulse.moment, choices)
    sensors = [one._replace(unfitted=unfitted.get(one.id, "")) for one in sensors]
    idle = unfitted.keys() - pulse.station_mw.keys()
    sensors = leave_out(sensors, {name: f"far away, and {unfitted[name]}" for name in idle})
    used = [one for one in usable if one.motion.id not in idle]

    mw, error, basis = _recommend(pulse, waveform)
    warnings = doubts + _warnings(len(used), bool(near), pulse, waveform)
    warnings += _misplaced(hypocentre, waveform) + failures.notes(used)
    return Solved(
        mw=mw,
        mw_uncertainty=error,
        estimates={"published": published, "pulse": pulse, "waveform": waveform},
        warnings=warnings,
        _basis=basis,
        _hypocentre=hypocentre,
        _sensors=sensors,
        _settings=choices.settings(),
    )


def _recommend(pulse: Estimate, waveform: Estimate) -> tuple[float, float, str]:
    """The two magnitudes, each weighted by the inverse square of its error."""
    if waveform.tensor is None:
        return pulse.mw, math.hypot(pulse.mw_uncertainty, _UNCHECKED), "the pulse areas alone"
    apart = math.hypot(pulse.mw_uncertainty, waveform.mw_uncertainty)
    share, step = (pulse.mw_uncertainty / apart) ** 2, waveform.mw - pulse.mw
    # They see the same stations, so together they are no surer than the better one; and if they
    # differ by more than their errors, those are too small.
    error = min(pulse.mw_uncertainty, waveform.mw_uncertainty) * max(1, abs(step) / apart)
    basis = f"the waveform fit ({share:.0%}) and the pulse areas"
    return pulse.mw + share * step, error, basis


def _misplaced(hypocentre: Hypocentre, waveform: Estimate) -> list[str]:
    """A sentence if a network's waveforms speak against the hypocentre."""
    detail = waveform._detail
    if detail is None or len(detail.stations) < _FEWEST_SITES:
        return []
    (low, high), given = detail.depths.range, max(hypocentre.depth, 0)
    cause = ""
    if detail.variance_reduction < _NO_FIT:
        cause = "No source fits the waveforms"
    elif max(low - given, given - high) > max(_DEPTH_OFF, _DEPTH_SHARE * given):
        cause = f"The fit has the source at a depth of {waveform.depth / 1e3:.0f} km"
    return [f"{cause}, so check the event, on which the pulses rest: {hypocentre}."] * bool(cause)


def _warnings(count: int, near: bool, pulse: Estimate, waveform: Estimate) -> list[str]:
    doubts = {
        f"The magnitude rests on {count} site{'s' * (count > 1)}.": count < _FEWEST_SITES,
        "Every station is far away, where the crust guides the pulses.": not near,
        f"The pulse and waveform magnitudes differ by more than {_DISAGREE}; check the depth, "
        "the units and the responses.": abs(pulse.mw - waveform.mw) > _DISAGREE,
        "So large a rupture outlasts the longest period used; the magnitude may be too low.": (
            pulse.mw > _SATURATES
        ),
    }
    return [text for text, applies in doubts.items() if applies]
