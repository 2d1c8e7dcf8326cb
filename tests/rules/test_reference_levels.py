from datetime import date, timedelta
from statistics import mean, median

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mitigation.rules import frames, observations
from mitigation.rules import reference_levels as levels
from mitigation.rules.bidding import Bidding
from mitigation.rules.components import ON_THE_CURVE, is_one_of
from mitigation.rules.entered_levels import Entered
from mitigation.rules.fuel import fuel_adjusted, fuel_indices
from mitigation.rules.parameters import Parameters
from mitigation.rules.prices import hourly_means
from tests.markets import DAY, at
from tests.rules.frames import bid, price, resource, schedule

P = Parameters()


def accepted(hour, mw=10, commitment="economic", dollars=30, holidays=()):
    bids, schedules = bid([(10, dollars)], hour=hour), schedule(mw, hour, commitment=commitment)
    return (
        observations.judged_bids(Bidding(bids, schedules=schedules), resource(), holidays, P).collect().height
    )


@pytest.mark.parametrize(
    ("case", "counts"),
    [
        ({"hour": at(5)}, False),
        ({"hour": at(6)}, True),
        ({"hour": at(21)}, True),
        ({"hour": at(22)}, False),
        ({"hour": at(21, date(2026, 3, 6))}, True),  # Friday in Eastern time, Saturday in UTC
        ({"hour": at(12, date(2026, 3, 7))}, False),
        ({"hour": at(12), "holidays": [DAY]}, False),
        ({"hour": at(12), "mw": 9.9}, False),
        ({"hour": at(12), "commitment": "self"}, False),
        ({"hour": at(12), "dollars": 14.99}, False),
        ({"hour": at(12), "dollars": 15}, True),
    ],
)
def test_which_bids_count(case, counts):
    assert accepted(**case) == counts


@pytest.mark.parametrize(
    ("mw", "commitment", "lbmp", "counts"),
    [
        (0.001, "economic", 15, True),
        (1, "self", 15, True),
        (1, "reliability", 15, True),
        (1, "economic", 14.99, False),
        (0, "economic", 15, False),
        *[(1, commitment, 15, False) for commitment in ("sre", "oom", "carry_over")],
    ],
)
def test_which_lbmps_count(mw, commitment, lbmp, counts):
    hour = at(2)
    found = observations.judged_prices(
        schedule(mw, hour, commitment=commitment), resource(), price(lbmp, hour), P
    )
    assert found.filter(observations.COUNTS).collect().height == counts


def test_the_bus_price_is_preferred_to_the_zones():
    def lbmp(prices):
        return observations.judged_prices(schedule(5), resource(ptid=7), prices, P).collect()["price"].item()

    assert lbmp(pl.concat([price(20), price(31, ptid=7)])) == 3100
    assert lbmp(price(20)) == 2000


def computed(bids_by_block, lbmps=(), capability_mw=30):
    key = {"resource_id": "A", "market": "RT", "component": "energy"}
    schema = dict.fromkeys(key, pl.String) | {
        "from_kw": pl.Int64,
        "down_hours": pl.Int64,
        "adjusted": pl.Int64,
    }
    bids = [
        key | {"from_kw": mw * 1000, "adjusted": p} for mw, prices in bids_by_block.items() for p in prices
    ]
    from_bids = levels.bid_based(pl.LazyFrame(bids, schema).with_columns(observations.ONE_HOUR))
    from_lbmps = levels.lbmp_based(pl.LazyFrame([key | {"adjusted": p} for p in lbmps], schema), P)
    table = levels.reference_levels(
        resource(capability_mw=capability_mw), from_bids, from_lbmps, P, Entered()
    )
    return table.filter(is_one_of(*ON_THE_CURVE), market="RT").select("reference", "method").rows()


def test_the_lower_of_mean_and_median():
    assert computed({0: [2000] * 19 + [4000]}, capability_mw=10)[0] == (2000, "bid")
    assert computed({0: [4000] * 19 + [1990]}, capability_mw=10)[0] == (3900, "bid")
    assert computed({0: [2000] * 10 + [2001] + [9000] * 9}, capability_mw=10)[0] == (2001, "bid")


def test_nineteen_hours_are_not_sufficient():
    assert computed({0: [2000] * 19}, [2000] * 19, 10) == [(None, None), (None, None)]


def test_the_lowest_quarter_is_rounded_up_and_serves_minimum_generation_too():
    assert computed({}, [1500] * 5 + [2100] + [9000] * 15, 10) == [(1600, "lbmp"), (1600, "lbmp")]


def test_a_quarter_of_many_hours_is_exact():
    assert computed({}, [1500] * 25 + [4100] + [9000] * 75, 10)[0] == (1600, "lbmp")
    assert computed({}, [1500] * 25 + [9000] * 75, 10)[0] == (1500, "lbmp")


@pytest.mark.parametrize(("capability", "blocks"), [(0, 0), (0.001, 1), (10, 1), (10.001, 2)])
def test_there_is_a_level_for_each_block_and_for_minimum_generation(capability, blocks):
    assert len(computed({}, capability_mw=capability)) == blocks + 1


def test_an_hourly_price_is_the_mean_by_seconds_of_a_whole_hour():
    edges = [at(8) + timedelta(minutes=minutes) for minutes in (-5, 15, 65)]
    rows = {
        "ptid": 1,
        "start": edges[:2],
        "end": edges[1:],
        "lbmp": [1000, 5000],
        "losses": 0,
        "congestion": 0,
    }
    assert hourly_means(pl.DataFrame(rows)).select("hour", "lbmp").rows() == [(at(8), 4000)]


def test_a_block_is_raised_to_the_highest_below_it_and_keeps_its_method():
    blocks = computed({0: [5000] * 20, 20: [3000] * 20}, [1600] * 20)
    assert blocks == [(5000, "bid"), (5000, "lbmp"), (5000, "bid"), (1600, "lbmp")]


def test_a_block_without_a_method_stays_without_a_level():
    assert computed({0: [5000] * 20, 20: [3000] * 20})[:3] == [(5000, "bid"), (None, None), (5000, "bid")]


def test_fuel_adjustment():
    gas = [("GAS", date(2026, 2, 1), 3_000_000), ("GAS", DAY, 4_000_000)]
    fleet = pl.concat([resource("A", fuel_index="GAS"), resource("B"), resource("C", fuel_index="UNPRICED")])
    indices = fuel_indices(fleet, pl.DataFrame(gas, frames.FUEL_PRICES, orient="row"), date(2026, 1, 31), DAY)
    past = (
        [(name, date(2026, 2, 20)) for name in "ABC"]
        + [("A", date(2026, 1, day)) for day in (30, 31)]
        + [("A", DAY)]
    )
    observed = pl.LazyFrame(past, ["resource_id", "day"], orient="row").with_columns(
        price=pl.lit(2000, pl.Int64), market=pl.lit("RT")
    )
    adjusted = fuel_adjusted(observed, indices).collect().sort("resource_id", "day")
    assert adjusted.select("resource_id", "adjusted").rows() == [
        ("A", None),
        ("A", 2667),
        ("B", 2000),
        ("C", None),
    ]


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.sampled_from([20, 21, 45]), st.sampled_from([10, 20])), min_size=1, max_size=16))
def test_like_hours_taken_together_give_the_mean_and_median_of_every_hour(hours):
    bids = pl.concat(bid([(20, dollars)], hour=at(6 + n)) for n, (dollars, _) in enumerate(hours))
    schedules = pl.concat(schedule(mw, at(6 + n)) for n, (_, mw) in enumerate(hours))
    judged = observations.judged_bids(Bidding(bids, schedules=schedules), resource(), [], P)
    found = levels.bid_based(judged.with_columns(adjusted="price")).collect().sort("from_kw")
    by_block = [[100 * dollars for dollars, mw in hours if mw >= top] for top in (10, 20)]
    assert found.select("bid_hours", "bid_mean", "bid_median").rows() == [
        (len(prices), int(mean(prices) + 0.5), median(prices)) for prices in by_block if prices
    ]
