import numpy as np
import pytest

from seiscalc import InputError, MomentTensor, SourceHistory
from seiscalc._claims.calculus import sphere
from seiscalc._claims.samples import ROCK
from seiscalc.forward import full_space
from seiscalc.shocks import deconvolve

SOURCE = {"history": SourceHistory.pulse(0.5), "medium": ROCK}
STATIONS, TIME = 10e3 * sphere(2)[0], np.arange(0, 5.6, 0.08)
PLACES = np.array([[-700.0, 100, 200], [100, 300, 0], [600, -100, -400]])
ONSETS = np.array([-0.3, 0.33, 0.9])
TENSORS = MomentTensor.from_strike_dip_rake(
    [0, 40, 200], [90, 70, 50], [0, 30, -80], moment=[5e15, 1e16, 4e15]
)


def records(count):
    return sum(
        full_space(TENSORS[k], STATIONS - PLACES[k], TIME - ONSETS[k], **SOURCE)
        for k in range(count)
    )


@pytest.mark.parametrize("count", [1, 2, 3])
def test_exact_records_give_the_shocks_and_their_number(count):
    found = deconvolve(records(count), STATIONS, TIME, size=600, **SOURCE)
    assert found.places == pytest.approx(PLACES[:count], abs=1e-3)
    assert found.onsets == pytest.approx(ONSETS[:count], abs=1e-6)
    assert found.tensors.ned == pytest.approx(TENSORS.ned[:count], abs=1e10)


def test_noise_is_left_in_the_residual(rng):
    clean = records(3)
    noise = 0.03 * np.abs(clean).max() * rng.normal(size=clean.shape)
    found = deconvolve(clean + noise, STATIONS, TIME, size=600, **SOURCE)
    assert found.onsets == pytest.approx(ONSETS, abs=0.05)
    # Fitting p unknowns absorbs a chi-squared of p degrees of freedom: here 30, and rarely 60.
    assert ((found.fitted - clean) ** 2).sum() < 60 * noise.var()


def test_noise_alone_has_no_shocks(rng):
    found = deconvolve(rng.normal(size=records(1).shape), STATIONS, TIME, size=600, **SOURCE)
    assert found.places.shape == (0, 3)
    assert not found.fitted.any()


def test_number_of_shocks_can_be_limited():
    assert len(deconvolve(records(3), STATIONS, TIME, size=600, most=1, **SOURCE).onsets) == 1


@pytest.mark.parametrize(
    ("factor", "stations", "time", "message"),
    [
        (1, STATIONS[1:], TIME, "shape"),
        (0, STATIONS, TIME, "not zero"),
        (np.nan, STATIONS, TIME, "finite"),
        (1, STATIONS, TIME**2, "even steps"),
        (1, STATIONS, TIME - 100, "miss the records"),
    ],
)
def test_bad_records_are_refused(factor, stations, time, message):
    with pytest.raises(InputError, match=message):
        deconvolve(factor * records(1), stations, time, size=600, **SOURCE)
