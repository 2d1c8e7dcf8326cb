"""From a worksheet's rows to the penalty. Nothing here reads the database."""

from collections.abc import Callable

from mitigation.rules.penalties import Penalty
from mitigation.rules.penalty_grounds import Formula
from mitigation.sanctions.penalties.pricing import conduct, fuel
from mitigation.sanctions.penalties.pricing.sheet import Sheet

__all__ = ["FORMULAS", "Sheet"]

FORMULAS: dict[Formula, Callable[[Sheet], Penalty]] = {
    Formula.GENERAL: conduct.general,
    Formula.LOAD: conduct.load,
    Formula.SPREAD: conduct.spread,
    Formula.UNECONOMIC: conduct.uneconomic,
    Formula.DISPATCH: conduct.dispatch,
    Formula.FUEL_DAY_AHEAD: fuel.day_ahead,
    Formula.FUEL_REAL_TIME: fuel.real_time,
    Formula.VIRTUAL: conduct.virtual,
}
