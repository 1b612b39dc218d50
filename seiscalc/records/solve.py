"""The three estimators together, and the one magnitude that is recommended."""

import math
from collections.abc import Sequence

from seiscalc.core.errors import InputError
from seiscalc.records.data.motion import Hypocentre
from seiscalc.records.estimators import published as as_published
from seiscalc.records.estimators import pulse as by_pulse
from seiscalc.records.estimators import waveform as by_waveform
from seiscalc.records.estimators.estimate import Estimate
from seiscalc.records.prepare.sites import Sensor, leave_out, one_per_site
from seiscalc.records.solved import Solved

# Further stations serve the pulse estimators only if there is no other.
_BODY_WAVES_WITHIN = 200e3  # m
_CLOSE_FIT = 0.85  # a variance reduction that a half-space does not reach on sediment
_DISAGREE = 0.5  # magnitude units: more than sediment and radiation pattern together explain
_FEWEST_SITES = 3  # for a median that outvotes one bad site
_SMALLEST, _LARGEST = -3.0, 9.7  # Mw: outside these, the units are wrong
_SATURATES = 7.3  # Mw at which a rupture lasts about the longest period that is used


def solve(hypocentre: Hypocentre, sensors: Sequence[Sensor], settings: dict) -> Solved:
    """Run the estimators on the usable sensors, one for each site."""
    sensors = one_per_site(sensors)
    usable = [sensor.picked for sensor in sensors if sensor.picked]
    if not usable:
        reasons = (f"{sensor.id}: {sensor.reason}" for sensor in sensors)
        raise InputError("\n".join(["no usable station", *reasons]))
    limit = max(_BODY_WAVES_WITHIN, by_waveform.near_limit(hypocentre.depth))
    near = [one for one in usable if one.motion.place.distance <= limit]
    if near:
        reason = f"more than {limit / 1e3:.0f} km away, and there are nearer stations"
        sensors = leave_out(sensors, {one.motion.id: reason for one in usable[len(near) :]})
    used = near or usable

    pulse = by_pulse.estimate(used)
    waveform = by_waveform.estimate(used, pulse.moment, full_tensor=settings["full_tensor"])
    mw, error, basis = _recommend(pulse, waveform)
    warnings = _warnings(len(used), bool(near), pulse, waveform)
    notes: dict[str, list[str]] = {}
    for one in used:
        for note in one.motion.notes:
            notes.setdefault(note, []).append(one.motion.id)
    for note, names in notes.items():
        warnings.append(f"{names[0]}{f' and {len(names) - 1} more' * (len(names) > 1)}: {note}.")
    return Solved(
        mw=mw,
        mw_uncertainty=error,
        estimates={"published": as_published.estimate(used), "pulse": pulse, "waveform": waveform},
        warnings=warnings,
        _basis=basis,
        _hypocentre=hypocentre,
        _sensors=sensors,
        _settings=settings,
    )


def _recommend(pulse: Estimate, waveform: Estimate) -> tuple[float, float, str]:
    """The fit's magnitude where sediment cannot have raised it; else the mean of two amplitudes."""
    detail = waveform._detail
    if detail is None:
        return pulse.mw, pulse.mw_uncertainty, "the pulse areas"
    on_rock = detail.band[0] < by_waveform.SEDIMENT_ABOVE or detail.variance_reduction > _CLOSE_FIT
    if waveform.reliable and on_rock:
        return waveform.mw, waveform.mw_uncertainty, "the waveform fit"
    if detail.typical_mw > pulse.mw + _DISAGREE:  # drift or a glitch only ever adds long periods
        return pulse.mw, pulse.mw_uncertainty, "the pulse areas"
    # The two see the same stations, so their mean is no surer than either.
    error = math.hypot(pulse.mw_uncertainty, (pulse.mw - detail.typical_mw) / 2)
    return (pulse.mw + detail.typical_mw) / 2, error, "pulse areas and long-period amplitudes"


def _warnings(count: int, near: bool, pulse: Estimate, waveform: Estimate) -> list[str]:
    doubts = {
        f"The magnitude rests on {count} site{'s' * (count > 1)}.": count < _FEWEST_SITES,
        "Every station is far away, where the crust guides the waves.": not near,
        f"The pulse and waveform magnitudes differ by more than {_DISAGREE}; check the units and "
        "the responses.": abs(pulse.mw - waveform.mw) > _DISAGREE,
        "No earthquake has such a magnitude; check the units.": not _SMALLEST < pulse.mw < _LARGEST,
        "So large a rupture outlasts the longest period used; the magnitude may be too low.": (
            pulse.mw > _SATURATES
        ),
    }
    return [text for text, applies in doubts.items() if applies]
