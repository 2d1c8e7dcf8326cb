"""Virtual schedules for the demo and for tests."""

from collections.abc import Iterable
from datetime import date

from mitigation.market.demo.files import MarketFiles
from mitigation.rules.market_time import EASTERN, hours_of


def plant_virtuals(
    files: MarketFiles,
    party: str,
    zone: str,
    day: date,
    hours: Iterable[int],
    side: str,
    scheduled_mw: object,
    bid_mw: object = "",
) -> None:
    """The same MW in each of the hours, which are named by their beginning in Eastern time."""
    named = set(hours)
    for hour in hours_of(day):
        if hour.astimezone(EASTERN).hour in named:
            place = {"market_party": party, "zone": zone, "hour_beginning": hour, "side": str(side)}
            files.add("virtual_schedules", **place, scheduled_mw=scheduled_mw, bid_mw=bid_mw)
