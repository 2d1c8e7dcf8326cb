from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mitigation.rules import funds, ledger, pro_rata
from mitigation.rules.calculators import CALCULATORS
from mitigation.rules.errors import Refusal
from mitigation.rules.interest import Accrual, MissingRate, interest_on
from mitigation.rules.ledger import Kind, Movement, Totals, Withheld, Withholding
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
        ([Withholding(60, 100, waives_interest=True)], 100, Withheld(decided=60, waived=60)),
        ([Withholding(60, 100), Withholding(70, 100, is_open=True)], 100, Withheld(70, 30)),
        (
            [
                Withholding(50, 100),
                Withholding(90, 100, was_withdrawn=True),
                Withholding(20, 100, is_open=True),
            ],
            100,
            Withheld(20, 50, 30),
        ),
    ],
)
def test_what_disputes_leave_bearing_interest(disputes, penalty, expected):
    assert ledger.withheld(disputes, penalty) == expected


def test_a_rate_that_changes_on_the_first_or_last_day_makes_no_empty_period():
    lines = [step.text for step in interest_on([Accrual(1_000_000, JAN, MAR)], RATES).trace[:-1]]
    assert lines == ["Jan 1, 2024 to Mar 1, 2024: $10,000.00 × 3.65% × 60 days / 365 = $60.0000."]
    assert interest_on([Accrual(100, JAN, JAN)], {}).amount == 0


@pytest.mark.parametrize("amount", [3, -3])
def test_a_weight_may_be_zero_and_only_an_odd_cent_is_called_one(amount):
    lines = pro_rata.explain(amount, {"A": 1, "B": 1, "C": 0})[1:]
    assert ["odd cent" in line.text for line in lines] == [True, False, False]


def test_an_account_adds_up_whether_it_is_owed_or_owed_back():
    def sums(totals):
        return totals.owed, totals.refundable, totals.unpaid_penalty, totals.kept, totals.undistributed

    entries = {
        "billed": 100,
        "credited": 20,
        "interest": 7,
        "refunded": 5,
        "refund_interest": 2,
        "distributed": 30,
    }
    assert sums(Totals(paid=55, **entries)) == (37, 0, 30, 50, 18)
    assert sums(Totals(paid=100, **entries)) == (0, 8, 0, 87, 55)


def test_interest_that_was_charged_by_the_day_of_a_payment_is_no_overpayment():
    paid = stack((Kind.INTEREST, FEB, 5), (Kind.PAID, FEB, 110))
    assert ledger.refund_accruals(paid, 100, APR) == [Accrual(5, FEB, APR)]
    assert ledger.refund_accruals(paid, 105, APR) == []


def test_a_credit_lowers_what_a_later_payment_was_owed_on():
    paid = stack((Kind.CREDITED, JAN, 40), (Kind.PAID, FEB, 100))
    assert ledger.refund_accruals(paid, 50, APR) == [Accrual(10, FEB, APR)]


def test_only_an_entry_below_zero_is_a_reversal():
    assert [Kind.PAID.worded(cents) for cents in (-1, 0)] == ["Payment reversed", "Payment"]


def test_a_waiver_frees_only_the_cents_that_are_refunded():
    paid = stack((Kind.PAID, JAN, 120))
    assert ledger.refund_accruals(paid, 60, APR, waived=[(50, 70), (95, 110)]) == [Accrual(25, JAN, APR)]


@pytest.mark.parametrize(
    ("totals", "sent", "moves"),
    [
        (Totals(billed=100, interest=10, paid=110), (0, 0), {1: 66, 2: 44}),
        (Totals(billed=100, interest=10, paid=110), (66, 0), {2: 44}),
        (Totals(billed=100, paid=70), (50, 0), {1: 4, 2: 16}),
        (Totals(billed=100, paid=61), (60, 0), {2: 1}),
        (Totals(billed=100, paid=30), (45, 15), {1: -23, 2: -7}),
        (Totals(billed=120, credited=20, paid=120), (80, 40), {1: -20}),
    ],
)
def test_what_was_collected_goes_to_the_lines_that_lack_it(totals, sent, moves):
    assert funds.moves(totals, {1: 60, 2: 40}, dict(enumerate(sent, start=1))) == moves
