import numpy as np
import pytest

from seiscalc.data.files import columns
from seiscalc.offsets.read import EXAMPLE

CLEAN = EXAMPLE.read_text("utf-8")


@pytest.fixture
def static(seiscalc, tmp_path):
    def run(text, *options):
        (tmp_path / "gnss.txt").write_text(text, "utf-16")
        return seiscalc("static", tmp_path / "gnss.txt", *options)

    return run


def test_the_example_gives_back_its_source_within_three_errors(seiscalc, tmp_path):
    files = "--plot", tmp_path / "a.svg", "--csv", tmp_path / "a.csv"
    (found,) = seiscalc("static", "--example", "--json", *files).json["solutions"]
    assert found["depth_km"] == pytest.approx(16, abs=3 * found["depth_uncertainty_km"])
    assert found["mw"] == pytest.approx(5.933, abs=3 * found["mw_uncertainty"])
    assert "mnn_uncertainty_Nm" in (tmp_path / "a.csv").read_text("utf-8")
    assert "<svg" in (tmp_path / "a.svg").read_text("utf-8")


def test_columns_between_spaces_with_other_names_and_units_give_the_same_source(static):
    table = columns(EXAMPLE.name)
    names = ("longitude", "latitude", "east_mm", "north_mm", "up_mm")
    values = np.transpose([table[name] for name in names])
    plain = "\n".join([",".join(names), *(",".join(map(str, row)) for row in values)])
    rows = (
        f" {k}  A{k}  " + "  ".join(map(str, row / [1, 1, 10, 10, 10]))
        for k, row in enumerate(values)
    )
    spaced = "\n".join(["# id Site Lon_deg Lat_deg De_cm Dn_cm Dup_cm", *rows])
    one, other = (static(text, "--json").json["solutions"][0] for text in (plain, spaced))
    assert other["tensor_ned_Nm"] == pytest.approx(one["tensor_ned_Nm"], rel=1e-4)


@pytest.mark.parametrize(("cell", "cause"), [("-1", "positive"), ("", "for every offset")])
def test_a_bad_row_is_named_and_the_rest_solved(static, cell, cause):
    run = static(CLEAN.replace(",1.5\n", f",{cell}\n", 1), "--json")
    assert run.status == 1
    assert "gnss.txt: row 3, column sigma_up" in run.err
    assert cause in run.err
    assert len(run.json["stations"]) == 19


def test_too_few_stations_is_a_clear_error(static):
    run = static("\n".join(CLEAN.splitlines()[:4]))
    assert run.status == 1
    assert "gnss.txt: 6 measured components" in run.err
