"""A bid with default bids in place of what failed (23.4.2.2.1), in dollars and MW."""

import polars as pl
import pytest

from mitigation.rules import default_bids
from mitigation.rules.parameters import Parameters
from tests.markets import at
from tests.rules.frames import bid, cents, kw, resource

RT = {"resource_id": "A", "market": "RT"}
BLOCKS = [("energy", 0, 20), ("energy", 10, 30), ("energy", 20, 40), ("min_gen", None, 25)]
LEVELS = pl.DataFrame(
    RT | {"component": component, "from_kw": mw and kw(mw), "reference": cents(level)}
    for component, mw, level in BLOCKS
)


def offered(curve, min_gen=(0, 0), failing="energy", limit_mw=50):
    bids = bid(curve, min_gen).with_columns(upper_limit_kw=pl.lit(kw(limit_mw), pl.Int64))
    replaced = pl.DataFrame([RT | {"hour": at(8), "component": failing}]).cast({"hour": bids.schema["hour"]})
    pieces = default_bids.offer_segments(
        bids, replaced, LEVELS, resource(roundtrip_ppm=800_000), Parameters()
    )
    as_bid = default_bids.segments_as_bid(bids)
    for frame in (pieces, as_bid):
        assert (frame["high_kw"] > frame["low_kw"]).all()
    assert (pieces["high_kw"] - pieces["low_kw"]).sum() == (as_bid["high_kw"] - as_bid["low_kw"]).sum()
    in_units = pieces.select(pl.col("low_kw", "high_kw") / 1000, pl.col("default") / 100)
    return sorted(in_units.rows())


@pytest.mark.parametrize(
    ("given", "pieces"),
    [
        # Each MW is capped at its block's level, is never raised, and stands where its block has none.
        (
            {"curve": [(15, 25), (40, 200)]},
            [(0, 10, 20), (10, 15, 25), (15, 20, 30), (20, 30, 40), (30, 40, 200)],
        ),
        ({"curve": [(10, 90), (30, 200)], "limit_mw": 10}, [(0, 10, 20)]),
        # Only the component that failed is replaced.
        ({"curve": [(20, 200)], "min_gen": (10, 900)}, [(0, 10, 90), (10, 20, 30)]),
        (
            {"curve": [(10, 5), (20, 200)], "min_gen": (10, 900), "failing": "min_gen"},
            [(0, 10, 25), (10, 20, 200)],
        ),
        ({"curve": [], "min_gen": ("0.001", "0.02"), "failing": "min_gen"}, [(0, 0.001, 20)]),
        # At 80% efficiency, $28 to withdraw needs $35 to inject. A step that ends at zero withdraws nothing.
        ({"curve": [(-20, 10), (-10, 28), (0, 100), (30, 200)]}, [(0, 10, 35), (10, 20, 35), (20, 30, 40)]),
    ],
)
def test_what_a_default_bid_makes_of_a_curve(given, pieces):
    assert offered(**given) == pieces


@pytest.mark.parametrize(
    ("as_bid", "correct", "lbmp", "payment"), [(90, 60, 40, 100), (50, 60, 40, 50), (90, 60, 61, 0)]
)
def test_a_wrong_default_bid_earns_the_lesser_price_less_the_lbmp(as_bid, correct, lbmp, payment):
    prices = {"bid": cents(as_bid), "correct_default": cents(correct), "lbmp": cents(lbmp)}
    half_hour = pl.DataFrame([prices | {"kw": kw(10), "seconds": 1800}])
    assert default_bids.additional_payment(default_bids.with_shortfall(half_hour)) == cents(payment)
    in_tenths = half_hour.with_columns(pl.exclude("seconds") * 10)
    assert default_bids.additional_payment(default_bids.with_shortfall(in_tenths), 10) == cents(payment)


def test_the_least_loss_of_storing_raises_the_floor_by_a_cent():
    assert pl.select(default_bids.roundtrip_floor(pl.lit(1), pl.lit(999_999))).item() == 2


def test_minimum_generation_with_no_cost_is_offered_at_nothing():
    bids = bid([], (1, 0)).with_columns(min_gen_cost=pl.lit(None, pl.Int64))
    assert default_bids.segments_as_bid(bids)["price"].item() == 0
