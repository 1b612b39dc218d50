"""Every way in gives the same source, and every way out reads back."""

import json

import numpy as np
import obspy
import pytest
from obspy.core.event import Catalog, Event, Magnitude, Origin, Pick, WaveformStreamID
from obspy.io.quakeml.core import _validate
from obspy.io.sac import SACTrace

import seiscalc as sc
from seiscalc.core.geography import path
from seiscalc.records.read.units import parse_unit


@pytest.fixture
def files(quake, tmp_path):
    (tmp_path / "waves [1]").mkdir()
    for trace in quake.stream:
        trace.write(str(tmp_path / "waves [1]" / f"{trace.id}.mseed"))
    (tmp_path / "waves [1]" / "notes.txt").write_text("no waveform")
    for k, pattern in enumerate(("S[0-3]", "S[4-7]")):
        quake.given["stations"].select(station=pattern).write(tmp_path / f"{k}.xml", "STATIONXML")
    (tmp_path / "event.json").write_text(json.dumps(quake.given["event"]), "utf-16")
    return [tmp_path / "waves [1]", "--event", tmp_path / "event.json"]


def test_the_command_and_all_its_outputs(seiscalc, files, tmp_path, quake, solved):
    outputs = {
        name: tmp_path / f"out.{end}"
        for name, end in (("quakeml", "qml"), ("meca", "txt"), ("plot", "png"))
    }
    options = [word for name, file in outputs.items() for word in (f"--{name}", file)]
    stations = "--stations", tmp_path / "0.xml", "--stations", tmp_path / "1.xml"
    run = seiscalc("records", *files, *stations, "--json", *options)

    assert list(run.json) == ["mw", "solutions", "stations"]
    assert run.json["mw"] == pytest.approx(solved.mw)
    published, pulse, waveform = run.json["solutions"]
    assert [one["method"] for one in (published, pulse, waveform)] == [
        "published",
        "pulse",
        "waveform",
    ]
    assert (pulse["tensor_ned_Nm"], waveform["reliable"]) == (None, True)
    assert "notes.txt" in " ".join(waveform["warnings"])

    assert _validate(str(outputs["quakeml"]))
    (event,) = obspy.read_events(outputs["quakeml"])
    assert event.preferred_magnitude().mag == pytest.approx(solved.mw)
    tensor = event.preferred_focal_mechanism().moment_tensor.tensor
    true = quake.tensor.up_south_east()
    assert {key: tensor[f"m_{key}"] for key in true} == pytest.approx(true, abs=3e15)

    line = outputs["meca"].read_text().splitlines()[1].split()
    in_dyn_cm = np.array(line[3:9], float) * 10.0 ** int(line[9])
    np.testing.assert_allclose(in_dyn_cm, 1e7 * np.array(list(true.values())), atol=3e22)
    assert outputs["plot"].read_bytes().startswith(b"\x89PNG")


def test_quakeml_gives_its_picks_but_not_its_magnitude(seiscalc, files, tmp_path, quake, solved):
    place = {key: quake.given["event"][key] for key in ("latitude", "longitude")}
    pick = Pick(time=obspy.UTCDateTime(solved.stations[0]["p_time"]), phase_hint="Pg")
    pick.waveform_id = WaveformStreamID(seed_string=solved.stations[0]["id"] + "Z")
    events = [
        Event(
            origins=[Origin(time=time, depth=14e3, **place)],
            magnitudes=[Magnitude(mag=8)],
            picks=[pick],
        )
        for time in (quake.origin - 9999, quake.origin)
    ]
    Catalog(events).write(tmp_path / "events.qml", "QUAKEML")
    run = seiscalc(
        "records", files[0], "--event", tmp_path / "events.qml", "--stations", tmp_path, "--json"
    )
    assert run.json["mw"] == pytest.approx(solved.mw, abs=1e-4)
    assert run.json["stations"][0]["p_pick"] == "user"


@pytest.mark.parametrize(
    ("inclinations", "said", "units"), [((0, 90), "cm/s", None), ((-90, 0), "m/s", "cm/s")]
)
def test_sac_headers_serve_for_everything(quake, solved, tmp_path, inclinations, said, units):
    event = quake.given["event"]
    for name, place, picked, *_ in solved._sensors:
        line = path(event["latitude"], event["longitude"], place.latitude, place.longitude)
        time, velocity = picked.motion.filtered(lambda s: s)
        cos, sin = np.cos(np.radians(line.azimuth)), np.sin(np.radians(line.azimuth))
        axes = {"R": [cos, sin, 0], "T": [-sin, cos, 0], "Z": [0, 0, -1]}
        for k, (letter, axis) in enumerate(axes.items()):
            SACTrace(
                data=(100 * np.array(axis) @ velocity).astype(np.float32),
                delta=picked.motion.interval, b=time[0], o=0, kuser0=said,
                knetwk="XX", kstnm=name.split(".")[1], kcmpnm=f"BH{letter}",
                stla=place.latitude, stlo=place.longitude,
                evla=event["latitude"], evlo=event["longitude"], evdp=14,
                cmpaz=float(line.azimuth + 90 * k) % 360, cmpinc=inclinations[letter != "Z"],
            ).write(str(tmp_path / f"{name}.{letter}"))  # fmt: skip
    solution = sc.invert_records(tmp_path, units=units)
    assert solution.mechanism.kagan_angle(quake.tensor) < 5
    assert solution.mw == pytest.approx(quake.tensor.mw, abs=0.05)


def test_a_shell_pattern_may_take_in_the_metadata(seiscalc):
    folder = sc.example_path("waldkirch-2004") / "raw"
    run = seiscalc(
        "records", *folder.iterdir(), "--event", folder / "example_events.xml", "--stations", folder
    )
    assert run.status == 0
    assert "not readable" not in run.out


@pytest.mark.parametrize("name", ["waldkirch-2004", "rambervillers-2003"])
def test_real_counts_and_the_files_that_obspy_derived_from_them_agree(name):
    folder = sc.example_path(name)
    raw = sc.invert_records(folder / "raw", event=folder / "event.json", stations=folder / "raw")
    derived = sc.invert_records(folder, event=folder / "event.json", stations=folder)
    assert raw.mw == pytest.approx(derived.mw, abs=0.1)
    assert raw.mw == pytest.approx(
        json.loads((folder / "reference.json").read_text())[0]["mw"], abs=0.45
    )


def test_the_example_finds_ridgecrest(seiscalc):
    run = seiscalc("records", "--example", "--json").json
    assert run["mw"] == pytest.approx(7.03, abs=0.45)  # Global CMT
    fitted = sc.MomentTensor.from_north_east_down(**run["solutions"][2]["tensor_ned_Nm"])
    assert fitted.kagan_angle(sc.MomentTensor.from_strike_dip_rake(321, 81, 180)) < 25
    report = seiscalc("records", "--example").out.splitlines()
    assert report[1].split()[:2] == ["Mw", f"{run['mw']:.2f}"]
    assert "none is reliable" in report[2]


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("M/S", (1, 1)),
        ("nm/s**2", (1e-9, 2)),
        ("µm", (1e-6, 0)),
        ("cm/s²", (0.01, 2)),
        ("MM/SEC/SEC", (1e-3, 2)),
        ("g", (9.80665, 2)),
    ],
)
def test_units(text, unit):
    assert parse_unit(text) == unit


@pytest.mark.parametrize(
    ("option", "content", "message"),
    [
        ("--event", '{"latitude": 1', "bad: not valid JSON"),
        ("--event", '{"origin_time": "2019-07-06T03:19:53Z", "latitude": 95}', "bad: latitude: 95"),
        ("--event", '{"origin_time": "yesterday"}', "bad: origin_time"),
        ("--event", "<q:quakeml>", "bad: not readable as QuakeML"),
        ("--stations", "<FDSNStationXML><a>", "bad: not readable as StationXML"),
        (
            "--stations",
            "id,latitude,longitude,unit\nCI.CCC..HN,35,-117,counts",
            "row 2, column unit",
        ),
        ("--stations", "id,latitude,longitude\nCI.CCC..HN,35.5,-117.4", "no unit or response"),
        ("--picks", "station,phase,time\nCCC,P,12.5", "row 2, column time"),
        ("--picks", "station,phase,time\nCCC,Q,2019-07-06T03:19:59", "row 2, column phase"),
        ("waveforms", "plain text", "bad: not readable as waveforms"),
        ("waveforms", "", "bad: not readable as waveforms"),
    ],
)
def test_bad_files_get_a_clear_message(seiscalc, tmp_path, option, content, message):
    folder = sc.example_path("ridgecrest-2019")
    (tmp_path / "bad").write_text(content)
    given = {"waveforms": folder, "--event": folder / "event.json", "--stations": folder}
    given[option] = tmp_path / "bad"
    run = seiscalc(
        "records", *(word for pair in given.items() for word in pair if word != "waveforms")
    )
    assert (run.status, run.out) == (1, "")
    assert message in run.err
