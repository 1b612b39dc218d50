"""Time a peer on the layered case, in its own environment.

python layered_peers.py NAME STATIONS DEPTHS RESULT.npz

Each returns its processor time and the six tensors' seismograms, (depths, stations, 6, n, 3). Its
settings are the cheapest that a search found for an error of 1e-2 in every one of them.
"""

# mypy: disable-error-code="import-not-found"

import os
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import speed_cases as case

SIX = np.zeros((6, 3, 3))
for n, (i, j) in enumerate([(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)]):
    SIX[n, i, j] = SIX[n, j, i] = 1
FADE = 0.04  # Hz over which a spectrum is faded out, which lets the peers stop at a lower frequency
KM = case.LAYERS / 1e3

Timed = tuple[float, np.ndarray]


def _with_source(spectra: np.ndarray, length: int, damping: float, highest: float) -> np.ndarray:
    """Seismograms from damped spectra of the response to an impulse, sampled once a second."""
    s = damping + 2j * np.pi * np.arange(spectra.shape[-1]) / length
    step = np.exp((case.REGIONAL_SIGMA * s) ** 2 / 2 - s * case.REGIONAL_CENTRE) / s
    step *= np.sin(np.pi / 2 * np.clip((highest - s.imag / (2 * np.pi)) / FADE, 0, 1)) ** 2
    traces = np.fft.irfft(spectra * step, length)[..., : len(case.REGIONAL_TIME)]
    return traces * np.exp(damping * case.REGIONAL_TIME)


def _north_east_down(
    radial: np.ndarray, clockwise: np.ndarray, up: np.ndarray, azimuth: np.ndarray
) -> np.ndarray:
    level = (radial + 1j * clockwise) * np.exp(1j * azimuth)[:, None, None]
    return np.stack([level.real, level.imag, -up], axis=-1)


def pygrt(
    offset: np.ndarray,
    depths: np.ndarray,
    *,
    length: int,
    zeta: float,
    highest: float,
    rings: float,
    k0: float,
) -> Timed:
    """`greenfn`, compiled C. Only that program's user time counts, and not the writing of files.

    `length` samples are damped by e^-(`zeta` π); frequencies go to `highest`, Hz; the wavenumber's
    step is 2π / `rings`, km; and `k0` sets its end.
    """
    from obspy.io.sac.arrayio import read_sac
    from pygrt import PyModel1D

    distances, azimuth = np.hypot(*offset.T) / 1e3, np.arctan2(offset[:, 1], offset[:, 0])
    with tempfile.TemporaryDirectory() as folder:
        model, out = Path(folder, "model"), Path(folder, "out")
        np.savetxt(model, np.c_[np.append(np.diff(KM[:, 0]), 0), KM[:, 1:]])
        before = os.times().children_user
        PyModel1D(grn=out, modelpath=model).greenfn(
            depsrc=depths / 1e3,
            deprcv=0.0,
            dists=distances,
            nt=length,
            dt=1.0,
            zeta=zeta,
            freqband=(-1, highest),
            keepAllFreq=True,
            Length=rings / distances.max(),
            k0=k0,
            ampk=1.15,
            use_kmax_ref=True,
            converg_method="NONE",
            gf_source=["EX", "DC"],
            nthreads=1,
            print_log=False,
        )
        seconds = os.times().children_user - before
        places = sorted(out.glob("model_*"), key=lambda p: [*map(float, p.name.split("_")[1:])])
        names = ("EXZ", "EXR", "DDZ", "DDR", "DSZ", "DSR", "DST", "SSZ", "SSR", "SST")
        traces = np.array([[read_sac(str(p / f"{n}.sac"))[3] for p in places] for n in names])

    damping = zeta * np.pi / length
    spectra = np.fft.rfft(traces * np.exp(-damping * np.arange(length)))
    shaped = 1e-15 * _with_source(spectra, length, damping, highest).reshape(
        10, len(depths), len(offset), 1, -1
    )
    g = dict(zip(names, shaped, strict=True))
    cos, sin = np.cos(azimuth), np.sin(azimuth)
    axes = np.array([[cos, sin, 0 * cos], [-sin, cos, 0 * cos], [0 * cos, 0 * cos, 1 + 0 * cos]])
    m = np.einsum("ias,nab,jbs->ijsn", axes, SIX, axes)[..., None]
    blast, split = (m[0, 0] + m[1, 1] + m[2, 2]) / 3, (m[0, 0] - m[1, 1]) / 2
    up, radial = (
        blast * g[f"EX{c}"]
        + (m[2, 2] - blast) / 2 * g[f"DD{c}"]
        - m[0, 2] * g[f"DS{c}"]
        + split * g[f"SS{c}"]
        for c in "ZR"
    )
    return seconds, _north_east_down(radial, m[0, 1] * g["SST"] - m[1, 2] * g["DST"], up, azimuth)


def pyprop8(
    offset: np.ndarray,
    depths: np.ndarray,
    *,
    length: int,
    damping: float,
    highest: float,
    rings: float,
    decay: float,
) -> Timed:
    """`compute_spectra`, in Python, with even steps in wavenumber, to `decay` over the depth."""
    import pyprop8 as peer

    # pyprop8 has the axes east, north, up.
    axes = np.array([[0.0, 1, 0], [1, 0, 0], [0, 0, -1]])
    model = peer.LayeredStructureModel(np.c_[np.diff(KM[:, 0], append=np.inf), KM[:, 1:]].tolist())
    receivers = peer.ListOfReceivers(offset[:, 1] / 1e3, offset[:, 0] / 1e3)
    omega, step = 2 * np.pi * np.arange(highest * length) / length, 2 * np.pi / rings
    spectra, before = [], time.process_time()
    for depth in depths / 1e3:
        source = peer.PointSource(0, 0, depth, axes @ SIX @ axes, np.zeros((6, 3, 1)), 0)
        parts = []
        for few in np.array_split(omega, 6):
            k = np.arange(step, np.hypot(decay / depth, few[-1] / 2.5), step)
            weight = np.full(len(k), step)
            weight[0] *= 13 / 12  # the trapezoidal rule's end correction
            rule = {"stencil": lambda k=k, weight=weight: (k, weight), "stencil_kwargs": {}}
            damped = few - 1j * damping / length
            part = peer.compute_spectra(
                model, source, receivers, damped, show_progress=False, **rule
            )
            parts.append(part.reshape(6, len(offset), 3, len(few)))
        spectra.append(np.concatenate(parts, axis=-1))
    seconds = time.process_time() - before
    radial, across, up = 1e-15 * _with_source(
        np.array(spectra), length, damping / length, highest
    ).transpose(3, 0, 2, 1, 4)
    return seconds, _north_east_down(radial, -across, up, np.arctan2(offset[:, 1], offset[:, 0]))


# By the number of stations and of depths. The shallowest source needs the highest frequencies.
TUNED = {
    "pygrt": {
        (24, 10): partial(pygrt, length=320, zeta=2.2, highest=0.34, rings=3000, k0=4),
        (24, 1): partial(pygrt, length=288, zeta=1.6, highest=0.28, rings=3000, k0=3),
        (1, 1): partial(pygrt, length=288, zeta=1.6, highest=0.24, rings=2400, k0=3),
    },
    "pyprop8": {
        (24, 10): partial(pyprop8, length=288, damping=6, highest=0.35, rings=3000, decay=12),
        (24, 1): partial(pyprop8, length=288, damping=6, highest=0.29, rings=3000, decay=9),
        (1, 1): partial(pyprop8, length=288, damping=6, highest=0.24, rings=2400, decay=9),
    },
}

if __name__ == "__main__":
    name, stations, depths, path = sys.argv[1:]
    size = int(stations), int(depths)
    runs: list[Timed] = []
    while sum(seconds for seconds, _ in runs) < 10 and len(runs) < 5:
        runs.append(TUNED[name][size](*case.regional(*size)))
    np.savez(path, seconds=min(seconds for seconds, _ in runs), result=runs[0][1])
