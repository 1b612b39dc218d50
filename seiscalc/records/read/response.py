"""From counts to the quantity that a sensor measures."""

import copy
import warnings
from typing import Any, NamedTuple

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.errors import InputError
from seiscalc.records.data.motion import Unusable
from seiscalc.records.data.signal import high_pass, padded_length
from seiscalc.records.read.units import QUANTITIES, Unit, parse_unit

# The response is undone down to where it is this fraction of its plateau, and no further.
_DEEPEST = 0.03
# Of the plateau. Above it lies the anti-alias filter, and undoing more of that only raises noise.
_DEEPEST_ABOVE = 0.3
_IN_BAND = 0.1  # of the plateau: a sensitivity quoted where the gain is lower means the plateau
_AGREE = 1.25  # a stated sensitivity within this factor of the stages' changes Mw by under 0.07
_FLAT = 0.7  # of the highest gain: the plateau
_WIDER, _WIDE = 2.0, 2.0  # another quantity is the sensor's if its plateau is so many times as
# wide as that of the stated one, and so many octaves.
_ORDERS = {"H": 1, "L": 1, "P": 1, "N": 2, "G": 2}  # by the second letter of a channel's code
_USUAL = {1: (1e6, 1e12), 2: (1e3, 1e9)}  # counts for 1 m/s, and for 1 m/s²


class Response(NamedTuple):
    """Counts per SI unit of the sensor's own quantity, at frequencies in Hz."""

    frequency: Array
    gain: Array
    order: int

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


def evaluate(response: Any, rate: float, channel: str, notes: list[str]) -> Response:
    """An ObsPy response, for the sensor's own quantity, whichever it is described from.

    We apply the units ourselves, whatever ObsPy makes of them.
    """
    overall: Any = response.instrument_sensitivity
    stages, frequency = response.response_stages, np.geomspace(1e-3, 0.45 * rate, 400)
    stated = overall is not None and bool(overall.value)
    at = max(float(overall.frequency or 0), 1e-3) if stated else 1.0
    named = _ORDERS.get(channel.rpartition(".")[2][1:2])
    texts = [overall.input_units if stated else None, stages[0].input_units if stages else None]
    of_total, of_stages = _units(texts)
    if not stages:
        order = of_total.order or named or 0
        flat = overall.value / of_total.scale * (2 * np.pi * at) ** (of_total.order - order)
        notes.append("only the sensitivity is known, so the response is taken as flat")
        return Response(frequency, np.full(400, flat + 0j), order)

    s = 2j * np.pi * np.append(frequency, at)
    gain = _transfer(response, s.imag / (2 * np.pi))
    if stated and of_total != of_stages and _near(abs(overall.value / gain[-1])):
        # The same number under two units: one of them is a slip.
        of_total = of_stages = _likelier(texts, abs(overall.value), named, notes)
    gain = gain / of_stages.scale
    order = _own_order(gain[:-1], frequency, of_stages.order)
    gain = gain * s ** (of_stages.order - order)
    if stated:
        if overall.value < 0 and all((stage.stage_gain or 1) > 0 for stage in stages):
            gain = -gain
        total = abs(overall.value / of_total.scale * s[-1] ** (of_total.order - order))
        plateau = np.abs(gain[:-1]).max()
        in_band = abs(gain[-1]) > _IN_BAND * plateau or _near(total / abs(gain[-1]))
        if not _near(ratio := total / (abs(gain[-1]) if in_band else plateau)):
            gain = gain * ratio
            notes.append(
                f"its stated sensitivity is {ratio:.3g} times that of its stages, and was used"
            )
    if named and order != named and channel[-2:-1] != "L":  # L once meant either kind
        said = f"its response is flat to {QUANTITIES[order]}, and is used"
        notes.append(f"{said}, but its code is that of a sensor of {QUANTITIES[named]}; check it")
    return Response(frequency, gain[:-1], order)


def _near(ratio: float) -> bool:
    return 1 / _AGREE < ratio < _AGREE


def _units(texts: list[Any]) -> tuple[Unit, Unit]:
    """Those of the sensitivity and of the first stage. One serves for the other if need be."""
    found, fault = [], "it names no unit"
    for text in filter(None, texts):
        try:
            found.append(parse_unit(str(text)))
        except InputError as error:
            fault = str(error)
            if text is texts[0]:  # a pressure or a tilt, whatever the stage says
                break
    if not found:
        raise Unusable(f"its response starts from another quantity: {fault}")
    return found[0], found[-1]


def _likelier(texts: list[Any], value: float, named: int | None, notes: list[str]) -> Unit:
    """Of two units, the one that suits the channel's code and gives a gain that sensors have."""
    units = {str(text): parse_unit(str(text)) for text in texts}
    if len({unit.order for unit in units.values()}) > 1:
        likely = [text for text, unit in units.items() if unit.order == named]
    else:
        low, high = _USUAL.get(next(iter(units.values())).order, (0, np.inf))
        likely = [text for text, unit in units.items() if low < value / unit.scale < high]
    both = "its sensitivity is from {} and its first stage from {}".format(*texts)
    if len(likely) != 1:
        raise Unusable(f"{both}; correct one of these units")
    notes.append(f"{both}; {likely[0]} suits the sensor, and is used")
    return units[likely[0]]


def _own_order(gain: Array, frequency: Array, stated: int) -> int:
    """The quantity for which the response is flat: 1 for velocity, 2 for acceleration."""
    octaves = np.log2(frequency[1] / frequency[0])
    sizes = [np.abs(gain) * frequency ** (stated - order) for order in range(3)]
    widths = [octaves * np.sum(size > _FLAT * size.max()) for size in sizes]
    best = int(np.argmax(widths))
    if widths[best] > max(_WIDER * widths[stated], _WIDE):
        return best
    return stated if stated or widths[0] > _WIDE else 1


def _transfer(response: Any, frequency: Array) -> Array:
    """The product of the stages, with no change of quantity or unit."""
    plain = copy.copy(response)
    plain.response_stages = [copy.copy(stage) for stage in response.response_stages]
    plain.instrument_sensitivity = copy.copy(response.instrument_sensitivity)
    for part in filter(None, (plain.response_stages[0], plain.instrument_sensitivity)):
        part.input_units = "M/S"
    if plain.instrument_sensitivity and not plain.instrument_sensitivity.frequency:
        plain.instrument_sensitivity.frequency = 1.0  # a seismometer has no gain at 0 Hz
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
