"""Write the example of `seiscalc static`: `python tools/synthetic_offsets.py`."""

import numpy as np

from seiscalc import MomentTensor, forward
from seiscalc.core.geography import destination, path, turn
from seiscalc.offsets.read import EXAMPLE
from seiscalc.offsets.solve import CRUST

if __name__ == "__main__":
    rng = np.random.default_rng(5)
    source = MomentTensor.from_strike_dip_rake(40, 35, 80, moment=1e18)
    places = rng.uniform(-35e3, 35e3, (20, 2))
    latitude, longitude = np.transpose([destination(45, 26, *place) for place in places]).round(4)
    lines = path(45, 26, latitude, longitude)
    moved = forward.half_space_static(source, lines.offset(), depth=16e3, medium=CRUST)
    sigma = np.array([0.5, 0.5, 1.5])
    read = turn(moved, lines.heading - lines.azimuth) * [1e3, 1e3, -1e3]
    read += sigma * rng.normal(size=read.shape)
    rows = [
        "# Synthetic: Mw 5.93, strike/dip/rake 40/35/80, at 45 N, 26 E and 16 km, with noise.",
        "station,latitude,longitude,north_mm,east_mm,up_mm,sigma_north_mm,sigma_east_mm,sigma_up_mm",
    ]
    for k, values in enumerate(np.c_[latitude, longitude, read.round(1)], start=1):
        rows.append(",".join([f"S{k:02}", *(f"{value:zg}" for value in (*values, *sigma))]))
    EXAMPLE.write_text("\n".join(rows) + "\n", encoding="utf-8")
