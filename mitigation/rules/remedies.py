"""Which conduct a default bid may remedy, and for how long (23.4.1, 23.4.2.2.7 and 23.4.8)."""

from collections.abc import Collection
from datetime import date

from dateutil.relativedelta import relativedelta

from mitigation.rules import components
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component

# The Provisional parameters behind the conduct test of `components.PROVISIONAL`.
WITHDRAWAL_PARAMETERS = {
    "withdrawal_increase_percent",
    "withdrawal_increase_dollars",
    "withdrawal_near_zero",
    "withdrawal_near_zero_dollars",
}


def last_day_of_measure(conduct_on: date, parameters: Parameters) -> date:
    """23.4.8."""
    return conduct_on + relativedelta(months=parameters.measure_months)


def bar_to_default_bid(
    component: str, *, in_constrained_area: bool, outside_control_area: bool, unconfirmed: Collection[str]
) -> str | None:
    if outside_control_area:
        return (
            "No default bid may be imposed on a Generator that is outside the control area and interconnected "
            "with another (Section 23.4.2.2.7)."
        )
    if component == Component.DAILY_SPREAD or (
        component == Component.HOURLY_SPREAD and not in_constrained_area
    ):
        return "This price spread is remedied by a sanction, not by a default bid (Section 23.4.1)."
    if component in components.PROVISIONAL and WITHDRAWAL_PARAMETERS.intersection(unconfirmed):
        return "The conduct rests on Provisional parameters. An administrator must confirm them first."
    return None


def levels_behind(component: str) -> list[Component]:
    """A spread has no level of its own: its default bid holds both sides of the curve."""
    return components.BY_BLOCK if component in components.SPREADS else [Component(component)]


def bound(component: str) -> str:
    """23.4.2.2.1: a parameter that withholds by falling is held up, and everything else is held down."""
    return "minimum" if component in components.MAXIMUMS else "maximum"
