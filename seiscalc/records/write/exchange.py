"""The solution from records in other programs' formats: QuakeML and GMT."""

import hashlib
import io
import math
import re
from typing import Any

import numpy as np

from seiscalc.core.source_type import shares
from seiscalc.core.tensor import MomentTensor
from seiscalc.display.blocks import printable
from seiscalc.papers.conventions import ERG
from seiscalc.records.estimators.estimate import Detail, Estimate
from seiscalc.records.solved import Solved
from seiscalc.records.write.report import volume_text
from seiscalc.version import __version__


def as_event(solution: Solved) -> Any:
    """The ObsPy event. A mechanism is preferred only if it is reliable; the others are rejected."""
    from obspy import UTCDateTime
    from obspy.core import event as qml

    source = solution._hypocentre
    digest = hashlib.sha256(repr((source, solution.mw)).encode()).hexdigest()[:12]

    def name(*parts: object) -> str:
        return "/".join(["smi:local/seiscalc", digest, *map(str, parts)])

    def comments(texts: list[str], *parts: str) -> list[Any]:
        return [
            qml.Comment(text=printable(text), resource_id=name(*parts, "comment", k))
            for k, text in enumerate(texts)
        ]

    start = UTCDateTime(source.time)
    place = {"time": start, "latitude": source.latitude, "longitude": source.longitude}
    event = qml.Event(
        resource_id=name("event"),
        event_descriptions=[qml.EventDescription(printable(source.name), "earthquake name")],
        origins=[qml.Origin(resource_id=name("origin"), depth=source.depth, **place)],
        preferred_origin_id=name("origin"),
        preferred_magnitude_id=name("recommended", "magnitude"),
        creation_info=qml.CreationInfo(author="seiscalc", version=__version__),
    )
    fitted = solution.estimates["waveform"]
    recommended = Estimate(
        method="recommended",
        mw=solution.mw,
        mw_uncertainty=solution.mw_uncertainty,
        station_mw=solution.estimates["pulse"].station_mw,
        warnings=solution.warnings,
    )
    for one in (recommended, *reversed(solution.estimates.values())):
        if math.isnan(one.mw):
            continue
        shared = {"method_id": f"smi:local/seiscalc/{one.method}", "evaluation_mode": "automatic"}
        event.magnitudes.append(
            qml.Magnitude(
                resource_id=name(one.method, "magnitude"),
                mag=one.mw,
                mag_errors=qml.QuantityError(uncertainty=one.mw_uncertainty),
                magnitude_type="Mw",
                origin_id=name("origin"),
                station_count=len(one.station_mw),
                comments=comments(one.warnings, one.method),
                **shared,
            )
        )
        if one.tensor is None:
            continue
        centroid = name("centroid" if one is fitted else "origin")
        of_tensor, of_mechanism, said = {}, {}, []
        if detail := one._detail:
            event.origins.append(qml.Origin(resource_id=centroid, **place | _centroid(one, detail)))
            of_tensor = _fit(qml, one.tensor, detail, solution._settings["full_tensor"])
            of_mechanism = {"azimuthal_gap": detail.gap}
            said = [f"Mechanism error: {one.mechanism_uncertainty:.0f} degrees (90%)."]
            said.append(f"Model: {detail.crust}.")
            if detail.volume:
                said.append(f"Change of volume: {volume_text(one.tensor, detail.volume)}.")
        tensor = qml.MomentTensor(
            resource_id=name(one.method, "tensor"),
            derived_origin_id=centroid,
            moment_magnitude_id=name(one.method, "magnitude"),
            scalar_moment=one.moment,
            tensor=qml.Tensor(
                **{f"m_{k}": float(v) for k, v in one.tensor.up_south_east().items()}
            ),
            **of_tensor,
        )
        event.focal_mechanisms.append(
            qml.FocalMechanism(
                resource_id=name(one.method, "mechanism"),
                triggering_origin_id=name("origin"),
                moment_tensor=tensor,
                nodal_planes=_planes(qml, one.tensor),
                evaluation_status="preliminary" if one.reliable else "rejected",
                comments=comments(one.warnings + said, one.method, "mechanism"),
                **of_mechanism,
                **shared,
            )
        )
    if fitted.reliable:
        event.preferred_focal_mechanism_id = name("waveform", "mechanism")
    for k, (sensor, _, picked, *_) in enumerate(solution._sensors):
        codes = [printable(code)[:8] for code in sensor.split(".")[:3]]
        for phase, seconds in (("P", picked.p), ("S", picked.s)) if picked else ():
            event.picks.append(
                qml.Pick(
                    resource_id=name("pick", k, phase),
                    time=start + seconds,
                    waveform_id=qml.WaveformStreamID(*codes),
                    phase_hint=phase,
                    evaluation_mode=None if picked and phase in picked.given else "automatic",
                )
            )
    return event


def _centroid(fitted: Estimate, detail: Detail) -> dict[str, Any]:
    low, high = detail.depths.range
    errors = {
        "lower_uncertainty": max(fitted.depth - low, 0),
        "upper_uncertainty": max(high - fitted.depth, 0),
        "confidence_level": 90,
    }
    return {
        "depth": fitted.depth,
        "depth_errors": errors if high > low else {},
        "depth_type": "from moment tensor inversion" if high > low else "operator assigned",
        "epicenter_fixed": True,
    }


def _fit(qml: Any, tensor: MomentTensor, detail: Detail, full_tensor: bool) -> dict[str, Any]:
    """QuakeML's shares have no sign."""
    couple, clvd, isotropic = (abs(float(share)) for share in shares(tensor).values())
    count, (low, high) = len(detail.stations), detail.band
    periods = {"shortest_period": 1 / high, "longest_period": 1 / low}
    return {
        "double_couple": couple,
        "clvd": clvd,
        "iso": isotropic,
        "variance_reduction": 100 * detail.variance_reduction,
        "inversion_type": "general" if full_tensor else "zero trace",
        "category": "regional",
        "data_used": [qml.DataUsed("combined", count, 3 * count, **periods)],
    }


def _planes(qml: Any, tensor: MomentTensor) -> Any:
    planes = tensor.strike_dip_rake()
    if np.isnan(planes).any():
        return None
    return qml.NodalPlanes(*(qml.NodalPlane(*plane) for plane in planes.tolist()))


def as_quakeml(solution: Solved) -> bytes:
    """QuakeML 1.2."""
    from obspy import Catalog

    event, text = as_event(solution), io.BytesIO()
    Catalog([event], resource_id=f"{event.resource_id}s").write(text, format="QUAKEML")
    return text.getvalue()


def as_meca(solution: Solved) -> bytes:
    """The waveform fit's tensor as a line for `gmt meca -Sm`, labelled if it is not reliable."""
    source, fitted = solution._hypocentre, solution.estimates["waveform"]
    lines = ["# lon lat depth_km mrr mtt mff mrt mrf mtf exponent_dyn_cm newlon newlat title"]
    if fitted.tensor:
        components = np.array(list(fitted.tensor.up_south_east().values())) / ERG
        exponent = math.floor(math.log10(np.abs(components).max()))
        title = re.sub(r"[\s@\\]+", "_", printable(source.name))
        lines.append(
            f"{source.longitude:.4f} {source.latitude:.4f} {fitted.depth / 1e3:.1f} "
            + " ".join(f"{value / 10.0**exponent:z.4f}" for value in components)
            + f" {exponent} 0 0 {title}{'' if fitted.reliable else '_UNRELIABLE'}"
        )
    return "\n".join([*lines, ""]).encode()
