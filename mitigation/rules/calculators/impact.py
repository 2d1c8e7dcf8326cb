from decimal import Decimal
from math import ceil
from typing import Annotated

import polars as pl
from pydantic import Field

from mitigation.rules import default_bids, guarantee_impact, price_impact, wording
from mitigation.rules.calculators.base import (
    Answer,
    InForce,
    Input,
    Shown,
    calculator,
    dollars,
)
from mitigation.rules.calculators.figures import (
    PLACES,
    Cost,
    Price,
    Quantity,
    exact_cents,
    parts_needed,
    to_places,
)
from mitigation.rules.prices import SECONDS_PER_HOUR
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import KW_PER_MW, to_cents


def _in_parts(amount: Decimal | None, parts: int) -> pl.Expr:
    return pl.lit(None if amount is None else int(amount * parts), pl.Int128)


class PriceImpactInput(Input):
    as_bid: Price = Field(title="Price as bid ($/MWh)")
    at_reference: Price = Field(title="Price at reference levels ($/MWh)")
    area_threshold: Cost | None = Field(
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
    cents = {name: exact_cents(value) for name, value in given if value is not None}
    parts = parts_needed(cents.values())
    prices = pl.select(_in_parts(cents.get(name), parts).alias(name) for name, _ in given)
    tested = price_impact.with_verdicts(prices, in_force.parameters, parts).row(0, named=True)
    tested |= {name: Decimal(value) / parts for name, value in tested.items() if type(value) is int}
    return Answer(
        {"impact": tested["price_impact"], "section_205": tested["section_205"]},
        [
            *price_impact.explain(tested, in_force.parameters),
            price_impact.explain_filing(tested, in_force.parameters),
        ],
    )


class GuaranteeImpactInput(Input):
    as_bid: Cost = Field(title="Guarantee payment as bid ($)")
    at_reference: Cost = Field(title="Guarantee payment at default bids ($)")
    constrained_area: bool = Field(False, title="In a Constrained Area")


@calculator(
    "guarantee-impact",
    "Guarantee payment impact",
    example={"as_bid": "13800.00", "at_reference": "8400.00", "constrained_area": True},
    results={
        "impact": Shown("Impact threshold exceeded"),
        "section_205": Shown("Section 205 threshold exceeded"),
    },
)
def guarantee_payment_impact(given: GuaranteeImpactInput, in_force: InForce) -> Answer:
    """Whether a day's guarantee payment rose enough to be mitigated, or to call for a Section 205 filing."""
    parameters = in_force.parameters
    as_bid, at_reference = exact_cents(given.as_bid), exact_cents(given.at_reference)
    parts = parts_needed([as_bid, at_reference])
    base = _in_parts(at_reference, parts)
    thresholds = pl.select(
        impact=guarantee_impact.impact_threshold(base, pl.lit(given.constrained_area), parameters),
        filing=guarantee_impact.section_205_threshold(base, parameters),
    )
    threshold, filing_threshold = (Decimal(each) / parts for each in thresholds.row(0))
    filing = TraceStep(
        "23.3.2.3.2",
        f"The Section 205 threshold is {wording.money(at_reference)} + "
        f"{wording.number(parameters.section_205_guarantee_percent)}% = {wording.money(filing_threshold)}, "
        f"which is {'exceeded' if as_bid > filing_threshold else 'not exceeded'}.",
    )
    return Answer(
        {"impact": as_bid > threshold, "section_205": as_bid > filing_threshold},
        [
            *guarantee_impact.explain_impact(
                as_bid, at_reference, threshold, given.constrained_area, parameters
            ),
            filing,
        ],
    )


class MitigatedInterval(Input):
    mw: Quantity = Field(title="MW under the wrong default bid")
    seconds: int = Field(ge=0, le=25 * SECONDS_PER_HOUR, title="Length (seconds)")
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
        (each.mw * KW_PER_MW, *map(exact_cents, (each.bid, each.correct_default_bid, each.lbmp)))
        for each in given.intervals
    ]
    parts = parts_needed(figure for row in rows for figure in row)
    counted = [[int(figure * parts) for figure in row] for row in rows]
    figures = default_bids.with_shortfall(
        pl.DataFrame(counted, ["kw", "bid", "correct_default", "lbmp"], orient="row")
    )
    seconds = [each.seconds for each in given.intervals]
    payment, money = (
        default_bids.additional_payment(figures.with_columns(seconds=pl.Series(seconds)), parts),
        wording.money,
    )
    steps = [
        default_bids.explain_interval(
            {name: Decimal(row[name]) / parts for name in row} | {"seconds": length}
        )
        for row, length in zip(figures.iter_rows(named=True), seconds, strict=True)
    ]
    steps.append(f"MW × hours × that amount, summed over the intervals, is {money(payment)}.")
    return Answer({"payment": dollars(payment)}, [TraceStep("23.4.2.2.3", text) for text in steps])


class RoundtripInput(Input):
    highest_withdrawal_price: Price = Field(title="Highest price to withdraw ($/MWh)")
    efficiency: Annotated[Decimal, Field(ge=Decimal("0.000001"), le=1), to_places(PLACES)] = Field(
        title="Roundtrip Efficiency", description="As a fraction, such as 0.85."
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
    withdrawal, money = exact_cents(given.highest_withdrawal_price), wording.money
    parts, efficiency = parts_needed([withdrawal]), _in_parts(given.efficiency, default_bids.PPM)
    in_parts = pl.select(default_bids.roundtrip_floor(_in_parts(withdrawal, parts), efficiency)).item()
    floor = ceil(Decimal(in_parts) / parts)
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
