"""From counts to the quantity that a sensor measures."""

import copy
import warnings
from typing import Any, NamedTuple

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.errors import InputError
from seiscalc.records.data.motion import Unusable
from seiscalc.records.data.signal import high_pass, padded_length
from seiscalc.records.read.units import parse_unit

# The response is undone down to where it is this fraction of its plateau, and no further.
_DEEPEST = 0.03
# Of the plateau. Above it lies the anti-alias filter, and undoing more of that only raises noise.
_DEEPEST_ABOVE = 0.3
_IN_BAND = 0.1  # of the plateau: a sensitivity quoted where the gain is lower means the plateau
_AGREE = 1.25  # a stated sensitivity within this factor of the stages' changes Mw by under 0.07


class Response(NamedTuple):
    """Counts per SI unit of the sensor's own quantity, at frequencies in Hz."""

    frequency: Array
    gain: Array
    order: int
    note: str

    @property
    def floor(self) -> float:
        """The lowest frequency that can be restored, or 0 if all can."""
        size = np.abs(self.gain)
        first = np.argmax(size >= _DEEPEST * size.max())
        return float(self.frequency[first]) if first else 0.0

    def remove(self, counts: Array, rate: float, floor: float) -> Array:
        """The samples in SI units, high-passed causally at `floor`."""
        length = padded_length(2 * len(counts))
        frequency = np.fft.rfftfreq(length, 1 / rate)
        size = np.interp(frequency, self.frequency, np.abs(self.gain))
        phase = np.interp(frequency, self.frequency, np.unwrap(np.angle(self.gain)))
        top = np.abs(self.gain).argmax()
        size = np.where(
            frequency > self.frequency[top], np.maximum(size, _DEEPEST_ABOVE * size.max()), size
        )
        inverse = np.exp(-1j * phase) / size * high_pass(2j * np.pi * frequency, floor)
        return np.fft.irfft(np.fft.rfft(counts, length) * inverse, length)[: len(counts)]


def evaluate(response: Any, rate: float) -> Response:
    """Read an ObsPy response. We apply its unit's prefix ourselves, whatever ObsPy makes of it."""
    overall: Any = getattr(response, "instrument_sensitivity", None)
    stages = getattr(response, "response_stages", [])
    stated = overall is not None and bool(overall.value) and bool(overall.input_units)
    if not (stated or stages):
        raise Unusable("no response in its metadata")
    try:
        unit = parse_unit(str(overall.input_units if stated else stages[0].input_units))
    except InputError as error:
        raise Unusable(f"its response starts from another quantity: {error}") from None
    frequency = np.geomspace(1e-3, 0.45 * rate, 400)
    if not stages:
        note = "only the sensitivity is known, so the response is taken as flat"
        return Response(frequency, np.full(400, overall.value / unit.scale + 0j), unit.order, note)

    at = float(overall.frequency or 0) if stated else 0.0
    *values, reference = _transfer(response, np.append(frequency, max(at, 1e-3)))
    gain, note = np.array(values), ""
    if stated:
        if overall.value < 0 and all((stage.stage_gain or 1) > 0 for stage in stages):
            gain = -gain
        in_band = abs(reference) > _IN_BAND * np.abs(gain).max()
        ratio = abs(overall.value) / (abs(reference) if in_band else np.abs(gain).max())
        if not 1 / _AGREE < ratio < _AGREE:
            gain = gain * ratio
            note = f"its stated sensitivity is {ratio:.3g} times that of its stages, and was used"
    return Response(frequency, gain / unit.scale, unit.order, note)


def _transfer(response: Any, frequency: Array) -> Array:
    """The product of the stages, with no change of quantity or unit."""
    plain = copy.copy(response)
    plain.response_stages = [copy.copy(stage) for stage in response.response_stages]
    plain.instrument_sensitivity = copy.copy(response.instrument_sensitivity)
    for part in filter(None, (plain.response_stages[0], plain.instrument_sensitivity)):
        part.input_units = "M/S"
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            values = plain.get_evalresp_response_for_frequencies(
                frequency, output="VEL", hide_sensitivity_mismatch_warning=True
            )
    except Exception as error:  # ObsPy raises many kinds
        raise Unusable(f"its response cannot be evaluated ({error})") from None
    if not (np.isfinite(values).all() and np.abs(values[:-1]).min() > 0):
        raise Unusable("its response is zero or not finite")
    return values
