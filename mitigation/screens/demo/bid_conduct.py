"""Economic withholding in every bid component, on plants whose levels never move.

Yesterday each Merlin plant bid just beyond every threshold, and its Dunlin twin bid exactly at it.
"""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import partial
from typing import Any

from mitigation.cases.demo import Story
from mitigation.market.demo.files import MarketFiles
from mitigation.market.demo.market import FictionalMarket
from mitigation.rules.market_time import EASTERN, HOUR, days_from, hours_of
from mitigation.rules.terms import Commitment, Component, Market

PARTY = "Wrenfield Power (fictional)"
AREA = "Wrenfield Pocket (fictional)"
DAYS_OF_HISTORY = 32
CONSTRAINED_HOUR = 19
# Each bid is a set of named figures, so that planting conduct is changing one.
Figures = dict[str, Any]

ANCILLARY_HEADINGS = {
    "spin_10": "10 Min Spin Cost",
    "non_sync_10": "10 Min Non-Synch Cost",
    "spin_30": "30 Min Spin Cost",
    "non_sync_30": "30 Min Non-Synch Cost",
    "regulation": "Regulation Cost",
    "movement": "Regulation Movement Cost",
}
PARAMETERS = {
    "start_up_hours": 1,
    "min_run_hours": 4,
    "min_down_hours": 3,
    "ramp_mw_per_min": 2,
    "max_stops": 2,
}
STEAM_BID = PARAMETERS | {
    **{"min_gen_mw": 10, "min_gen_cost": 250, "top": 40, "warm_start": 4000},
    **{
        "spin_10": 2,
        "non_sync_10": 4,
        "spin_30": "0.50",
        "non_sync_30": 1,
        "regulation": 20,
        "movement": "0.10",
    },
}
STORAGE_BID = {"deep": 10, "shallow": 12, "low": 40, "top": 45}


@dataclass(frozen=True)
class Edge:
    """In that day-ahead hour the `figure` passes at `last_passing`, and those components fail one `step` on."""

    hour: int
    fails: list[Component]
    figure: str
    last_passing: str
    step: str = "0.01"
    others: Figures | None = None


TIMES = [Component.START_UP_TIME, Component.MIN_RUN_TIME, Component.MIN_DOWN_TIME]
STEAM_EDGES = [
    Edge(1, [Component.START_UP_TIME], "start_up_hours", "4", "0.25"),
    Edge(3, [Component.MIN_RUN_TIME], "min_run_hours", "7", "0.25"),
    Edge(4, [Component.MIN_DOWN_TIME], "min_down_hours", "6", "0.25"),
    Edge(5, TIMES, "start_up_hours", "3", "0.25", {"min_run_hours": 6, "min_down_hours": 5}),
    Edge(6, [Component.MIN_GEN_MW], "min_gen_mw", "20", "0.1"),
    Edge(7, [Component.RAMP_RATE], "ramp_mw_per_min", "1", "-0.01"),
    Edge(8, [Component.MAX_STOPS], "max_stops", "1", "-1"),
    Edge(9, [Component.ENERGY], "top", "140"),
    Edge(10, [Component.MIN_GEN], "min_gen_cost", "1000", "0.10"),
    Edge(11, [Component.SPIN_10], "spin_10", "8"),
    # Its level is the cap, and not its usual bid.
    Edge(12, [Component.NON_SYNC_10], "non_sync_10", "10.08"),
    Edge(13, [Component.REGULATION], "regulation", "70"),
    Edge(14, [Component.SPIN_30], "spin_30", "4.99"),
    Edge(15, [Component.NON_SYNC_30], "non_sync_30", "4.99"),
    Edge(16, [Component.REGULATION_MOVEMENT], "movement", "4.99"),
    Edge(17, [Component.START_UP], "warm_start", "12000"),
    Edge(CONSTRAINED_HOUR, [Component.ENERGY], "top", "50"),
    Edge(CONSTRAINED_HOUR, [Component.START_UP], "warm_start", "6000"),
    # It passes only by the late-day adjustment.
    Edge(22, [Component.START_UP], "warm_start", "12000.01", "5000"),
]
STORAGE_EDGES = [
    Edge(9, [Component.WITHDRAWAL], "shallow", "87", others={"low": 90, "top": 95}),
    Edge(14, [Component.HOURLY_SPREAD, Component.DAILY_SPREAD], "top", "95", others={"deep": -40}),
]


@dataclass(frozen=True)
class Twin:
    id: str
    name: str
    stores: bool
    goes_beyond: bool

    @property
    def edges(self) -> list[Edge]:
        return STORAGE_EDGES if self.stores else STEAM_EDGES


TWINS = [
    Twin("900811", "Merlin Steam", stores=False, goes_beyond=True),
    Twin("900812", "Dunlin Steam", stores=False, goes_beyond=False),
    Twin("900813", "Merlin Battery", stores=True, goes_beyond=True),
    Twin("900814", "Dunlin Battery", stores=True, goes_beyond=False),
]


def add_to(story: Story, market: FictionalMarket) -> None:
    yesterday = story.today - timedelta(days=1)
    first = yesterday - timedelta(days=DAYS_OF_HISTORY)
    market.planted[first].append(partial(list_twins, first))
    for day in days_from(first, yesterday):
        market.planted[day].append(partial(add_day, day, day == yesterday))


def list_twins(first: date, files: MarketFiles) -> None:
    storage = {"capability_mw": 20, "withdrawal_eligible": "yes", "roundtrip_efficiency": "0.85"}
    for twin in TWINS:
        own = storage if twin.stores else {"capability_mw": 40, "constrained_area": AREA}
        files.add("resources", resource_id=twin.id, name=twin.name, market_party=PARTY, zone="WEST", **own)
    for market in Market:
        figures = {"average_price": 50, "constrained_hours": 876}
        files.add("area_thresholds", area=AREA, market=market, effective_from=first, **figures)


def add_day(day: date, is_planted: bool, files: MarketFiles) -> None:
    for hour in hours_of(day):
        clock = hour.astimezone(EASTERN).hour
        if is_planted and clock == CONSTRAINED_HOUR:
            files.add("constraints", area=AREA, market=Market.DA, start=hour, end=hour + HOUR, shadow_price=4)
        for twin in TWINS:
            for market in Market:
                edges = [e for e in twin.edges if is_planted and market is Market.DA and e.hour == clock]
                add_bid = _add_storage_bid if twin.stores else _add_steam_bid
                add_bid(files, twin.id, market, hour, _figures(twin, edges))
                if not is_planted and (mw := _scheduled_mw(twin, clock)):
                    row = {"hour_beginning": hour, "scheduled_mw": mw, "commitment": Commitment.ECONOMIC}
                    files.add("schedules", resource_id=twin.id, market=market, **row)


def _figures(twin: Twin, edges: list[Edge]) -> Figures:
    figures: Figures = dict(STORAGE_BID if twin.stores else STEAM_BID)
    for edge in edges:
        figures |= edge.others or {}
        figures[edge.figure] = Decimal(edge.last_passing) + Decimal(edge.step) * twin.goes_beyond
    return figures


def _scheduled_mw(twin: Twin, clock: int) -> int:
    if twin.stores:
        return {6: -20, 7: -20, 17: 20, 18: 20}.get(clock, 0)
    return 40 if 8 <= clock < 18 else 0


def _add_storage_bid(
    files: MarketFiles, resource_id: str, market: Market, hour: datetime, bid: Figures
) -> None:
    curve = [(-20, bid["deep"]), (-10, bid["shallow"]), (10, bid["low"]), (20, bid["top"])]
    files.add_bid(resource_id, market, hour, curve)


def _add_steam_bid(
    files: MarketFiles, resource_id: str, market: Market, hour: datetime, bid: Figures
) -> None:
    ancillary = {heading: bid[name] for name, heading in ANCILLARY_HEADINGS.items()}
    min_gen = (bid["min_gen_mw"], bid["min_gen_cost"])
    files.add_bid(resource_id, market, hour, [(30, 30), (40, bid["top"])], min_gen, ancillary)
    if market is Market.DA:
        key = {"resource_id": resource_id, "market": market, "hour_beginning": hour}
        files.add("bid_parameters", **key, **{name: bid[name] for name in PARAMETERS})
        for down_hours, cost in [(0, 3000), (8, bid["warm_start"]), (48, 6000)]:
            files.add("start_up_bids", **key, down_hours=down_hours, start_up_cost=cost)
