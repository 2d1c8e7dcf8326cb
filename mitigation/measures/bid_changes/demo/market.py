"""A fictional company whose real-time bids follow its virtual positions."""

from dataclasses import dataclass
from datetime import date

from mitigation.market.demo.files import MarketFiles
from mitigation.measures.virtuals.demo import plant_virtuals
from mitigation.rules.market_time import EASTERN, hours_of
from mitigation.rules.terms import Commitment, Market
from mitigation.rules.virtual_penalty import Side

PARTY, AFFILIATE = "Marlinspike Energy (fictional)", "Marlinspike Trading (fictional)"
GROUP = "Marlinspike Group (fictional)"
ZONE = "GENESE"
USUAL_LBMP = 34
NIGHT, EVENING = range(2, 5), range(17, 20)


@dataclass(frozen=True)
class Unit:
    id: str
    name: str
    curve: tuple[tuple[int, int], ...]
    # The real-time curve in the hours of the conduct.
    changed: tuple[tuple[int, int], ...]
    hours: range
    column: str = ""

    def scheduled_mw(self, clock: int) -> int:
        return self.curve[0][0] if self.hours == NIGHT and clock < 12 else 20


TURBINE = Unit("900971", "Capstan Turbine", ((10, 24), (20, 28)), ((10, 24), (20, 165)), EVENING)
BATTERY = Unit(
    "900972", "Binnacle Battery", ((-20, 18), (20, 30)), ((-20, -70), (20, 30)), NIGHT, "withdrawal_eligible"
)
LINE = Unit("900973", "Halyard Link", ((20, 26),), ((20, 140),), EVENING, "internal_controllable_line")
UNITS = [TURBINE, BATTERY, LINE]


def list_units(files: MarketFiles) -> None:
    for unit in UNITS:
        listed = {"name": unit.name, "market_party": PARTY, "affiliate_group": GROUP, "zone": ZONE}
        files.add(
            "resources",
            resource_id=unit.id,
            capability_mw=20,
            **listed,
            **dict.fromkeys(filter(None, [unit.column]), "yes"),
        )


def add_day(day: date, changing: list[Unit], files: MarketFiles) -> None:
    """On a day of conduct, real-time prices fall at night and rise in the evening."""
    for hour in hours_of(day):
        clock = hour.astimezone(EASTERN).hour
        swing = 0 if not changing else -22 if clock in NIGHT else 31 if clock in EVENING else 0
        files.add_price(Market.DA, ZONE, hour, USUAL_LBMP)
        files.add_price(Market.RT, ZONE, hour, USUAL_LBMP + swing)
        for unit in UNITS:
            for market in Market:
                is_changed = unit in changing and clock in unit.hours and market is Market.RT
                files.add_bid(unit.id, market, hour, unit.changed if is_changed else unit.curve)
                row = {"scheduled_mw": unit.scheduled_mw(clock), "commitment": Commitment.ECONOMIC}
                metered = row["scheduled_mw"] if market is Market.RT else ""
                files.add(
                    "schedules",
                    resource_id=unit.id,
                    market=market,
                    hour_beginning=hour,
                    actual_mw=metered,
                    **row,
                )
    plant_virtuals(files, AFFILIATE, "CAPITL", day, range(7, 10), Side.LOAD, 15, 20)
    if changing:
        plant_virtuals(files, PARTY, ZONE, day, EVENING, Side.LOAD, 60, 75)
        plant_virtuals(files, PARTY, ZONE, day, NIGHT, Side.SUPPLY, 45, 45)
        plant_virtuals(files, AFFILIATE, ZONE, day, range(9, 12), Side.SUPPLY, 10, 25)
