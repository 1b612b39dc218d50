import numpy as np
import pytest

import seiscalc as sc
from seiscalc.core.geography import destination, path, turn
from seiscalc.offsets.solve import CRUST

THRUST = sc.MomentTensor.from_strike_dip_rake(40, 35, 80, moment=2e17)


def survey(places, sources, epicentre=(45, 26), depth=12e3):
    """Exact offsets of point sources given as (tensor, north, east)."""
    latitude, longitude = np.transpose([destination(*epicentre, *place) for place in places])
    lines = path(*epicentre, latitude, longitude)
    moved = sum(
        sc.forward.half_space_static(tensor, places - at, depth=depth, medium=CRUST)
        for tensor, *at in sources
    )
    moved = turn(moved, lines.heading - lines.azimuth)
    return {"latitude": latitude, "longitude": longitude, "displacement": moved}


@pytest.mark.parametrize("epicentre", [(45, 26), (-41, 179.99), (78, 350), (89.9, 0)])
def test_eight_exact_stations_give_back_position_and_all_six_components(
    epicentre, general_tensor, rng
):
    data = survey(rng.uniform(-3e4, 3e4, (8, 2)), [(general_tensor, 0, 0)], epicentre)
    found = sc.invert_static(sc.Offsets(**data))
    assert path(*epicentre, found.latitude, found.longitude).distance < 1
    assert found.depth == pytest.approx(12e3, abs=1)
    np.testing.assert_allclose(
        found.tensor.ned, general_tensor.ned, atol=1e-3 * general_tensor.moment
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_search_finds_the_global_minimum(seed):
    rng = np.random.default_rng(seed)
    fault = sc.MomentTensor.from_strike_dip_rake(
        *rng.uniform([0, 10, -180], [360, 90, 180]), moment=1e16
    )
    depth, places = (
        rng.uniform(3e3, 40e3),
        rng.uniform(-4e4, 4e4, (12, 2)) + rng.uniform(-3e4, 3e4, 2),
    )
    found = sc.invert_static(sc.Offsets(**survey(places, [(fault, 0, 0)], depth=depth)))
    assert found.depth == pytest.approx(depth, rel=1e-3)


def test_the_stated_errors_match_the_scatter(rng):
    data = survey(rng.uniform(-3e4, 3e4, (20, 2)), [(THRUST, 0, 0)])
    sigma, scores = [1e-4, 1e-4, 3e-4], []
    for _ in range(40):
        noisy = data | {"displacement": rng.normal(data["displacement"], sigma), "sigma": sigma}
        found = sc.invert_static(sc.Offsets(**noisy))
        errors = np.array([found.depth - 12e3, found.mw - THRUST.mw])
        scores.append(errors / [np.sqrt(found.covariance[2, 2]), found.mw_uncertainty])
        assert not found.warnings
    np.testing.assert_allclose(np.sqrt(np.mean(np.square(scores), axis=0)), 1, atol=0.35)  # 3 sigma


def test_horizontal_offsets_suffice_for_a_deviatoric_source(rng):
    data = survey(rng.uniform(-3e4, 3e4, (12, 2)), [(THRUST, 0, 0)])
    data["displacement"][:, 2] = np.nan
    found = sc.invert_static(sc.Offsets(**data), deviatoric=True)
    assert found.tensor.kagan_angle(THRUST) < 0.1
    assert np.trace(found.tensor.ned) == pytest.approx(0, abs=1e3)


def test_stations_beside_a_long_fault_get_a_warning(rng):
    patch = sc.MomentTensor.from_strike_dip_rake(0, 90, 180, moment=1e17)
    fault = [(patch, north, 0) for north in np.linspace(-12e3, 12e3, 11)]
    data = survey(rng.uniform(-1e4, 1e4, (14, 2)), fault, depth=4e3)
    assert "too near for a point source" in sc.invert_static(sc.Offsets(**data)).warnings[0]


@pytest.mark.parametrize(
    ("places", "scale", "cause"),
    [
        (np.eye(3, 2), 1, "four stations"),
        (np.ones((9, 2)), 1, "distinct"),
        (np.arange(12).reshape(6, 2), 0, "zero"),
    ],
)
def test_too_little_data_is_refused(places, scale, cause):
    data = survey(1e4 * places, [(sc.MomentTensor(scale * THRUST.ned), 0, 0)])
    with pytest.raises(sc.InputError, match=cause):
        sc.invert_static(sc.Offsets(**data))
