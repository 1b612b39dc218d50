import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from seiscalc.core.geography import arrival_offset, azimuthal_gap, destination, path, turn


@given(st.floats(-89.5, 89.5), st.floats(-180, 360), st.floats(1e3, 5e5), st.floats(0, 360))
def test_the_sphere_agrees_with_the_ellipsoid_anywhere(latitude, longitude, distance, azimuth):
    north, east, _ = turn(np.array([distance, 0, 0]), azimuth)
    station = destination(latitude, longitude, north, east)
    line = path(latitude, longitude, *station)
    np.testing.assert_allclose(line.offset(), [north, east], atol=1e-3)
    on_arrival = np.append(arrival_offset(latitude, longitude, *map(np.array, station)), 0)
    np.testing.assert_allclose(
        turn(on_arrival, line.azimuth - line.heading), [north, east, 0], atol=0.007 * distance
    )


def test_the_gap_wraps_round_north():
    assert azimuthal_gap([100, 170, 260]) == 200
    assert azimuthal_gap([-20]) == 360
