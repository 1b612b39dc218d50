"""However a response or a unit is described, the ground moved in one way."""

import copy
from pathlib import Path

import numpy as np
import obspy
import pytest
from obspy.core.inventory import Response

import seiscalc as sc
from seiscalc.records.data.motion import Unusable
from seiscalc.records.read.folders import Ledger
from seiscalc.records.read.response import evaluate
from seiscalc.records.read.stations import Stations

OBSPY = Path(obspy.__file__).parent
POLES = [-0.148 + 0.148j, -0.148 - 0.148j]


def channels(bfo):
    return [one for one in bfo.inventory[0][0] if one.code.startswith("HH")]


@pytest.mark.parametrize(
    "name",
    [
        "core/tests/data/AU.MEEK.xml",
        "core/tests/data/AU.MEEK.seed",
        "core/tests/data/DK.BSD..BHZ.xml",
        "core/tests/data/G_CAN__LHZ.xml",
        "core/tests/data/IM_IL31__BHZ.xml",
        "core/tests/data/IRIS_single_channel_with_response.seed",
        "core/tests/data/IU_ANMO_BH.xml",
        "core/tests/data/IU_ULN_00_LH1.xml",
        "core/tests/data/RESP.XX.NS306..SHZ.GS13.1.2180",
        "core/tests/data/SL_BOJS_LHZ.xml",
        "core/tests/data/XM.05.xml",
        "core/data/BW_GR_misc.xml",
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_we_remove_a_response_as_obspy_does(name, rng):
    if not (OBSPY / name).exists():
        pytest.skip("this ObsPy was installed without its test data")
    inventory = obspy.read_inventory(OBSPY / name)
    network, station = inventory[0], inventory[0][0]
    channel = station[0]
    rate = channel.sample_rate or 20.0
    header = {"network": network.code, "station": station.code, "channel": channel.code}
    header |= {"location": channel.location_code, "sampling_rate": rate}
    trace = obspy.Trace(rng.normal(size=8000), header | {"starttime": channel.start_date + 100})
    trace.taper(0.1)
    entries = Stations(OBSPY / name, [], Ledger())._near(trace)
    entry = next(one for one in entries if one.id == trace.id and one.holds(trace.stats.starttime))
    response = evaluate(entry.response, rate, entry.id, [])
    ours = trace.copy()
    ours.data = response.remove(trace.data, rate, 0.0)
    theirs = trace.remove_response(inventory, ("DISP", "VEL", "ACC")[response.order], taper=False)
    for one in (ours, theirs):
        one.filter("bandpass", freqmin=rate / 25, freqmax=rate / 6, zerophase=True)
        one.data = one.data[1000:-1000]
    assert np.std(ours.data - theirs.data) < 0.01 * np.std(theirs.data)


def described(zeros, poles, gain, unit, overall=None, overall_unit=None):
    """`gain` is that at 1 Hz."""
    shape = abs(np.prod(2j * np.pi - np.array(zeros)) / np.prod(2j * np.pi - np.array(poles)))
    made = Response.from_paz(
        zeros, poles, gain, 1.0, "M/S", "COUNTS", 1.0, normalization_factor=1 / shape
    )
    made.response_stages[0].input_units = unit
    made.instrument_sensitivity.value = overall or gain
    made.instrument_sensitivity.input_units = overall_unit or unit
    return made


W = 2 * np.pi
SEISMOMETERS = {
    "from displacement": ([0, 0, 0], POLES, W * 6e8, "M"),
    "from nanometres": ([0, 0, 0], POLES, W * 0.6, "NM"),
    "from acceleration": ([0], POLES, 6e8 / W, "M/S**2"),
    "stages in nm/s": ([0, 0], POLES, 0.6, "nm/s", 6e8, "m/s"),
    "sensitivity in nm/s": ([0, 0], POLES, 6e8, "m/s", 0.6, "nm/s"),
    "stages from metres": ([0, 0, 0], POLES, W * 6e8, "M", 6e8, "M/S"),
    "a slip of the prefix": ([0, 0], POLES, 6e8, "m/s", 6e8, "nm/s"),
    "a slip of the quantity": ([0, 0], POLES, 6e8, "M/S", 6e8, "M/S**2"),
    "a stage with no unit": ([0, 0], POLES, 6e8, "UNKNOWN", 6e8, "M/S"),
}


@pytest.mark.parametrize("parts", SEISMOMETERS.values(), ids=SEISMOMETERS)
def test_every_description_gives_the_same_seismometer(parts):
    found = evaluate(described(*parts), 20.0, "XX.A..BHZ", [])
    s = 2j * np.pi * found.frequency
    assert found.order == 1
    np.testing.assert_allclose(found.gain, 6e8 * s**2 / np.polyval(np.poly(POLES), s), rtol=1e-3)


@pytest.mark.parametrize(("zeros", "unit"), [([0, 0], "M"), ([0], "M/S")])
def test_an_accelerometer_described_from_another_quantity(zeros, unit):
    found = evaluate(described(zeros, [], 2e5 * W ** len(zeros), unit), 100.0, "XX.A..HNZ", [])
    assert (found.order, found.floor) == (2, 0)
    np.testing.assert_allclose(found.gain, 2e5, rtol=1e-6)


def test_two_units_that_nothing_can_decide_are_refused():
    with pytest.raises(Unusable, match=r"from M/S\*\*2 and its first stage from M/S"):
        evaluate(described([], [], 1e6, "M/S", 1e6, "M/S**2"), 20.0, "XX.A..BXZ", [])


@pytest.mark.parametrize("first", [True, False])
def test_of_two_epochs_the_later_is_used(bfo, first):
    clean = bfo.solve().mw
    for channel in channels(bfo):
        old = copy.deepcopy(channel)
        old.start_date, old.end_date = channel.start_date - 1e8, None
        old.response = described([0, 0], POLES, 4e7, "M/S")
        bfo.inventory[0][0].channels.insert(0 if first else 99, old)
    found = bfo.solve()
    assert found.mw == pytest.approx(clean)
    assert "two epochs" in found.said


def test_two_entries_for_one_epoch_that_differ_are_both_named(bfo, tmp_path):
    bfo.inventory.write(tmp_path / "a.xml", "STATIONXML")
    for channel in channels(bfo):
        channel.response = described([0, 0], POLES, 4e7, "M/S")
    bfo.inventory.write(tmp_path / "b.xml", "STATIONXML")
    with pytest.raises(sc.InputError, match=r"differ in the gain.*a\.xml and .*b\.xml"):
        bfo.solve(stations=tmp_path)


def test_samples_in_physical_units_are_not_taken_for_counts(bfo):
    with pytest.raises(sc.InputError, match="removed already; give the units"):
        bfo.solve(bfo.velocity)


@pytest.mark.parametrize("demean", [False, True])
def test_counts_as_floats_beat_the_unit_of_a_table(bfo, tmp_path, demean):
    (tmp_path / "table.csv").write_text("id,latitude,longitude,unit\nGR.BFO,48.3311,8.3303,m/s")
    both, clean = [bfo.inventory, tmp_path / "table.csv"], bfo.solve().mw
    for trace in bfo.counts:
        trace.data = (trace.data - demean * trace.data.mean()).astype(np.float32)
    assert bfo.solve(stations=both).mw == pytest.approx(clean, abs=1e-3)
    assert bfo.solve(bfo.velocity, stations=both).mw == pytest.approx(clean, abs=0.03)


def test_calib_takes_stored_numbers_to_the_unit(bfo):
    clean = bfo.solve(bfo.velocity, units="m/s").mw
    for trace in bfo.velocity:
        trace.data, trace.stats.calib = np.round(trace.data / 2e-9).astype(np.int32), 2e-9
    found = bfo.solve(bfo.velocity, units="m/s")
    assert found.mw == pytest.approx(clean, abs=1e-3)
    assert "calib" in found.said


@pytest.mark.parametrize(
    ("samples", "units"), [("counts", "m/s"), ("velocity", "nm/s"), ("counts", "mm/s")]
)
def test_an_absurd_magnitude_is_an_error_about_units(bfo, samples, units):
    with pytest.raises(sc.InputError, match="the units must be wrong"):
        bfo.solve(getattr(bfo, samples), units=units)


def test_one_wrong_gain_is_named(bfo):
    channels(bfo)[2].response = described([0, 0], POLES, 6e5, "M/S")
    with pytest.raises(sc.InputError, match=r"component Z moves \d+ times as much"):
        bfo.solve()


def test_a_unit_against_obspys_log_is_refused(bfo):
    clean = bfo.solve().mw
    bfo.counts.remove_response(bfo.inventory, "DISP", pre_filt=(0.005, 0.01, 8, 9), taper=False)
    with pytest.raises(sc.InputError, match="one of velocity, but ObsPy has made it displacement"):
        bfo.solve(units="m/s")
    assert bfo.solve(bfo.counts.differentiate(), units="m/s").mw == pytest.approx(clean, abs=0.05)


def test_a_sensitivity_at_zero_hertz_means_the_plateau(bfo):
    clean = bfo.solve().mw
    for channel in channels(bfo):
        channel.response.instrument_sensitivity.frequency = 0.0
    assert bfo.solve().mw == pytest.approx(clean, abs=1e-3)


def test_a_response_that_does_not_suit_the_channels_code_is_doubted():
    notes = []
    evaluate(described([0, 0], POLES, 6e8, "M/S**2"), 20.0, "XX.A..HHZ", notes)
    assert "flat to acceleration" in notes[0]
