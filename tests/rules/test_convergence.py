from datetime import date
from decimal import Decimal

import polars as pl
import pytest

from mitigation.rules import convergence, frames, load_premium, load_shares, virtual_limits, zonal_load
from mitigation.rules.load_premium import Levels, Purchase
from mitigation.rules.market_time import hours_of
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import ZONE_PTIDS
from mitigation.rules.virtual_limits import Quantities, Quantity
from tests.markets import at

DAY, BEFORE = date(2026, 3, 3), date(2026, 3, 2)


def prices(*hours, zone="WEST"):
    """Each is (hour, day-ahead cents, real-time cents)."""
    rows = [
        {"market": market, "ptid": ZONE_PTIDS[zone], "hour": hour, "lbmp": cents}
        for hour, *both in hours
        for market, cents in zip(["DA", "RT"], both, strict=True)
        if cents is not None
    ]
    return pl.DataFrame(rows, frames.PRICES)


def west(held, day=DAY, **parameters):
    rows = convergence.rolling(convergence.daily_totals(held), day, day, Parameters(**parameters))
    return rows.filter(zone="WEST").row(0, named=True)


def test_an_hour_with_one_price_is_missing_and_not_zero():
    held = prices((at(0, DAY), 4000, 5000), (at(1, DAY), 9000, None), (at(2, DAY), None, 100))
    row = west(held)
    assert (row["hours"], row["missing_hours"]) == (1, 671)
    assert (row["mean_deviation"], row["percent_deviation"]) == (1000, 2500)
    gaps = convergence.gaps(held, "WEST", DAY, DAY)
    assert [(gap["lacks"], gap["hours"]) for gap in gaps] == [
        ("Real-time price", 1),
        ("Day-ahead price", 1),
        ("Both prices", 21),
    ]
    assert (gaps[-1]["first"], gaps[-1]["last"], row["mean_da"]) == (at(3, DAY), at(23, DAY), 4000)


def test_the_period_is_a_parameter_and_ends_with_the_day():
    held = prices((at(23, BEFORE), 4000, 8000), (at(23, DAY), 4000, 4000))
    assert [west(held, convergence_days=days)["mean_deviation"] for days in (1, 2)] == [0, 2000]
    assert west(held, BEFORE)["mean_deviation"] == 4000
    assert [west(held, date(2026, 3, day))["hours"] for day in (29, 30, 31)] == [2, 1, 0]


def test_the_percentage_is_a_ratio_of_averages_rounded_once():
    row = west(prices((at(0, DAY), 100, 99), (at(1, DAY), 500, 500)))
    assert (row["mean_deviation"], row["percent_deviation"]) == (-1, -17)


@pytest.mark.parametrize(
    ("da", "rt", "percent", "alert"),
    [
        (100_000, 110_000, 1000, False),
        (100_000, 110_001, 1000, True),
        (100_000, 89_999, -1000, True),
        (-1000, -500, 5000, True),
        (0, 5, None, True),
    ],
)
def test_the_alert_level_must_be_exceeded_either_way(da, rt, percent, alert):
    row = west(prices((at(0, DAY), da, rt)))
    assert (row["percent_deviation"], row["on_alert"]) == (percent, alert)
    period, _, share = convergence.explain(row, Parameters())
    assert period.text.startswith("Feb 4, 2026 to Mar 3, 2026")
    assert ("no percentage" in share.text) is (percent is None)


def test_a_zone_without_prices_is_not_tested():
    row = west(prices((at(0, DAY), 4000, 5000), zone="PJM"))
    assert (row["hours"], row["mean_deviation"], row["on_alert"]) == (0, None, None)


def test_a_surplus_in_one_hour_does_not_hide_a_shortfall_in_another():
    rows = [
        (at(0, BEFORE), 140, 100),
        (at(17, BEFORE), 60, 100),
        (at(0, DAY), 80, 100),
        (at(1, DAY), 900, None),
    ]
    load = pl.DataFrame([(1, "WEST", *row) for row in rows], load_shares.LOAD, orient="row")
    (row,) = load_shares.over_period(load, BEFORE, DAY, Parameters()).to_dicts()
    assert (row["da_share"], row["rt_share"], row["on_alert"]) == (9333, 2000, False)
    assert (row["days_below"], row["hours"], row["missing_hours"]) == (1, 3, 45)


@pytest.mark.parametrize(
    ("hours", "cents"),
    [
        ([("100", "60", "50")], 37_500),
        ([("100", "90", "50")], 0),
        ([("100", "120", "50")], 0),
        ([("100", "60", "50"), ("100", "60", "-500")], 37_500),
        # A quarter of a cent each.
        ([("10", "8", "0.01")] * 2, 1),
    ],
)
def test_the_premium_is_on_purchases_above_the_allowance(hours, cents):
    purchases = [Purchase(*map(Decimal, hour)) for hour in hours]
    assert load_premium.premium(purchases, Levels(Decimal(10), Decimal(25))) == cents


def test_bids_are_tested_against_the_lowest_limit_that_binds_their_party():
    place = {"zone": "WEST", "side": "load", "hour": at(9)}
    limits = [
        {"party_id": None, "limit_kw": 50, "reference": "all"},
        {"party_id": 1, "limit_kw": 20, "reference": "one"},
    ]
    offers = {1: (10, 30), 2: (10, 50), 3: (51, None), 4: (50, None)}
    bids = [place | {"party_id": pk, "scheduled_kw": kw, "bid_kw": bid} for pk, (kw, bid) in offers.items()]
    other_side = bids[0] | {"side": "supply", "bid_kw": 999}
    tested = virtual_limits.tested(
        pl.DataFrame([*bids, other_side]),
        pl.DataFrame([place | limit for limit in limits], virtual_limits.HOURLY_LIMITS),
    )
    assert tested.select("reference", "fails", "kw").rows() == [
        ("one", True, 10),
        ("all", False, 0),
        ("all", True, 1),
        ("all", None, 0),
    ]


def test_limited_hours_go_by_the_eastern_clock_and_may_run_through_midnight():
    night = Quantity(zone="WEST", side="load", kw=0, first_hour=23, last_hour=1)
    assert len(night.among(hours_of(DAY))) == 3
    assert len(night.among(hours_of(date(2026, 11, 1)))) == 4


def test_limits_overlap_only_in_one_zone_side_and_hour():
    day = Quantity(zone="WEST", side="load", kw=5000, first_hour=0, last_hour=22)
    late, supply = (
        day.model_copy(update={"first_hour": 23, "last_hour": 23}),
        Quantity(zone="WEST", side="supply", kw=0),
    )
    assert Quantities(each=[day, late, supply]).overlap() is None
    assert Quantities(each=[day, day]).overlap() == day
    assert Quantities(each=[day, supply]).in_words() == (
        "At most 5 MW of Virtual Load in WEST may be offered for each hour beginning 00:00 through 22:00. "
        "At most 0 MW of Virtual Supply in WEST may be offered for each hour."
    )


@pytest.mark.parametrize(
    ("da", "actual", "alert"), [(900, 1000, False), (899, 1000, True), (0, 1, True), (0, 0, None)]
)
def test_a_share_of_load_must_be_below_the_alert_level(da, actual, alert):
    load = pl.DataFrame([(1, "WEST", at(0, DAY), da, actual)], load_shares.LOAD, orient="row")
    assert load_shares.daily(load, Parameters())["on_alert"].item() is alert


def test_virtual_load_adds_to_a_zones_share_and_virtual_supply_takes_from_it():
    hour = {"zone": "WEST", "hour": at(0, DAY)}
    physical = {"energy_kwh": 50, "bilateral_kwh": 20, "price_cap_kwh": 10}
    bid = pl.DataFrame([hour | physical | {"virtual_load_kwh": 7, "virtual_supply_kwh": -3}])
    zones = zonal_load.over_period(bid, pl.DataFrame([hour | {"actual_kwh": 100}]), DAY, DAY)
    shares = zones.select("physical_share", "net_share", "missing_hours")
    assert set(shares.rows()) == {(8000, 8400, 23), (None, None, 24)}


@pytest.mark.parametrize(
    ("da", "price", "words"),
    [
        ("60", "1", "40 of 100 MWh"),
        ("60", "1", "= $7.50"),
        ("60", "0", "adds nothing"),
        ("120", "1", ": 0 of 100"),
    ],
)
def test_an_hours_premium_is_explained(da, price, words):
    purchase = Purchase(Decimal(100), Decimal(da), Decimal(price))
    assert words in load_premium.explain_hour("8:00", purchase, Levels(Decimal(10), Decimal(25))).text


@pytest.mark.parametrize(("da", "alert"), [(905, False), (904, True)])
def test_the_alert_level_for_load_may_have_a_fraction(da, alert):
    load = pl.DataFrame([(1, "WEST", at(0, DAY), da, 1000)], load_shares.LOAD, orient="row")
    assert load_shares.daily(load, Parameters(load_share_alert_percent="90.5"))["on_alert"].item() is alert
