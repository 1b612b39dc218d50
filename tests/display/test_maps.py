import numpy as np
import pytest
from matplotlib.figure import Figure

from seiscalc.core.geography import path
from seiscalc.display.maps import on_map, outlines


def drawn(centre, reach):
    """The points of the coasts and of the borders within the frame, and the scale bar's length."""
    ax = Figure().subplots()
    ax.set(xlim=(-reach, reach), ylim=(-reach, reach))
    outlines(ax, centre)
    *lines, bar = (line.get_xydata() for line in ax.lines)
    coast, border = (points[(np.abs(points) < reach).all(axis=1)] for points in lines)
    assert ax.texts[0].get_text() == f"{np.ptp(bar[:, 0]):g} km"
    return coast, border


@pytest.mark.parametrize("centre", [(45, 26), (-18, 179.5), (71, -156)])
def test_points_lie_where_the_geodesic_puts_them(centre):
    latitude, longitude = centre[0] + 1.5, centre[1] + 2
    north, east = path(*centre, latitude, longitude).offset() / 1e3
    np.testing.assert_allclose(on_map(centre, latitude, longitude), [east, north], rtol=0.006)


def test_a_port_lies_on_a_coast_and_a_river_town_on_a_border():
    coast, border = drawn((44.17, 28.65), 20)  # Constanța
    assert np.hypot(*coast.T).min() < 3
    assert not len(border)
    coast, border = drawn((43.87, 25.96), 20)  # between Giurgiu and Ruse
    assert np.hypot(*border.T).min() < 5
    assert not len(coast)


def test_the_180th_meridian_is_no_coast():
    ax = Figure().subplots()
    ax.set(xlim=(-300, 300), ylim=(-300, 300))
    outlines(ax, (67, 180))  # it crosses Chukotka for more than 400 km
    assert np.nanmax(np.hypot(*np.diff(ax.lines[0].get_xydata(), axis=0).T)) < 60
