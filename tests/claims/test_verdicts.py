"""The verdicts that derivations by hand lead us to expect. Every claim not listed must hold."""

import pytest

from seiscalc._claims import causes, claims
from seiscalc._claims.errata import CAUSES
from seiscalc._claims.model import Verdict

FAILS, INHERITED, CORRECTED = Verdict.FAILS, Verdict.INHERITED, Verdict.CORRECTED
SIZES = "volume duration m tensor normal slip normal_point slip_point angle"

# The adverse rows under their first cause.
ADVERSE = {
    "inverse-4.7": {"inverse-4.7": FAILS, "near-field-4-magnitudes": FAILS},
    "inverse-5.5": {"inverse-5.5": FAILS, "near-field-4-mechanisms": FAILS},
    "secondary-35": {"secondary-67-conversion": FAILS},
    "inverse-1.4": {"inverse-1.4": FAILS, "near-field-10": INHERITED, "near-field-11": INHERITED},
    "near-field-17": {
        "near-field-17": FAILS,
        "near-field-35": FAILS,  # (17) gives 9/2 - σ for its 3 - σ
        **{f"near-field-{n}": INHERITED for n in (21, 25, 27)},
    },
    "secondary-22": {
        "secondary-22": FAILS,  # the derivatives of a function that is zero
        "secondary-23": FAILS,  # x δ'' is -2 δ', not zero
        **{f"secondary-{n}": INHERITED for n in (25, 36, 37, 56)},
    },
    "secondary-53": {"secondary-53": FAILS, "secondary-54": INHERITED},
    # The rest follows from the printed x₂, which is right.
    "vrancea-2018-longitude": {
        f"vrancea-2018-{name}": CORRECTED
        for name in ("longitude", "epicentre", "slip_point", "normal_point")
    },
    "vrancea-2016-latitude": {
        f"vrancea-2016-{name}": CORRECTED for name in f"{SIZES} energy norm mw length".split()
    },
    **{
        key: {key: FAILS}
        for key in (
            "near-field-2-stokes",  # an operator with constant coefficients commutes with d/dx
            "secondary-17-between",  # Stokes's solution has a term there
            "secondary-43-delay",  # R/c is the primary wave's own time
            "secondary-55",  # the true A and B vanish as r⁴
            "secondary-65-extrema",  # four times those of 2ct x (a - |x|)
            "vrancea-2016-orthogonality",  # (11) has no angle in it
        )
    },
    **{
        key: {key: CORRECTED}
        for key in (
            "near-field-9-factor",
            "secondary-60",
            "vrancea-abstract",
            "vrancea-3-mean",
        )
    },
}
ORDER = {
    "inverse": "2-wing 3.6 4.2 4.10 5-error 6.2 7-energy",
    "near-field": "3-delay 16-peak 18 19 20 20-uplift 20-length 20-strain 35-energy 35-volume",
    "secondary": "4-size 25-swing 32-work 34-energy 47 66 seismogram",
    "vrancea": "5-amplitude 5-bucharest 2018-strain 2018-strain_rate 2016-strain_rate",
}
EXPECTED = {
    **{
        key: (verdict, cause)
        for cause, verdicts in ADVERSE.items()
        for key, verdict in verdicts.items()
    },
    **{f"{paper}-{n}": (Verdict.ORDER,) for paper, ns in ORDER.items() for n in ns.split()},
    "near-field-3-wall": (Verdict.UNCHECKED,),
    "vrancea-3-wing": (Verdict.UNCHECKED,),
}


@pytest.mark.parametrize("key", sorted(claims().keys() | EXPECTED.keys()))
def test_verdict_and_first_cause(key):
    claim = claims()[key]
    assert (claim.outcome.verdict, *causes(claim)[:1]) == EXPECTED.get(key, (Verdict.HOLDS,))


def test_the_listed_causes_are_those_of_the_rows():
    assert {cause for claim in claims().values() for cause in causes(claim)} == set(CAUSES)
