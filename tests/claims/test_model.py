import pytest

from seiscalc._claims.model import Formula, Number, Verdict


def number(printed, ours, **more):
    claim = Number("inverse-x", "", "", printed=printed, cell="", ours=lambda: ours, **more)
    return claim.outcome.verdict


@pytest.mark.parametrize(
    ("printed", "inside", "outside"),
    [("4.65e23", 4.654e23, 4.656e23), ("0.60", 0.604, 0.606), ("1, -2.0", [1.4, -2], [1, -2.1])],
)
def test_the_tolerance_is_half_the_last_printed_digit(printed, inside, outside):
    assert number(printed, inside) is Verdict.HOLDS
    assert number(printed, outside) is Verdict.FAILS


def test_only_an_estimate_can_hold_to_an_order_of_magnitude():
    assert number("1.0", 5, estimate=True) is Verdict.ORDER
    assert number("1.0", 5) is Verdict.FAILS
    assert number("1.0", 11, estimate=True) is Verdict.FAILS


def formula(published, reference, **more):
    return Formula(
        "inverse-x",
        "",
        "",
        printed="",
        cell="",
        against="",
        compare=lambda: (published, reference),
        **more,
    ).outcome.verdict


def test_a_large_value_of_an_estimate_does_not_hide_a_small_one():
    assert formula([100, 0.01], [100, 1], estimate=True) is Verdict.FAILS
    assert formula([100, 0.01], [100, 1], estimate=True, vector=True) is Verdict.ORDER


def test_numbers_and_formulas_are_estimates_by_the_same_rule():
    for value in (-5, 0.09, 0.11, 9, 11):
        assert number("1.0", value, estimate=True) is formula(1, value, estimate=True)


def test_the_most_favourable_reading_decides():
    readings = {"one way": lambda: 5, "another": lambda: 1}
    assert number("1.0", 20, readings=readings, corrected=lambda: 1) is Verdict.HOLDS
    assert number("1.0", 20, readings={"one way": lambda: 5}, estimate=True) is Verdict.ORDER


def test_a_step_has_to_follow_from_its_premise():
    assert number("1.0", 2, granted=lambda: 1) is Verdict.INHERITED
    assert number("1.0", 2, granted=lambda: 3) is Verdict.FAILS


def test_a_correction_has_to_work():
    assert number("1.0", 2, corrected=lambda: 1) is Verdict.CORRECTED
    assert number("1.0", 2, corrected=lambda: 3) is Verdict.FAILS


def test_nan_never_holds():
    nan = float("nan")
    assert formula(nan, 1) is formula(nan, 1, estimate=True) is Verdict.FAILS
    assert number("1.0", nan) is Verdict.FAILS
