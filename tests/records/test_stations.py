"""Each kind of station file gives the same result, and so do axes that are named otherwise."""

import copy
from pathlib import Path

import numpy as np
import obspy
import pytest

import seiscalc as sc
from seiscalc.records.read.station_files import from_file

PLACE = "id,latitude,longitude\nGR.BFO,48.3311,8.3303"


@pytest.mark.parametrize("form", ["SACPZ", "STATIONTXT", "STATIONXML"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_formats_that_obspy_writes(bfo, tmp_path, form, encoding):
    file = tmp_path / "metadata"
    bfo.inventory.write(str(file), form, **{"level": "channel"} if form == "STATIONTXT" else {})
    file.write_text(file.read_text("utf-8"), encoding, newline="\r\n")
    assert bfo.solve(stations=tmp_path).mw == pytest.approx(bfo.solve().mw, abs=0.01)


def test_poles_and_zeros_named_only_by_their_files(bfo, tmp_path):
    text = "ZEROS 3\nPOLES 2\n-0.0367429 0.036754\n-0.0367429 -0.036754\nCONSTANT 5.988024e8\n"
    for letter in "ZNE":
        (tmp_path / f"SAC_PZs_GR_BFO_HH{letter}__1991.001").write_text(text)
    with pytest.raises(sc.InputError, match="do not say where it is"):
        bfo.solve(stations=tmp_path)
    (tmp_path / "places.csv").write_text(PLACE)
    assert bfo.solve(stations=tmp_path).mw == pytest.approx(bfo.solve().mw, abs=0.01)


def test_a_resp_file_does_not_put_its_station_at_zero():
    file = Path(obspy.__file__).parent / "core/tests/data/RESP.XX.NS306..SHZ.GS13.1.2180"
    if not file.exists():
        pytest.skip("this ObsPy was installed without its test data")
    (entry,) = from_file(file, [])
    assert np.isnan(entry.latitude)
    assert entry.response.response_stages


@pytest.mark.parametrize("order", [1, -1])
def test_stationxml_of_every_level_in_any_order(bfo, tmp_path, order):
    files = [tmp_path / level for level in ("network", "station", "channel", "response")]
    for file in files:
        bfo.inventory.write(file, "STATIONXML", level=file.name)
    clean = bfo.solve().mw
    assert bfo.solve(stations=files[::order]).mw == pytest.approx(clean)
    assert bfo.solve(bfo.velocity, stations=files[1], units="m/s").mw == pytest.approx(
        clean, abs=0.03
    )


def test_a_disabled_line_of_fdsn_text_is_not_data(bfo, tmp_path):
    bfo.inventory.write(str(tmp_path / "list"), "STATIONTXT", level="channel")
    header, *rows = (tmp_path / "list").read_text().splitlines()
    wrong = [f"#{row}".replace("48.3311", "47.0") for row in rows]
    (tmp_path / "list").write_text("\n".join(["# my stations", header, *wrong, *rows]))
    assert bfo.solve(stations=tmp_path / "list").mw == pytest.approx(bfo.solve().mw, abs=0.01)


def test_a_missing_network_code_is_matched_only_if_unique(bfo):
    clean = bfo.solve().mw
    for trace in bfo.counts:
        trace.stats.network = ""
    found = bfo.solve()
    assert found.mw == pytest.approx(clean)
    assert "taken as GR.BFO" in found.said
    assert bfo.counts[0].stats.network == ""
    bfo.inventory.networks.append(copy.deepcopy(bfo.inventory[0]))
    bfo.inventory[1].code = "ZZ"
    with pytest.raises(sc.InputError, match=r"GR\.BFO and ZZ\.BFO"):
        bfo.solve()


def test_another_network_code_is_named(bfo):
    for trace in bfo.counts:
        trace.stats.network = "XX"
    with pytest.raises(sc.InputError, match=r"no metadata for XX\.BFO\.\.HH., but for GR\.BFO"):
        bfo.solve()


def ground(found):
    return found.solution._sensors[0].picked.motion.samples


def test_r_and_t_with_the_azimuths_of_north_and_east(bfo, tmp_path):
    given = {"stations": None, "units": "m/s"}
    clean = bfo.solve(bfo.sac(bfo.velocity, tmp_path / "zne"), **given)
    back = clean.solution._sensors[0].place.line.heading + 180
    turned = bfo.velocity.rotate("NE->RT", back_azimuth=float(back % 360))
    stale = bfo.sac(turned, tmp_path / "zrt", cmpaz=lambda trace: 90.0 * (trace.id[-1] == "T"))
    found = bfo.solve(stale, **given)
    np.testing.assert_allclose(ground(found), ground(clean), atol=1e-8)
    assert "their names are used" in found.said
    unclear = bfo.sac(
        turned, tmp_path / "odd", cmpaz=lambda trace: 120 + 90.0 * (trace.id[-1] == "T")
    )
    with pytest.raises(sc.InputError, match="R has the azimuth 120, but its path has 52"):
        bfo.solve(unclear, **given)


def test_a_measured_azimuth_beats_a_name(bfo):
    clean = bfo.solve()
    for channel in bfo.inventory[0][0]:
        channel.azimuth = float(channel.azimuth) + 180
    found = bfo.solve()
    np.testing.assert_allclose(ground(found), ground(clean) * [[-1], [-1], [1]], atol=1e-12)
    assert "not named after their azimuths" in found.said


KNET = """Origin Time       2004/12/05 10:52:00
Lat.              48.1
Long.             7.9
Depth. (km)       7
Mag.              9.9
Station Code      BFO001
Station Lat.      48.3311
Station Long.     8.3303
Station Height(m) 589
Record Time       2004/12/05 10:52:42
Sampling Freq(Hz) 20Hz
Duration Time(s)  100
Dir.              {}
Scale Factor      1(gal)/100000
Max. Acc. (gal)   {:.3f}
Last Correction   2004/12/05 10:52:42
Memo.
"""


@pytest.mark.parametrize("directions", [("N-S", "E-W", "U-D"), "456123"])
def test_k_net_and_kik_net_have_their_place_and_scale(bfo, tmp_path, directions):
    # The format's records start 15 s before their stated time, which is Japan's.
    shaking = bfo.velocity.differentiate().trim(obspy.UTCDateTime(2004, 12, 5, 1, 52, 27))
    for k, direction in enumerate(directions):
        gal = 100 * shaking.select(component="NEZ"[k % 3])[0].data[:2000] / (1 if k < 3 else 5)
        rows = (" ".join(map(str, row)) for row in np.round(1e5 * gal).astype(int).reshape(-1, 8))
        (tmp_path / f"BFO.{k}").write_text(KNET.format(direction, abs(gal).max()) + "\n".join(rows))
    clean = bfo.solve(shaking, units="m/s^2").mw
    assert bfo.solve(tmp_path, stations=None).mw == pytest.approx(clean, abs=0.02)
    assert bfo.solve(tmp_path, stations=None, units="gal").mw == pytest.approx(clean, abs=0.02)
    with pytest.raises(sc.InputError, match="only to the minute"):
        bfo.solve(tmp_path, stations=None, event=None)


def test_a_constant_that_contradicts_its_header_is_reported(bfo, tmp_path):
    bfo.inventory.write(str(tmp_path / "pz"), "SACPZ")
    assert "CONSTANT" not in bfo.solve(stations=tmp_path).said
    (tmp_path / "pz").write_text((tmp_path / "pz").read_text().replace("e+08", "e+09"))
    assert "is 10 times its own A0" in bfo.solve(stations=tmp_path).said
