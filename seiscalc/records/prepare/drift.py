"""Long periods that are not the earthquake's.

Over an octave, a displacement's spectrum is flat for waves, doubles for a permanent offset, and
grows four times for an accelerometer's noise. Drift, tilt and a distant earthquake all make it
climb like that, and may be absent before P, so a ratio of signal to noise does not show them.
"""

import numpy as np

from seiscalc.core.fitting import fault_length
from seiscalc.records.data.earth import EARTH
from seiscalc.records.data.motion import Motion
from seiscalc.records.data.signal import Band

_DRIFT = 3.5  # a climb that neither an offset nor the crust gives
_SURE = Band(0.25, 0.5)  # drift is small here, and soil and attenuation not yet large
_COARSEST = 0.4  # sampling interval over shortest period
_RUPTURE_SPEED, _LONGEST_HALF = 2500.0, 60.0  # m/s; s


def half_duration(moment: float) -> float:
    """That of a usual earthquake of this moment, s."""
    return min(fault_length(moment) / (2 * _RUPTURE_SPEED), _LONGEST_HALF)


def power(motion: Motion, band: Band, start: float, end: float) -> float:
    """The mean squared displacement in a band, between two times."""
    time, u = motion.filtered(band, 0.1 / band.high)
    return float(3 * np.mean(u[:, (time >= start) & (time <= end)] ** 2))


def climb(motion: Motion, band: Band, start: float, end: float, half: float) -> float:
    """The spectrum in a band over that an octave higher, less what a half duration explains."""
    above = Band(2 * band.low, 2 * band.high)
    if above.high * motion.interval > _COARSEST:
        return 1.0
    lower, higher = (power(motion, one, start, end) + 1e-60 for one in (band, above))
    source = (2 * np.pi * band.middle * half) ** 2 / 12
    return float(np.sqrt(2 * lower / higher) * (1 + source) / (1 + 4 * source))


def limit(motion: Motion, start: float, end: float, lowest: float) -> float:
    """The frequency, Hz, up to which the spectrum climbs as only drift can; 0 if not at `lowest`.

    Drift would pass for a long source, so the source's size is taken from short periods.
    """
    area = np.sqrt(power(motion, _SURE, start, end) * (end - start) / (2 * _SURE.low))
    rock = EARTH.medium_at(max(motion.place.hypocentre.depth, 0))
    half = half_duration(4 * np.pi * rock.density * rock.vs**3 * motion.place.reach * area)
    low, found = lowest / 2, 0.0
    # The filter delays the waves, and so the stretch is longer by a period.
    while (
        low < _SURE.low and climb(motion, Band(low, 2 * low), start, end + 1 / low, half) > _DRIFT
    ):
        low, found = low * np.sqrt(2), 2 * low
    return found
