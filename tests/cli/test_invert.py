import csv
import json

import numpy as np
import pytest

import seiscalc as sc
from seiscalc.readings.read import EXAMPLE

CLEAN = EXAMPLE.read_text(encoding="utf-8")
LINES = CLEAN.splitlines()
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def invert(seiscalc, tmp_path):
    def run(content, *options):
        path = tmp_path / "readings.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return seiscalc("invert", path, *options)

    return run


def sources(run):
    return [(one["event"], one["station"], one["tensor_ned_Nm"]) for one in run.json["solutions"]]


def test_the_example_gives_the_printed_source_of_2018_with_the_reconstructed_density(seiscalc):
    run = seiscalc("invert", "--example", "--json", "--density", 5500)
    assert list(run.json) == ["solutions"]
    first = run.json["solutions"][0]
    assert first["mw_as_published"] == pytest.approx(5.33, abs=0.02)
    # (28), in our sign and axes. It differs by the 2 degrees through which P is turned.
    printed = {"nn": -1.4, "ee": -1.6, "dd": 2.8, "ne": -7.5, "nd": 1.6, "ed": -4.8}
    found = {name: value / 1e16 for name, value in first["tensor_ned_Nm"].items()}
    assert found == pytest.approx(printed, abs=0.5)
    assert first["settings"]["density_kg_m3"] == 5500
    assert (first["format_version"], first["seiscalc_version"]) == (1, sc.__version__)


SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "code page": CLEAN.encode("cp1250"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons": SEMICOLONS,
    "Excel's hint": "sep=;\n" + SEMICOLONS,
    "tabs": CLEAN.replace(",", "\t"),
    "quoted commas": "\n".join(f'"{line}"'.replace(";", '","') for line in SEMICOLONS.splitlines()),
    "title": "Readings, by event and station\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,,\n\n"),
    "comment": CLEAN + "# read twice\n",
    "capitals": "\n".join([LINES[0].upper(), *LINES[1:]]),
    "units in brackets": CLEAN.replace("_cm", " (cm)").replace("_km", " [km]"),
    "reversed": "\n".join(",".join(line.split(",")[::-1]) for line in LINES),
    "typographic minus": CLEAN.replace(",-", ",−"),
    "empty duration": "\n".join([LINES[0] + ",duration_s", *LINES[1:]]),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_a_file_as_people_save_it_gives_the_same_result(invert, content):
    run = invert(content, "--json")
    assert run.status == 0
    assert sources(run) == sources(invert(CLEAN, "--json"))


@pytest.mark.parametrize(("name", "page"), [("São João", "cp1252"), ("Кишинёв", "cp1251")])
def test_other_code_pages_keep_their_names_and_are_reported(invert, name, page):
    run = invert(f"{LINES[0]}\n{LINES[1].replace('Cernavodă', name)}".encode(page), "--json")
    assert sources(run)[0][1] == name
    assert page in run.err


@pytest.mark.parametrize(("unit", "decades"), [("m", 2), ("mm", -1), ("µm", -4), ("nm", -7)])
def test_the_magnitude_rises_by_one_for_each_decade_of_the_unit(invert, unit, decades):
    clean, other = (
        invert(text, "--json").json for text in (CLEAN, CLEAN.replace("_cm", f"_{unit}"))
    )
    assert other["solutions"][0]["mw"] - clean["solutions"][0]["mw"] == pytest.approx(decades)


@pytest.mark.parametrize(
    ("old", "new", "column"),
    [
        ("0.0936", "NaN", "column p_east_cm"),
        ("0.0936", "", "column p_east_cm"),
        ("45.61", "95.61", "column event_lat"),
        ("147.8", "-147.8", "column depth_km"),
        ("0.0936", '"1,234"', "column p_east_cm"),
        ("0.0936", "0,0936", "column 14"),
        ("-0.108,0.0936,0.1098,0.30,0.40,-0.08", "0,0,0,0,0,0", "columns p_north"),
    ],
)
def test_a_bad_row_is_named_and_the_good_one_solved(invert, old, new, column):
    run = invert(CLEAN.replace(old, new), "--json")
    assert run.status == 1
    assert f"readings.csv: row 2, {column}" in run.err
    assert [one["row"] for one in run.json["solutions"]] == [3]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("p_up_cm", "p_up"), "row 1, column p_up: the unit is missing"),
        (CLEAN.replace("p_up_cm", "p_up_ft"), "unknown unit 'ft'"),
        (CLEAN.replace("s_up_cm", "p_up_mm"), "say the same"),
        (CLEAN.replace("event_lat", "x"), "no column event_lat"),
        (CLEAN.replace("Cernavodă", '"Cernavodă'), "quotation mark"),
        (LINES[0], "no rows"),
        (LINES[1], "no header"),
        ("", "empty"),
        (b"PK\x03\x04", "workbook"),
        (bytes(range(256)), "not a text file"),
        (b"1" * 10_000_001, "size limit of 10 MB"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",
)
def test_a_bad_file_gets_one_clear_message(invert, content, message):
    run = invert(content)
    assert (run.status, run.out) == (1, "")
    assert message in run.err


def test_a_measured_duration_scales_the_moment(invert):
    text = f"{LINES[0]},duration_s\n{LINES[1]},\n{LINES[1]},0.5"
    closure, measured = invert(text, "--json").json["solutions"]
    assert measured["moment_Nm"] / closure["moment_Nm"] == pytest.approx(
        0.5 / closure["duration_s"]
    )
    assert (closure["method"], measured["method"]) == ("published", "measured_duration")


def test_names_stay_text_in_the_table_and_the_figure(invert, tmp_path):
    table, figure = tmp_path / "out.csv", tmp_path / "out.png"
    run = invert(CLEAN.replace("Cernavodă", r"=1+$\x$"), "--csv", table, "--plot", figure)
    assert run.status == 0
    rows = list(csv.DictReader(table.read_text("utf-8-sig").splitlines()))
    assert [row["station"] for row in rows] == [r"'=1+$\x$", "Măgurele"]
    assert float(rows[0]["mnn_Nm"]) < 0
    assert figure.read_bytes().startswith(b"\x89PNG")


def test_the_input_is_never_overwritten(invert, tmp_path):
    run = invert(CLEAN, "--csv", tmp_path / "readings.csv")
    assert run.status == 1
    assert (tmp_path / "readings.csv").read_text("utf-8") == CLEAN


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "FILE or --example"),
        (["missing.csv"], "missing.csv: cannot be read"),
        (["--example", "--vp", 7], "m/s"),
        (["--example", "--vs", 7000], "vp/vs"),
        (["--example", "--plot", "x.doc"], ".png"),
        (["--example", "--csv", "no/such/x.csv"], "does not exist"),
    ],
)
def test_bad_options_are_explained(seiscalc, arguments, message):
    run = seiscalc("invert", *arguments)
    assert run.status == 1
    assert message in run.err


def test_the_api_reads_up_as_minus_down():
    np.testing.assert_allclose(sc.read_readings(EXAMPLE).s[0], [3e-3, 4e-3, 0.8e-3])


def test_many_rows_print_as_one_document(invert, monkeypatch):
    monkeypatch.setattr("seiscalc.readings.report._BATCH", 3)
    run = invert("\n".join([LINES[0], *LINES[1:] * 4]), "--json")
    assert [one["row"] for one in run.json["solutions"]] == list(range(2, 10))
    assert run.out == json.dumps(run.json, indent=2) + "\n"


@pytest.mark.parametrize("command", ["invert", "records", "static", "fetch"])
def test_the_help_shows_no_python_types(seiscalc, command):
    run = seiscalc(command, "--help")
    assert "Usage: seiscalc" in run.out
    assert "<" not in run.out
