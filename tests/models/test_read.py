import numpy as np
import pytest

import seiscalc as sc

CLEAN = "top_km,vp_km_s,vs_km_s,density_g_cm3,qp,qs\n0,3.5,2,2.2,120,60\n2.5,5.8,3.4,2.7,500,250\n"
EXPECTED = [[0, 2500], [3500, 5800], [2000, 3400], [2200, 2700], [120, 500], [60, 250]]
ROWS = "{} 3.5 2 2.2 120 60\n{} 5.8 3.4 2.7 500 250\n"
SAVED = {
    "clean.csv": CLEAN,
    "semicolons.csv": CLEAN.replace(",", ";").replace(".", ","),
    "typed.txt": "Our crust\n\nDepth (km)\tVp (km/s)\tVs [km s-1]\tρ (g/cm³)\tQp\tQs\n"
    + ROWS.format(0, 2.5).replace(" ", "\t"),
    "si.csv": "top_m,vp_m_s,vs_m_s,rho_kg_m3,qp,qs\n0,3500,2000,2200,120,60\n"
    "2500,5800,3400,2700,500,250",
    **{
        f"thickness {last}.txt": "thickness_km vp_km/s vs_km/s rho_g/cc Qp Qs\n"
        + ROWS.format(2.5, last)
        for last in ("0", "inf", "-", "999")
    },
    "model.nd": "# crust\n0 3.5 2 2.2 120 60\n2.5 3.5 2 2.2 120 60 // base\nmantle\n"
    "2.5 5.8 3.4 2.7 500 250\n2891 5.8 3.4 2.7 500 250\nouter-core\n2891 8 0 9.9 57822 0\n",
}


def columns(model):
    return np.array([model.top, model.vp, model.vs, model.density, model.qp, model.qs])


@pytest.fixture
def read(tmp_path):
    def run(name, text, encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding)
        return sc.read_model(tmp_path / name)

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("name", SAVED)
def test_a_model_as_people_save_it(read, name, encoding):
    assert columns(read(name, SAVED[name], encoding)) == pytest.approx(np.array(EXPECTED))


def test_a_gradient_keeps_its_vertical_travel_time(read):
    model = read("ramp.tvel", "P model 1991\nS model\n0 4 2 2.5\n10 6 3 2.5\n")
    assert np.diff(model.top) @ (1 / model.vp[:-1]) == pytest.approx(5 * np.log(6 / 4), rel=1e-4)
    assert np.isinf(model.qs).all()
    assert model.medium_at(50e3).vp == 6000


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("m.csv", CLEAN.replace("3.5,2,", "1.5,0,"), "row 2: vs is zero, and fluid"),
        ("m.csv", CLEAN.replace("2.5,", "0,"), "row 3: its top, 0 m, is not below"),
        ("m.csv", CLEAN.replace("5.8,3.4", "3.4,5.8"), "row 3: vs, 5800 m/s, is not below"),
        ("m.csv", CLEAN.replace("_km_s", "_m_s"), "row 2: .* in km/s"),
        ("m.csv", CLEAN.replace("top_km", "top_m"), "row 3: .* tops in km"),
        ("m.csv", CLEAN.replace("vp_km_s", "vp"), "column vp: the unit is missing"),
        ("m.csv", CLEAN.replace(",250", ","), "row 3, column qs: give both"),
        ("m.csv", CLEAN.replace("top_km", ""), "no tops or thicknesses"),
        ("m.csv", CLEAN.replace("top_km", "thickness_km"), "row 2, column thickness"),
        ("m.nd", "0 1.5 0 1\n3 1.5 0 1\n3 5.8 3.2 2.6\n", "line 1: vs is zero"),
        ("m.nd", "0 5.8 3.2 2.6\n9 5.8 3.2\n", "line 2: it has 3 numbers"),
        ("m.nd", "0 5.8 3.2 2.6\n9 5.8 x 2.6\n", "line 2: 'x' is not a number"),
        ("m.nd", "0 5.8 3.2 2.6\n9 6 3.2 2.6\n8 6 3.2 2.6\n", "line 3: the depth 8 km is above"),
        ("m.nd", "0 5800 3200 2600\n15000 5800 3200 2600\n", "line 2: .* not in km"),
        ("m.tvel", "only\ntitles\n", "no line gives the rock"),
    ],
)
def test_a_bad_model_is_named_by_file_and_place(read, name, text, message):
    with pytest.raises(sc.InputError, match=f"{name}: .*{message}"):
        read(name, text)


@pytest.mark.parametrize(
    ("name", "taup"),
    [("ak135", "ak135"), ("ak135f", "ak135f_no_mud"), ("iasp91", "iasp91"), ("PREM", "prem")],
)
def test_a_named_model_has_the_vertical_travel_times_of_taup(name, taup):
    from obspy.taup import TauPyModel

    model, depth = sc.named_model(name), 700e3
    way = np.diff(np.minimum(np.append(model.top, np.inf), depth))
    p, s = TauPyModel(taup).get_travel_times(depth / 1e3, 0, ["p", "s"])
    assert [way @ (1 / model.vp), way @ (1 / model.vs)] == pytest.approx([p.time, s.time], abs=0.02)


def test_an_unknown_name_lists_the_known():
    with pytest.raises(sc.InputError, match="ak135, ak135f, iasp91, prem"):
        sc.named_model("../SOURCE")
