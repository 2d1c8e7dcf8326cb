"""The families of bid component, and the unit of each.

Every bid and level is a whole number of hundredths of its unit: cents, or hundredths of an hour or MW.
"""

from decimal import Decimal

import polars as pl

from mitigation.rules import wording
from mitigation.rules.terms import Component

# Tested against the table of levels by block.
ON_THE_CURVE = [Component.ENERGY, Component.MIN_GEN, Component.WITHDRAWAL]
BY_BLOCK = [Component.ENERGY, Component.WITHDRAWAL]
SPREADS = [Component.HOURLY_SPREAD, Component.DAILY_SPREAD]
RESERVES = [Component.SPIN_10, Component.NON_SYNC_10, Component.SPIN_30, Component.NON_SYNC_30]
ANCILLARY = [*RESERVES, Component.REGULATION, Component.REGULATION_MOVEMENT]
TIMES = [Component.START_UP_TIME, Component.MIN_RUN_TIME, Component.MIN_DOWN_TIME]
MINIMUMS = [Component.MIN_GEN_MW]
MAXIMUMS = [Component.RAMP_RATE, Component.MAX_STOPS]
NOT_IN_DOLLARS = [*TIMES, *MINIMUMS, *MAXIMUMS]
# A spread's reference follows from the levels of its blocks.
WITH_LEVELS = [component for component in Component if component not in SPREADS]
# Their thresholds are provisional parameters.
PROVISIONAL = [Component.WITHDRAWAL, *SPREADS]

UNITS: dict[str, str] = {
    **dict.fromkeys([*ON_THE_CURVE, *SPREADS], "$ per MWh"),
    **dict.fromkeys(ANCILLARY, "$ per MW"),
    **dict.fromkeys(TIMES, "hours"),
    Component.START_UP: "$ per start",
    Component.MIN_GEN_MW: "MW",
    Component.RAMP_RATE: "MW a minute",
    Component.MAX_STOPS: "stops",
}


def is_one_of(*components: Component) -> pl.Expr:
    return pl.col("component").is_in([component.value for component in components])


def written(hundredths: int, component: str) -> str:
    if component not in NOT_IN_DOLLARS:
        return wording.money(hundredths)
    amount, unit = Decimal(hundredths).scaleb(-2), UNITS[component]
    return f"{wording.number(amount)} {unit.removesuffix('s') if amount == 1 else unit}"
