import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import norm

from seiscalc import InputError, SourceHistory

SMOOTH = SourceHistory.from_rate(norm(1, 0.3).pdf, start=-1.5, end=3.5)


@pytest.mark.parametrize("history", [SourceHistory.step(0.3), SourceHistory.pulse(0.7), SMOOTH])
@pytest.mark.parametrize("order", [-2, -1, 0, 1, 2])
@pytest.mark.parametrize("time", [0.4, 6.0])
def test_each_order_is_the_integral_of_the_next(history, order, time):
    integral = quad(history, history.start, time, args=(order + 1,), limit=200)[0]
    assert history(time, order) == pytest.approx(integral, abs=1e-6)


def test_the_pulse_has_peak_one_and_area_t():
    pulse = SourceHistory.pulse(0.7, centre=2)
    assert pulse(2.0) == pytest.approx(1)
    assert pulse(100.0, -1) == pytest.approx(0.7)


def test_a_gaussian_rate_is_the_gaussian_step():
    time = np.linspace(-3, 8, 50)
    np.testing.assert_allclose(SMOOTH(time), norm(1, 0.3).cdf(time), atol=1e-10)
    assert SMOOTH.time_scale == pytest.approx(0.3, rel=1e-2)


@pytest.mark.parametrize(
    ("rate", "cause"), [(lambda t: 1 - abs(t), "smooth"), (np.exp, "fall to zero")]
)
def test_rough_and_unfinished_rates_are_refused(rate, cause):
    with pytest.raises(InputError, match=cause):
        SourceHistory.from_rate(rate, start=-1, end=1)
