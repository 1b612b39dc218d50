"""The surface as a source of secondary waves: Secondary (35) to (46), (56) to (59) and (67)."""

from functools import cache, partial

import numpy as np

from seiscalc._claims.calculus import elastic_force, gradient
from seiscalc._claims.model import (
    LIMIT,
    NUMERICAL,
    Definition,
    Formula,
    Row,
    Statement,
    Values,
)
from seiscalc._claims.samples import M_GENERAL, PULSE, RAYS, ROCK, exact_waves
from seiscalc._claims.table.secondary_primary import curl, doubled_far_field
from seiscalc.core.arrays import Array, apply, dot, dyad, norm, stack, trace
from seiscalc.papers import secondary

DEPTH, LAYER, OFFSET = 5e3, 1e3, np.array([3e3, 4e3])
_UP = np.array([0.0, 0.0, 1.0])
SPEEDS = (ROCK.vp, ROCK.vs)
_FAR = 1e7
FAR_TIMES = np.concatenate([_FAR / speed + np.linspace(-0.6, 0.6, 7) for speed in SPEEDS])


def _shell(position: Array, time: Array, speed: float) -> Array:
    """T delta''(R - ct) / (2 pi rho c R), with a last axis of one."""
    distance = norm(position)[..., None]
    return PULSE(time - distance / speed, 2) / (2 * np.pi * ROCK.density * speed**4 * distance)


def _phi_and_h(position: Array, time: Array) -> Array:
    """(39) and (56) as four components, (..., n, 4)."""
    ray = position / norm(position)[..., None]
    vector = apply(M_GENERAL, ray)
    phi = -(ROCK.vp**2) * dot(vector, ray)[..., None] * _shell(position, time, ROCK.vp)
    shell = ROCK.vs**2 * _shell(position, time, ROCK.vs)
    return np.concatenate(
        [phi[..., None], np.cross(ray, vector)[..., None, :] * shell[..., None]], -1
    )


@cache
def _far_slopes(granted: bool) -> Array:
    """The displacement gradient far away: of (25) if it is granted, else of the exact waves."""
    form = partial(doubled_far_field, history=PULSE, medium=ROCK) if granted else exact_waves
    return gradient(lambda x: form(M_GENERAL, x, FAR_TIMES), 20.0)(_FAR * RAYS)


def _strain(granted: bool = False) -> Values:
    vector, slopes = apply(M_GENERAL, RAYS), _far_slopes(granted)
    p, s = (_shell(_FAR * RAYS, FAR_TIMES, speed)[..., None, None] for speed in SPEEDS)
    radial = dot(vector, RAYS)[:, None] * RAYS
    printed = (dyad(vector, RAYS)[:, None] * s + dyad(radial, RAYS)[:, None] * (p - s)) / 2
    return printed, (slopes + np.swapaxes(slopes, -1, -2)) / 2


def _dilatation(granted: bool = False) -> Values:
    return -_phi_and_h(_FAR * RAYS, FAR_TIMES)[..., 0] / ROCK.vp**2, trace(_far_slopes(granted))


def _rotation(granted: bool = False) -> Values:
    return _phi_and_h(_FAR * RAYS, FAR_TIMES)[..., 1:], ROCK.vs**2 * curl(_far_slopes(granted))


def _reaction() -> Values:
    def field(x: Array) -> Array:
        return np.sin(x @ RAYS[:3]) * x[:, ::-1]

    def both(x: Array) -> Array:
        slopes = gradient(field, 0.01)(x)
        return np.column_stack([-(ROCK.vp**2) * trace(slopes), ROCK.vs**2 * curl(slopes)])

    slopes = gradient(both, 0.01)(RAYS)
    return slopes[:, 0] + curl(slopes[:, 1:]), -elastic_force(field, RAYS, ROCK, 0.01)


def _numerators() -> Values:
    """(41) and (58), with z_0 = -1."""
    m, x, z0 = M_GENERAL, RAYS * (1 - _UP), -1.0
    pulled, point = apply(m, x), x - z0 * _UP
    scalar = dot(pulled, x) - 2 * z0 * (x @ m[2]) + m[2, 2] * z0**2
    c = np.cross(x, pulled) - z0 * (np.cross(x, m[2]) + np.cross(_UP, pulled))
    c += z0**2 * np.cross(_UP, m[2])
    whole = apply(m, point)
    return np.column_stack([scalar, c]), np.column_stack(
        [dot(whole, point), np.cross(point, whole)]
    )


def layer_waves(offset: Array, time: Array, nodes: int = 24, reach: float = 12e3) -> Array:
    """The l and t waves (2, n, 3) under the surface, from (39) and (56) by Kirchhoff's formula.

    The potentials are summed over circles round the receiver, as far as `reach`, and differenced.
    """
    node, weight = np.polynomial.legendre.leggauss(nodes)
    angle, step = 2 * np.pi * np.arange(nodes) / nodes, 5.0
    beyond = reach * (node[:, None] + 1) / 2

    def potentials(x: float, y: float, below: float) -> Array:
        radius = np.sqrt(beyond * (beyond + 2 * below))
        point = stack(x + radius * np.cos(angle), y + radius * np.sin(angle), DEPTH)
        delay = (beyond + below)[..., None]
        p, s = (_phi_and_h(point, time - delay / speed) / speed**2 for speed in SPEEDS)
        source = np.concatenate([p[..., :1], s[..., 1:]], axis=-1).mean(axis=1)
        return LAYER * reach * np.tensordot(weight, source, 1) / 4

    x, y = offset
    slopes = stack(
        potentials(x + step, y, 0) - potentials(x - step, y, 0),
        potentials(x, y + step, 0) - potentials(x, y - step, 0),
        3 * potentials(x, y, 0) - 4 * potentials(x, y, step) + potentials(x, y, 2 * step),
    ) / (2 * step)
    return np.array([slopes[:, 0], curl(slopes[:, 1:])])


@cache
def _layer() -> Values:
    time = np.array([1.1, 1.4, 1.9, 2.2])
    u = secondary.kirchhoff(
        M_GENERAL, OFFSET, time, depth=DEPTH, thickness=LAYER, history=PULSE, medium=ROCK
    )
    return np.array(u), layer_waves(OFFSET, time, 36)


def _first_arrival() -> Values:
    side = np.linspace(-8e3, 8e3, 17)
    points = stack(side[:, None], side, DEPTH)
    receiver = np.append(OFFSET, DEPTH)
    return norm(receiver), (norm(points) + norm(points - receiver)).min()


def _ellipse() -> Values:
    path, radius, angle = np.array([[8e3], [12e3], [50e3]]), 5e3, np.arange(7.0)
    centre, major, minor, eccentricity = secondary.ellipse(radius, path, depth=DEPTH)
    x, y = centre + major * np.cos(angle), minor * np.sin(angle)
    way = norm(stack(x, y, DEPTH)) + np.hypot(x - radius, y)
    printed = np.hstack([way / path, eccentricity])
    return printed, np.hstack([np.ones_like(way), np.sqrt(1 - (minor / major) ** 2)])


def _plane_wave() -> Values:
    """A frequency with an imaginary part makes Kirchhoff's integral over the plane converge."""
    omega, along = 6 + 6j, np.array([3e-4, 4e-4, 0])
    node, weight = np.polynomial.legendre.leggauss(24)
    beyond, angle = 8e3 * (node[:, None] + 1), np.arange(16) * np.pi / 8

    def rising(speed: float) -> Array:
        return np.sqrt((omega / speed) ** 2 - along @ along) * _UP

    def spread(x: Array, speed: float) -> Array:
        """The potential of a layer with the source c² exp(i k.r)."""
        radius = np.sqrt(beyond * (beyond - 2 * x[2]))
        point = x + stack(radius * np.cos(angle), radius * np.sin(angle), 0)
        phase = point @ along + omega * (beyond - x[2]) / speed
        return LAYER * 4e3 * weight @ np.exp(1j * phase).mean(axis=1)

    incident, below = along + rising(ROCK.vp), -100 * _UP
    slopes = 1j * np.outer(RAYS[1], incident)
    p, s = (gradient(partial(spread, speed=speed), 10.0)(below) for speed in SPEEDS)
    summed = np.array([-trace(slopes) * p, np.cross(s, curl(slopes))])
    u = secondary.plane_wave(
        RAYS[1], incident, angular_frequency=omega, thickness=LAYER, medium=ROCK
    )
    printed = np.array(u) * [[np.exp(-1j * rising(speed) @ below)] for speed in SPEEDS]
    return printed.view(float), summed.view(float)


def _conversion() -> Values:
    """The S wave that a unit P wave makes at 30 degrees, from the condition of zero traction."""
    slowness = 0.5 / ROCK.vp
    p, s = (np.sqrt(speed**-2 - slowness**2) for speed in SPEEDS)

    def traction(motion: Array, ray: Array) -> Array:
        stress = ROCK.vs**2 * dyad(motion, ray)
        return (stress + (ROCK.vp**2 - 2 * ROCK.vs**2) * (motion @ ray) * np.eye(3))[2, ::2]

    up, down = stack(slowness, 0, p), stack(slowness, 0, -p)
    shear = traction(ROCK.vs * stack(s, 0, slowness), stack(slowness, 0, -s))
    columns = np.column_stack([traction(ROCK.vp * down, down), shear])
    exact = np.linalg.solve(columns, -traction(ROCK.vp * up, up))
    u = secondary.plane_wave(ROCK.vp * up, up, angular_frequency=1, thickness=LAYER, medium=ROCK)
    return norm(np.abs(u.s)), abs(exact[1])


def _fixed_surface() -> tuple[str, bool]:
    """The traction of a plane P wave at 30 degrees; its divergence sends l waves, its curl t."""
    ray = np.array([0.5, 0, np.sqrt(0.75)])

    def traction(x: Array) -> Array:
        slopes = gradient(lambda y: np.sin(y @ ray) * ray, 0.01)(x)
        pressure = (ROCK.vp**2 - 2 * ROCK.vs**2) * trace(slopes)
        return ROCK.vs**2 * (slopes + slopes.T)[2] + pressure * _UP

    slopes = gradient(traction, 0.01)(ray)
    share = norm(curl(slopes)) / abs(trace(slopes))
    return f"At 30° its curl is {share:.2f} of its divergence", 0.01 < share < 100


ROWS: list[Row] = [
    Definition(
        "secondary-35",
        "(35), (40), (57)",
        r"The model: a force that cancels the elastic one in a layer $\Delta z=lh/R$ thick",
        note="The rows from (40) on are judged within this model, for the sources (39) and (56) as "
        "printed. All of its waves are proportional to those sources, and so share their factor "
        "two.",
    ),
    Statement(
        "secondary-fixed",
        "after (67), reference 45",
        "A plane P wave at a fixed surface",
        printed=r"the force $\sigma_{i3}/\rho\Delta z$ gives mixed polarisations",
        cell="check-plane-waves",
        criterion="the force has both a divergence and a curl",
        test=_fixed_surface,
    ),
    Formula(
        "secondary-36",
        "(36)",
        "Strain of the primary waves",
        printed=r"two shells $\delta''/R$",
        cell="check-kirchhoff",
        against="the exact far field",
        compare=_strain,
        tolerance=LIMIT,
        premise="(25)",
        granted=partial(_strain, True),
        causes=("secondary-22",),
        note="It has the factor two of (25), and is otherwise exact.",
    ),
    Formula(
        "secondary-38",
        "(38)",
        "Potentials of the reaction",
        printed=r"$-c_l^2\,\mathrm{div}\,\mathbf u$ and $c_t^2\,\mathrm{curl}\,\mathbf u$",
        cell="check-kirchhoff",
        against="the force (35)",
        compare=_reaction,
        tolerance=NUMERICAL,
    ),
    Formula(
        "secondary-37",
        "(37), (39)",
        "Dilatation, and the source of the $l$ wave",
        printed=r"$m_{ij}x_ix_j\,\delta''/R^3$",
        cell="check-kirchhoff",
        against="the exact far field",
        compare=_dilatation,
        tolerance=LIMIT,
        premise="(25)",
        granted=partial(_dilatation, True),
        causes=("secondary-22",),
        note="It has the factor two of (25), and is otherwise exact.",
    ),
    Formula(
        "secondary-56",
        "(56)",
        "Source of the $t$ wave",
        printed=r"$\varepsilon_{ijk}m_{kl}x_jx_l\,\delta''/R^3$",
        cell="check-kirchhoff",
        against="the exact far field",
        compare=_rotation,
        tolerance=LIMIT,
        premise="(25)",
        granted=partial(_rotation, True),
        causes=("secondary-22",),
        note="It has the factor two of (25), and is otherwise exact.",
    ),
    Formula(
        "secondary-41",
        "(41), (58)",
        "Those sources on the surface",
        printed="quadratics in $z_0$",
        cell="check-kirchhoff",
        against="(39) and (56)",
        compare=_numerators,
    ),
    Formula(
        "secondary-42",
        "(42), (59)",
        "Potentials of the secondary waves",
        printed="integrals over the surface",
        cell="check-kirchhoff",
        against="Kirchhoff's formula, summed over circles",
        compare=_layer,
        tolerance=NUMERICAL,
    ),
    Formula(
        "secondary-43",
        "(43)",
        "First arrival of the secondary waves",
        printed="$R/c$",
        cell="check-kirchhoff",
        against="the shortest way by the surface",
        compare=_first_arrival,
    ),
    Formula(
        "secondary-44",
        "(44), (45), (46)",
        "The sources heard at one time",
        printed="an ellipse of eccentricity $x/ct$",
        cell="check-kirchhoff",
        against="the condition (43)",
        compare=_ellipse,
    ),
    Formula(
        "secondary-67",
        "(67)",
        "Secondary waves of a plane wave",
        printed=r"amplitudes proportional to $i\Delta z/2\kappa$",
        cell="check-plane-waves",
        against="Kirchhoff's formula for the model",
        compare=_plane_wave,
        tolerance=NUMERICAL,
    ),
    Formula(
        "secondary-67-conversion",
        "after (67)",
        "S wave from a short P pulse at a free surface",
        printed="none",
        cell="check-plane-waves",
        against="the exact reflection, at 30°",
        compare=_conversion,
        causes=("secondary-35",),
        note="We also read the pulse as a narrow beam. Either is a sum of plane waves, and each of "
        "them converts by the same rule at every frequency.",
    ),
]
