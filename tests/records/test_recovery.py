"""Synthetic records from the half-space solver give back their source."""

import numpy as np
import obspy
import pytest

import seiscalc as sc
from seiscalc.records.data.signal import Spectrum, high_pass, low_pass
from seiscalc.records.estimators import published as as_published
from seiscalc.records.prepare.baseline import level


def test_the_waveform_fit_gives_back_the_source(quake, solved):
    fitted = solved.estimates["waveform"]
    assert all(station["used"] for station in solved.stations)
    assert fitted.reliable
    assert solved.mechanism.kagan_angle(quake.tensor) < 5  # no generic crust is a half-space
    assert solved.mw == pytest.approx(quake.tensor.mw, abs=0.05)
    assert fitted.depth == pytest.approx(14e3, abs=1e3)
    assert np.trace(fitted.tensor.ned) == pytest.approx(0, abs=1e3)


def test_the_pulse_areas_come_near_and_the_closure_falls_short(quake, solved):
    # The synthetic half-space has none of the amplification that the estimator takes out.
    assert solved.estimates["pulse"].mw == pytest.approx(quake.tensor.mw, abs=0.3)
    assert solved.estimates["pulse"].tensor is None
    assert solved.estimates["published"].mw < quake.tensor.mw - 0.7
    assert not solved.estimates["published"].reliable


def test_p_is_picked_at_its_onset(quake, solved):
    for station in solved.stations:
        due = quake.reach[int(station["id"].split(".")[1][1:])] / 6000
        assert obspy.UTCDateTime(station["p_time"]) - quake.origin == pytest.approx(due, abs=0.6)


def test_a_wrong_depth_and_origin_time_are_forgiven(synthetic, quake):
    deeper = synthetic(quake.tensor, depth=21e3)
    deeper.given["event"]["origin_time"] = str(deeper.origin - 1.5)
    fitted = sc.invert_records(deeper.stream, **deeper.given).estimates["waveform"]
    assert fitted.depth == pytest.approx(21e3, abs=3e3)
    assert fitted.tensor.kagan_angle(quake.tensor) < 5


def test_with_the_true_rock_and_depth_little_error_is_left(quake, true_rock):
    solution = sc.invert_records(quake.stream, **quake.given, model=true_rock, depth=14e3)
    fitted = solution.estimates["waveform"]
    assert fitted.tensor.kagan_angle(quake.tensor) < 2
    assert fitted.mw == pytest.approx(quake.tensor.mw, abs=0.02)
    assert np.median([station["correlation"] for station in solution.stations]) > 0.97


def test_the_full_tensor_finds_a_change_of_volume(synthetic, general_tensor, true_rock):
    blast = synthetic(sc.MomentTensor(general_tensor.ned + 1e16 * np.eye(3)))
    solution = sc.invert_records(blast.stream, **blast.given, full_tensor=True, model=true_rock)
    found = solution.estimates["waveform"].tensor
    np.testing.assert_allclose(found.ned, blast.tensor.ned, atol=0.15 * blast.tensor.moment)


def test_a_good_fit_is_not_enough_for_trust(synthetic, quake):
    lone = synthetic(quake.tensor, count=1)
    solution = sc.invert_records(lone.stream, **lone.given)
    assert solution.stations[0]["correlation"] > 0.9
    assert solution.mechanism is None
    assert "1 of the 4" in " ".join(solution.estimates["waveform"].warnings)


def test_a_network_on_one_side_states_a_larger_error(synthetic, quake, solved):
    aside = synthetic(quake.tensor, sector=30)
    fitted = sc.invert_records(aside.stream, **aside.given).estimates["waveform"]
    assert fitted.mechanism_uncertainty > 1.3 * solved.estimates["waveform"].mechanism_uncertainty
    assert fitted.tensor.kagan_angle(quake.tensor) < fitted.mechanism_uncertainty


def test_one_sensor_wired_backwards_does_not_turn_the_mechanism(quake):
    stream = quake.stream.copy()
    for trace in stream.select(station="S3"):
        trace.data = -trace.data
    assert sc.invert_records(stream, **quake.given).mechanism.kagan_angle(quake.tensor) < 8


def test_the_first_motion_keeps_its_sign_on_every_sensor(quake, solved):
    picked = [sensor.picked for sensor in solved._sensors]
    for one, p in zip(picked, as_published.readings(picked).p, strict=True):
        ray = np.append(one.motion.place.line.offset(), -14e3) / one.motion.place.reach
        radiated = ray @ quake.tensor.ned @ ray / quake.tensor.moment
        assert abs(radiated) < 0.3 or np.sign(p @ ray) == np.sign(radiated)


def test_the_filters_are_scipys_causal_butterworth():
    from scipy import signal

    time = np.arange(0, 100, 0.01)
    step = sc.SourceHistory.step(0.5, centre=20)(time)
    when, ours = Spectrum(step, 0.01).filtered(lambda s: high_pass(s, 0.05) * low_pass(s, 0.2), 0.5)
    theirs = step
    for corner, kind in ((0.05, "highpass"), (0.2, "lowpass")):
        theirs = signal.sosfilt(signal.butter(4, corner, kind, fs=100, output="sos"), theirs)
    np.testing.assert_allclose(ours, np.interp(when, time, theirs), atol=2e-3)


def test_a_shifted_zero_of_an_accelerometer_is_removed():
    time = np.arange(0, 100, 0.01)
    true = sc.SourceHistory.step(0.3, centre=20)(time, 2)[None]
    displacement = np.cumsum(np.cumsum(level(true + 0.01 * (time > 20), 0.01))) * 0.01**2
    assert displacement[-1] == pytest.approx(1, abs=0.1)  # uncorrected, it would be 33


def test_one_sample_a_second_is_enough_for_the_waveform_fit(quake):
    from scipy.signal import resample_poly

    stream = quake.stream.select(channel="BH?").copy()
    for trace in stream:
        trace.data = resample_poly(trace.data - 300.0, 1, 20)
        trace.stats.sampling_rate = 1
    solution = sc.invert_records(stream, **quake.given)
    assert solution.mechanism.kagan_angle(quake.tensor) < 5
    assert solution.mw == pytest.approx(quake.tensor.mw, abs=0.1)
