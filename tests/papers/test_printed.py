"""The formulas typed once more from the papers, in their own layout, and the wrong ones too.

A claim that does not hold, or holds to a factor of ten, would not notice a changed coefficient.
"""

import numpy as np
import pytest

from seiscalc import Medium
from seiscalc._claims.samples import M_FAULT, M_GENERAL, PULSE, ROCK
from seiscalc.papers import inversion, potentials, secondary, static, waves

RHO, CL, CT = ROCK.density, ROCK.vp, ROCK.vs
X = np.array([900.0, -1200.0, 2000.0])
R, TIME = np.linalg.norm(X), np.linspace(0, 1.2, 13)
SOURCE = {"history": PULSE, "medium": ROCK}


def same(values, printed, tolerance=1e-9):
    np.testing.assert_allclose(values, printed, rtol=0, atol=tolerance * np.abs(printed).max())


def delta(speed, order):
    """T times a derivative of δ(R - ct), for the pulse."""
    return (PULSE(TIME - R / speed, order) / speed / (-speed) ** order)[:, None]


def test_inverse_1_4():
    m = M_GENERAL
    h_l, h_t = (PULSE(TIME - R / c)[:, None] for c in (CL, CT))
    bracket = np.trace(m) * X + 4 * m @ X - 9 * (X @ m @ X) * X / R**2
    printed = -m @ X / R**3 * h_t / (4 * np.pi * RHO * CT**2)
    printed += bracket * (h_l / CL**2 - h_t / CT**2) / (8 * np.pi * RHO * R**3)
    same(waves.near_field(m, X, TIME, **SOURCE), printed)


def test_inverse_section_7():
    size = inversion.quick_estimate(2e-3, distance=9e4, speed=4e3, density=3e3)
    assert size.duration == pytest.approx(np.sqrt(2 * 9e4 * 2e-3) / 4e3)
    assert size.volume == pytest.approx(np.pi * (4e3 * size.duration) ** 3)
    assert size.energy == pytest.approx(3e3 * 4e3**2 * size.volume)


def test_secondary_23_24_and_25():
    m = M_GENERAL / RHO
    radial, vector = (X @ m @ X) * X / R**4, m @ X / R**2
    near = (np.trace(m) * X + 2 * m @ X) / R**3 - 5 * radial / R
    u_l = near * delta(CL, 0) / (4 * np.pi * CL) + radial * delta(CL, 1) / (2 * np.pi * CL)
    u_t = -near * delta(CT, 0) / (4 * np.pi * CT)
    u_t -= (radial - vector) * delta(CT, 1) / (2 * np.pi * CT)
    same(potentials.shells(M_GENERAL, X, TIME, **SOURCE), u_l + u_t)

    far = vector * delta(CL, 1) / CL + radial * (delta(CL, 1) / CL - delta(CT, 1) / CT)
    same(potentials.far_field(M_GENERAL, X, TIME, **SOURCE), far / (2 * np.pi))


def test_secondary_34():
    width = secondary.spot(3.0, depth=4.0, thickness=1.6, speed=1.0).width
    assert width == pytest.approx(2 * 5 * 1.6 / (3 + np.sqrt(3**2 + 2 * 5 * 1.6)))


@pytest.mark.parametrize(("wave", "c"), [(0, CL), (1, CT)])
def test_secondary_52_53_and_60(wave, c):
    m, z0, big, small, dz, duration = M_GENERAL / RHO, 5e3, 13e3, 12e3, 700.0, 0.3
    w, up = small / big, np.eye(3)[2]
    a, b = 105 * w**6 / 2 + 35 * w**4 + 15 * w**2 / 2 - 1, 35 * w**4 - 14 * w**2 + 1
    with_a = dz * 3 * duration * z0 * a / (64 * np.pi * c * small**4 * big)
    with_b = dz * 15 * duration * z0**3 * b / (64 * np.pi * c * small**4 * big**3)
    printed = (
        np.append(2 * m[:2, 2] * with_a, (m[0, 0] + m[1, 1]) * with_a + m[2, 2] * with_b),
        (3 * m[2] - up * np.trace(m)) * with_a + (m[2] - up * m[2, 2]) * with_b,
    )
    u = secondary.tail(
        M_GENERAL, 2 * big / c, depth=z0, thickness=dz, duration=duration, medium=ROCK
    )
    same(u[wave][0], printed[wave])


def test_near_fields_wall():
    horizontal, vertical = secondary.main_shock(3.0, 4.5, depth=4.0, speed=2.0)  # c tau is 5
    assert (horizontal, vertical) == pytest.approx(np.array([3, 1 / 3]) / (25 - 9 + 16) ** 1.5)


@pytest.mark.parametrize("sigma", [0.1, 0.35])
class TestNearField:
    z0, x = 8e3, np.array([300.0, -500.0])

    @pytest.fixture(autouse=True)
    def _solid(self, sigma):
        self.place = {
            "depth": self.z0,
            "medium": Medium.from_poisson_ratio(sigma, shear_modulus=2e10),
        }
        self.young = 2 * (1 + sigma) * 2e10
        self.reduce = -2 * (1 + sigma) / self.young

    def test_17(self, sigma):
        m, z0, x = self.reduce * M_GENERAL, self.z0, self.x
        level = (4 * (1 - 2 * sigma) * m[2, 2] - (3 + 2 * sigma) * np.trace(m)) * x / (16 * np.pi)
        level += (1 - 2 * sigma) * m[:2, :2] @ x / (8 * np.pi)
        up = (2 * (3 - 2 * sigma) * m[2, 2] - (1 + 2 * sigma) * np.trace(m)) / (8 * np.pi * z0**2)
        up += m[2, :2] @ x / (2 * np.pi * z0**3)
        same(static.near_epicentre(M_GENERAL, x, **self.place), np.append(level / z0**3, up))

    def test_19_and_20(self, sigma):
        depth = static.depth_estimate(-3e-3, strain=2e-7, medium=self.place["medium"])
        assert depth == pytest.approx((1 - 2 * sigma) / (3 - 2 * sigma) * 3e-3 / 2e-7)
        printed = -2 * np.pi * self.young / ((1 + sigma) * (3 - 2 * sigma)) * self.z0**2 * 3e-3
        assert static.mean_moment(3e-3, **self.place) == pytest.approx(printed)

    def test_21_is_17_to_first_order(self):
        close = 1e-5 * self.x
        u = static._vector_form(M_FAULT, np.array([close, -close]), *self.place.values())
        printed = static.near_epicentre(M_FAULT, [close, -close], **self.place)
        same(u[0] - u[1], printed[0] - printed[1], 1e-6)
        same(u[0] + u[1], printed[0] + printed[1], 1e-6)

    def test_27(self, sigma):
        u = np.array([2e-3, 1e-3, -4e-3])
        bracket = u[:2] / (1 - 2 * sigma) - self.x / self.z0 * u[2] / (3 - 2 * sigma)
        printed = 8 * np.pi * self.z0**2 * bracket / self.reduce
        same(static.moment_vector(u, self.x, **self.place), printed)

    def test_32_takes_the_positive_root_unless_told(self):
        v = np.append(self.x, 0) / self.z0
        tensor = static.one_station([1e14, 2e14], self.x, depth=self.z0, moment=1e16)
        assert tensor[2] @ v == pytest.approx(np.sqrt(1e32 * v @ v - 5e28))

    def test_35(self, sigma):
        n, v = np.append(self.x, self.z0) / self.z0, np.append(self.x, 0) / self.z0
        factor = 1e16 * (1 + sigma) / (4 * np.pi * self.z0**2 * self.young)
        printed = factor * ((3 - 10 * sigma) * n - (3 - sigma) * v)
        same(static.explosion(1e16, self.x, **self.place), printed)
