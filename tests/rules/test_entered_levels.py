from datetime import date

import polars as pl
import pytest

from mitigation.rules import entered_levels, frames, fuel, reference_levels
from mitigation.rules.entered_levels import COSTS, NEW_CAPACITY, SIMILAR, Entered
from mitigation.rules.parameters import Parameters
from tests.markets import DAY, at, eastern
from tests.rules.frames import cents, kw, levels, price, resource

P = Parameters()
NOTHING = dict.fromkeys(
    ["heat_rate", "emissions_rate", "allowance_price", "variable_om", "opportunity_cost"], 0
)
OBSERVED = pl.Schema(
    dict.fromkeys(["resource_id", "market", "component"], pl.String())
    | dict.fromkeys(["from_kw", "down_hours", "adjusted", "hours"], pl.Int64())
)


def costs(*entries, index=4_000_000, submitted=()):
    usual = {"method": "cost", "resource_id": "A", "component": "energy", "amount": 0, **NOTHING}
    today = fuel.fuel_prices_by_day(
        resource(fuel_index="GAS"),
        pl.DataFrame([("GAS", DAY, index)], frames.FUEL_PRICES, orient="row"),
        pl.DataFrame([("A", market, DAY, 9_000_000) for market in submitted], fuel.SUBMISSIONS, orient="row"),
        DAY,
        DAY,
    )
    rows = [usual | {"entry_id": n} | entry for n, entry in enumerate(entries)]
    return entered_levels.costed(pl.DataFrame(rows, COSTS), today)


def found(component="energy", bid=(), capability=30, **entered):
    """A's real-time levels. Each of `bid` is a resource, a block's MW and the dollars bid for 20 hours."""
    rows = [(name, "RT", component, mw and kw(mw), None, cents(dollars), 20) for name, mw, dollars in bid]
    table = reference_levels.reference_levels(
        pl.concat(resource(name, capability, withdrawal_eligible=True) for name in "ABCD"),
        reference_levels.bid_based(pl.LazyFrame(rows, OBSERVED, orient="row")),
        reference_levels.lbmp_based(OBSERVED.to_frame().lazy(), P),
        P,
        Entered(**entered),
    )
    return table.filter(resource_id="A", market="RT", component=component)


def in_dollars(table):
    return [level and level / 100 for level in table["reference"]]


# 10.5 MMBtu, 0.5 tons at $8, and $3 + $2 + $1.
BURNING = {"heat_rate": 10_500, "emissions_rate": 500_000, "allowance_price": 800}
BURNING |= {"variable_om": 300, "opportunity_cost": 200, "amount": 100}


@pytest.mark.parametrize(
    ("entry", "prices", "day_ahead", "real_time"),
    [
        (BURNING, {}, 5200, 5200),
        (BURNING, {"index": 1}, 1000, 1000),
        (BURNING, {"index": 0}, None, None),
        (BURNING | {"fuel_price": 2_000_000}, {"submitted": ["RT"]}, 3100, 10_450),
        ({"amount": 700}, {"index": 0}, 700, 700),
    ],
)
def test_heat_rate_times_fuel_plus_emissions_plus_other_costs(entry, prices, day_ahead, real_time):
    assert costs(entry, **prices).sort("market")["level"].to_list() == [day_ahead, real_time]


@pytest.mark.parametrize(
    ("day", "close"), [(DAY, "2026-03-01 05:00"), (date(2026, 3, 9), "2026-03-08 05:00")]
)
def test_the_day_ahead_market_closes_at_five_the_day_before(day, close):
    assert fuel.day_ahead_close(day, P) == eastern(close)


@pytest.mark.parametrize(
    ("only", "dollars"),
    [
        ({"only_from_kw": kw(10), "only_to_kw": kw(20)}, [None, 30, None]),
        ({"only_from_kw": kw(9.999), "only_to_kw": kw(20.001)}, [30, 30, 30]),
        ({"only_market": "DA"}, [None] * 3),
    ],
)
def test_an_entry_covers_the_blocks_that_it_reaches_into(only, dollars):
    assert in_dollars(found(costs=costs({"amount": 3000} | only))) == dollars


def test_a_start_up_entry_covers_its_band_and_the_later_entry_counts():
    entries = [{"amount": 90_000}, {"amount": 50_000, "only_down_hours": 8}]
    table = found("start_up", costs=costs(*(entry | {"component": "start_up"} for entry in entries)))
    assert table.select("down_hours", "reference").rows() == [(0, 90_000), (8, 50_000), (48, 90_000)]


def test_the_order_of_methods():
    entries = [("overriding", 10), ("cost", 20), ("estimate", 30)]
    held = costs(*({"method": method, "only_to_kw": kw(mw)} for method, mw in entries))
    assert found(bid=[("A", 0, 5)], costs=held)["method"].to_list() == ["overriding", "cost", "estimate"]
    assert found(bid=[("A", 10, 5)], costs=held)["method"].to_list() == ["overriding", "bid", "estimate"]


def test_storage_has_a_level_for_each_block_that_it_can_withdraw():
    assert found("withdrawal").select("from_kw", "bid_hours").rows() == [
        (-30_000, 0),
        (-20_000, 0),
        (-10_000, 0),
    ]


@pytest.mark.parametrize(
    ("own", "others", "dollars"), [("", "BC", [25, 25, 45]), ("B", "", [20, 20, 60]), ("B", "C", [None] * 3)]
)
def test_similar_facilities_count_at_their_nearest_block_and_give_no_rival_away(own, others, dollars):
    similar = pl.DataFrame(
        [("A", "energy", name, name in own) for name in own + others], SIMILAR, orient="row"
    )
    assert in_dollars(found(bid=[("B", 0, 20), ("B", 20, 60), ("C", 0, 30)], similar=similar)) == dollars


@pytest.mark.parametrize(
    ("net_mw", "floors", "top", "methods"),
    [
        (10, [30, 50], 50, ["bid", None, "new_capacity"]),
        (10.001, [50], 50, ["bid", "new_capacity", "new_capacity"]),
        (0.001, [40.01], 40.01, ["bid", None, "new_capacity"]),
        (10, [40], 40, ["bid", None, "bid"]),
        (0, [50], 40, ["bid", None, "bid"]),
    ],
)
def test_new_capacity_has_a_floor_under_its_net_addition(net_mw, floors, top, methods):
    new = pl.DataFrame([("A", kw(net_mw), cents(floor)) for floor in floors], NEW_CAPACITY, orient="row")
    table = found(bid=[("A", 0, 20), ("A", 20, 40)], new_capacity=new)
    assert (in_dollars(table)[-1], table["method"].to_list()) == (top, methods)


@pytest.mark.parametrize(
    ("dollars", "level"), [(2.51, (251, "bid")), (2.52, (252, "bid")), (2.53, (252, "cap"))]
)
def test_ten_minute_non_synchronized_reserve_is_capped(dollars, level):
    assert found("non_sync_10", [("A", None, dollars)]).select("reference", "method").row(0) == level


@pytest.mark.parametrize(
    ("method", "level"),
    [("cost", (252, "cap")), ("estimate", (252, "cap")), ("overriding", (100, "overriding"))],
)
def test_only_an_overriding_entry_sets_the_capped_reserve(method, level):
    entered = costs({"component": "non_sync_10", "method": method, "amount": 100})
    assert found("non_sync_10", costs=entered).select("reference", "method").row(0) == level


def test_a_revised_level_raises_the_blocks_above_it():
    revision = levels(("energy", 0, 35)).rename({"reference": "revised"})
    table = reference_levels.revised(found(bid=[("A", 0, 20), ("A", 10, 30), ("A", 20, 40)]), revision)
    assert (in_dollars(table), table["method"][0]) == ([35, 35, 40], "consultation")


@pytest.mark.parametrize(
    ("holidays", "hours", "mean"),
    [(None, range(8, 9), 4000), ([DAY], range(8, 9), 2000), ([], range(3), None)],
)
def test_the_peak_average_for_new_capacity(holidays, hours, mean):
    friday, saturday = date(2026, 3, 6), date(2026, 3, 7)
    prices = [price(10), price(20, at(8, friday)), price(90, at(8, saturday)), price(500, at(9))]
    assert entered_levels.peak_average(pl.concat(prices), hours, holidays) == mean


def test_no_net_addition_has_no_floor_even_in_a_part_block():
    new = pl.DataFrame([("A", 0, 5000)], NEW_CAPACITY, orient="row")
    assert in_dollars(found(capability=5, new_capacity=new)) == [None]
