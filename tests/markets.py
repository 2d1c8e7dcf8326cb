"""A market small enough to work out by hand.

Each plant has 30 MW. It usually bids $250 an hour for its first 10 MW, $30 to 20 MW and $40 to 30 MW,
and the LBMP is $20. So its levels are $25 for minimum generation, and $20, $30 and $40 by block.

Called out for an hour at $2,000, $200 and $210, it costs $6,100 as bid and $950 at default bids, and earns
$600. Two such hours give a guarantee of $11,000 as bid and $700 mitigated: an adjustment of $10,300.
"""

from datetime import UTC, date, datetime

from mitigation.market.demo.files import MarketFiles
from mitigation.rules.market_time import EASTERN, hours_of

DAY = date(2026, 3, 2)
HISTORY = [date(2026, 2, 26), date(2026, 2, 27)]
ALDER, BIRCH = "Alder Power (fictional)", "Birch Energy (fictional)"
USUAL = {"curve": [(20, 30), (30, 40)], "min_gen": (10, 250)}
RAISED = {"curve": [(20, 200), (30, 210)], "min_gen": (10, 2000)}


def eastern(text):
    return datetime.fromisoformat(text).replace(tzinfo=EASTERN).astimezone(UTC)


def at(hour, day=DAY):
    return eastern(f"{day} {hour:02d}:00")


class SmallMarket(MarketFiles):
    def plant(self, resource_id, party=ALDER, **columns):
        defaults = {"name": f"Plant {resource_id}", "zone": "WEST", "capability_mw": 30}
        self.add("resources", resource_id=resource_id, market_party=party, **defaults | columns)
        return self

    def prices(self, *days, lbmp=20, zones=("WEST", "N.Y.C."), markets=("DA", "RT")):
        for hour in (hour for day in days for hour in hours_of(day)):
            for market in markets:
                for zone in zones:
                    self.add_price(market, zone, hour, lbmp)
        return self

    def schedule(self, resource_id, market, hour, mw, commitment="economic", **columns):
        row = {"hour_beginning": hour, "scheduled_mw": mw, "commitment": commitment}
        self.add("schedules", resource_id=resource_id, market=market, **row, **columns)
        return self

    def runs_as_usual(self, resource_id, *days):
        for hour in (hour for day in days for hour in hours_of(day)):
            for market in ("DA", "RT"):
                self.add_bid(resource_id, market, hour, **USUAL)
                self.schedule(resource_id, market, hour, 30)
        return self

    def called_out(self, resource_id, hours=(8, 9), day=DAY, bid=RAISED, mw=30):
        for hour in hours:
            self.add_bid(resource_id, "DA", at(hour, day), **USUAL)
            self.add_bid(resource_id, "RT", at(hour, day), **bid)
            self.schedule(resource_id, "RT", at(hour, day), mw, "sre")
        return self


def with_history(*plants):
    """Plants as ids or as (id, party), with two days of history and prices through DAY."""
    market = SmallMarket().prices(*HISTORY, DAY)
    for plant in plants:
        resource_id, party = (plant, ALDER) if isinstance(plant, str) else plant
        market.plant(resource_id, party).runs_as_usual(resource_id, *HISTORY)
    return market
