import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mitigation.rules import physical_withholding
from mitigation.rules.bid_curves import offers
from mitigation.rules.fleets import in_fleets
from mitigation.rules.outages import OUTAGES, unavailable
from mitigation.rules.parameters import Parameters
from mitigation.rules.units import whole
from tests.markets import DAY, at, eastern
from tests.rules.frames import bid, kw, resource, schedule

PARTS = ["excused_kw", "derated_kw", "not_bid_kw", "economic_kw"]


def outages(*rows):
    """Each is (MW, standing), with its start and end if it does not last the day."""
    return pl.DataFrame([outage(*row) for row in rows], OUTAGES, orient="row")


def outage(mw, standing, start="00:00", end="23:00"):
    return 1, "A", "forced", eastern(f"{DAY} {start}"), eastern(f"{DAY} {end}"), kw(mw), standing


def split(held, offered=100, scheduled=0, fails_above=100, market="RT", upper_limit=None, intermittent=()):
    """A 100 MW generator with 15 MW of minimum generation, whose bids fail above some output."""
    bids = bid([(offered, 50)], min_gen=(15, 500), market=market).with_columns(
        upper_limit_kw=whole(upper_limit and kw(upper_limit))
    )
    failing = offers(bids.lazy(), Parameters()).filter(pl.col("test_kw") > kw(fails_above)).collect()
    hours = bids.select("resource_id", "market", "hour")
    binding = hours.select("market", "hour", area=pl.lit("Elsewhere"))
    located = in_fleets(hours, resource(capability_mw=100), binding)
    schedules = schedule(scheduled, market=market).filter(scheduled != 0)
    return physical_withholding.withheld(located, bids, schedules, failing, held, intermittent)


def in_mw(hours, columns=PARTS):
    return [value / 1000 for value in hours.select(columns).row(0)]


def test_each_mw_is_in_one_part():
    held = outages((20, "scheduled"), (10, "unreviewed"))
    assert in_mw(split(held, offered=60, scheduled=35, fails_above=30)) == [20, 10, 10, 25]


def test_a_failing_bid_for_mw_on_a_verified_outage_is_not_withheld():
    assert in_mw(split(outages((40, "justified")), fails_above=50)) == [40, 0, 0, 10]


def test_minimum_generation_and_the_block_that_holds_it_count_once():
    assert in_mw(split(outages(), fails_above=0)) == [0, 0, 0, 100]


@pytest.mark.parametrize(("market", "derated"), [("DA", 0), ("RT", 30)])
def test_a_derate_takes_nothing_from_a_day_ahead_market_that_had_the_bid(market, derated):
    assert in_mw(split(outages((30, "unjustified")), market=market)) == [0, derated, 0, 0]


@given(*[st.integers(0, 120)] * 4, st.integers(15, 120), st.sampled_from(["DA", "RT"]))
def test_the_parts_never_exceed_the_capability(excused, derated, scheduled, fails_above, offered, market):
    held = outages((excused, "justified"), (derated, "unreviewed"))
    parts = in_mw(split(held, offered, scheduled, fails_above, market))
    assert min(parts) >= 0
    assert sum(parts) <= 100
    assert sum(parts[1:]) <= max(100 - excused - scheduled, 0)


@pytest.mark.parametrize(("held", "fails"), [([], None), ([(0, "unreviewed")], True)])
def test_mw_not_bid_decide_nothing_without_outage_records(held, fails):
    test = physical_withholding.conduct(split(outages(*held), offered=60), Parameters())
    assert (test.generators["fails"].item(), test.totals["fails"].item()) == (fails, fails)


def test_outages_add_up_only_while_they_overlap():
    held = outages(
        (30, "justified", "08:00", "08:30"),
        (40, "justified", "08:30", "09:30"),
        (5, "justified", "09:10", "09:20"),
    )
    assert unavailable(held).sort("hour").select("hour", "excused_kw").rows() == [
        (at(8), 40_000),
        (at(9), 45_000),
    ]


@pytest.mark.parametrize(
    ("out", "case", "parts"),
    [
        (0, {"upper_limit": 70}, [0, 0, 30, 0, 30]),
        (0, {"offered": 60, "intermittent": ["A"]}, [40, 0, 0, 0, 0]),
        (10, {"fails_above": 50}, [0, 10, 0, 40, 50]),
        (100, {}, [0, 100, 0, 0, 100]),
    ],
)
def test_what_counts_in_all(out, case, parts):
    assert in_mw(split(outages((out, "unjustified")), **case), [*PARTS, "kw"]) == parts


def test_an_outage_of_no_length_touches_no_hour():
    assert unavailable(outages((30, "justified", "08:30", "08:30"))).is_empty()
