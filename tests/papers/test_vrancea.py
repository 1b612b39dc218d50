from dataclasses import replace

import numpy as np
import pytest

from seiscalc._claims.samples import RAYS
from seiscalc.core.geography import path
from seiscalc.papers import vrancea
from seiscalc.papers.vrancea_examples import PRINTED, outputs


def test_the_inputs_are_those_of_sections_8_and_9():
    assert [list(vars(one).values()) for one in PRINTED.values()] == [
        [45.61, 26.41, 147.8, 44.3, 28.3, 0.18, -0.30, 0.40, -0.08, 5, 0],
        [45.71, 26.62, 92, 44.35, 26.03, 0.13, -0.30, -0.30, -0.17, 5, 0],
    ]


def test_a_slip_in_the_latitude_moves_only_the_first_coordinate():
    moved = outputs(replace(PRINTED[2016], latitude_slip=1))["epicentre"]
    assert moved - outputs(PRINTED[2016])["epicentre"] == pytest.approx([6370 * np.pi / 180, 0])


def test_a_ray_from_the_wrong_side_gives_no_distance():
    assert vrancea.depth_estimate([0.6, 0, 0.8], [-0.3, 0]).distance == pytest.approx(0.5)
    assert np.isnan(vrancea.depth_estimate([0.6, 0, 0.8], [0.3, 0]).distance)


def test_sphere_and_plane_are_pierced_alike_near_the_station():
    place = {"epicentre": [-2e3, 1e3], "depth": 5e3, "station": [-33.0, 151.0]}
    np.testing.assert_allclose(
        vrancea.pierce_sphere(-RAYS, **place), vrancea.pierce_plane(RAYS, **place), atol=1e-3
    )


def test_the_sphere_is_pierced_at_the_appendixs_smaller_root():
    radius, depth, x, s = 6370e3, 150e3, np.array([-200e3, 100e3]), np.array([0.8, 0.48, 0.36])
    to_station = np.append(-x, depth)  # R n
    roots = np.roots([1, 2 * (radius * s[2] - to_station @ s), -2 * radius * depth])
    south, east, up = min(roots, key=abs) * s - to_station + [0, 0, radius]
    expected = np.degrees([np.arctan2(-south, np.hypot(up, east)), np.arctan2(east, up)])
    found = vrancea.pierce_sphere(s, epicentre=x, depth=depth, station=[0, 0])
    np.testing.assert_allclose(found, expected, rtol=1e-12)
    assert path(0, 0, *found).azimuth > 90  # south-east of the station
