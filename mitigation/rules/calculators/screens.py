from decimal import Decimal

import polars as pl
from pydantic import Field

from mitigation.rules import constrained_areas, guarantee_impact, wording
from mitigation.rules.calculators.base import Answer, InForce, Input, Payment, Shown, calculator, dollars
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_cents, whole


class AreaThresholdInput(Input):
    average_price: Decimal = Field(gt=-100_000, lt=100_000, title="Average Price ($/MWh)")
    constrained_hours: Decimal = Field(ge=0, le=8784, decimal_places=15, title="Constrained Hours")


@calculator(
    "area-threshold",
    "Constrained Area threshold",
    example={"average_price": "47.15", "constrained_hours": "1640"},
    results={"threshold": Shown("Threshold", "$/MWh", absent="None: the general test applies")},
)
def area_threshold(given: AreaThresholdInput, in_force: InForce) -> Answer:
    """The formula threshold from twelve months' Average Price and Constrained Hours."""
    figures = given.average_price, given.constrained_hours, in_force.parameters
    return Answer(
        {"threshold": dollars(constrained_areas.area_threshold(*figures))},
        constrained_areas.explain_area_threshold(*figures),
    )


class GuaranteeImpactInput(Input):
    as_bid: Payment = Field(title="Guarantee payment as bid ($)")
    at_reference: Payment = Field(title="Guarantee payment at default bids ($)")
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
    as_bid, at_reference = to_cents(given.as_bid), to_cents(given.at_reference)
    threshold, filing_threshold = pl.select(
        impact=guarantee_impact.impact_threshold(
            whole(at_reference), pl.lit(given.constrained_area), parameters
        ),
        filing=guarantee_impact.section_205_threshold(whole(at_reference), parameters),
    ).row(0)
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
