"""The grounds for a penalty (23.4.3.2), and the formula that each takes."""

from datetime import date

from mitigation.rules import wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Market, Term


class Formula(Term):
    """The label is the section."""

    GENERAL = "general", "23.4.3.3.1"
    LOAD = "load", "23.4.3.3.1"
    SPREAD = "spread", "23.4.3.3.1"
    UNECONOMIC = "uneconomic", "23.4.3.3.2.1"
    DISPATCH = "dispatch", "23.4.3.3.2.2"
    FUEL_DAY_AHEAD = "fuel_day_ahead", "23.4.3.3.3.3"
    FUEL_REAL_TIME = "fuel_real_time", "23.4.3.3.3.4"
    VIRTUAL = "virtual", "23.4.3.3.4"


class Ground(Term):
    PHYSICAL_WITHHOLDING = "physical_withholding", "Physical withholding"
    UNECONOMIC_PRODUCTION = "uneconomic_production", "Uneconomic production"
    UNECONOMIC_WITHDRAWAL = "uneconomic_withdrawal", "Uneconomic withdrawal"
    DISPATCH = "dispatch", "Failure to follow dispatch"
    PARAMETERS = "parameters", "Unjustified change of operating parameters"
    PENALTY_LEVEL = "penalty_level", "Purchases at the Penalty Level"
    FUEL = "fuel", "Inaccurate fuel or opportunity cost information"
    OTHER_INFORMATION = "other_information", "Other inaccurate information"
    REVOCATION = "revocation", "Virtual position with revoked real-time bids"
    DAILY_SPREAD = "daily_spread", "Economic withholding by the price spread over a day"
    HOURLY_SPREAD = "hourly_spread", "Economic withholding by the price spread in an hour"


UNECONOMIC = [Ground.UNECONOMIC_PRODUCTION, Ground.UNECONOMIC_WITHDRAWAL]
SPREADS = [Ground.DAILY_SPREAD, Ground.HOURLY_SPREAD]
# Each charges the MW that a resource kept from the market, so an hour can be charged under only one of them.
WITHHOLDING = [Ground.PHYSICAL_WITHHOLDING, Ground.PARAMETERS, Ground.OTHER_INFORMATION, *SPREADS]
BASE_FORMULAS = [Formula.GENERAL, Formula.LOAD, Formula.SPREAD]
FUEL_FORMULAS = [Formula.FUEL_DAY_AHEAD, Formula.FUEL_REAL_TIME]
# These take in what Affiliates earned.
WITH_AFFILIATES = [Formula.UNECONOMIC, Formula.DISPATCH]

ONLY_MARKET = {
    Ground.DISPATCH: Market.RT,
    Ground.PENALTY_LEVEL: Market.RT,
    Ground.REVOCATION: Market.RT,
    Ground.DAILY_SPREAD: Market.DA,
}
_FORMULAS = {
    **dict.fromkeys(UNECONOMIC, Formula.UNECONOMIC),
    **dict.fromkeys(SPREADS, Formula.SPREAD),
    Ground.DISPATCH: Formula.DISPATCH,
    Ground.PENALTY_LEVEL: Formula.LOAD,
    Ground.REVOCATION: Formula.VIRTUAL,
}
_SPREAD_THRESHOLDS = {
    "withdrawal_increase_percent",
    "withdrawal_increase_dollars",
    "withdrawal_near_zero",
    "withdrawal_near_zero_dollars",
}
# The Provisional parameters on which a ground's conduct test rests.
PROVISIONAL = {
    **dict.fromkeys(SPREADS, _SPREAD_THRESHOLDS),
    Ground.UNECONOMIC_WITHDRAWAL: {"uneconomic_withdrawal_percent", "uneconomic_withdrawal_dollars"},
}


def formula_for(ground: Ground, market: str) -> Formula:
    if ground is Ground.FUEL:
        return Formula.FUEL_DAY_AHEAD if market == Market.DA else Formula.FUEL_REAL_TIME
    return _FORMULAS.get(ground, Formula.GENERAL)


def similar_to(ground: Ground) -> list[Ground]:
    """What 23.4.3.4 counts as the same kind of conduct."""
    return SPREADS if ground in SPREADS else [ground]


def why_no_ground(ground: Ground, market: str, day: date, parameters: Parameters) -> str | None:
    if (only := ONLY_MARKET.get(ground)) and market != only:
        return f"“{ground.label}” is a ground for penalty only in the {only.label} Market."
    if ground in UNECONOMIC and day < parameters.uneconomic_grounds_from:
        first = wording.day(parameters.uneconomic_grounds_from)
        return f"“{ground.label}” is a ground for penalty only from market day {first}."
    return None
