"""Do the stated errors hold? Solve synthetic earthquakes whose crusts the fit does not know.

    python benchmarks/calibration.py FOLDER... [--regions N]

The noise comes from the recorded events in the folders, laid out as for events.py.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

import argparse
import math
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
from synthetic_events import recorded_noise, region

import seiscalc as sc

EVENTS = 8  # in each region
FIRST_SEED = 100  # lower seeds were in view while the fit's constants were chosen


def errors(seed: int, noise: list[np.ndarray]) -> list[list[float]]:
    """For each event: the errors of Mw and of the fault, as found and as stated; three flags."""
    rows = []
    for stream, given, true, depth in region(seed, EVENTS, noise):
        try:
            plain = sc.invert_records(stream, **given)
        except sc.InputError:  # every station is under the noise
            continue
        fitted = plain.estimates["waveform"]
        free = sc.invert_records(stream, **given, full_tensor=True).estimates["waveform"]._detail
        low, high = fitted._detail.depths.range if fitted._detail else (0, 0)
        rows.append(
            [
                plain.mw - true.mw,
                plain.mw_uncertainty,
                fitted.tensor.kagan_angle(true) if fitted.tensor else math.nan,
                fitted.mechanism_uncertainty,
                fitted.reliable,
                low <= depth <= high,
                bool(free and free.volume and free.volume.verdict == "demanded"),
            ]
        )
    return rows


def main() -> None:
    """Print how often the truth lies within the stated errors."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER")
    parser.add_argument("--regions", type=int, default=16, metavar="N")
    options = parser.parse_args()
    noise = recorded_noise(
        sorted(f.parent for top in options.folders for f in top.rglob("event.json"))
    )
    if not noise:
        parser.error("no seismometer in these folders has 50 s of noise before its event")
    with ProcessPoolExecutor() as pool:
        found = pool.map(partial(errors, noise=noise), FIRST_SEED + np.arange(options.regions))
        mw, stated, kagan, angle, *flags = np.array([row for rows in found for row in rows]).T
    reliable, depth, demanded = np.array(flags, bool)
    print(f"{len(mw)} events, with the noise of {len(noise)} seismometers")
    print(f"Mw: bias {mw.mean():+.2f}, RMS error {np.sqrt(np.mean(mw**2)):.2f}")
    print(f"Mw within two stated errors: {np.mean(np.abs(mw) <= 2 * stated):.0%}")
    print(f"Mechanism within its 90% angle: {np.mean((kagan <= angle)[kagan >= 0]):.0%}")
    print(f"Depth within its 90% range: {depth[kagan >= 0].mean():.0%}")
    print(f"Reliable: {reliable.sum()}, with a median error of {np.median(kagan[reliable]):.1f}°")
    print(f"Reliable, and over 30° off: {np.sum(kagan[reliable] > 30)}")
    print(f"Said to demand a change of volume: {demanded.sum()}")


if __name__ == "__main__":
    main()
