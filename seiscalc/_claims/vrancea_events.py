"""Every number that Vrancea prints for its two earthquakes: sections 8 and 9."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial

import numpy as np

from seiscalc._claims._model import Definition, Formula, Number, Repeat, Row, Tolerance
from seiscalc.core._arrays import Array, floats
from seiscalc.core._tensor import MomentTensor, from_six
from seiscalc.data._files import catalogue
from seiscalc.papers._vrancea_events import PRINTED, RECONSTRUCTED, outputs
from seiscalc.papers.conventions import ERG, tensor_from_papers

# Quantity: what it is, its unit, and as printed for 2018 and for 2016.
_NUMBERS = {
    "epicentre": ("Epicentre $x_1$, $x_2$", "km", "-145.64, -125.99", "-151.12, 45"),
    "ray": (r"Ray $\mathbf n$", "", "0.60, 0.52, 0.61", "0.83, -0.25, 0.50"),
    "s_size": ("S amplitude $v_t$", "cm", "0.51", "0.46"),
    "angle": ("Angle between P and S", "degrees", "92", "106"),
    "energy": ("Energy $E$", "erg", "4.65e23", "1.1e23"),
    "norm": (r"Norm $\sqrt2M$", "erg", "1.30e24", "3.1e23"),
    "mw": ("Magnitude $M_w$", "", "5.33", "4.92"),
    "volume": ("Volume $V$", "cm³", "9.6e11", "2.2e11"),
    "length": ("Focal size $l$", "m", "1.0e2", "6e1"),
    "m": (r"Vector $\mathbf m$", "", "-0.46, -0.68, -0.56", "-0.19, -0.57, -0.71"),
    "m4": ("$m_4$", "", "-0.98", "-0.97"),
    "tensor": (
        "Tensor 11, 12, 13, 22, 23, 33",
        "× 1e23 erg",
        "1.4, -7.5, -1.6, 1.6, -4.8, -2.8",
        "0.89, 1.21, 0.25, 0.23, 1.45, -0.8",
    ),
    "duration": ("Duration $T$", "s", "8.7e-3", "6e-3"),
    "strain": ("Mean focal strain (printed in cm), of the order", "", "1e-1", "1e-1"),
    "strain_rate": ("Its rate (printed in cm/s), of the order", "1/s", "1e1", "1e1"),
    "slip_rate": ("Slip rate, of the order", "cm/s", "1e6", "1e6"),
    "alpha_beta": (r"$\alpha$, $\beta$", "", "0.78, -0.63", "0.79, -0.61"),
    "normal": (r"Normal $\mathbf s$", "", "0.09, -0.94, -0.26", "0.29, 0.77, -0.21"),
    "slip": (r"Slip $\mathbf a$", "", "0.84, -0.09, 0.57", "0.69, 0.07, 0.88"),
    "normal_point": (r"Where $\mathbf s$ surfaces", "°N, °E", "46.05, 33.38", "45.88, 22.24"),
    "slip_point": (r"Where $\mathbf a$ surfaces", "°N, °E", "43.67, 26.18", "44.1, 26.7"),
}
_EQUATIONS = {
    2018: {"ray": 25, "s_size": 26, "m": 27, "m4": 27, "tensor": 28, "normal": 29, "slip": 29},
    2016: {"ray": 30, "s_size": 31, "m": 32, "m4": 32, "tensor": 33, "normal": 34, "slip": 34},
}
_CORRECTIONS = {
    2018: "the reconstructed inputs (longitude 28.03°, density 5.5)",
    2016: "the reconstructed inputs (density 5.5, and $x_1$ wrong by 1°)",
}
# Half the last printed digit of each reading and coordinate. Density and speeds are chosen, not
# measured, so they carry no rounding.
_PLACES = [f"{end}_{axis}" for end in ("event", "station") for axis in ("latitude", "longitude")]
_ROUNDING = dict.fromkeys(("p", "s_south", "s_east", "s_up", *_PLACES), 0.005)
_outputs = cache(outputs)


def _value(year: int, quantity: str, reconstructed: bool = False) -> Array:
    return _outputs((RECONSTRUCTED if reconstructed else PRINTED)[year])[quantity]


def _spread(year: int, quantity: str) -> Array:
    """The sum of the changes that the rounding of each input can cause."""
    inputs = RECONSTRUCTED[year]
    moved = (replace(inputs, **{k: getattr(inputs, k) + half}) for k, half in _ROUNDING.items())
    return floats(
        sum(np.abs(_outputs(one)[quantity] - _outputs(inputs)[quantity]) for one in moved)
    )


def _numbers(year: int, section: int) -> Iterator[Number]:
    for quantity, (what, unit, *printed) in _NUMBERS.items():
        equation = _EQUATIONS[year].get(quantity)
        yield Number(
            f"vrancea-{year}-{quantity}",
            f"({equation})" if equation else f"section {section}",
            f"{what} ({year})",
            printed=printed[section - 8],
            unit=unit,
            cell=f"check-{year}",
            estimate="of the order" in what,
            ours=partial(_value, year, quantity),
            corrected=partial(_value, year, quantity, True),
            correction=_CORRECTIONS[year],
            spread=partial(_spread, year, quantity),
        )


def printed_tensor(year: int) -> MomentTensor:
    """The tensor (28) or (33), in the usual sign and axes."""
    upper = floats(_NUMBERS["tensor"][2 + (year == 2016)].split(","))
    return tensor_from_papers(1e23 * ERG * from_six(upper[[0, 3, 5, 1, 2, 4]]))


def global_cmt(year: int) -> MomentTensor:
    """The Global CMT solution of the same earthquake."""
    table, tensors = catalogue("gcmt_vrancea")
    return tensors[
        list(table["event_id"]).index({2018: "C201810280038A", 2016: "C201609232311A"}[year])
    ]


ROWS: list[Row] = [
    Definition("vrancea-2018-inputs", "section 8", "Coordinates, depth and readings of 2018"),
    *_numbers(2018, 8),
    Definition("vrancea-2016-inputs", "section 9", "Coordinates, depth and readings of 2016"),
    *_numbers(2016, 9),
    Definition(
        "vrancea-announced",
        "sections 8 to 10",
        "The magnitudes that the national institute announced, 5.5 ± 0.7 and 5.5 ± 0.4: quoted",
    ),
    Repeat("near-field-4-vrancea", "section 4", "$M_w$ 5.3 for 2018", of="vrancea-2018-mw"),
    Formula(
        "near-field-4-mechanisms",
        "section 4",
        "The two Vrancea mechanisms",
        printed="comparable with those of current methods",
        cell="check-mechanisms",
        against="Global CMT, in degrees of Kagan angle",
        compare=lambda: ([printed_tensor(y).kagan_angle(global_cmt(y)) for y in PRINTED], 0),
        tolerance=Tolerance(30, "degrees; the paper gives none, so this is the book's limit"),
    ),
]
