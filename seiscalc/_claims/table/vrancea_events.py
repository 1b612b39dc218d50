"""Every number that Vrancea prints for its two earthquakes: sections 8 and 9."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial

import numpy as np

from seiscalc._claims.model import Definition, Number, Repeat, Row, Statement
from seiscalc._claims.samples import SAME_MECHANISM
from seiscalc.core.arrays import Array, floats, norm
from seiscalc.core.tensor import MomentTensor, from_six
from seiscalc.data.files import catalogue, columns
from seiscalc.papers import energy, inversion, vrancea
from seiscalc.papers.conventions import CM, ERG, MEDIUM, tensor_from_papers
from seiscalc.papers.vrancea_examples import PRINTED, RECONSTRUCTED, Inputs, outputs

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
_CORRECTIONS = {2018: "the longitude 28.03°", 2016: "0.36° for the 1.36° of latitude in $x_1$"}
_CAUSES = {2018: "vrancea-2018-longitude", 2016: "vrancea-2016-latitude"}
_DENSE = ("energy", "norm", "mw", "tensor")  # the quantities that depend on the density
_NEED_LONGITUDE = ("epicentre", "normal_point", "slip_point")
_CANCELLING = (
    "The number is right: the longitude 28.03° and 5.5 g/cm³ reproduce it. That the printed inputs "
    "nearly do so too is because their two differences cancel."
)
_MEAN_DENSITY = RECONSTRUCTED[2018].density
# Half the last printed digit of each reading and coordinate. Density and speeds are chosen, not
# measured, so they carry no rounding.
_PLACES = [f"{end}_{axis}" for end in ("event", "station") for axis in ("latitude", "longitude")]
_ROUNDING = dict.fromkeys(("p", "s_south", "s_east", "s_up", *_PLACES), 0.005)
_outputs = cache(outputs)


def _value(inputs: Inputs, quantity: str) -> Array:
    return _outputs(inputs)[quantity]


def _spread(year: int, quantity: str) -> Array:
    """The sum of the changes that the rounding of each input can cause."""
    inputs = RECONSTRUCTED[year]
    moved = (replace(inputs, **{k: getattr(inputs, k) + half}) for k, half in _ROUNDING.items())
    return floats(
        sum(np.abs(_outputs(one)[quantity] - _outputs(inputs)[quantity]) for one in moved)
    )


def _from_printed_position(row: Number, quantity: str) -> Number:
    """Section 8 prints the right x_2, so a reader may start there and need no longitude."""
    inputs = PRINTED[2018]
    share = float(_NUMBERS["epicentre"][2].split(",")[1]) / _value(inputs, "epicentre")[1]
    apart = share * (inputs.station_longitude - inputs.event_longitude)
    inputs = replace(inputs, station_longitude=inputs.event_longitude + apart)
    name, reading = "from the printed $x_1$ and $x_2$", "from the printed coordinates"
    if quantity in _DENSE:
        inputs, name = replace(inputs, density=_MEAN_DENSITY), f"{name}, for 5.5 g/cm³"
        reading = f"{reading}, {row.reading}"
    readings = dict(row.readings)
    readings[name] = partial(_value, inputs, quantity)
    return replace(row, reading=reading, readings=readings)


def _numbers(year: int, section: int) -> Iterator[Number]:
    mean = replace(PRINTED[year], density=_MEAN_DENSITY)
    for quantity, (what, unit, *printed) in _NUMBERS.items():
        equation = _EQUATIONS[year].get(quantity)
        row = Number(
            f"vrancea-{year}-{quantity}",
            f"({equation})" if equation else f"section {section}",
            f"{what} ({year})",
            printed=printed[section - 8],
            unit=unit,
            cell=f"check-{year}",
            estimate="of the order" in what,
            ours=partial(_value, PRINTED[year], quantity),
            corrected=partial(_value, RECONSTRUCTED[year], quantity),
            correction=_CORRECTIONS[year],
            spread=partial(_spread, year, quantity),
            causes=(_CAUSES[year],),
        )
        if quantity in _DENSE:
            other = {"for the Earth's mean density, 5.5 g/cm³": partial(_value, mean, quantity)}
            row = replace(row, reading="for 5 g/cm³", readings=other)
            row = replace(row, correction=f"{row.correction}, for 5.5 g/cm³")
        if year == 2018 and quantity not in _NEED_LONGITUDE:
            row = _from_printed_position(row, quantity)
        if year == 2018 and quantity in _DENSE[:3]:
            row = replace(row, note=_CANCELLING)
        if (year, quantity) == (2016, "m"):
            row = replace(
                row,
                corrected=lambda: _value(RECONSTRUCTED[2016], "m") * [1, -1, 1],
                correction=f"{row.correction}, and our $m_2$, which is positive, given the printed "
                f"sign",
                causes=(*row.causes, "vrancea-2016-m"),
            )
        yield row


def _is_longitude(printed: float, within: float) -> tuple[str, bool]:
    registry = columns("catalogues/romanian_stations.csv")
    (longitude,) = registry["longitude"][registry["station"] == "CVD"]
    return f"The ISC registry has {longitude:.2f}°", abs(printed - longitude) <= within


def _density() -> Array:
    """E / V c_t² of the two examples, in g/cm³."""
    energies, volumes = (floats(_NUMBERS[name][2:]) for name in ("energy", "volume"))
    return energies / (volumes * (MEDIUM.vs / CM) ** 2)


def _is_density(density: float) -> tuple[str, bool]:
    found = _density()
    text = f"The printed energies and volumes imply {found[0]:.1f} and {found[1]:.1f} g/cm³"
    return text, bool(np.abs(found / density - 1).max() <= 0.05)


def _gain(how: str) -> tuple[str, bool]:
    """By how much the magnitude of 2016 rises once P is made perpendicular to S by (6)."""
    inputs = RECONSTRUCTED[2016]
    x, ray = 1e3 * _value(inputs, "epicentre"), _value(inputs, "ray")
    s = CM * np.array([inputs.s_south, inputs.s_east, inputs.s_up])
    magnitudes = []
    for n in (ray, vrancea.perpendicular(ray, s)):
        own = vrancea.depth_estimate(n if how == "distance" else ray, x).distance
        distance = (own + vrancea.depth_estimate(ray, x).distance) / 2
        found = inversion.closed_form(CM * inputs.p * n, s, ray=n, distance=distance, medium=MEDIUM)
        whole = norm(found.tensor.ravel()) / np.sqrt(2)
        magnitudes.append(energy.magnitude(whole if how == "tensor" else found.size.moment))
    gain = magnitudes[1] - magnitudes[0]
    return f"Making them perpendicular changes $M_w$ by {gain:+z.2f}", bool(
        gain >= 5.5 - 0.4 - 4.92
    )


def _mechanisms(wing: int) -> tuple[str, bool]:
    tensors = {year: MomentTensor(wing * printed_tensor(year).ned) for year in PRINTED}
    angles = [float(tensor.kagan_angle(global_cmt(year))) for year, tensor in tensors.items()]
    return f"{angles[0]:.0f}° and {angles[1]:.0f}° from Global CMT", min(angles) <= SAME_MECHANISM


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
    Statement(
        "vrancea-2018-longitude",
        "section 8",
        "The longitude of Cernavodă",
        printed="28.3°",
        cell="check-2018",
        criterion="half the last printed digit",
        test=partial(_is_longitude, PRINTED[2018].station_longitude, 0.05),
        corrected=partial(_is_longitude, RECONSTRUCTED[2018].station_longitude, 0.005),
        correction=_CORRECTIONS[2018],
        causes=(_CAUSES[2018],),
    ),
    Statement(
        "vrancea-density",
        "sections 4, 8, 9",
        "The density of the two examples",
        printed="the Earth's mean density, for which one can take 5 g/cm³",
        cell="check-2018",
        criterion="5%, the rounding of the printed energy of 2016",
        reading="as the mean density itself, 5.5 g/cm³",
        test=partial(_is_density, _MEAN_DENSITY),
        readings={"as the suggested 5 g/cm³": partial(_is_density, PRINTED[2018].density)},
        query="The printed results imply the Earth's mean density, 5.5 g/cm³. A reader who takes "
        "the suggested 5 g/cm³ finds moments and energies 9% lower.",
    ),
    *_numbers(2018, 8),
    Definition("vrancea-2016-inputs", "section 9", "Coordinates, depth and readings of 2016"),
    *_numbers(2016, 9),
    Statement(
        "vrancea-2016-orthogonality",
        "section 9",
        "Why the magnitude of 2016 is below the institute's",
        printed="P and S are not perpendicular",
        cell="check-2016",
        criterion="a rise of 0.18, which would reach the institute's error bar",
        reading="through (11)",
        test=partial(_gain, "moment"),
        readings={
            "through the distances (3) and (8)": partial(_gain, "distance"),
            "through the norm of the tensor (16)": partial(_gain, "tensor"),
        },
        causes=("vrancea-2016-orthogonality",),
        note="As a sign that the readings are uncertain, the remark is reasonable. We judge only "
        "whether the angle itself makes the difference.",
    ),
    Definition(
        "vrancea-announced",
        "sections 8 to 10",
        "The magnitudes that the national institute announced, 5.5 ± 0.7 and 5.5 ± 0.4: quoted",
    ),
    Repeat("near-field-4-vrancea", "section 4", "$M_w$ 5.3 for 2018", of="vrancea-2018-mw"),
    Statement(
        "near-field-4-mechanisms",
        "section 4",
        "The method's fault orientations, by the two Vrancea tensors",
        printed="comparable with those of current methods",
        cell="check-mechanisms",
        criterion=f"a Kagan angle of {SAME_MECHANISM}° for either earthquake",
        reading="if the first wings were read",
        test=partial(_mechanisms, 1),
        readings={"if the second wings were read": partial(_mechanisms, -1)},
        causes=("inverse-5.5",),
        note="The sentence covers all results that the paper lists before it, the tensor and the "
        "fault's orientation among them. On the second wings, other faults that fit the same "
        "readings do come close to Global CMT; the covariance condition passes them by.",
    ),
]
