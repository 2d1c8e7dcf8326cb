"""Whether the cost of keeping a Generator in the market can be recouped over its life (23.4.5.6.2.4)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from mitigation.rules import wording
from mitigation.rules.capacity_auction import rounded
from mitigation.rules.parameters import Parameters
from mitigation.rules.trace import TraceStep

SECTION = "23.4.5.6.2.4"
MONTHS = 12
LONGEST_LIFE = 50


@dataclass(frozen=True)
class Year:
    """Revenue and operating cost are those of a whole year in service. Money is in cents."""

    year: int
    ucap_kw: int
    capacity_price: int
    energy_revenue: int
    ancillary_revenue: int
    operating_cost: int
    repair_cost: int
    capital_spending: int
    forgone_site_use: int

    @property
    def capacity_revenue(self) -> int:
        return self.ucap_kw * self.capacity_price * MONTHS

    @property
    def margin(self) -> int:
        return self.capacity_revenue + self.energy_revenue + self.ancillary_revenue - self.operating_cost


@dataclass(frozen=True)
class Figures:
    first_year: int
    # From the start of the first year, with the time under repair.
    remaining_life_years: int
    repair_months: int
    cost_of_capital_percent: Decimal
    # Those before the first year are the historical baseline.
    years: Sequence[Year]

    @property
    def last_year(self) -> int:
        return self.first_year + self.remaining_life_years - 1

    @property
    def baseline(self) -> list[Year]:
        return sorted(
            (each for each in self.years if each.year < self.first_year), key=lambda each: each.year
        )

    def projection(self) -> list[Year]:
        """A year that is left out repeats the one before, without its repair and capital spending."""
        given = {each.year: each for each in self.years}
        years = [given[self.first_year]]
        for year in range(self.first_year + 1, self.last_year + 1):
            years.append(given.get(year) or replace(years[-1], year=year, repair_cost=0, capital_spending=0))
        return years

    def faults(self) -> list[str]:
        years, faults = [each.year for each in self.years], []
        faults += [f"{year} is given more than once." for year in sorted(set(years)) if years.count(year) > 1]
        if self.first_year not in years:
            faults.append(f"There are no figures for {self.first_year}, the first year.")
        if late := [str(year) for year in years if year > self.last_year]:
            faults.append(f"The remaining life ends with {self.last_year}, before {wording.series(late)}.")
        if self.repair_months > self.remaining_life_years * MONTHS:
            faults.append("The repair lasts longer than the remaining life, which includes it.")
        return faults


@dataclass(frozen=True)
class Flow:
    year: Year
    months_in_service: int
    # At the start of the year.
    spending: int
    # At its end.
    earnings: int
    present_value: int
    # Those sold, discounted.
    kw_months: Fraction


@dataclass(frozen=True)
class Valuation:
    flows: list[Flow]
    net_present_value: int
    # Cents per kW-month, the same in every year. None where no capacity is ever sold.
    break_even_price: int | None
    expected_price: int | None
    # The present value of the kW-months sold, and of everything but their price.
    kw_months: Fraction
    without_capacity: Fraction

    def at_price(self, price: int) -> int:
        return rounded(self.without_capacity + price * self.kw_months)


def value(figures: Figures) -> Valuation:
    discount = 1 / (1 + Fraction(figures.cost_of_capital_percent) / 100)
    flows, total, capacity, kw_months = [], Fraction(0), Fraction(0), Fraction(0)
    for passed, year in enumerate(figures.projection()):
        months = max(0, min(MONTHS, (passed + 1) * MONTHS - figures.repair_months))
        spending = year.repair_cost + year.capital_spending
        earnings = Fraction(year.margin * months, MONTHS) - year.forgone_site_use
        present = (earnings * discount - spending) * discount**passed
        sold = year.ucap_kw * months * discount ** (passed + 1)
        total, capacity, kw_months = total + present, capacity + sold * year.capacity_price, kw_months + sold
        flows.append(Flow(year, months, spending, rounded(earnings), rounded(present), sold))
    break_even = max(0, rounded((capacity - total) / kw_months)) if kw_months else None
    expected = rounded(capacity / kw_months) if kw_months else None
    return Valuation(flows, rounded(total), break_even, expected, kw_months, total - capacity)


def at_cost_of_capital(figures: Figures, points: Decimal) -> Figures:
    return replace(figures, cost_of_capital_percent=max(Decimal(0), figures.cost_of_capital_percent + points))


_DRIVERS = {
    "Capacity price": ["capacity_price"],
    "Energy and ancillary revenue": ["energy_revenue", "ancillary_revenue"],
    "Operating cost": ["operating_cost"],
    "Repair and capital spending": ["repair_cost", "capital_spending"],
}


def sensitivities(figures: Figures, parameters: Parameters) -> dict[str, tuple[int, int]]:
    """The net present value with one thing lower, and with it higher."""
    swing, points = parameters.worksheet_swing_percent, parameters.worksheet_swing_points

    def scaled(names: list[str], percent: Decimal) -> Figures:
        factor = 1 + Fraction(percent) / 100
        years = [replace(y, **{n: rounded(getattr(y, n) * factor) for n in names}) for y in figures.years]
        return replace(figures, years=years)

    varied = {
        f"{label}, ±{wording.number(swing)}%": (scaled(names, -swing), scaled(names, swing))
        for label, names in _DRIVERS.items()
    }
    varied[f"Cost of capital, ±{wording.number(points)} points"] = (
        at_cost_of_capital(figures, -points),
        at_cost_of_capital(figures, points),
    )
    return {
        label: (value(lower).net_present_value, value(higher).net_present_value)
        for label, (lower, higher) in varied.items()
    }


def baseline_margin(figures: Figures) -> int | None:
    years = figures.baseline
    return rounded(Fraction(sum(year.margin for year in years), len(years))) if years else None


def explain(figures: Figures, valuation: Valuation) -> list[TraceStep]:
    lines = [
        f"The remaining life runs from {figures.first_year} through {figures.last_year}. Its first "
        f"{wording.count(figures.repair_months, 'month')} go to the repair, with no revenue or operating cost."
        if figures.repair_months
        else f"The remaining life runs from {figures.first_year} through {figures.last_year}.",
        f"Amounts are discounted to the start of {figures.first_year} at "
        f"{wording.number(figures.cost_of_capital_percent)}% a year. Repair and capital spending fall at the "
        "start of their year. Earnings, which are revenue less operating cost and forgone use of the site, "
        "fall at its end.",
        *(
            f"{flow.year.year}: spending of {wording.money(flow.spending)} and earnings of "
            f"{wording.money(flow.earnings)} are worth {wording.money(flow.present_value)}."
            for flow in valuation.flows
        ),
        f"The net present value is {wording.money(valuation.net_present_value)}, so on these figures the cost "
        f"is {'not ' * (valuation.net_present_value < 0)}recouped.",
        _explain_break_even(valuation),
    ]
    return [TraceStep(SECTION, line) for line in lines]


def _explain_break_even(valuation: Valuation) -> str:
    if valuation.break_even_price is None:
        return "No capacity is sold, so there is no break-even capacity price."
    rest = f"Everything but capacity revenue is worth {wording.money(rounded(valuation.without_capacity))}"
    if valuation.without_capacity >= 0:
        return f"{rest}, so the cost is recouped at any capacity price."
    return (
        f"{rest}. Over {rounded(valuation.kw_months):,} discounted kW-months, that breaks even at a level "
        f"capacity price of {wording.money(valuation.break_even_price)} per kW-month."
    )
