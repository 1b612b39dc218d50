"""The verdicts that derivations by hand lead us to expect. Every claim not listed must hold."""

from importlib import import_module

import pytest

from seiscalc._claims._model import Claim, Verdict

FAILS, ORDER, CORRECTED = Verdict.FAILS, Verdict.ORDER, Verdict.CORRECTED
EXPECTED = {
    "waves": {
        FAILS: ["inverse-1.4", "near-field-9"],
        ORDER: ["inverse-2-wing"],
        CORRECTED: ["near-field-8", "near-field-11"],
    },
    "energy": {FAILS: ["inverse-5-error"], ORDER: ["inverse-3.6"], CORRECTED: ["inverse-3.5"]},
    "inversion": {
        FAILS: ["inverse-5.5"],
        ORDER: ["inverse-7-energy", "vrancea-5-constant"],
        CORRECTED: ["vrancea-17", "vrancea-6-angle"],
    },
    "records": {FAILS: ["inverse-4.7", "near-field-4-magnitudes"]},
    "static": {
        FAILS: [f"near-field-{n}" for n in (17, 21, 25, 27, 29, 35)],
        ORDER: [
            f"near-field-{n}"
            for n in (
                "16-peak",
                18,
                19,
                20,
                "20-uplift",
                "20-length",
                "20-strain",
                "35-energy",
                "35-volume",
            )
        ],
        CORRECTED: ["near-field-14"],
    },
    "vrancea_procedure": {
        FAILS: ["vrancea-3-wing"],
        CORRECTED: [
            "vrancea-abstract",
            "vrancea-3-mean",
            "vrancea-3-dilatation",
            "vrancea-appendix-sphere",
            "vrancea-appendix-plane",
        ],
    },
}


def verdicts(part):
    rows = import_module(f"seiscalc._claims.{part}").ROWS
    return {row.key: row.outcome.verdict for row in rows if isinstance(row, Claim)}


@pytest.mark.parametrize("part", EXPECTED)
def test_formulas(part):
    found = {
        key: verdict for key, verdict in verdicts(part).items() if verdict is not Verdict.HOLDS
    }
    assert found == {key: verdict for verdict, keys in EXPECTED[part].items() for key in keys}


def test_the_printed_vrancea_sources_need_the_reconstructed_inputs():
    found = verdicts("vrancea_events")
    for year in (2018, 2016):
        for quantity in ("tensor", "normal", "slip", "volume", "duration", "slip_point"):
            assert found[f"vrancea-{year}-{quantity}"] is CORRECTED
    assert {key for key, verdict in found.items() if verdict is FAILS} == {
        "vrancea-2016-m",  # the sign of m2
        "near-field-4-mechanisms",
    }
