from decimal import Decimal
from typing import Annotated

import polars as pl
from pydantic import Field

from mitigation.rules import default_bids, price_impact, wording
from mitigation.rules.calculators.base import (
    Answer,
    InForce,
    Input,
    Money,
    Payment,
    Shown,
    calculator,
    dollars,
)
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_cents, to_kw, whole

Price = Annotated[Decimal, Field(decimal_places=2, gt=-(10**6), lt=10**6)]


class PriceImpactInput(Input):
    as_bid: Money = Field(title="Price as bid ($/MWh)")
    at_reference: Money = Field(title="Price at reference levels ($/MWh)")
    area_threshold: Payment | None = Field(
        None, title="Constrained Area threshold ($/MWh)", description="Only for a constrained hour."
    )


@calculator(
    "price-impact",
    "Price impact",
    example={"as_bid": "142.50", "at_reference": "41.00"},
    results={"impact": Shown("Price impact"), "section_205": Shown("Section 205 threshold exceeded")},
)
def impact_on_price(given: PriceImpactInput, in_force: InForce) -> Answer:
    """Whether an hour's price rose enough to be mitigated, or to call for a Section 205 filing."""
    prices = pl.select(whole(None if value is None else to_cents(value)).alias(name) for name, value in given)
    tested = price_impact.with_verdicts(prices, in_force.parameters).row(0, named=True)
    return Answer(
        {"impact": tested["price_impact"], "section_205": tested["section_205"]},
        [
            *price_impact.explain(tested, in_force.parameters),
            price_impact.explain_filing(tested, in_force.parameters),
        ],
    )


class MitigatedInterval(Input):
    mw: Decimal = Field(ge=0, le=100_000, decimal_places=3, title="MW under the wrong default bid")
    seconds: int = Field(gt=0, le=3600, title="Length (seconds)")
    bid: Price = Field(title="Unmitigated bid ($/MWh)")
    correct_default_bid: Price = Field(title="Correct default bid ($/MWh)")
    lbmp: Price = Field(title="LBMP ($/MWh)")


class WrongDefaultBidInput(Input):
    intervals: list[MitigatedInterval] = Field(min_length=1, max_length=10_000, title="Intervals")


@calculator(
    "wrong-default-bid",
    "Payment for a wrong default bid",
    example={
        "intervals": [{"mw": "40", "seconds": 900, "bid": "110", "correct_default_bid": "75", "lbmp": "55"}]
    },
    results={"payment": Shown("Additional payment", "$")},
)
def wrong_default_bid(given: WrongDefaultBidInput, in_force: InForce) -> Answer:
    """The additional payment when the automated procedure applied a wrong default energy bid."""
    rows = [
        (to_kw(each.mw), each.seconds, *map(to_cents, (each.bid, each.correct_default_bid, each.lbmp)))
        for each in given.intervals
    ]
    columns = ["kw", "seconds", "bid", "correct_default", "lbmp"]
    intervals = default_bids.with_shortfall(pl.DataFrame(rows, columns, orient="row"))
    payment, money = default_bids.additional_payment(intervals), wording.money
    steps = [default_bids.explain_interval(row) for row in intervals.iter_rows(named=True)]
    steps.append(f"MW × hours × that amount, summed over the intervals, is {money(payment)}.")
    return Answer({"payment": dollars(payment)}, [TraceStep("23.4.2.2.3", text) for text in steps])


class RoundtripInput(Input):
    highest_withdrawal_price: Price = Field(title="Highest price to withdraw ($/MWh)")
    efficiency: Decimal = Field(
        gt=0, le=1, decimal_places=6, title="Roundtrip Efficiency", description="As a fraction, such as 0.85."
    )
    injection_prices: list[Price] = Field(
        min_length=1, max_length=100, title="Default prices to inject ($/MWh)"
    )


@calculator(
    "roundtrip",
    "Roundtrip Efficiency of a default bid",
    example={
        "highest_withdrawal_price": "28.00",
        "efficiency": "0.9",
        "injection_prices": ["30.00", "45.00"],
    },
    results={"injection_prices": Shown("Default prices to inject", "$/MWh")},
)
def roundtrip(given: RoundtripInput, in_force: InForce) -> Answer:
    """A storage resource's default prices to inject, raised only as far as its losses need."""
    withdrawal, money = to_cents(given.highest_withdrawal_price), wording.money
    efficiency = whole(int(given.efficiency * default_bids.PPM))
    floor = pl.select(default_bids.roundtrip_floor(whole(withdrawal), efficiency)).item()
    prices = [to_cents(price) for price in given.injection_prices]
    steps = [
        f"The price to withdraw is negative, so it is itself the floor: {money(floor)}."
        if withdrawal < 0
        else f"{money(withdrawal)} ÷ {wording.number(given.efficiency)}, rounded up, is a floor of {money(floor)}.",
        *(
            f"{money(price)} {f'is raised to {money(floor)}' if price < floor else 'stands'}."
            for price in prices
        ),
    ]
    return Answer(
        {"injection_prices": [dollars(max(price, floor)) for price in prices]},
        [TraceStep("23.4.2.2.1.1", text) for text in steps],
    )
