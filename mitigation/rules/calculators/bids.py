"""Economic withholding (23.3.1.2), and the late-day start-up level."""

from decimal import Decimal

import polars as pl
from pydantic import Field, field_validator

from mitigation.rules import components, economic_withholding, late_day, parameter_conduct, wording
from mitigation.rules.calculators.base import Answer, InForce, Input, Shown, calculator, dollars
from mitigation.rules.calculators.figures import PLACES, Cost, Price, Quantity, exact_cents, parts_needed
from mitigation.rules.errors import Refusal
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.terms import Market, Term
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import KW_PER_MW, whole


class Priced(Term):
    ENERGY = "energy", "Energy"
    MIN_GEN = "min_gen", "Minimum generation"
    START_UP = "start_up", "Start-up"
    RESERVE = "reserve", "Operating Reserves"
    REGULATION = "regulation", "Regulation Service"
    WITHDRAWAL = "withdrawal", "Withdrawal"
    HOURLY_SPREAD = "hourly_spread", "Price spread in an hour"
    DAILY_SPREAD = "daily_spread", "Price spread over the day"


class BidConductInput(Input):
    component: Priced = Field(title="Bid component")
    market: Market = Field(title="Market")
    bid: Price = Field(title="Bid ($)")
    reference: Price = Field(title="Reference level ($)")
    constrained: bool = Field(False, title="In a Constrained Area, in a constrained hour")
    area_threshold: Cost | None = Field(None, title="The area's formula threshold ($/MWh)")

    @field_validator("component", mode="before")
    @classmethod
    def _as_in_exports(cls, component: object) -> object:
        """Exports name each reserve and regulation product."""
        if component in components.RESERVES:
            return Priced.RESERVE
        return Priced.REGULATION if component in components.ANCILLARY else component


@calculator(
    "bid-conduct",
    "Economic withholding: a bid in dollars",
    example={"component": "energy", "market": "RT", "bid": "148.00", "reference": "42.50"},
    results={"fails": Shown("Fails the conduct test")},
)
def bid_conduct(given: BidConductInput, in_force: InForce) -> Answer:
    """Whether a bid is far enough above its reference level to fail the conduct test."""
    if given.component is Priced.DAILY_SPREAD and given.market is Market.RT:
        raise Refusal("market: The price spread over the day is tested only in the Day-Ahead Market.")
    # Reserves and regulation share their thresholds.
    family = Priced.REGULATION if given.component is Priced.RESERVE else given.component
    bid, reference, money = exact_cents(given.bid), exact_cents(given.reference), wording.money
    formula = (
        exact_cents(given.area_threshold) if given.constrained and given.area_threshold is not None else None
    )
    per_cent = parts_needed([bid, reference, formula or Decimal(0)])
    offer = pl.select(
        market=pl.lit(given.market.value),
        reference=pl.lit(int(reference * per_cent), pl.Int128),
        constrained=given.constrained,
        area_threshold=whole(None if formula is None else int(formula * per_cent)),
    )
    tested = economic_withholding.with_threshold(offer.lazy(), in_force.parameters, family, per_cent)
    parts, set_by = tested.collect().select("threshold", "set_by").row(0)
    threshold = Decimal(parts) / per_cent
    rule, section = economic_withholding.describe_threshold(set_by, formula, in_force.parameters, family)
    verdict = f"fails by {money(bid - threshold)}" if bid > threshold else "passes"
    return Answer(
        {"fails": bid > threshold},
        [
            TraceStep(section, f"The reference level is {money(reference)}. The rule that governs: {rule}."),
            TraceStep(
                section, f"The highest bid that passes is {money(threshold)}, so {money(bid)} {verdict}."
            ),
        ],
    )


class BidParameter(Input):
    name: str = Field(min_length=1, max_length=100, title="Name")
    kind: parameter_conduct.Kind = Field(title="Kind")
    bid: Quantity = Field(title="Bid")
    reference: Quantity = Field(title="Reference level")


class ParameterConductInput(Input):
    parameters: list[BidParameter] = Field(min_length=1, max_length=50, title="Parameters")

    @field_validator("parameters")
    @classmethod
    def _named_once(cls, parameters: list[BidParameter]) -> list[BidParameter]:
        if len({parameter.name for parameter in parameters}) < len(parameters):
            raise ValueError("give each parameter a name of its own")
        return parameters


@calculator(
    "parameter-conduct",
    "Economic withholding: time-based and physical parameters",
    example={
        "parameters": [
            {"name": "Minimum run time", "kind": "time", "bid": "10", "reference": "6"},
            {"name": "Minimum down time", "kind": "time", "bid": "5", "reference": "4"},
        ]
    },
    results={"failing": Shown("Parameters that fail")},
)
def bid_parameter_conduct(given: ParameterConductInput, in_force: InForce) -> Answer:
    """Which of one bid's time-based and physical parameters fail the conduct test."""
    rows = [
        (each.kind.value, int(each.bid.scaleb(PLACES)), int(each.reference.scaleb(PLACES)))
        for each in given.parameters
    ]
    one_bid = pl.LazyFrame(rows, ["kind", "price", "reference"], orient="row").with_columns(
        **dict.fromkeys(RESOURCE_HOUR, 0)
    )
    tested = parameter_conduct.with_verdict(one_bid, in_force.parameters, 10**PLACES).collect().to_dicts()
    failing, trace, number = [], [], wording.number
    for each, row in zip(given.parameters, tested, strict=True):
        rule, section = parameter_conduct.describe_threshold(row["set_by"], in_force.parameters)
        failing += [each.name] * row["fails"]
        text = (
            f"{each.name}: {number(each.bid)} against a reference level of {number(each.reference)} and a "
            f"threshold of {number(Decimal(row['threshold']).scaleb(-PLACES))}. {rule}: "
            f"it {'fails' if row['fails'] else 'passes'}."
        )
        trace.append(TraceStep(section, text))
    return Answer({"failing": sorted(failing)}, trace)


class PastDay(Input):
    lbmp: Price = Field(title="Day-ahead LBMP ($/MWh)")
    reference: Price = Field(title="Minimum generation level ($/MWh)")
    min_gen_mw: Quantity | None = Field(None, title="Minimum operating level bid (MW)")


class NextDayHour(Input):
    days: list[PastDay] = Field(min_length=1, max_length=31, title="The same hour on each of the days before")
    reference_at_average_mw: Price | None = Field(None, title="Level at the average MW, RefRate1 ($/MWh)")


class LateDayInput(Input):
    start_up_reference: Cost = Field(title="Start-up reference level ($)")
    min_gen_reference: Price = Field(title="Minimum generation reference level ($/MWh)")
    min_gen_mw: Quantity = Field(title="Minimum operating level bid (MW)")
    hours: list[NextDayHour] = Field(max_length=25, title="Hours left to run on the next day")


EXAMPLE_WEEK = [
    {"lbmp": lbmp, "reference": "44.00", "min_gen_mw": "60"}
    for lbmp in ("26", "31", "24", "38", "33", "27", "30")
]


@calculator(
    "late-day-start-up",
    "Late-day start-up level",
    example={
        "start_up_reference": "5200.00",
        "min_gen_reference": "46.00",
        "min_gen_mw": "60",
        "hours": [{"days": EXAMPLE_WEEK}],
    },
    results={"reference": Shown("Adjusted start-up reference level", "$")},
)
def late_day_start_up(given: LateDayInput, in_force: InForce) -> Answer:
    """The start-up reference level with the expected net cost of finishing a minimum run on the next day."""
    parameters, reference = in_force.parameters, exact_cents(given.start_up_reference)
    start = late_day.Start(
        exact_cents(given.min_gen_reference),
        given.min_gen_mw * KW_PER_MW,
        [_in_cents(hour) for hour in given.hours],
    )
    for place, hour in enumerate(start.hours):
        if len(hour.days) != parameters.late_day_days:
            raise Refusal(f"hours.{place}.days: Give {parameters.late_day_days} days, not {len(hour.days)}.")
        is_primary = late_day.takes_primary_method(hour, start.min_gen_kw, parameters)
        if not is_primary and hour.reference_at_average_mw is None:
            raise Refusal(
                f"hours.{place}.reference_at_average_mw: The minimum operating level has moved from its "
                "average, so the alternative method applies and needs the level at the average MW."
            )
    return Answer(
        {"reference": dollars(late_day.adjusted_level(reference, start, parameters))},
        late_day.explain(reference, start, parameters),
    )


def _in_cents(hour: NextDayHour) -> late_day.NextDayHour:
    days = [
        late_day.PastDay(
            exact_cents(day.lbmp),
            exact_cents(day.reference),
            None if day.min_gen_mw is None else day.min_gen_mw * KW_PER_MW,
        )
        for day in hour.days
    ]
    at_average = hour.reference_at_average_mw
    return late_day.NextDayHour(days, None if at_average is None else exact_cents(at_average))
