"""A point source from static offsets, by least squares."""

import numpy as np

from seiscalc.core.arrays import Array, norm, stack, trace
from seiscalc.core.errors import InputError
from seiscalc.core.fitting import basis, fault_length, is_fault, symmetric_root, turn_between
from seiscalc.core.geography import azimuthal_gap, destination, path, turn
from seiscalc.core.medium import Medium
from seiscalc.core.tensor import MomentTensor, from_six
from seiscalc.forward import half_space_static
from seiscalc.offsets.data import Offsets
from seiscalc.offsets.solved import Solved

POISSON_RATIO, SHEAR_MODULUS = 0.25, 30e9  # Pa: the crust that geodesists usually assume
CRUST = Medium.from_poisson_ratio(POISSON_RATIO, shear_modulus=SHEAR_MODULUS)
MOST_STATIONS = 5000
_STARTS = 8  # grid points from which the search descends
_GRID_STATIONS = 60  # the stations that moved most are enough to place those starts


def solve(offsets: Offsets, medium: Medium, deviatoric: bool) -> Solved:
    """The best point source: its position from a grid and then downhill, its tensor linearly."""
    _check(offsets, unknowns=3 + len(basis(deviatoric)))
    moved = norm(np.nan_to_num(offsets.displacement))
    start = offsets.latitude[moved.argmax()], offsets.longitude[moved.argmax()]
    network = _Network(offsets, start, medium, deviatoric)
    best = min((network.descend(point) for point in network.starts()), key=network.cost)
    # Once more on the map that is centred on the source, whose north is the tensor's.
    network = _Network(offsets, destination(*start, *best[:2]), medium, deviatoric)
    return network.solution(network.descend(np.array([0, 0, best[2]])))


def _check(offsets: Offsets, unknowns: int) -> None:
    measured = ~np.isnan(offsets.displacement)
    places = np.c_[offsets.latitude, offsets.longitude % 360].round(5)
    _, site = np.unique(places, axis=0, return_inverse=True)
    count = sum(len(set(site.ravel()[column])) for column in measured.T)
    if count <= unknowns:
        raise InputError(
            f"{count} measured components at distinct places cannot fix {unknowns} unknowns; "
            "at least four stations with three components are needed"
        )
    if len(measured) > MOST_STATIONS:
        raise InputError(f"{len(measured)} stations are more than the limit of {MOST_STATIONS}")
    if not offsets.displacement[measured].any():
        raise InputError("every offset is zero, so there is nothing to invert")


class _Network:
    """The offsets on the equidistant map about one point. A `point` is (north, east, depth)."""

    def __init__(
        self, offsets: Offsets, centre: tuple[float, float], medium: Medium, deviatoric: bool
    ) -> None:
        self.offsets, self.centre = offsets, centre
        self.medium, self.deviatoric = medium, deviatoric
        self.basis = basis(deviatoric)
        lines = path(*centre, offsets.latitude, offsets.longitude)
        self.places, self.twist = lines.offset(), lines.heading - lines.azimuth
        self.size = float(np.ptp(self.places, axis=0).max())
        self.measured = ~np.isnan(offsets.displacement)
        sigma = np.nanmax(np.abs(offsets.displacement)) if offsets.sigma is None else offsets.sigma
        self.weight = self.measured / np.where(self.measured, sigma, 1.0)
        self.data = self.weight * np.nan_to_num(offsets.displacement)

    def responses(self, point: Array, chosen: Array | slice = np.s_[:]) -> Array:
        """Displacements (..., basis, stations, 3), on each station's own axes."""
        tensors = MomentTensor._unchecked(from_six(self.basis)[:, None])
        point = point[..., None, None, :]
        offset = self.places[chosen] - point[..., :2]
        u = half_space_static(tensors, offset, depth=point[..., 2], medium=self.medium)
        return turn(u, self.twist[chosen])

    def fit(self, point: Array, chosen: Array | slice = np.s_[:]) -> tuple[Array, Array]:
        """The best tensor's coefficients at each point, and the weighted residuals."""
        design = self.responses(point, chosen) * self.weight[chosen]
        design, data = design.reshape(*design.shape[:-2], -1), self.data[chosen].ravel()
        normal = design @ design.swapaxes(-1, -2)
        # A touch of damping keeps a component that no station sees at zero.
        normal += 1e-14 * trace(normal)[..., None, None] * np.eye(len(self.basis))
        coefficients = np.linalg.solve(normal, (design @ data)[..., None])[..., 0]
        return coefficients, data - (coefficients[..., None] * design).sum(axis=-2)

    def cost(self, point: Array) -> float:
        return float(norm(self.fit(point)[1]))

    def starts(self) -> Array:
        """The best point of each depth and scale of a grid, fine near the largest offset."""
        chosen = np.argsort(-norm(self.data))[:_GRID_STATIONS]
        spacing = np.sort(norm(self.places))
        near = max(spacing[min(4, len(spacing) - 1)], self.size / 100)
        side = np.linspace(-1, 1, 11)
        grid = np.array(
            [
                stack(reach * side[:, None], reach * side, depth * reach).reshape(-1, 3)
                for reach in (near, 1.2 * self.size)
                for depth in (0.07, 0.15, 0.3, 0.6, 1.2)
            ]
        )
        costs = norm(self.fit(grid, chosen)[1])
        winners = grid[np.arange(len(grid)), costs.argmin(axis=1)]
        return winners[np.argsort(costs.min(axis=1))[:_STARTS]]

    @property
    def bounds(self) -> Array:
        return self.size * np.array([[-5, -5, 1e-4], [5, 5, 5]])

    def descend(self, point: Array) -> Array:
        from scipy.optimize import least_squares

        low, high = self.bounds / self.size
        scale = np.abs(self.data).max()

        def slopes(x: Array) -> Array:
            step = 1e-5 * x[2]
            ahead, behind = self.fit((x + step * np.array([np.eye(3), -np.eye(3)])) * self.size)[1]
            return (ahead - behind).T / (2 * step * scale)

        found = least_squares(
            lambda x: self.fit(x * self.size)[1] / scale,
            np.clip(point / self.size, low, high),
            slopes,
            bounds=(low, high),
            x_scale="jac",
            gtol=1e-12,
        )
        return found.x * self.size

    def covariance(self, point: Array, coefficients: Array, chi_squared: float) -> Array:
        """Of the position and the six components."""
        steps = 1e-4 * point[2] * np.eye(3)
        slopes = (self.responses(point + steps) - self.responses(point - steps)) / (2 * steps[0, 0])
        moved = np.einsum("k,pksc->psc", coefficients, slopes)
        design = (np.concatenate([moved, self.responses(point)]) * self.weight)[:, self.measured]
        scale = np.maximum(norm(design), np.finfo(float).tiny)
        _, values, axes = np.linalg.svd((design / scale[:, None]).T, full_matrices=False)
        # A direction that the data do not see gets a huge error, not none.
        root = axes.T / np.maximum(values, 1e-12) / scale[:, None]
        root = np.concatenate([root[:3], self.basis.T @ root[3:]])
        return root @ root.T * (chi_squared if self.offsets.sigma is None else max(chi_squared, 1))

    def solution(self, point: Array) -> Solved:
        coefficients, residuals = self.fit(point)
        freedom = self.measured.sum() - 3 - len(self.basis)
        covariance = self.covariance(point, coefficients, residuals @ residuals / freedom)
        six = coefficients @ self.basis
        tensor = MomentTensor(from_six(six))
        root = symmetric_root(covariance[3:, 3:])
        draws = MomentTensor(from_six(six + np.random.default_rng(0).normal(size=(500, 6)) @ root))
        turned = float(np.percentile(turn_between(draws, tensor), 68))
        explained = float(1 - residuals @ residuals / (self.data**2).sum())
        latitude, longitude = destination(*self.centre, *point[:2])
        return Solved(
            offsets=self.offsets,
            medium=self.medium,
            deviatoric=self.deviatoric,
            latitude=latitude,
            longitude=longitude,
            depth=float(point[2]),
            tensor=tensor,
            covariance=covariance,
            mw_uncertainty=float(np.sqrt(np.mean((draws.mw - tensor.mw) ** 2))),
            mechanism_uncertainty=turned,
            predicted=np.einsum("k,ksc->sc", coefficients, self.responses(point)),
            variance_reduction=explained,
            warnings=self.warnings(point, tensor, covariance, turned, explained),
        )

    def warnings(
        self, point: Array, tensor: MomentTensor, covariance: Array, turned: float, explained: float
    ) -> list[str]:
        north, east = (self.places - point[:2]).T
        length = fault_length(float(tensor.moment))
        close = int((norm(stack(north, east, point[2])) < 1.5 * length).sum())
        gap = azimuthal_gap(np.degrees(np.arctan2(east, north)))
        at_edge = np.isclose(point, self.bounds, rtol=0.01, atol=0).any()
        doubts = {
            f"The stations are too near for a point source: {close} of {len(north)} lie within one "
            f"and a half times the {length / 1e3:.1f} km that a fault of this moment measures. "
            "Expect a moment too small, a depth too shallow and errors beyond those given.": (
                close and is_fault(tensor)
            ),
            f"The stations leave a gap of {gap:.0f} degrees around the source.": gap > 180,
            "The position is poorly resolved: its error exceeds half the depth.": (
                at_edge or np.diag(covariance)[:3].max() > (point[2] / 2) ** 2
            ),
            "The mechanism is poorly resolved.": turned > 20,
            f"The source explains only {explained:.0%} of the offsets' squares.": explained < 0.8,
            "No errors were given, so all components weigh the same and the uncertainties come "
            "from the misfit.": self.offsets.sigma is None,
        }
        return [text for text, applies in doubts.items() if applies]
