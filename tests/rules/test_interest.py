from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mitigation.rules import ledger
from mitigation.rules.calculators import CALCULATORS
from mitigation.rules.errors import Refusal
from mitigation.rules.interest import Accrual, MissingRate, interest_on
from mitigation.rules.ledger import Kind, Movement, Withheld, Withholding
from mitigation.rules.pro_rata import share_out

RATES = {date(2024, 1, 1): Decimal("3.65"), date(2024, 3, 1): Decimal("7.3")}
JAN, FEB, MAR, APR = (date(2024, month, 1) for month in range(1, 5))


@pytest.mark.parametrize(
    ("start", "end", "cents"),
    [(JAN, JAN, 0), (JAN, date(2024, 1, 2), 100), (FEB, MAR, 2900), (FEB, date(2024, 3, 2), 3100)],
)
def test_the_first_day_counts_and_the_last_does_not(start, end, cents):
    assert interest_on([Accrual(1_000_000, start, end)], RATES).amount == cents


def test_interest_is_rounded_once():
    # Each bears a quarter of a cent.
    assert interest_on([Accrual(2500, JAN, date(2024, 1, 2))] * 2, RATES).amount == 1


def test_a_day_before_the_first_rate_stops_the_calculation():
    with pytest.raises(MissingRate, match="Dec 31, 2023"):
        interest_on([Accrual(100, date(2023, 12, 31), FEB)], RATES)


@given(st.integers(-(10**14), 10**14), st.dictionaries(st.sampled_from("ABCDEFG"), st.integers(0, 10**6)))
def test_shares_add_up_and_none_is_a_cent_out(amount, weights):
    weights["always"] = 1
    shares, total = share_out(amount, weights), sum(weights.values())
    assert sum(shares.values()) == amount
    assert all(abs(shares[name] * total - amount * weights[name]) < total for name in weights)


def test_odd_cents_go_to_the_largest_remainder_and_then_by_name():
    assert share_out(2, {"C": 1, "B": 1, "A": 1}) == {"A": 1, "B": 1, "C": 0}
    assert share_out(1, {"A": 2, "B": 3}) == {"A": 0, "B": 1}


@pytest.mark.parametrize(
    ("rule", "changed", "field"),
    [
        ("interest", {"end": "2025-01-01"}, "end"),
        ("interest", {"rates": []}, "rates"),
        ("interest", {"rates": [{"from": "2025-01-01", "percent": p} for p in "12"]}, "rates.1.from"),
        ("pro-rata", {"weights": {"A": "0"}}, "weights"),
    ],
)
def test_a_calculator_names_the_field_at_fault(rule, changed, field):
    calculator = CALCULATORS[rule]
    with pytest.raises(Refusal, match=f"^{field}: "):
        calculator.calculate(calculator.input_type.model_validate({**calculator.example, **changed}), None)


def stack(*movements):
    return ledger.layers([Movement(Kind.BILLED, JAN, 100), *(Movement(*each) for each in movements)])


def test_payments_go_first_to_what_was_never_withheld():
    paid = stack((Kind.PAID, FEB, 50), (Kind.PAID, MAR, 20))
    assert ledger.withheld_accruals(paid, 100, 60, JAN, APR) == [
        Accrual(10, JAN, FEB),
        Accrual(20, JAN, MAR),
        Accrual(30, JAN, APR),
    ]


def test_a_refund_bears_interest_from_the_latest_payments_but_not_on_an_overpayment():
    paid = stack((Kind.PAID, JAN, 70), (Kind.PAID, FEB, 45), (Kind.CREDITED, MAR, 40))
    assert ledger.refund_accruals(paid, 60, APR) == [Accrual(10, JAN, APR), Accrual(30, FEB, APR)]


def test_what_was_refunded_bears_no_interest_again():
    paid = stack(
        (Kind.PAID, JAN, 100), (Kind.CREDITED, FEB, 40), (Kind.REFUNDED, FEB, 40), (Kind.CREDITED, MAR, 10)
    )
    assert ledger.refund_accruals(paid, 50, APR) == [Accrual(10, JAN, APR)]


@pytest.mark.parametrize(
    ("disputes", "penalty", "expected"),
    [
        ([Withholding(60, 100, is_open=True)], 100, Withheld(pending=60)),
        ([Withholding(60, 100)], 80, Withheld(decided=40)),
        ([Withholding(30, 100)], 50, Withheld()),
        ([Withholding(60, 100, was_withdrawn=True)], 100, Withheld(given_up=60)),
        ([Withholding(60, 100, was_withdrawn=True), Withholding(60, 100)], 100, Withheld(decided=60)),
        ([Withholding(60, 100), Withholding(40, 100)], 70, Withheld(decided=70)),
    ],
)
def test_what_disputes_leave_bearing_interest(disputes, penalty, expected):
    assert ledger.withheld(disputes, penalty) == expected
