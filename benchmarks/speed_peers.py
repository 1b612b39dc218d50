"""Time one peer, in its own environment: python speed_peers.py NAME RESULT.npz."""

# mypy: disable-error-code="import-not-found"

import sys
from collections.abc import Callable
from functools import partial

import numpy as np
import speed_cases as case

SHEAR_MODULUS = case.DENSITY * case.VS**2
LAME = case.DENSITY * case.VP**2 - 2 * SHEAR_MODULUS

Job = Callable[[], np.ndarray]


def pyprop8(
    length: int = 512,
    damping: float = 11.5,
    highest: float = 24.0,
    last: float = 5.2,
    count: int = 260,
) -> Job:
    """Seismograms by wavenumber integration.

    The defaults are the cheapest found for about 1e-5 of the peak: an FFT of `length` samples,
    damped by e^-`damping` over that length; frequencies to `highest`, rad/s; `count` Gauss nodes
    in wavenumber to `last`, 1/km. `compute_seismograms` is slower, as it takes every frequency.
    """
    import pyprop8 as peer

    # pyprop8 has the axes east, north, up, and takes km, km/s and g/cm^3.
    axes = np.array([[0.0, 1, 0], [1, 0, 0], [0, 0, -1]])
    layer = [np.inf, case.VP / 1e3, case.VS / 1e3, case.DENSITY / 1e3]
    model = peer.LayeredStructureModel([layer])
    tensor = axes @ case.TENSOR @ axes / 1e15
    source = peer.PointSource(0, 0, case.DEPTH / 1e3, tensor, np.zeros((3, 1)), 0)
    north, east = case.stations().T / 1e3
    receivers = peer.ListOfReceivers(east, north)
    nodes, weights = np.polynomial.legendre.leggauss(count)
    time = case.INTERVAL * np.arange(case.SAMPLES)
    rate = damping / (length * case.INTERVAL)
    omega = 2 * np.pi * np.fft.rfftfreq(length, case.INTERVAL)
    omega = omega[omega < highest] - 1j * rate

    def job() -> np.ndarray:
        spectra = peer.compute_spectra(
            model,
            source,
            receivers,
            omega,
            show_progress=False,
            stencil=lambda: (last * (nodes + 1) / 2, last * weights / 2),
            stencil_kwargs={},
        )
        step = np.exp(-((case.SIGMA * omega) ** 2) / 2 - 1j * omega * case.CENTRE) / (1j * omega)
        traces = np.fft.irfft(spectra * step, length)[..., : case.SAMPLES]
        radial, transverse, up = (traces * np.exp(rate * time) / case.INTERVAL).swapaxes(0, 1)
        horizontal = (radial - 1j * transverse) * np.exp(1j * np.arctan2(east, north))[:, None]
        return np.stack([horizontal.real, horizontal.imag, -up], axis=-1)

    return job


def pygrt(oversampling: int) -> Job:
    """Seismograms from the closed-form response to a step, convolved with the moment rate.

    The solver differentiates its samples, so its error falls only with the sampling interval.
    It is asked for no sample before P, nor for any that the convolution does not need.
    """
    from pygrt.utils import lamb2
    from scipy.signal import fftconvolve

    interval = case.INTERVAL / oversampling
    time = interval * np.arange(case.SAMPLES * oversampling)
    rate = np.exp(-(((time - case.CENTRE) / case.SIGMA) ** 2) / 2)
    rate /= rate.sum()

    def trace(north: float, east: float) -> np.ndarray:
        epicentral = np.hypot(north, east)
        distance = np.hypot(epicentral, case.DEPTH)
        needed = time > distance / case.VP - 3 * interval
        needed &= time < time[-1] - case.CENTRE + 5 * case.SIGMA
        derivatives = lamb2(
            nu=LAME / (2 * (LAME + SHEAR_MODULUS)),
            tbar=time[needed] * case.VS / distance,
            R=epicentral,
            depsrc=case.DEPTH,
            azimuth=np.degrees(np.arctan2(east, north)) % 360,
        )[1]
        step = np.zeros((len(time), 3))
        step[needed] = np.einsum("tkij,jk->ti", derivatives, case.TENSOR)
        step /= np.pi**2 * SHEAR_MODULUS * distance**2
        return fftconvolve(step, rate[:, None], axes=0)[: len(time) : oversampling]

    return lambda: np.array([trace(*station) for station in case.stations()])


def pyrocko(side: float = 2.0) -> Job:
    """Static displacement of a square fault of `side` m, small enough to stand for a point."""
    from pyrocko.modelling import okada_ext

    half = side / 2
    patch = np.array([[0, 0, case.DEPTH, case.STRIKE, case.DIP, -half, half, -half, half]])
    rake = np.radians(case.RAKE)
    slip = case.MOMENT / (SHEAR_MODULUS * side**2) * np.array([[np.cos(rake), np.sin(rake), 0]])
    receivers = np.column_stack([case.points(), np.zeros(case.POINTS)])
    return lambda: okada_ext.okada(patch, slip, receivers, LAME, SHEAR_MODULUS, nthreads=1)[:, :3]


PEERS: dict[str, Callable[[], Job]] = {
    "pyprop8": pyprop8,
    "pygrt": partial(pygrt, 1),
    "pygrt-fine": partial(pygrt, 16),
    "pyrocko": pyrocko,
}

if __name__ == "__main__":
    name, path = sys.argv[1:]
    seconds, result = case.best(PEERS[name]())
    np.savez(path, seconds=seconds, result=result)
