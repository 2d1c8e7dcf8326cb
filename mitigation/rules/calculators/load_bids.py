from decimal import Decimal
from typing import Annotated

from pydantic import Field

from mitigation.rules import load_premium
from mitigation.rules.calculators.base import Answer, InForce, Input, Shown, calculator, dollars
from mitigation.rules.calculators.figures import PLACES, Price, Quantity, to_places


class LoadHour(Input):
    actual_mwh: Quantity = Field(title="Actual load (MWh)")
    da_mwh: Quantity = Field(title="Scheduled day-ahead (MWh)")
    rt_lbmp: Price = Field(title="Real-time zonal LBMP ($/MWh)")
    waived: bool = Field(False, title="Waived for unexpected system conditions")


class LoadBidPremiumInput(Input):
    allowance_percent: Annotated[Decimal, Field(ge=0, le=100), to_places(PLACES)] = Field(
        title="Allowance Level (% of actual load)"
    )
    premium_percent: Annotated[Decimal, Field(ge=0, le=10_000), to_places(PLACES)] = Field(
        title="Premium (% of the LBMP)"
    )
    hours: list[LoadHour] = Field(title="Hours")


@calculator(
    "load-bid-premium",
    "Load Bid Measure premium",
    example={
        "allowance_percent": "5",
        "premium_percent": "20",
        "hours": [
            {"actual_mwh": "420", "da_mwh": "310", "rt_lbmp": "64.50"},
            {"actual_mwh": "400", "da_mwh": "385", "rt_lbmp": "58.00"},
        ],
    },
    results={"premium": Shown("Premium", "$")},
)
def load_bid_premium(given: LoadBidPremiumInput, in_force: InForce) -> Answer:
    """What a Load Serving Entity pays over the LBMP for real-time purchases above its Allowance Level."""
    levels = load_premium.Levels(given.allowance_percent, given.premium_percent)
    purchases = [load_premium.Purchase(**dict(hour)) for hour in given.hours]
    trace = [load_premium.explain_hour(f"Hour {n}", hour, levels) for n, hour in enumerate(purchases, 1)]
    return Answer(
        {"premium": dollars(load_premium.premium(purchases, levels))},
        [*trace, load_premium.explain_total(purchases, levels)],
    )
