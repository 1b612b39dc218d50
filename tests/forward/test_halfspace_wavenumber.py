"""The Cagniard-de Hoop solution against a sum of plane waves in the frequency domain."""

import numpy as np
import pytest
from scipy.special import jv

from seiscalc import Medium, SourceHistory
from seiscalc.forward import half_space

pytestmark = pytest.mark.filterwarnings("error")


def surface_response(k, s, depth, medium):
    """T[k, i, j, l]: surface displacement i of the plane waves e^(ikx) from the couple M_jl.

    The upgoing waves are Weyl's expansion of the full-space Green's function at the Laplace
    variable s. The reflected waves come from solving the three conditions of zero traction.
    """
    mu, zero, eye = medium.shear_modulus, np.zeros_like(k), np.eye(3)
    lame = medium.density * medium.vp**2 - 2 * mu
    nu_p, nu_s = (np.sqrt(k * k + (s / speed) ** 2) for speed in (medium.vp, medium.vs))

    def gradient(nu):
        return np.stack([1j * k, zero, nu], axis=-1)

    def traction(g, u):
        """On a horizontal plane, for displacements u[k, :, j] that vary as exp(g . x)."""
        t = mu * (g[:, 2, None, None] * u + g[:, :, None] * u[:, None, 2])
        t[:, 2] += lame * (g[:, :, None] * u).sum(axis=1)
        return t

    reflected = np.stack(
        [gradient(-nu_p), np.stack([nu_s, zero, 1j * k], -1), np.stack([zero, zero + 1, zero], -1)],
        axis=-1,
    )
    stress = [
        traction(gradient(-nu_p), reflected[..., :1]),
        traction(gradient(-nu_s), reflected[..., 1:]),
    ]
    cancel = reflected @ np.linalg.inv(np.concatenate(stress, axis=-1))
    total = 0
    for nu, sign, isotropic in ((nu_p, 1, 0), (nu_s, -1, 1 / mu)):
        g = gradient(nu)
        green = sign * g[:, :, None] * g[:, None] / (medium.density * s**2) + isotropic * eye
        green *= (np.exp(-nu * depth) / (2 * nu))[:, None, None]
        total -= (green - cancel @ traction(g, green))[..., None] * g[:, None, None]
    return total


def wavenumber_integral(tensor, offset, depth, sigma, medium):
    """Times and displacement for a Gaussian step centred on 8 sigma."""
    r, azimuth = np.hypot(*offset), np.arctan2(offset[1], offset[0])
    period = 2 * (1.25 * np.hypot(r, depth) / medium.vs + 14 * sigma)
    damping = 20 / period
    s = damping + 1j * np.arange(0, 7.2 / sigma, 2 * np.pi / period)

    # Narrow panels pass the poles and branch points; beyond them only the Bessel functions count.
    poles = 1.3 * abs(s[-1]) / medium.vs
    edges = np.concatenate(
        [
            np.arange(0, poles, 2 * damping / medium.vp),
            np.linspace(poles, poles + 24 / depth, 8 + int(1.2 * r / depth)),
        ]
    )
    nodes, weights = np.polynomial.legendre.leggauss(16)
    half = np.diff(edges)[:, None] / 2
    k, dk = (edges[:-1, None] + half * (nodes + 1)).ravel(), (half * weights).ravel()

    # Over the direction of k the response has harmonics up to the third: seven samples hold them.
    psi, m = 2 * np.pi * np.arange(7) / 7, np.arange(-3, 4)
    harmonics = 1j**m * jv(m, k[:, None] * r) @ np.exp(1j * np.outer(m, azimuth - psi)) / 7
    turns = np.array(
        [[[np.cos(a), -np.sin(a), 0], [np.sin(a), np.cos(a), 0], [0, 0, 1]] for a in psi]
    )
    patterns = np.einsum("ani,apj,pq,aql->aijln", turns, turns, tensor.ned, turns)
    kernel = (harmonics * (k * dk / (2 * np.pi))[:, None]) @ patterns.reshape(7, -1)

    spectrum = [surface_response(k, z, depth, medium).ravel() @ kernel.reshape(-1, 3) for z in s]
    spectrum *= (np.exp((sigma * s) ** 2 / 2 - 8 * sigma * s) / s)[:, None]
    count = 4 * len(s)
    time = np.arange(count // 2) * period / count
    u = np.fft.irfft(spectrum, count, axis=0)[: len(time)] * count / period
    return time, u * np.exp(damping * time)[:, None]


# The distance is in depths, or relative to the critical one; sigma is in S travel times.
@pytest.mark.parametrize(
    ("poisson", "distance", "critical", "sigma"),
    [
        (0.25, 0, False, 0.05),
        (0.45, 0.01, False, 3.0),
        (0.05, 0.9, True, 0.05),
        (0.05, 1, True, 0.05),
        (0.25, 0.999, True, 0.1),
        (0.25, 1, True, 0.03),
        (0.25, 1.001, True, 0.1),
        (0.45, 1, True, 0.05),
        (0.45, 1.2, True, 0.5),
        (0.45, 3, False, 0.03),
        (0.05, 3, False, 0.03),
        (0.263, 10, False, 0.02),
        (0.35, 30, False, 5.0),
        (0.05, 100, False, 0.06),
        (0.45, 100, False, 0.15),
    ],
)
def test_agrees_with_wavenumber_integration(poisson, distance, critical, sigma, general_tensor):
    medium, depth = Medium.from_poisson_ratio(poisson, shear_modulus=3e10), 2000.0
    r = distance * depth * (np.tan(np.arcsin(medium.vs / medium.vp)) if critical else 1)
    sigma *= np.hypot(r, depth) / medium.vs
    offset = [0.6 * r, -0.8 * r]
    time, expected = wavenumber_integral(general_tensor, offset, depth, sigma, medium)
    history = SourceHistory.step(sigma, centre=8 * sigma)
    for tolerance in (1e-3, 1e-6):
        u = half_space(
            general_tensor,
            offset,
            time,
            depth=depth,
            history=history,
            medium=medium,
            tolerance=tolerance,
        )
        assert np.abs(u - expected).max() < tolerance * np.abs(expected).max()
