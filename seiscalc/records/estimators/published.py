"""The `published` estimator: the papers' reading of the pulses, and their closed form."""

from collections.abc import Sequence

import numpy as np

from seiscalc.core.arrays import Array
from seiscalc.core.magnitude import scalar_moment
from seiscalc.core.tensor import MomentTensor
from seiscalc.readings.data import Readings
from seiscalc.readings.solve import solve
from seiscalc.readings.solved import CLOSURE_WARNING
from seiscalc.records.estimators.estimate import Estimate, combine, resampled
from seiscalc.records.prepare.picker import Picked


def wings(displacement: Array) -> tuple[slice, slice]:
    """The two wings of the scissor in a window (3, n).

    Along the direction of the largest motion, the first wing is the first swing that reaches half
    of it, and the second is the swing back.
    """
    along = displacement[:, (displacement**2).sum(axis=0).argmax()] @ displacement
    edges = np.concatenate([[0], np.flatnonzero(np.diff(along > 0)) + 1, [len(along)] * 2])
    swing = np.searchsorted(edges, np.argmax(np.abs(along) >= along.max() / 2), side="right") - 1
    return slice(*edges[swing : swing + 2]), slice(*edges[swing + 1 : swing + 3])


def read(displacement: Array) -> Array:
    """Each component's largest value, with its sign, on the first wing: Vrancea, section 3."""
    wing = displacement[:, wings(displacement)[0]]
    return wing[range(3), np.abs(wing).argmax(axis=1)]


def readings(stations: Sequence[Picked]) -> Readings:
    """What the papers would read from these records."""
    pulses, places = [one.pulses for one in stations], [one.motion.place for one in stations]
    source = places[0].hypocentre
    return Readings(
        p=[read(one.displacement[:, one.p]) for one in pulses],
        s=[read(one.displacement[:, one.s]) for one in pulses],
        event_latitude=source.latitude,
        event_longitude=source.longitude,
        depth=max(source.depth, 0),
        station_latitude=[place.latitude for place in places],
        station_longitude=[place.longitude for place in places],
        event=source.name,
        station=[one.motion.id for one in stations],
    )


def estimate(stations: Sequence[Picked]) -> Estimate:
    """The median of the stations' magnitudes, with the double couple nearest their mean tensor."""
    each = solve(readings(stations))
    each = each[each.solved]
    if not each:
        return Estimate(method="published", warnings=["No station's readings could be solved."])
    mw, error = combine(each.mw)
    shapes = each.tensor.ned / each.moment[:, None, None]
    mean = MomentTensor(shapes.mean(axis=0))
    turns = MomentTensor(shapes[resampled(len(each))].mean(axis=1)).kagan_angle(mean)
    return Estimate(
        method="published",
        mw=mw,
        mw_uncertainty=error,
        tensor=MomentTensor.from_strike_dip_rake(
            *mean.strike_dip_rake()[0], moment=scalar_moment(mw)
        ),
        mechanism_uncertainty=float(np.percentile(turns, 90)) if len(each) > 2 else np.nan,
        depth=float(each.depth[0]),
        duration=float(np.median(each.duration)),
        station_mw=dict(zip(each.readings.station.tolist(), each.mw.tolist(), strict=True)),
        warnings=[
            CLOSURE_WARNING,
            "Not reliable: it averages one-station mechanisms, none of which its station fixes.",
        ],
        _each=each,
    )
