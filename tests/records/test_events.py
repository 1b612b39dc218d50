"""The event and its picks from each kind of file, and refusals that name the real cause."""

import json
from datetime import UTC, datetime

import obspy
import pytest
from obspy.core.event import Catalog, Event, Origin, Pick, WaveformStreamID

import seiscalc as sc
from seiscalc.records.read.event_files import candidates
from seiscalc.records.read.times import parse_time

TIME = datetime(2004, 12, 5, 1, 52, 36, 900000, UTC)
FEATURE = {
    "type": "Feature",
    "properties": {"time": 1102211556900, "mag": 9},
    "geometry": {"type": "Point", "coordinates": [7.93, 48.12, 7.2]},
}
FILES = {
    "GeoJSON": json.dumps(FEATURE),
    "a collection": json.dumps({"type": "FeatureCollection", "features": [FEATURE]}),
    "FDSN text": "#EventID|Time|Latitude|Longitude|Depth/km|Author|Catalog|Contributor|"
    "ContributorID|MagType|Magnitude|MagAuthor|EventLocationName\n"
    "#old|2004-12-05T01:52:30.0|47.0|7.0|3.0||||||||\n"
    "a|2004-12-05T01:52:36.9|48.12|7.93|7.2||||||||\n",
    "ComCat's table": "time,latitude,longitude,depth,mag\n2004-12-05T01:52:36.9Z,48.12,7.93,7.2,9",
    "a table between spaces": "time lat lon depth_km\n2004/12/05 01:52:36.9 48.12 7.93 7.2",
    "CMTSOLUTION": " PDE 2004 12  5  1 52 36.90  48.1200    7.9300   7.2 4.5 4.5 GERMANY\n"
    "event name:     120504B\ntime shift:      3.0000\nhalf duration:   0.6000\n"
    "latitude:       48.2000\nlongitude:       8.0500\ndepth:          12.0000\n"
    + "".join(f"M{name}:       1.000000e+22\n" for name in ("rr", "tt", "pp", "rt", "rp", "tp")),
}


def origin(late=0.0, latitude=48.1186, **more):
    time = obspy.UTCDateTime(TIME) + late
    return Origin(time=time, latitude=latitude, longitude=7.9265, depth=7200.0, **more)


def assert_waldkirch(event):
    (found,) = (one.hypocentre for one in candidates(event))
    assert found.time == TIME
    assert (found.latitude, found.longitude) == pytest.approx((48.12, 7.93), abs=0.005)
    assert found.depth == pytest.approx(7200)


@pytest.mark.parametrize("text", FILES.values(), ids=FILES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_each_kind_of_file(tmp_path, text, encoding):
    (tmp_path / "event").write_text(text, encoding, newline="\r\n")
    assert_waldkirch(tmp_path / "event")


@pytest.mark.parametrize("form", ["SCML", "NORDIC", "ZMAP"])
@pytest.mark.filterwarnings("ignore")
def test_formats_that_obspy_writes(tmp_path, form):
    Catalog([Event(origins=[origin()])]).write(str(tmp_path / "event"), form)
    (found,) = (one.hypocentre for one in candidates(tmp_path / "event"))
    assert abs((found.time - TIME).total_seconds()) < 0.01
    assert (found.latitude, found.depth) == pytest.approx((48.1186, 7200), rel=1e-4)


@pytest.mark.parametrize(
    "text", ["2004/12/05 01:52:36.9", "2004-12-5 1:52:36,9 UTC", "2004-12-05T02:52:36.9+01:00"]
)
def test_times(text):
    assert parse_time(text) == TIME


def test_the_hypocentre_beats_a_preferred_centroid(bfo):
    centroid = origin(6, 48.3, origin_type="centroid")
    event = Event(origins=[centroid, origin()], preferred_origin_id=centroid.resource_id)
    assert_waldkirch(event)
    assert "preferred origin is a centroid" in bfo.solve(event=event).said


def test_of_a_catalogue_the_event_that_the_stations_can_have_recorded(bfo):
    events = [Event(origins=[one]) for one in (origin(5, -30), origin(-9999), origin())]
    found = bfo.solve(event=Catalog(events))
    assert found.mw == pytest.approx(bfo.solve().mw)
    assert "Of 3 events, that of 2004-12-05 01:52:36.9" in found.said
    with pytest.raises(sc.InputError, match="none of its 2 events"):
        bfo.solve(event=Catalog(events[:2]))
    with pytest.raises(sc.InputError, match=r"(?s)recorded 2 events.*01:52:36.*01:53:06"):
        bfo.solve(event=Catalog([*events, Event(origins=[origin(30)])]))


def test_a_manual_pick_beats_an_earlier_automatic_one(bfo):
    channel = WaveformStreamID("GR", "BFO")
    picks = [
        Pick(time=bfo.origin + late, phase_hint="P", waveform_id=channel, evaluation_mode=mode)
        for late, mode in ((5.0, "automatic"), (6.9, "manual"))
    ]
    found = bfo.solve(event=Event(origins=[origin()], picks=picks))
    assert found.solution.stations[0]["p_time"] == str(bfo.origin + 6.9)
    assert "manual pick is used, and not the event's automatic pick" in found.said


@pytest.mark.parametrize(
    ("label", "key", "late"), [("IPU0", "p_time", 6.9), ("ES 2", "s_time", 11.5)]
)
def test_a_sac_marker_is_what_its_label_says(bfo, tmp_path, label, key, late):
    marker = {"a": lambda trace: bfo.origin + late - trace.stats.starttime, "ka": label}
    found = bfo.solve(bfo.sac(bfo.counts, tmp_path, **marker), event=None).solution.stations[0]
    assert obspy.UTCDateTime(found[key]) - bfo.origin == pytest.approx(late, abs=0.01)
    assert [found["p_pick"], found["s_pick"]].count("user") == 1


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ({"o": None}, r"lack its origin time \(o\)"),
        (
            {"evla": lambda trace: 48.1186 + (trace.id[-1] == "Z")},
            "evla is 48.1186 in .* and 49.1186 in",
        ),
        ({"evdp": 700.0}, r"(?s)depth 700 km.*if it is metres"),
    ],
)
def test_sac_headers_that_leave_the_event_in_doubt(bfo, tmp_path, header, words):
    with pytest.raises(sc.InputError, match=words):
        bfo.solve(bfo.sac(bfo.counts, tmp_path, **header), event=None)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"origin_time": "2004-12-05T01:52:57.9"}, "starts to shake -1. s after the origin time"),
        ({"origin_time": "2004-12-05T02:52:36.9"}, "its records run from 2004-12-05 01:52"),
        ({"depth_km": 300}, "out of time"),
        ({"longitude": -7.9265}, "too far"),
    ],
)
def test_a_wrong_event_is_suspected_and_printed(bfo, change, words):
    with pytest.raises(sc.InputError, match=rf"(?s)check the event's.*latitude 48.1186.*{words}"):
        bfo.solve(event=bfo.event | change)


@pytest.mark.parametrize("late", [-21, 21])
def test_a_network_does_not_hide_a_wrong_origin_time(quake, late):
    event = quake.given["event"] | {"origin_time": str(quake.origin + late)}
    try:
        said = " ".join(sc.invert_records(quake.stream, **quake.given | {"event": event}).warnings)
    except sc.InputError as error:
        said = str(error)
    assert "check the event's origin time" in said


def test_a_wrong_pick_is_named(bfo):
    with pytest.raises(sc.InputError, match=r"given S pick is at 3611\.0 s, where S is due at 11"):
        bfo.solve(picks={"BFO": {"S": bfo.origin + 3611}})


def test_a_late_pick_is_not_called_noise(bfo):
    with pytest.raises(sc.InputError, match=r"given picks, P at 12\.5 s, miss the waves"):
        bfo.solve(picks={"BFO": {"P": bfo.origin + 12.5}})


def test_two_depths_for_one_event_are_both_named(bfo):
    with pytest.raises(sc.InputError, match=r"(?s)depth 7\.2 km.*depth 72 km"):
        bfo.solve(event=[bfo.event, bfo.event | {"depth_km": 72}])


def test_a_default_depth_is_left_behind_and_doubted(synthetic, quake):
    shallow = synthetic(quake.tensor, depth=8e3)
    shallow.given["event"]["depth_km"] = 33
    solution = sc.invert_records(shallow.stream, **shallow.given)
    assert solution.estimates["waveform"].depth == pytest.approx(8e3, abs=3e3)
    assert "depth 33 km" in " ".join(solution.warnings)


def test_picks_that_are_all_early_put_the_event_in_doubt(quake):
    event = quake.given["event"] | {"origin_time": str(quake.origin + 3)}
    solution = sc.invert_records(quake.stream, **quake.given | {"event": event})
    assert "P comes 3 s or more early" in solution.warnings[0]
