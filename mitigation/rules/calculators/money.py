from datetime import date
from decimal import Decimal
from typing import Annotated

from pydantic import Field

from mitigation.rules import pro_rata, wording
from mitigation.rules.calculators.base import (
    Answer,
    Day,
    InForce,
    Input,
    Money,
    Payment,
    Shown,
    calculator,
    dollars,
)
from mitigation.rules.calculators.figures import to_places
from mitigation.rules.errors import Refusal
from mitigation.rules.interest import Accrual, interest_on
from mitigation.rules.units import to_cents

Weight = Annotated[Decimal, Field(ge=0, lt=10**15), to_places(12)]


class Rate(Input):
    first_day: Day = Field(alias="from", title="From")
    percent: Annotated[Decimal, Field(ge=0, le=100), to_places(8)] = Field(title="Percent a year")


class InterestInput(Input):
    principal: Payment = Field(title="Principal ($)")
    start: Day = Field(title="First day", description="The infraction, or the payment that is refunded.")
    end: Day = Field(title="Day of payment", description="It is not counted.")
    rates: list[Rate] = Field(title="Borrowing rates", description="Each holds until the next.")


@calculator(
    "interest",
    "Interest on a penalty",
    example={
        "principal": "48000.00",
        "start": "2025-08-12",
        "end": "2026-02-02",
        "rates": [{"from": "2025-01-01", "percent": "4.75"}, {"from": "2026-01-01", "percent": "4.4"}],
    },
    results={"interest": Shown("Interest", "$")},
)
def interest(given: InterestInput, in_force: InForce) -> Answer:
    """Simple interest, actual/365, on a penalty that was withheld or is refunded."""
    if given.end < given.start:
        raise Refusal(f"end: it is before the first day, {wording.day(given.start)}.")
    rates: dict[date, Decimal] = {}
    for row, rate in enumerate(given.rates):
        if rates.setdefault(rate.first_day, rate.percent) != rate.percent:
            raise Refusal(f"rates.{row}.from: another rate starts on {wording.day(rate.first_day)}.")
    try:
        worked = interest_on([Accrual(to_cents(given.principal), given.start, given.end)], rates)
    except Refusal:
        raise Refusal(f"rates: no interest rate covers the first day, {wording.day(given.start)}.") from None
    return Answer({"interest": dollars(worked.amount)}, worked.trace)


class ProRataInput(Input):
    amount: Money = Field(title="Amount ($)")
    weights: dict[str, Weight] = Field(title="Weights", min_length=1, description="Such as each one’s load.")


@calculator(
    "pro-rata",
    "Pro rata distribution",
    example={"amount": "12500.00", "weights": {"Alder": "410.5", "Birch": "1220", "Cedar": "96.25"}},
    results={"shares": Shown("Share", "$")},
)
def share(given: ProRataInput, in_force: InForce) -> Answer:
    """An amount shared by weight, so that the shares add up to the cent."""
    amount = to_cents(given.amount)
    try:
        shares = pro_rata.share_out(amount, given.weights)
    except Refusal as refusal:
        raise Refusal(f"weights: {refusal}") from None
    result = {name: dollars(shares[name]) for name in sorted(shares)}
    return Answer({"shares": result}, pro_rata.explain(amount, given.weights))
