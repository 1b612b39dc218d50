"""The two earthquakes of Vrancea, sections 8 and 9, worked as the paper works them."""

from dataclasses import dataclass, replace

import numpy as np

from seiscalc.core.arrays import Array, dot, norm, unit
from seiscalc.papers import inversion, vrancea
from seiscalc.papers.conventions import CM, ERG, MEDIUM

__all__ = ["PRINTED", "RECONSTRUCTED", "Inputs", "outputs"]


@dataclass(frozen=True, kw_only=True)
class Inputs:
    """What the paper starts from, in **its** units. `dataclasses.replace` changes a value.

    Attributes
    ----------
    event_latitude, event_longitude, station_latitude, station_longitude
        Degrees.
    depth
        Of the focus, km; positive.
    p, s_south, s_east, s_up
        The size of P, outward along the ray, and the components of S, cm.
    density
        g/cm³.
    latitude_slip
        Degrees lost from the difference of latitude that enters x_1. It is zero but for the
        reconstruction of 2016.
    """

    event_latitude: float
    event_longitude: float
    depth: float
    station_latitude: float
    station_longitude: float
    p: float
    s_south: float
    s_east: float
    s_up: float
    density: float = MEDIUM.density / 1e3
    latitude_slip: float = 0.0


PRINTED = {
    2018: Inputs(
        event_latitude=45.61,
        event_longitude=26.41,
        depth=147.8,
        station_latitude=44.3,
        station_longitude=28.3,
        p=0.18,
        s_south=-0.30,
        s_east=0.40,
        s_up=-0.08,
    ),
    2016: Inputs(
        event_latitude=45.71,
        event_longitude=26.62,
        depth=92,
        station_latitude=44.35,
        station_longitude=26.03,
        p=0.13,
        s_south=-0.30,
        s_east=-0.30,
        s_up=-0.17,
    ),
}
"""The inputs of each year as the paper prints them."""

RECONSTRUCTED = {
    2018: replace(PRINTED[2018], station_longitude=28.03, density=5.5),
    2016: replace(PRINTED[2016], latitude_slip=1.0, density=5.5),
}
"""The inputs that we infer from the printed outputs, to explain them. No estimator uses them."""


def outputs(inputs: Inputs) -> dict[str, Array]:
    """Every quantity that the paper prints, in its sign, axes and units. P and S are used as read.

    Returns
    -------
    `epicentre` (km); `ray`, `m`, `m4`, `alpha_beta`, `normal` and `slip`; `s_size` (cm) and `angle`
    (degrees from P); `energy` and `norm` (erg); `mw`; `volume` (cm³) and `length` (m); `tensor`
    (11, 12, 13, 22, 23, 33, in 1e23 erg); `duration` (s); the mean `strain`, `strain_rate` (1/s)
    and `slip_rate` (cm/s); `normal_point` and `slip_point` (latitude and longitude).

    Examples
    --------
    >>> print(f"{outputs(RECONSTRUCTED[2016])['angle']:.0f} degrees between P and S")
    106 degrees between P and S
    """
    event = np.array([inputs.event_latitude - inputs.latitude_slip, inputs.event_longitude])
    station = np.array([inputs.station_latitude, inputs.station_longitude])
    x = vrancea.epicentre(event=event, station=station)
    x[1] = vrancea.epicentre(event=event + np.array([inputs.latitude_slip, 0]), station=station)[1]
    depth = 1e3 * inputs.depth
    to_station = np.append(-x, depth)
    ray = unit(to_station)
    s = CM * np.array([inputs.s_south, inputs.s_east, inputs.s_up])
    medium = replace(MEDIUM, density=1e3 * inputs.density)
    found = inversion.closed_form(
        CM * inputs.p * ray, s, ray=ray, distance=norm(to_station), medium=medium
    )
    size, strain = found.size, np.abs(found.strain).mean()
    pierce = {
        name: vrancea.pierce_plane(vector, epicentre=x, depth=depth, station=station)
        for name, vector in (("normal_point", found.normal), ("slip_point", found.slip))
    }
    return pierce | {
        "epicentre": x / 1e3,
        "ray": ray,
        "s_size": norm(s) / CM,
        "angle": np.degrees(np.arccos(dot(ray, unit(s)))),
        "energy": size.energy / ERG,
        "norm": np.sqrt(2) * size.moment / ERG,
        "mw": size.mw,
        "volume": size.volume / CM**3,
        "length": size.length,
        "m": found.m,
        "m4": found.m4,
        "tensor": found.tensor[np.triu_indices(3)] / (1e23 * ERG),
        "duration": size.duration,
        "strain": strain,
        "strain_rate": strain / size.duration,
        "slip_rate": size.length / CM / size.duration,
        "alpha_beta": np.array(found.alpha_beta),
        "normal": found.normal,
        "slip": found.slip,
    }
