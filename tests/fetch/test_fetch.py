"""`seiscalc fetch` against our own data centre."""

import ast

import pytest

import seiscalc as sc
from seiscalc.core.geography import azimuthal_gap

PLACE = "--latitude", 43.1, "--longitude", 13.1


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "my quake"


@pytest.fixture
def fetch(seiscalc, centre, folder):
    def run(*options, event=("--id", "main")):
        return seiscalc("fetch", folder, "--centre", centre.address, *event, *options)

    return run


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def stations(folder):
    return {path.name.split(".")[1] for path in folder.glob("waveforms/*")}


def test_the_folder_is_solved_with_no_other_option(fetch, seiscalc, folder, centre):
    run = fetch("--count", 6)
    assert run.status == 0
    assert "[6/6]" in run.err
    assert f"seiscalc records '{folder}'" in run.out
    solved = seiscalc("records", folder, "--json").json
    fitted = solved["solutions"][2]
    assert len(solved["stations"]) == 6
    assert azimuthal_gap([one["azimuth_deg"] for one in solved["stations"]]) < 120
    assert solved["mw"] == pytest.approx(centre.fault.mw, abs=0.1)
    assert (
        sc.MomentTensor.from_north_east_down(**fitted["tensor_ned_Nm"]).kagan_angle(centre.fault)
        < 10
    )
    assert fitted["warnings"] == []


@pytest.mark.parametrize(("more", "file"), [((), "event.xml"), (("--depth", 12), "event.json")])
def test_a_time_and_a_place_will_do(fetch, folder, centre, more, file):
    assert fetch("--count", 1, event=("--time", "2020/01/01 00:00:02", *PLACE, *more)).status == 0
    assert (folder / file).exists()
    assert any(service == "event" for service, _ in centre.asked) == (not more)


@pytest.mark.parametrize(
    ("trouble", "words"),
    [
        (429, "limits the rate"),
        (503, "unavailable"),
        (500, "fault of its own"),
        ("silence", "did not answer within 3 s"),
        ("cut", "connection"),
        ("page", "is not MSEED"),
    ],
)
def test_a_broken_download_says_so_and_is_taken_up(fetch, folder, centre, trouble, words):
    centre.trouble = lambda service, _: (
        (service == "dataselect" and len(stations(folder)) > 1 and trouble) or None
    )
    run = fetch("--count", 4, "--timeout", 3 if trouble == "silence" else 20)
    assert run.status == 1
    assert words in run.err
    assert "again" in run.err
    before, first = contents(folder), stations(folder)
    assert len(first) == 2

    centre.trouble = lambda *_: None
    centre.asked.clear()
    assert fetch("--count", 4).status == 0
    assert len(stations(folder)) == 4
    assert contents(folder).items() >= before.items()
    assert not first & {query.get("station") for _, query in centre.asked}


def test_a_brief_rate_limit_is_waited_out(fetch, centre):
    centre.trouble = lambda *_: 429 if len(centre.asked) % 2 else None
    run = fetch("--count", 2)
    assert run.status == 0
    assert "waiting" in run.err


def test_absent_and_restricted_stations_are_replaced(fetch, folder, centre):
    centre.inventory[0][2].restricted_status = "closed"
    refused = {"S01": 403, "S02": 204}
    centre.trouble = lambda service, query: (
        refused.get(query["station"]) if service == "dataselect" else None
    )
    run = fetch("--count", 9, "--radius", 600)
    assert run.status == 0
    assert stations(folder) == {f"S{k:02}" for k in range(4, 13)}
    assert "passed over: restricted" in run.err
    assert "not asked for: XX.S03" in run.err


def test_nothing_is_overwritten(fetch, folder):
    fetch("--count", 2)
    for path in folder.glob("*/*"):
        path.write_bytes(b"edited")
    before = contents(folder)
    assert fetch("--count", 2).status == 0
    other = fetch(event=("--id", "later"))
    assert other.status == 1
    assert "another event" in other.err
    assert contents(folder) == before


def test_a_code_that_is_no_name_makes_no_file(fetch, folder, centre):
    centre.inventory[0].stations = centre.inventory[0].stations[:1]
    centre.inventory[0][0].code = "../../S01"
    assert fetch().status == 1
    assert not contents(folder.parent)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--id", "none"), "no event with the id none"),
        (("--time", "2020-01-01T01:00:10", *PLACE), "smi:test/twin"),
        (("--time", "2021-01-01T01:00:10", *PLACE), "no event within 60 s"),
        (("--time", "noon", *PLACE), "not a time"),
        (("--time", "2020-01-01T00:00:00"), "either --id, or --time with"),
        (("--id", "main", "--radius", 10), "no open three-component station within 10 km"),
        (("--id", "main", "--network", "ZZ"), "no open three-component station"),
        (("--id", "main", "--count", 0), "--count must be above 0"),
        (("--id", "main", "--event-centre", "NOWHERE"), "nor one of the data centres"),
    ],
)
def test_a_request_that_cannot_be_met_leaves_nothing(fetch, folder, options, words):
    run = fetch(event=options)
    assert (run.status, run.out) == (1, "")
    assert words in run.err
    assert not folder.exists()


def test_a_centre_that_is_down(fetch, centre):
    centre.shutdown()
    centre.server_close()
    run = fetch()
    assert run.status == 1
    assert "failed (Connection refused)" in run.err


def test_nothing_else_in_the_package_imports_the_network(root):
    network = ("obspy.clients", "urllib.request", "http", "socket", "requests")
    for path in (root / "seiscalc").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            names = [one.name for one in node.names] if isinstance(node, ast.Import) else []
            names += [node.module] if isinstance(node, ast.ImportFrom) else []
            assert path.parent.name == "fetch" or not any(n.startswith(network) for n in names)
