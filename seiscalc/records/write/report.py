"""The solution from records as data, as text and as a notebook's table."""

import io
import math
from datetime import timedelta

from seiscalc.core.source_type import lune, shares
from seiscalc.core.tensor import MomentTensor
from seiscalc.display import blocks
from seiscalc.display.documents import Record, provenance, source_record
from seiscalc.readings import report as readings_report
from seiscalc.records.estimators.estimate import Estimate, Volume
from seiscalc.records.solved import Solved


def _estimate_record(solution: Solved, estimate: Estimate) -> Record:
    record = {
        "event": solution._hypocentre.name,
        "station": "combined",
        "method": estimate.method,
        **source_record(estimate.moment, estimate.tensor),
        "mw_uncertainty": estimate.mw_uncertainty,
        "mechanism_uncertainty_deg": estimate.mechanism_uncertainty,
        "reliable": estimate.reliable,
        "depth_km": estimate.depth / 1e3,
        "duration_s": estimate.duration,
        "station_count": len(estimate.station_mw),
    }
    if detail := estimate._detail:
        record |= {
            "band_Hz": detail.band,
            "variance_reduction": detail.variance_reduction,
            "azimuthal_gap_deg": detail.gap,
            "long_period_mw": detail.typical_mw,
            "depth_range_km": [depth / 1e3 for depth in detail.depths.range],
            "centroid_time_s": detail.delay + estimate.duration / 2,
            "model": detail.crust,
            "model_probabilities": detail.crusts,
            "volume_change": detail.volume and detail.volume.verdict,
            "lune_latitude_range_deg": detail.volume and detail.volume.latitudes,
        }
    if detail and estimate.tensor:
        longitude, latitude = lune(estimate.tensor)
        record |= {f"{name}_share": share for name, share in shares(estimate.tensor).items()}
        record |= {"lune_longitude_deg": longitude, "lune_latitude_deg": latitude}
    return record | {
        "warnings": solution.warnings + estimate.warnings,
        **provenance(solution._settings),
    }


def station_records(solution: Solved) -> list[Record]:
    """One record for each sensor, nearest first."""
    each, fitted = solution.estimates["published"]._each, solution.estimates["waveform"]._detail
    published = readings_report.as_records(each, range(len(each))) if each else []
    by_station = {one["station"]: one for one in published}
    traces = {one.station.motion.id: one for one in (fitted.stations if fitted else [])}
    records = []
    for name, place, picked, reason, unfitted in solution._sensors:
        record: Record = {
            "id": name,
            "used": picked is not None,
            "reason": reason or None,
            "latitude": place and place.latitude,
            "longitude": place and place.longitude,
            "distance_km": place and place.distance / 1e3,
            "azimuth_deg": place and float(place.line.azimuth) % 360,
        }
        if picked:
            for phase, seconds in (("p", picked.p), ("s", picked.s)):
                time = solution._hypocentre.time + timedelta(seconds=seconds)
                record[f"{phase}_time"] = f"{time:%Y-%m-%dT%H:%M:%S.%f}Z"
                record[f"{phase}_pick"] = "user" if phase.upper() in picked.given else "automatic"
            trace, alone = traces.get(name), by_station.get(name)
            keys = ("mw", "mw_as_published", "moment_Nm", "tensor_ned_Nm", "duration_s", "warnings")
            record |= {
                "signal_to_noise": picked.signal_to_noise,
                "mw": {
                    method: one.station_mw.get(name) for method, one in solution.estimates.items()
                },
                "correlation": trace and trace.correlation,
                "time_shift_s": trace and trace.shifts[0],
                "love_time_shift_s": trace and trace.shifts[1],
                "not_fitted": unfitted or None,
                "published": alone and {key: alone[key] for key in keys},
            }
        records.append(record)
    return records


def as_document(solution: Solved) -> Record:
    """What `seiscalc records --json` prints."""
    return {
        "mw": solution.mw,
        "solutions": [_estimate_record(solution, one) for one in solution.estimates.values()],
        "stations": station_records(solution),
    }


def _number(value: float | None, spec: str) -> str:
    return "" if value is None or math.isnan(value) else format(value, spec)


def depth_text(fitted: Estimate) -> str:
    low, high = fitted._detail.depths.range if fitted._detail else (0, 0)
    if low == high:
        return f"{fitted.depth / 1e3:g} km, as given"
    return f"{fitted.depth / 1e3:.0f} km ({low / 1e3:.0f} to {high / 1e3:.0f}, 90%)"


def shares_text(tensor: MomentTensor) -> str:
    text = "{double_couple:.0%} double couple, {clvd:z.0%} CLVD, {isotropic:z.0%} isotropic"
    return text.format(**shares(tensor))


def volume_text(tensor: MomentTensor, volume: Volume) -> str:
    latitude = lune(tensor)[1]
    verdict = {
        "demanded": f"the records demand a {'gain' if latitude > 0 else 'loss'}",
        "allowed": "the records allow one, but do not demand it",
        "cannot tell": "the records cannot tell",
    }[volume.verdict]
    low, high = volume.latitudes
    return f"{verdict}; lune latitude {latitude:z.0f} ({low:z.0f} to {high:z.0f}, 90%)"


def _headline(solution: Solved) -> tuple[str, blocks.Facts, list[str]]:
    fitted = solution.estimates["waveform"]
    facts = [("Mw", f"{solution.mw:.2f} +/- {solution.mw_uncertainty:.2f}, from {solution._basis}")]
    if tensor := solution.mechanism:
        facts += blocks.mechanism_facts(source_record(float(tensor.moment), tensor))
        facts.append(("Mechanism error", f"{fitted.mechanism_uncertainty:.0f} degrees (90%)"))
        facts += [("Depth", depth_text(fitted)), ("Shares", shares_text(tensor))]
    else:
        facts.append(("Mechanism", "none is reliable"))
    if fitted.tensor and fitted._detail and (volume := fitted._detail.volume):
        facts.append(("Change of volume", volume_text(fitted.tensor, volume)))
    return f"Earthquake of {solution._hypocentre.name}", facts, solution.warnings


def _estimates_table(solution: Solved) -> tuple[list[str], list[list[str]]]:
    rows = []
    for name, one in solution.estimates.items():
        planes = source_record(one.moment, one.tensor)["planes"]
        rows.append(
            [
                name,
                _number(one.mw, ".2f"),
                _number(one.mw_uncertainty, ".2f"),
                str(len(one.station_mw)),
                blocks.plane_text(planes[0]) if planes else "",
                ("yes" if one.reliable else "no") if one.tensor else "",
            ]
        )
    return ["Method", "Mw", "+/-", "Sites", "Strike/dip/rake", "Reliable"], rows


def _stations_table(solution: Solved) -> tuple[list[str], list[list[str]]]:
    rows = [
        [
            sensor.id,
            f"{one['distance_km']:.0f}",
            f"{one['azimuth_deg']:.0f}",
            f"{sensor.picked.p:.1f}",
            f"{sensor.picked.s:.1f}",
            *(_number(value, ".2f") for value in (*one["mw"].values(), one["correlation"])),
        ]
        for sensor, one in zip(solution._sensors, station_records(solution), strict=True)
        if sensor.picked
    ]
    return ["Station", "km", "Azimuth", "P (s)", "S (s)", *solution.estimates, "Fit"], rows


def _remarks(solution: Solved) -> blocks.Facts:
    texts = {name: list(one.warnings) for name, one in solution.estimates.items()}
    fitted = solution.estimates["waveform"]
    if fitted.tensor and (detail := fitted._detail):
        band = "Band {:.2g} to {:.2g} Hz".format(*detail.band)
        odds = f" (probability {detail.crusts[detail.crust]:.0%})" * (len(detail.crusts) > 1)
        texts["waveform"][:0] = [
            f"{band}, variance reduction {detail.variance_reduction:.0%}.",
            f"Model: {detail.crust}{odds}.",
            *[f"Shares: {shares_text(fitted.tensor)}."] * (not fitted.reliable),
        ]
    remarks = [(name, " ".join(lines)) for name, lines in texts.items()]
    unfitted: dict[str, list[str]] = {}
    for sensor in solution._sensors:
        if sensor.unfitted and sensor.unfitted not in remarks[-1][1]:
            unfitted.setdefault(sensor.unfitted, []).append(sensor.id)
    remarks += [(f"Not fitted {', '.join(names)}", why) for why, names in unfitted.items()]
    return remarks + [(f"Left out {s.id}", s.reason) for s in solution._sensors if not s.picked]


def _text_table(header: list[str], rows: list[list[str]]) -> str:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=None, padding=(0, 0, 0, 2))
    for k, title in enumerate(header):
        table.add_column(title, justify="right" if k else "left")
    for row in rows:
        table.add_row(*(Text(blocks.printable(cell)) for cell in row))
    text = io.StringIO()
    Console(file=text, width=200, color_system=None, force_jupyter=False).print(table)
    return "\n".join(line.rstrip() for line in text.getvalue().splitlines())


def as_text(solution: Solved) -> str:
    """The report of `seiscalc records`."""
    remarks = (blocks.wrapped(f"{name}: {text}") for name, text in _remarks(solution))
    tables = (_text_table(*table(solution)) for table in (_estimates_table, _stations_table))
    return "\n\n".join([blocks.block(*_headline(solution)), *tables, "\n".join(remarks)])


def as_html(solution: Solved) -> str:
    """The headline, the estimators and their remarks, as tables."""
    title, facts, warnings = _headline(solution)
    return blocks.html_block(title, facts + _remarks(solution), warnings) + blocks.html_table(
        *_estimates_table(solution)
    )
