from datetime import date

import pytest

from mitigation.rules import remedies
from mitigation.rules.calculators import CALCULATORS, InForce
from mitigation.rules.calendars import Calendar
from mitigation.rules.parameters import Parameters


def result(name, **given):
    calculator = CALCULATORS[name]
    return calculator.calculate(calculator.input_type(**given), InForce(Parameters(), Calendar.of([]))).result


@pytest.mark.parametrize(
    ("as_bid", "at_reference", "impact", "filing"),
    [
        ("10.00", "-10", False, True),
        ("10.01", "-10", True, True),
        ("0.01", "0", True, True),
        ("40", "20", False, False),
    ],
)
def test_a_percentage_is_taken_of_the_prices_size(as_bid, at_reference, impact, filing):
    assert result("price-impact", as_bid=as_bid, at_reference=at_reference) == {
        "impact": impact,
        "section_205": filing,
    }


@pytest.mark.parametrize(("withdrawal", "floor"), [("10.00", "11.12"), ("9.00", "10.00"), ("-9.00", "-9.00")])
def test_the_roundtrip_floor_is_rounded_up_and_a_negative_price_is_its_own(withdrawal, floor):
    given = {"highest_withdrawal_price": withdrawal, "efficiency": "0.9", "injection_prices": ["-50", "20"]}
    assert result("roundtrip", **given) == {"injection_prices": [floor, "20.00"]}


@pytest.mark.parametrize(
    ("mw", "seconds", "price", "payment"),
    [(1, 600, "0.01", "0.01"), (100_000, 3600, "999999", "299999700000.00")],
)
def test_the_additional_payment_is_rounded_once_and_does_not_overflow(mw, seconds, price, payment):
    interval = {"mw": mw, "seconds": seconds, "bid": price, "correct_default_bid": price, "lbmp": 0}
    assert result("wrong-default-bid", intervals=[interval] * 3) == {"payment": payment}


def test_six_months_end_on_the_months_last_day_where_it_is_shorter():
    assert remedies.last_day_of_measure(date(2026, 8, 31), Parameters()) == date(2027, 2, 28)


@pytest.mark.parametrize(
    ("component", "in_area", "unconfirmed", "bar"),
    [
        ("daily_spread", True, [], "sanction"),
        ("hourly_spread", False, [], "sanction"),
        ("hourly_spread", True, [], None),
        ("withdrawal", False, ["withdrawal_near_zero"], "Provisional"),
        ("energy", False, ["withdrawal_near_zero"], None),
    ],
)
def test_which_conduct_a_default_bid_remedies(component, in_area, unconfirmed, bar):
    found = remedies.bar_to_default_bid(
        component, in_constrained_area=in_area, outside_control_area=False, unconfirmed=unconfirmed
    )
    assert bar in found if bar else found is None


def test_the_provisional_parameters_that_are_named_exist():
    assert set(Parameters.model_fields) >= remedies.WITHDRAWAL_PARAMETERS


@pytest.mark.parametrize(
    ("component", "levels", "bound"),
    [
        ("energy", ["energy"], "maximum"),
        ("hourly_spread", ["energy", "withdrawal"], "maximum"),
        ("ramp_rate", ["ramp_rate"], "minimum"),
    ],
)
def test_a_default_bid_bounds_its_component_at_its_levels(component, levels, bound):
    assert (remedies.levels_behind(component), remedies.bound(component)) == (levels, bound)
