"""Are a trace's samples counts, or ground motion already, and in which unit?"""

import re
from typing import Any

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.records.data.motion import Unusable
from seiscalc.records.read.channel import Channel
from seiscalc.records.read.response import Response, evaluate
from seiscalc.records.read.units import QUANTITIES, Unit

_FEWEST_COUNTS = 3.0  # from the lowest sample to the highest: a digitiser shows no less
_WHOLE = 0.02  # of a count; single precision rounds large counts less their mean by this much
_SENSITIVITY = 1e3  # SAC's scale from here on is counts for each unit, as data centres write it
_SI = Unit(1.0, 2)
_UNDONE = ("remove_response", "remove_sensitivity", "simulate")


def are_counts(values: Array) -> bool:
    """Do the samples step by whole numbers? They may be stored as floats, or less their mean."""
    steps = np.diff(values)
    return bool(np.ptp(values) >= 1 - _WHOLE and np.abs(steps - steps.round()).max() < _WHOLE)


def scale(
    trace: Any, values: Array, channel: Channel, given: Unit | None, notes: list[str]
) -> Unit | Response:
    """The unit of the samples, or the response to remove. `given` is the user's unit."""
    counts, unit = are_counts(values), given or channel.unit
    if "knet" in trace.stats and _is_unscaled(trace):
        if unit != _SI:
            notes.append("the scale in its own header is used, and not the unit that was given")
        return Unit(float(trace.stats.calib), _SI.order)
    undone = any(word in step for step in trace.stats.get("processing", []) for word in _UNDONE)
    if channel.response and not given and not (unit and (undone or not counts)):
        if undone:
            raise Unusable("its response has been removed already; give the units")
        if np.ptp(values) < _FEWEST_COUNTS and not counts:
            raise Unusable(
                f"its samples span only {np.ptp(values):.2g}, so they are not counts and its "
                "response seems removed already; give the units"
            )
        if not counts:
            notes.append(
                "its samples are not whole, but are taken as counts; if not, give the units"
            )
        elif unit:
            notes.append("its samples are whole numbers, so its response is used and not its unit")
        return evaluate(channel.response, trace.stats.sampling_rate, channel.id, notes)
    if unit is None:
        lack = channel.absence or "no unit or response in its metadata"
        raise Unusable(f"{lack}; give a response or the units")
    _check_history(trace, unit)
    if not given:
        notes.append(channel.unit_note)
        if channel.response and not undone:
            notes.append(
                f"its samples are not whole numbers, so they are taken as {QUANTITIES[unit.order]} "
                "in the stated unit, and its response is not removed"
            )
    elif counts and channel.response and not undone:
        notes.append(
            "its samples are whole numbers and it has a response, but the given units are used"
        )
    return Unit(unit.scale * _calibration(trace, counts, undone, notes), unit.order)


def _is_unscaled(trace: Any) -> bool:
    """K-NET's header has the peak in gal, which tells whether someone has applied its scale."""
    peak = np.ptp(trace.data) / 2 / (0.01 * trace.stats.knet.accmax + 1e-12)
    return bool(trace.stats.calib < 1 and peak > trace.stats.calib**-0.5)


def _check_history(trace: Any, unit: Unit) -> None:
    """ObsPy logs to which quantity it removed a response, and each later integration."""
    order = None
    for step in trace.stats.get("processing", []):
        if found := re.search(r"remove_response\(.*output='(DISP|VEL|ACC)'", step, re.IGNORECASE):
            order = ("DISP", "VEL", "ACC").index(found[1].upper())
        elif order is not None:
            order += (" differentiate(" in step) - (" integrate(" in step)
    if order is not None and 0 <= order <= 2 and order != unit.order:
        raise Unusable(
            f"its unit is one of {QUANTITIES[unit.order]}, but ObsPy has made it "
            f"{QUANTITIES[order]}; give the right units"
        )


def _calibration(trace: Any, counts: bool, undone: bool, notes: list[str]) -> float:
    """ObsPy keeps the factor from stored numbers to motion in `calib`, and never applies it."""
    calib, header = float(trace.stats.calib), trace.stats
    if calib in (0, 1) or "knet" in header:
        return 1.0
    if "gse2" in header or "gse1" in header:
        raise Unusable("its calib is in nm a count at one period only; give its response")
    if counts and "sac" in header and abs(calib) > _SENSITIVITY:
        raise Unusable(f"its samples are counts, with the SAC scale {calib:.3g}; give its response")
    if counts and not undone:
        notes.append("its samples are whole numbers, and were multiplied by its calib or SAC scale")
        return calib
    if "sac" in header or undone:  # SAC itself never applies its scale
        notes.append(
            "its calib or SAC scale is not 1, and is not applied to samples that are not counts"
        )
        return 1.0
    raise Unusable(
        f"its calib is {calib:.3g} but its samples are not counts, so it may have been applied; "
        "apply it if not, and set it to 1"
    )
