"""Layouts of a table that must give the same numbers, and rows that must give none."""

import numpy as np
import pytest

import seiscalc as sc

ROWS = "A 26.2 45.1 2 -3 4\nB 25.8 45.0 -6 1 NaN\n"
HEADER = "station lon lat east_mm north_mm up_mm\n"
COMMAS = (HEADER + ROWS).replace(" ", ",")
LAYOUTS = {
    "spaces": HEADER + ROWS,
    "units apart": "station lon (deg) lat (deg) east (mm) north [mm] up mm\n" + ROWS,
    "titles of two words": "Site  Station lon  Lat  East offset (mm)  North (mm)  Up (mm)\n" + ROWS,
    "a row of units": "station,lon,lat,east,north,up\n,deg,deg,mm,mm,mm\n" + ROWS.replace(" ", ","),
    "units of the numbers": "station lon lat east north up\n(deg) (deg) (mm) (mm) (mm)\n" + ROWS,
    "units of the lengths": "# station lon lat east north up\n# mm mm mm\n" + ROWS,
    "units twice": HEADER + "- deg deg mm mm mm\n" + ROWS,
    "a rule": HEADER + "=" * 40 + "\n" + ROWS,
    "a disabled row": HEADER + "#C 25 45 900 900 900\n" + ROWS + " % D 25 45 900 900 900",
    "a disabled row in quotes": COMMAS + '"#C","25","45","900","900","900"',
    "an old header": "# " + HEADER.replace("mm", "cm") + HEADER + ROWS,
    "two headers in remarks": "# " + HEADER.replace("mm", "cm") + "# " + HEADER + ROWS,
    "a lone quotation mark": COMMAS.replace("\nA", '\n# at 5," off\nA'),
    "a remark after a row": HEADER + ROWS.replace("4\n", "4 # checked\n"),
    "notes in some rows": COMMAS.replace("up_mm", "up_mm,notes").replace(",4\n", ",4,good\n"),
}


@pytest.fixture
def read(tmp_path):
    def run(text):
        (tmp_path / "table").write_text(text)
        return sc.read_offsets(tmp_path / "table")

    return run


@pytest.mark.filterwarnings("ignore:.*not used")
@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_each_layout_gives_the_same_offsets(read, text):
    offsets = read(text)
    np.testing.assert_allclose(offsets.displacement, [[-3e-3, 2e-3, -4e-3], [1e-3, -6e-3, np.nan]])
    assert offsets.latitude.tolist() == [45.1, 45.0]


def test_the_layout_of_the_nevada_geodetic_laboratory(read):
    header = "Sta Lon Lat de(m) dn(m) du(m) sde(m) sdn(m) sdu(m)\n" + "=" * 50
    offsets = read(header + "\nA -117.6 35.7 0.1 0.2 0.3 0.01 0.02 0.03")
    np.testing.assert_allclose(offsets.displacement, [[0.2, 0.1, -0.3]])
    np.testing.assert_allclose(offsets.sigma, [[0.02, 0.01, 0.03]])


@pytest.mark.parametrize(
    "text",
    [
        HEADER + ROWS.replace(" -6", "   "),
        COMMAS.replace("-6,1,NaN", "1,5"),
        "Site name lon lat east_mm north_mm up_mm\n" + ROWS,
    ],
)
def test_a_short_row_is_refused(read, text):
    with pytest.raises(sc.InputError, match=r"row 3, it has \d of \d cells|say the same"):
        read(text)


def test_a_disabled_row_is_reported(read):
    with pytest.warns(UserWarning, match="not used: 2"):
        read(LAYOUTS["a disabled row"])


def test_two_units_for_one_column_are_refused(read):
    with pytest.raises(sc.InputError, match="column east_mm: its unit here is m"):
        read(HEADER + "- deg deg m m m\n" + ROWS)


def test_a_repeated_station_is_reported(read):
    with pytest.warns(UserWarning, match="A is in rows 2 and 4"):
        read(HEADER + ROWS + ROWS[: ROWS.index("B")])
