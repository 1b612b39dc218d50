import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from seiscalc import MomentTensor, SourceHistory
from seiscalc.display.beachball import beachball
from seiscalc.forward import full_space

FAULTS = [(0, 90, 0), (0, 90, 180), (90, 90, 90), (0, 0, 0), (0, 45, 90), (0, 45, -90)]
FAULTS += [(360, 90, -180), (180, 90, -90), (37, 62, -115)]
TENSORS = {str(fault): MomentTensor.from_strike_dip_rake(*fault).ned for fault in FAULTS} | {
    "explosion": np.eye(3),
    "implosion": -np.eye(3),
    "nearly an explosion": np.eye(3) + 1e-3 * MomentTensor.from_strike_dip_rake(10, 20, 30).ned,
    "nearly an implosion": np.diag([-1, -1, 0.1]),
    "vertical dipole": np.diag([-1.0, -1, 2]),
}


@pytest.mark.parametrize("matrix", TENSORS.values(), ids=TENSORS)
def test_the_drawn_pixels_show_the_first_motions_of_exact_waves(matrix, rock, rng):
    tensor = MomentTensor(1e15 * matrix)
    figure = Figure(figsize=(3, 3), dpi=100)
    ax = figure.add_axes((0, 0, 1, 1))
    beachball(ax, tensor, "black")
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1, :, 0]

    takeoff, azimuth = np.arccos(rng.uniform(0.08, 1, 400)), rng.uniform(0, 2 * np.pi, 400)
    rays = np.c_[
        np.sin(takeoff) * np.cos(azimuth), np.sin(takeoff) * np.sin(azimuth), np.cos(takeoff)
    ]
    u = full_space(
        tensor, 1e7 * rays, [1e7 / rock.vp], history=SourceHistory.step(0.1), medium=rock
    )
    outward = (u[:, 0] * rays).sum(axis=1)
    radius = np.sqrt(2) * np.sin(takeoff / 2)
    x, y = ax.transData.transform(np.c_[radius * np.sin(azimuth), radius * np.cos(azimuth)]).T
    filled = pixels[y.astype(int), x.astype(int)] < 128

    clear = np.abs(outward) > 0.04 * np.abs(outward).max()
    np.testing.assert_array_equal(filled[clear], outward[clear] > 0)
