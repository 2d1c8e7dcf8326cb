from decimal import Decimal
from typing import Annotated

from pydantic import Field

from mitigation.rules import fuel_penalty, multipliers, penalties, wording
from mitigation.rules.calculators.base import Answer, Day, InForce, Input, Shown, calculator, dollars
from mitigation.rules.calculators.figures import Cost, Price, Quantity, SignedQuantity, exact_cents
from mitigation.rules.errors import Refusal
from mitigation.rules.penalties import exactly
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import KW_PER_MW

FUEL_RESULTS = {"calculated": Shown("Calculated for the day", "$"), "penalty": Shown("Penalty", "$")}


def _kw(mw: Decimal) -> Decimal:
    return mw * KW_PER_MW


def _hour(section: str, number: int, kw: penalties.Exact, price: str, value: Decimal) -> TraceStep:
    return TraceStep(section, f"Hour {number}: {wording.megawatts(kw)} MW at {price} adds {exactly(value)}.")


class MultiplierInput(Input):
    conduct_on: Day = Field(title="Market day of the conduct")
    earlier: list[Day] = Field(
        [], title="Earlier instances", description="Similar conduct in the same market, Affiliates' included."
    )


@calculator(
    "penalty-multiplier",
    "Penalty multiplier",
    example={"conduct_on": "2026-02-10", "earlier": ["2025-03-18", "2025-12-02"]},
    results={"multiplier": Shown("Multiplier")},
)
def penalty_multiplier(given: MultiplierInput, in_force: InForce) -> Answer:
    """The multiplier on a Base Penalty Amount, from the earlier instances."""
    if later := [day for day in given.earlier if day > given.conduct_on]:
        raise Refusal(f"earlier: {wording.day(later[0])} is after the conduct.")
    found = multipliers.base_multiplier(given.conduct_on, given.earlier, in_force.parameters)
    return Answer({"multiplier": int(found.factor)}, found.trace)


class MitigatedHourInput(Input):
    mw: Quantity = Field(title="MW")
    price: Price = Field(title="Penalty price ($/MWh)")


class BaseInput(Input):
    hours: list[MitigatedHourInput] = Field(min_length=1, title="Mitigated Hours")
    multiplier: Annotated[int, Field(ge=1, le=100)] = Field(1, title="Multiplier")


@calculator(
    "base-penalty",
    "General penalty",
    example={"hours": [{"mw": "75", "price": "64.20"}, {"mw": "90", "price": "118.00"}], "multiplier": 1},
    results={"penalty": Shown("Penalty", "$")},
)
def base_penalty(given: BaseInput, in_force: InForce) -> Answer:
    """MW times the penalty price over the Mitigated Hours, times the multiplier."""
    hours = [penalties.MitigatedHour(_kw(hour.mw), exact_cents(hour.price)) for hour in given.hours]
    penalty = penalties.base_penalty(hours, given.multiplier)
    each = [_hour("23.4.3.3.1", n, h.kw, exactly(h.price), h.value) for n, h in enumerate(hours, 1)]
    return Answer({"penalty": dollars(penalty.amount)}, [*each, *penalty.trace])


class CongestedHourInput(Input):
    mw: SignedQuantity = Field(title="MW")
    congestion: Price = Field(title="Congestion Component ($/MWh)")


class UneconomicInput(Input):
    hours: list[CongestedHourInput] = Field([], title="Mitigated Hours")
    payment_increase: Cost | None = Field(None, title="Increase in guarantee and margin payments ($)")


@calculator(
    "uneconomic-penalty",
    "Penalty for uneconomic production or withdrawal",
    example={"hours": [{"mw": "60", "congestion": "31.40"}], "payment_increase": "1500"},
    results={
        "by_congestion": Shown("For an impact on prices", "$", absent="No hours given"),
        "by_payment": Shown("For an impact on payments", "$", absent="No increase given"),
    },
)
def uneconomic_penalty(given: UneconomicInput, in_force: InForce) -> Answer:
    """Both formulas. The one that applies follows the impact found; they are never added."""
    if not given.hours and given.payment_increase is None:
        raise Refusal("hours: give the Mitigated Hours, or payment_increase, or both.")
    hours = [penalties.CongestedHour(_kw(hour.mw), exact_cents(hour.congestion)) for hour in given.hours]
    trace = [_hour("23.4.3.3.2.1", n, h.kw, exactly(h.congestion), h.value) for n, h in enumerate(hours, 1)]
    found = {}
    if hours:
        found["by_congestion"] = penalties.uneconomic_by_congestion(hours, in_force.parameters)
    if given.payment_increase is not None:
        increase = exact_cents(given.payment_increase)
        found["by_payment"] = penalties.uneconomic_by_payment(increase, in_force.parameters)
    amounts = {name: dollars(penalty.amount) for name, penalty in found.items()}
    return Answer(
        {"by_congestion": None, "by_payment": None, **amounts},
        trace + [step for penalty in found.values() for step in penalty.trace],
    )


class FuelInput(Input):
    market_day: Day = Field(title="Market day")
    last_penalized_day: Day | None = Field(None, title="Last market day penalized in this market")
    guarantee_changes: list[Price] = Field([], title="Change in each Generator's guarantee ($)")

    def multiplier(self, section: str, in_force: InForce) -> multipliers.Multiplier:
        last = self.last_penalized_day
        if last and last >= self.market_day:
            raise Refusal("last_penalized_day: give a day before the market day.")
        return multipliers.fuel_multiplier(
            self.market_day, filter(None, [last]), section, in_force.parameters
        )


class DayAheadHourInput(Input):
    mwh: SignedQuantity = Field(title="Scheduled MWh")
    lbmp_change: Price = Field(title="Change in the LBMP ($/MWh)")


class DayAheadInput(FuelInput):
    hours: list[DayAheadHourInput] = Field([], title="Hours, for each Generator")
    tcc_changes: list[Price] = Field([], title="Change in each hour's TCC revenue ($)")


def _fuel_answer(penalty: fuel_penalty.FuelPenalty, before: list[TraceStep]) -> Answer:
    result = {"calculated": dollars(penalty.calculated), "penalty": dollars(penalty.amount)}
    return Answer(result, [*before, *penalty.trace])


@calculator(
    "fuel-penalty-day-ahead",
    "Fuel penalty, day-ahead",
    example={
        "market_day": "2026-01-14",
        "guarantee_changes": ["4200"],
        "hours": [{"mwh": "150", "lbmp_change": "12.50"}],
        "tcc_changes": ["310"],
    },
    results=FUEL_RESULTS,
)
def fuel_penalty_day_ahead(given: DayAheadInput, in_force: InForce) -> Answer:
    """One day's penalty for inaccurate fuel or opportunity cost information in the Day-Ahead Market."""
    section = fuel_penalty.DAY_AHEAD
    multiplier = given.multiplier(section, in_force)
    hours = [fuel_penalty.DayAheadHour(_kw(hour.mwh), exact_cents(hour.lbmp_change)) for hour in given.hours]
    guarantees, tccs = (list(map(exact_cents, c)) for c in (given.guarantee_changes, given.tcc_changes))
    penalty = fuel_penalty.day_ahead_penalty(guarantees, hours, tccs, multiplier.factor, in_force.parameters)
    each = [_hour(section, n, h.kw, exactly(h.lbmp_change), h.value) for n, h in enumerate(hours, 1)]
    return _fuel_answer(penalty, [*multiplier.trace, *each])


class RealTimeHourInput(Input):
    bid: Price = Field(title="Bid ($/MWh)")
    reference_used: Price = Field(title="Level used ($/MWh)")
    reference_actual_fuel: Price = Field(title="Level at actual cost ($/MWh)")
    reference_without_submission: Price = Field(title="Level without the submission ($/MWh)")
    da_mwh: SignedQuantity = Field(title="Day-ahead MWh")
    rt_mwh: SignedQuantity = Field(title="Real-time MWh")
    actual_mwh: SignedQuantity = Field(title="Actual MWh")

    def in_cents(self) -> fuel_penalty.RealTimeHour:
        prices = (
            self.bid,
            self.reference_used,
            self.reference_actual_fuel,
            self.reference_without_submission,
        )
        output = (self.da_mwh, self.rt_mwh, self.actual_mwh)
        return fuel_penalty.RealTimeHour(*map(exact_cents, prices), *map(_kw, output))


class RealTimeInput(FuelInput):
    hours: list[RealTimeHourInput] = Field([], title="Hours with an impact, for each Generator")


@calculator(
    "fuel-penalty-real-time",
    "Fuel penalty, real-time",
    example={
        "market_day": "2026-01-14",
        "guarantee_changes": ["2400"],
        "hours": [
            {
                "bid": "165",
                "reference_used": "170",
                "reference_actual_fuel": "48",
                "reference_without_submission": "52",
                "da_mwh": "0",
                "rt_mwh": "35",
                "actual_mwh": "34.6",
            }
        ],
    },
    results=FUEL_RESULTS,
)
def fuel_penalty_real_time(given: RealTimeInput, in_force: InForce) -> Answer:
    """One day's penalty for inaccurate fuel or opportunity cost information in the Real-Time Market."""
    section = fuel_penalty.REAL_TIME
    multiplier, hours = given.multiplier(section, in_force), [hour.in_cents() for hour in given.hours]
    guarantees = list(map(exact_cents, given.guarantee_changes))
    penalty = fuel_penalty.real_time_penalty(guarantees, hours, multiplier.factor, in_force.parameters)
    each = [
        _hour(section, n, h.kw, f"{exactly(h.original)} less {exactly(h.updated)}", h.value)
        for n, h in enumerate(hours, 1)
    ]
    return _fuel_answer(penalty, [*multiplier.trace, *each])
