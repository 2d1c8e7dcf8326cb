from decimal import Decimal
from typing import Annotated

from pydantic import Field

from mitigation.rules import capacity_auction as auction
from mitigation.rules import capacity_penalty as penalty
from mitigation.rules import economic_justification as justification
from mitigation.rules import wording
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
from mitigation.rules.calculators.figures import Cost, Quantity, exact_cents
from mitigation.rules.errors import Refusal
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import KW_PER_MW, to_cents, to_kw

CalendarYear = Annotated[int, Field(ge=1990, le=2199)]


class ZoneInput(Input):
    name: str = Field(min_length=1, max_length=50, title="Zone")
    parent: str | None = Field(None, title="Lies inside")
    requirement_mw: Quantity = Field(title="Requirement (MW of UCAP)")
    zero_crossing_mw: Quantity = Field(title="Zero crossing (MW)")
    reference_price: Cost = Field(title="Reference price ($/kW-month)")
    maximum_price: Cost = Field(title="Maximum price ($/kW-month)")
    supply_mw: Quantity = Field(title="Supply (MW)", description="With the zones inside it.")

    def zone(self) -> auction.Zone:
        if self.zero_crossing_mw <= self.requirement_mw:
            raise Refusal(f"zero_crossing_mw: that of {self.name} must be above its requirement")
        if self.maximum_price < self.reference_price:
            raise Refusal(f"maximum_price: that of {self.name} is below its reference price")
        curve = auction.DemandCurve(
            self.requirement_mw * KW_PER_MW,
            self.zero_crossing_mw * KW_PER_MW,
            exact_cents(self.reference_price),
            exact_cents(self.maximum_price),
        )
        return auction.Zone(self.name, self.parent, curve, self.supply_mw * KW_PER_MW)


class PricesInput(Input):
    zones: list[ZoneInput] = Field(min_length=1, max_length=50, title="Zones")


def _example_zone(name: str, parent: str | None, *figures: str) -> dict[str, str | None]:
    return dict(zip(ZoneInput.model_fields, (name, parent, *figures), strict=True))


@calculator(
    "capacity-prices",
    "Capacity prices in nested zones",
    example={
        "zones": [
            _example_zone("NYCA", None, "35000", "39200", "8.00", "30.00", "37000"),
            _example_zone("G-J", "NYCA", "12000", "13800", "12.00", "35.00", "13000"),
            _example_zone("NYC", "G-J", "8000", "9440", "24.00", "60.00", "8700"),
        ]
    },
    results={"prices": Shown("Market-Clearing Prices", "$/kW-month")},
)
def capacity_prices(given: PricesInput, in_force: InForce) -> Answer:
    """The Market-Clearing Price of each zone in an ICAP Spot Market Auction, from its demand curve and supply."""
    zones = [each.zone() for each in given.zones]
    names = [zone.name for zone in zones]
    if twice := sorted({name for name in names if names.count(name) > 1}):
        raise Refusal(f"zones: {wording.series(twice)} must be given only once")
    cleared = auction.clear(zones)
    return Answer(
        {"prices": {name: dollars(each.price) for name, each in cleared.items()}},
        [step for z in zones for step in (auction.explain_curve(z), auction.explain_price(z, cleared))],
    )


class PenaltyInput(Input):
    price_without: Cost = Field(title="Price without the withheld UCAP ($/kW-month)")
    price_with: Cost = Field(title="Price with it ($/kW-month)")
    withheld_mw: Quantity = Field(title="Withheld (MW of UCAP)")
    other_controlled_mw: Quantity = Field(title="Other MW under common Control in the zone")
    already_found: bool = Field(False, title="The test was met in an earlier auction")


@calculator(
    "capacity-penalty",
    "Monthly penalty for withholding capacity",
    example={
        "price_without": "12.33",
        "price_with": "11.58",
        "withheld_mw": "45",
        "other_controlled_mw": "300",
    },
    results={"applies": Shown("The penalty applies"), "penalty": Shown("Penalty", "$")},
)
def capacity_penalty(given: PenaltyInput, in_force: InForce) -> Answer:
    """Whether withheld capacity raised a zone's price by enough, and the penalty for one month."""
    parameters = in_force.parameters
    prices = penalty.Prices(to_cents(given.price_without), to_cents(given.price_with))
    applies = given.already_found or penalty.meets_test(prices, parameters)
    kw = (given.withheld_mw + given.other_controlled_mw) * KW_PER_MW
    amount = auction.rounded(penalty.exact_penalty(prices.rise, kw, parameters)) if applies else 0
    trace = [
        penalty.explain_rise(prices),
        penalty.ALREADY_MET if given.already_found else penalty.explain_test(prices, parameters),
    ]
    if applies:
        sums = penalty.formula(prices.rise, kw, parameters)
        trace.append(TraceStep(auction.SECTION, f"The penalty is {sums} = {wording.money(amount)}."))
    return Answer({"applies": applies, "penalty": dollars(amount)}, trace)


class YearInput(Input):
    year: CalendarYear = Field(title="Year")
    ucap_mw: Quantity = Field(title="UCAP (MW)")
    capacity_price: Payment = Field(title="Capacity price ($/kW-month)")
    energy_revenue: Money = Field(title="Energy revenue ($)")
    ancillary_revenue: Payment = Field(title="Ancillary services revenue ($)")
    operating_cost: Payment = Field(title="Operating cost ($)")
    repair_cost: Payment = Field(title="Repair cost ($)")
    capital_spending: Payment = Field(title="Required capital spending ($)")
    forgone_site_use: Payment = Field(title="Forgone use of the site ($)")

    def figures(self) -> justification.Year:
        money = self.model_dump(exclude={"year", "ucap_mw"})
        return justification.Year(
            self.year, to_kw(self.ucap_mw), **{name: to_cents(amount) for name, amount in money.items()}
        )


class WorksheetInput(Input):
    first_year: CalendarYear = Field(title="First year")
    remaining_life_years: int = Field(ge=1, le=justification.LONGEST_LIFE, title="Remaining life (years)")
    repair_months: int = Field(ge=0, le=600, title="Duration of the repair (months)")
    cost_of_capital_percent: Decimal = Field(
        ge=0, le=100, decimal_places=2, title="Risk-adjusted cost of capital (%)"
    )
    years: list[YearInput] = Field(
        min_length=1,
        max_length=100,
        title="Years",
        description="A year that is left out repeats the one before, without its repair and capital spending.",
    )


@calculator(
    "net-present-value",
    "Net present value of keeping a Generator in the market",
    example={
        "first_year": 2027,
        "remaining_life_years": 8,
        "repair_months": 6,
        "cost_of_capital_percent": "9.5",
        "years": [
            {
                "year": 2027,
                "ucap_mw": "42",
                "capacity_price": "12.00",
                "energy_revenue": "1400000",
                "ancillary_revenue": "250000",
                "operating_cost": "4100000",
                "repair_cost": "6500000",
                "capital_spending": "2000000",
                "forgone_site_use": "300000",
            }
        ],
    },
    results={
        "net_present_value": Shown("Net present value", "$"),
        "break_even_price": Shown("Break-even capacity price", "$/kW-month", absent="No capacity is sold"),
        "recouped": Shown("The cost is recouped"),
    },
)
def net_present_value(given: WorksheetInput, in_force: InForce) -> Answer:
    """Whether repair and required capital spending are recouped over a Generator's remaining life."""
    years = [each.figures() for each in given.years]
    figures = justification.Figures(**given.model_dump(exclude={"years"}), years=years)
    if faults := figures.faults():
        raise Refusal(f"years: {' '.join(faults)}")
    valuation = justification.value(figures)
    return Answer(
        {
            "net_present_value": dollars(valuation.net_present_value),
            "break_even_price": dollars(valuation.break_even_price),
            "recouped": valuation.net_present_value >= 0,
        },
        justification.explain(figures, valuation),
    )
