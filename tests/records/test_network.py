"""A regional network in a crust that is not a generic one, with sound and faulty stations."""

import re

import numpy as np
import pytest

import seiscalc as sc
from seiscalc._book.network import CRUST, ORIGIN, network
from seiscalc.records.write.report import as_document, as_text

FAULT = sc.MomentTensor.from_strike_dip_rake(70, 50, 120, moment=5e16)
QUICK = {"model": CRUST, "depth": 12e3}


@pytest.fixture(scope="module")
def records():
    return network(FAULT, 12e3)


@pytest.fixture(scope="module")
def regional(records):
    stream, given = records
    return sc.invert_records(stream, **given)


def fit_of(solution):
    return as_document(solution)["solutions"][2]


def station(solution, code):
    (found,) = (one for one in solution.stations if one["id"].split(".")[1] == code)
    return found


def test_the_truth_lies_within_the_stated_errors(regional):
    fitted, record = regional.estimates["waveform"], fit_of(regional)
    assert fitted.reliable
    assert fitted.tensor.kagan_angle(FAULT) < min(fitted.mechanism_uncertainty, 10)
    assert abs(regional.mw - FAULT.mw) < min(regional.mw_uncertainty, 0.1)
    assert record["depth_range_km"][0] < 12 < record["depth_range_km"][1]
    assert sum(record["model_probabilities"].values()) == pytest.approx(1)
    assert record["model"] in as_text(regional)
    assert record["double_couple_share"] > 0.85
    assert record["volume_change"] is None


def test_every_sound_station_is_fitted_however_far(regional):
    assert max(one["distance_km"] for one in regional.stations) > 400
    assert all(one["correlation"] > 0.7 and not one["not_fitted"] for one in regional.stations)


def turned(degrees):
    def spoil(north, east, _):
        cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
        north.data, east.data = (
            cos * north.data + sin * east.data,
            cos * east.data - sin * north.data,
        )

    return spoil


def scaled(*factors):
    def spoil(*traces):
        for trace, factor in zip(traces, factors, strict=True):
            trace.data = trace.data * factor

    return spoil


def clock(*traces):
    for trace in traces:
        trace.stats.starttime += 15


def distant_earthquake(*traces):
    for k, trace in enumerate(traces):
        time = trace.times() + (trace.stats.starttime - ORIGIN)
        swell = np.sin(time / 9 + k) + 0.2 * np.sin(time / 4.5 + k) + 0.04 * np.sin(time / 2.2)
        trace.data = trace.data + 5 * np.abs(trace.data).max() * swell * np.clip(time / 60, 0, 1)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (turned(90), "turned 90 degrees clockwise"),
        (turned(180), "horizontals seem reversed"),
        (scaled(1, -1, 1), "one horizontal seems reversed"),
        (scaled(-1, -1, -1), "polarity seems reversed"),
        (scaled(10, 10, 10), "gain"),
        (scaled(0.01, 0.01, 0.01), "gain"),
        (clock, "s ahead"),
    ],
)
def test_a_faulty_station_is_named_and_does_no_harm(records, spoil, cause):
    stream, given = records[0].copy(), records[1]
    spoil(*stream.select(station="S04"))
    solution = sc.invert_records(stream, **given, **QUICK)
    assert cause in station(solution, "S04")["not_fitted"]
    assert sum(bool(one["not_fitted"]) for one in solution.stations) == 1
    assert solution.mechanism.kagan_angle(FAULT) < 3
    assert solution.mw == pytest.approx(FAULT.mw, abs=0.06)


def test_a_distant_earthquake_is_named_and_does_no_harm(records):
    stream = records[0].copy()
    distant_earthquake(*stream.select(station="S04"))
    solution = sc.invert_records(stream, **records[1], **QUICK)
    assert re.search("S04[^:]*: [^:]*distant earthquake", " ".join(as_text(solution).split()))
    assert solution.mechanism.kagan_angle(FAULT) < 3
    assert solution.mw == pytest.approx(FAULT.mw, abs=0.06)


@pytest.mark.parametrize(
    ("volume", "verdict"), [(0, "allowed"), (2.5, "demanded"), (-2.5, "demanded")]
)
def test_a_change_of_volume_is_told_from_a_fault(volume, verdict):
    tensor = sc.MomentTensor(FAULT.ned + volume * FAULT.moment * np.eye(3))
    stream, given = network(tensor, 12e3)
    record = fit_of(sc.invert_records(stream, **given, full_tensor=True))
    latitude = np.degrees(np.arctan(volume * np.sqrt(1.5)))
    assert record["volume_change"] == verdict
    assert record["lune_latitude_deg"] == pytest.approx(latitude, abs=15)


def test_a_shallow_explosion_shows_its_trade_off():
    blast = sc.MomentTensor(0.2 * FAULT.ned + 5e16 * np.eye(3))
    stream, given = network(blast, 800)
    record = fit_of(sc.invert_records(stream, **given, full_tensor=True))
    low, high = record["lune_latitude_range_deg"]
    assert record["lune_latitude_deg"] > 20
    assert high - low > 20
    assert "vertical CLVD" in " ".join(record["warnings"])


def test_the_analyst_takes_over(records):
    stream, given = records
    choices = {"model": "ak135", "band": (0.02, 0.06), "depth": 10e3, "exclude": ["S01", "XX.S1*"]}
    solution = sc.invert_records(stream, **given, **choices)
    record = fit_of(solution)
    assert (record["model"], record["band_Hz"], record["depth_km"]) == ("ak135", (0.02, 0.06), 10)
    left = {one["id"][3:6] for one in solution.stations if one["reason"] == "excluded as asked"}
    assert left == {"S01", "S10", "S11", "S12"}
    assert record["settings"]["exclude"] == ["S01", "XX.S1*"]
    assert solution.mechanism.kagan_angle(FAULT) < 15


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        ({"band": (20, 50)}, "not periods"),
        ({"band": (0.05, 0.02)}, "lower one first"),
        ({"band": 0.05}, "two frequencies"),
        ({"depth": 12}, "Python metres"),
        ({"depth": float("nan")}, "depth"),
        ({"model": "gil7"}, "no such file, nor one of the models ak135"),
        ({"exclude": "NOPE"}, "no record of NOPE"),
    ],
)
def test_a_wrong_choice_is_refused(records, choice, message):
    with pytest.raises(sc.InputError, match=message):
        sc.invert_records(records[0], **records[1], **choice)


def test_the_model_sets_the_travel_times(records):
    slow = sc.LayeredModel(top=[0], vp=[5000], vs=[2900], density=[2600])
    solution = sc.invert_records(records[0], **records[1], model=slow, depth=12e3)
    place = solution._sensors[0].place
    assert place.p_due == pytest.approx(place.reach / 5000, rel=1e-3)


@pytest.mark.parametrize("seed", range(3))
def test_a_drifting_accelerogram_gives_no_sure_and_wrong_magnitude(seed):
    small = sc.MomentTensor(FAULT.ned / 25)
    stream, given = network(small, 12e3)
    stream, rng = stream.select(station="S01").slice(ORIGIN), np.random.default_rng(seed)
    for trace in stream:
        trace.differentiate()
        walk = np.cumsum(rng.normal(size=len(trace)) * (trace.times() > 8))
        trace.data += 0.003 * np.abs(trace.data).max() * walk
    solution = sc.invert_records(stream, **given | {"units": "m/s^2"})
    assert abs(solution.mw - small.mw) < min(2 * solution.mw_uncertainty, 0.5)


def test_quakeml_holds_the_fit(regional):
    event = regional.to_obspy()
    tensor, record = event.preferred_focal_mechanism().moment_tensor, fit_of(regional)
    assert tensor.double_couple + tensor.clvd + tensor.iso == pytest.approx(1)
    assert tensor.variance_reduction == pytest.approx(100 * record["variance_reduction"])
    assert tensor.inversion_type == "zero trace"
    assert tensor.data_used[0].station_count == 12
    assert event.origins[1].depth_errors.confidence_level == 90
