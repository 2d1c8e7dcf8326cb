"""A bids $250 for 10 MW of minimum generation, then $30 to 20 MW and $40 to 30 MW. The LBMP is $20."""

import polars as pl
import pytest

from mitigation.rules import frames, guarantees
from mitigation.rules.impact_frames import ANCILLARY_REVENUE
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Market
from tests.markets import at
from tests.rules.frames import bid, cents, levels, price, resource, schedule

CURVE, MIN_GEN = [(20, 30), (30, 40)], (10, 250)
LEVELS = levels(("min_gen", None, 22), ("energy", 10, 25), ("energy", 20, 45))


def hours(real_time, day_ahead=None, market="RT", bids=None, prices=None):
    """Each schedule is MW, or MW and starts, from 08:00 on."""
    rows = [
        schedule(each[0], at(8 + n), name).with_columns(starts=pl.lit(each[1], pl.Int64))
        for name, day in (("RT", real_time), ("DA", day_ahead or []))
        for n, each in enumerate(mw if isinstance(mw, tuple) else (mw, None) for mw in day)
    ]
    if bids is None:
        bids = pl.concat(bid(CURVE, MIN_GEN, at(8 + n), market) for n in range(3))
    if prices is None:
        prices = pl.concat(price(20, at(8 + n), market) for n in range(3))
    return guarantees.guaranteed_hours(Market(market), bids, pl.concat(rows), resource(), prices)


def costs(covered, replaced=(), start_up=None):
    where = covered.select(frames.RESOURCE_HOUR)
    failing = where.join(pl.DataFrame({"component": pl.Series(replaced, dtype=pl.String)}), how="cross")
    starts = where.with_columns(price=cents(start_up or 0), reference=cents(100))
    starts = starts if start_up else starts.clear()
    return guarantees.hourly_costs(covered, failing, LEVELS, starts, resource(), Parameters())


def dollars(hourly, ancillary=()):
    revenue = pl.DataFrame(
        [("A", "RT", at(8), cents(each)) for each in ancillary], ANCILLARY_REVENUE, orient="row"
    )
    paid = guarantees.daily_guarantees(hourly, revenue)
    return [each / 100 for row in paid.select("as_bid", "mitigated").rows() for each in row]


@pytest.mark.parametrize(
    ("real_time", "day_ahead", "market", "payment"),
    [
        ([30], [], "RT", [250 + 300 + 400 - 600]),
        ([30], [15], "RT", [150 + 400 - 300]),
        ([10], [0.001], "RT", [0]),
        ([0.001], [0], "RT", [249.98]),
        ([0], [-0.001], "RT", [0]),
        ([30, 10], [0, 30], "RT", [350]),
        ([20], [20], "RT", []),
        ([30], [20], "DA", [250 + 300 - 400]),
    ],
)
def test_the_guarantee_is_the_bid_cost_of_the_extra_mw_less_their_revenue(
    real_time, day_ahead, market, payment
):
    assert dollars(costs(hours(real_time, day_ahead, market))) == payment * 2


@pytest.mark.parametrize(
    ("replaced", "start_up", "payments", "lowered"),
    [
        (["energy"], 400, [750, 700], ["energy"]),
        (["min_gen"], 400, [750, 720], ["min_gen"]),
        (["start_up"], 400, [750, 450], ["start_up"]),
        (["start_up"], 60, [410, 410], []),
        (["start_up"], None, [350, 350], []),
    ],
)
def test_only_what_failed_is_replaced_and_a_default_raises_nothing(replaced, start_up, payments, lowered):
    hourly = costs(hours([(30, 1)]), replaced, start_up)
    assert dollars(hourly) == payments
    assert guarantees.mitigated_bids(hourly)["component"].to_list() == lowered
    assert hourly["starts_without_bid"].item() == (start_up is None)


def test_what_was_not_bid_costs_exactly_nothing():
    bids = bid([], (10, 0)).with_columns(min_gen_cost=pl.lit(None, pl.Int64))
    for covered in (hours([10], bids=bids), hours([20], [15])):
        unbid = costs(covered).select(pl.col("^(min_gen|start_up)_.*$"))
        assert unbid.rows() == [(0, 0, 0, 0)]
    assert costs(hours([10])).select(pl.col("^energy_.*$")).rows() == [(0, 0)]


@pytest.mark.parametrize(("ancillary", "payment"), [([100, -30], 280), ([351], 0)])
def test_net_ancillary_revenue_is_taken_off_but_not_below_zero(ancillary, payment):
    assert dollars(costs(hours([30])), ancillary) == [payment] * 2


@pytest.mark.parametrize(
    ("real_time", "day_ahead", "starts"),
    [
        ([(10, 0), (10, 1)], [(10, 1), (10, 0)], []),
        ([(10, 1), (10, 0), (10, 1)], [(10, 0), (10, 1), (10, 0)], [(at(8), 1)]),
        ([(10, 0), (10, 1), (10, 1)], [(10, 1), (10, 0), (10, 0)], [(at(9), 1)]),
        ([(10, 1), (10, 1)], [(10, 0), (10, 0)], [(at(8), 1), (at(9), 1)]),
        ([(10, 0)], [(10, 1)], []),
    ],
)
def test_a_start_that_only_moved_is_not_paid_again(real_time, day_ahead, starts):
    assert hours(real_time, day_ahead).select("hour", "starts").rows() == starts


@pytest.mark.parametrize(
    ("mw", "held", "gap"),
    [
        (30.001, {}, "beyond_bid"),
        (30, {"bids": frames.BIDS.to_frame()}, "no_bid"),
        (30, {"prices": frames.PRICES.to_frame()}, "no_price"),
    ],
)
def test_a_day_with_a_gap_is_not_guessed_at(mw, held, gap):
    covered = hours([mw, 30], **held)
    assert (covered["gap"][0], dollars(costs(covered))) == (gap, [])


def test_a_start_with_no_extra_mw_needs_no_bid():
    assert hours([(10, 1)], [10], bids=frames.BIDS.to_frame())["gap"].to_list() == [None]


@pytest.mark.parametrize(
    ("before", "after", "still_fails", "mitigated"),
    [
        (100, 100, True, 300),
        (100, 150, True, 350),
        (100, 900, True, 1000),
        (500, 100, True, 0),
        (100, 100, False, 1000),
    ],
)
def test_relief_is_added_to_a_settlement_figure(before, after, still_fails, mitigated):
    def estimate(amount):
        return pl.DataFrame({"resource_id": ["A", "B"], "as_bid": 900, "mitigated": [amount, 7]})

    settled = pl.DataFrame({"resource_id": ["A", "C"], "as_bid": 1000, "at_reference": 300})
    failing = pl.DataFrame({"resource_id": ["C", "A"][: 1 + still_fails]})
    figures = guarantees.with_settlements(estimate(after), estimate(before), settled, failing)
    assert figures.sort("resource_id").select("mitigated", "is_estimate").rows() == [
        (mitigated, False),
        (7, True),
        (300, False),
    ]
