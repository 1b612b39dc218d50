"""The static solution as data, as text and as a notebook's table."""

import numpy as np

from seiscalc.core.tensor import COMPONENTS
from seiscalc.display import blocks
from seiscalc.display.documents import Record, provenance, source_record
from seiscalc.offsets.solved import Solved


def as_record(solution: Solved) -> Record:
    """The source, with the keys of every other solution."""
    errors, medium = np.sqrt(np.diag(solution.covariance)), solution.medium
    settings = {
        "shear_modulus_Pa": float(f"{medium.shear_modulus:.12g}"),
        "poisson_ratio": round(medium.poisson_ratio, 12),
        "deviatoric": solution.deviatoric,
    }
    return {
        "method": "static",
        **source_record(float(solution.tensor.moment), solution.tensor),
        "mw_uncertainty": solution.mw_uncertainty,
        "mechanism_uncertainty_deg": solution.mechanism_uncertainty,
        "latitude": solution.latitude,
        "longitude": solution.longitude,
        "depth_km": solution.depth / 1e3,
        "north_uncertainty_km": errors[0] / 1e3,
        "east_uncertainty_km": errors[1] / 1e3,
        "depth_uncertainty_km": errors[2] / 1e3,
        "component_uncertainties": {
            f"m{name}_uncertainty_Nm": error
            for name, error in zip(COMPONENTS, errors[3:], strict=True)
        },
        "variance_reduction": solution.variance_reduction,
        "station_count": len(solution.predicted),
        "warnings": solution.warnings,
        **provenance(settings),
    }


def as_document(solution: Solved) -> Record:
    """What `seiscalc static --json` prints."""
    offsets = solution.offsets
    fits = {"measured_m": offsets.displacement, "predicted_m": solution.predicted}
    stations = [
        {"station": str(name), "latitude": offsets.latitude[k], "longitude": offsets.longitude[k]}
        | {key: {"north": u[k, 0], "east": u[k, 1], "up": -u[k, 2]} for key, u in fits.items()}
        for k, name in enumerate(offsets.station)
    ]
    return {"solutions": [as_record(solution)], "stations": stations}


def _block(solution: Solved) -> tuple[str, blocks.Facts, list[str]]:
    one = as_record(solution)
    place = "{latitude:.3f}, {longitude:.3f}  (+/- {north_uncertainty_km:.1f} km north, "
    facts = [
        ("Mw", "{mw:.2f} +/- {mw_uncertainty:.2f}".format(**one)),
        ("Moment", f"{one['moment_Nm']:.2e} N m"),
        ("Epicentre", (place + "{east_uncertainty_km:.1f} km east)").format(**one)),
        ("Depth", "{depth_km:.1f} +/- {depth_uncertainty_km:.1f} km".format(**one)),
        *blocks.mechanism_facts(one),
        ("Mechanism error", f"{one['mechanism_uncertainty_deg']:.0f} degrees"),
        ("Trace / 3", f"{np.trace(solution.tensor.ned) / 3 / one['moment_Nm']:z.2f} of the moment"),
        ("Variance reduction", f"{one['variance_reduction']:.1%}"),
    ]
    return f"Point source from {one['station_count']} stations", facts, solution.warnings


def as_text(solution: Solved) -> str:
    """The report of `seiscalc static`."""
    return blocks.block(*_block(solution))


def as_html(solution: Solved) -> str:
    """The same as a table."""
    return blocks.html_block(*_block(solution))
