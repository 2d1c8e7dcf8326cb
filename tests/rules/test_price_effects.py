import polars as pl
import pytest

from mitigation.rules import frames, price_estimate, price_impact
from mitigation.rules.default_bids import offer_segments
from mitigation.rules.parameters import Parameters
from mitigation.rules.units import whole
from tests.markets import at
from tests.rules.frames import bid, cents, kw, levels, price, resource, schedule

P = Parameters()
HOUR = schedule(0).select(frames.RESOURCE_HOUR)


def impact(
    as_bid, at_reference, conduct="economic_withholding", product="energy", area_threshold=None, known=True
):
    effect = HOUR.with_columns(
        conduct=pl.lit(conduct),
        product=pl.lit(product),
        as_bid=whole(cents(as_bid)),
        at_reference=whole(cents(at_reference)),
    )
    constrained = HOUR.with_columns(
        area_threshold=whole(area_threshold), threshold_known=known, constrained=True
    )
    return price_impact.price_impact(effect, constrained, P).row(0, named=True)


@pytest.mark.parametrize(
    ("highest", "at_reference", "conditions"),
    [
        (90, 30, {}),
        (160, 60, {}),
        (40, 30, {"area_threshold": 1000}),
        (90, 30, {"area_threshold": 7000}),
        (90, 30, {"area_threshold": 1000, "product": "reserves"}),
        (90, 30, {"area_threshold": 1000, "conduct": "uneconomic_production"}),
    ],
)
def test_the_highest_price_with_no_impact(highest, at_reference, conditions):
    tested = [impact(each, at_reference, **conditions) for each in (highest, highest + 0.01)]
    assert [each["price_impact"] for each in tested] == [False, True]


@pytest.mark.parametrize(("as_bid", "has_impact"), [(30, False), (30.01, None), (90.01, True)])
def test_a_missing_area_threshold_leaves_open_only_what_it_could_decide(as_bid, has_impact):
    assert impact(as_bid, 30, known=False)["price_impact"] is has_impact


def test_the_steps_give_each_threshold():
    tested = impact(60, 30, area_threshold=1000)
    general, formula, verdict = (step.text for step in price_impact.explain(tested, P))
    assert ("= $90.00" in general, "= $40.00" in formula, "exceeds $40.00" in verdict) == (True, True, True)
    assert [tested["section_205"], impact(60.01, 30)["section_205"]] == [False, True]


def at_reference(a_bids, a_level, demand, self_scheduled=0, in_area=False):
    """A, B and C offer 10 MW each, B at $50 and C at $100. Only A and C are in the area. The LBMP is $120."""
    offers = {"A": a_bids, "B": 50, "C": 100}
    bids = pl.concat(bid([(10, dollars)], resource_id=name) for name, dollars in offers.items())
    fleet = pl.concat(resource(name, area=None if name == "B" else "East") for name in offers)
    schedules = pl.concat([schedule(demand, resource_id="C"), schedule(self_scheduled, commitment="self")])
    questioned = HOUR.with_columns(component=pl.lit("energy"))
    binding = HOUR.select("market", "hour", area=pl.lit("East" if in_area else "West"))
    found = price_estimate.estimate(
        questioned,
        offer_segments(bids, questioned, levels(("energy", 0, a_level)), fleet, P),
        price_estimate.Stacks(bids, schedules, fleet),
        fleet,
        binding,
        price(120),
    )
    return [each / 100 for each in found["at_reference"]]


@pytest.mark.parametrize(
    ("a_bids", "a_level", "demand", "conditions", "lbmp"),
    [
        (200, 20, 20, {}, [70]),
        (200, 20, 20.001, {}, [20]),
        (200, 70, 20, {}, [90]),
        (200, 20, 0.001, {}, [90]),
        (200, 100, 20, {}, [120]),
        (40, 20, 20, {}, [120]),
        (200, 20, 10, {"in_area": True}, [40]),
        (200, 20, 20, {"self_scheduled": 10}, [120]),
        (200, 20, 10.001, {"self_scheduled": 9.999}, [70]),
        (200, 20, 30.001, {}, []),
        (200, 20, 0, {}, []),
    ],
)
def test_the_fall_in_the_marginal_offer_is_taken_off_the_lbmp(a_bids, a_level, demand, conditions, lbmp):
    assert at_reference(a_bids, a_level, demand, **conditions) == lbmp


@pytest.mark.parametrize(("b_bids", "b_level"), [(50, 40), (300, 200)])
def test_a_bid_on_one_side_of_the_margin_both_ways_did_not_move_the_price(b_bids, b_level):
    """A's default takes the margin from $200 to $50."""
    offers = {"A": 200, "B": b_bids, "C": 50}
    bids = pl.concat(bid([(10, dollars)], resource_id=name) for name, dollars in offers.items())
    fleet = pl.concat(map(resource, offers))
    questioned = bids.head(2).select(*frames.RESOURCE_HOUR, component=pl.lit("energy"))
    held = pl.concat([levels(("energy", 0, 20)), levels(("energy", 0, b_level), resource_id="B")])
    found = price_estimate.estimate(
        questioned,
        offer_segments(bids, questioned, held, fleet, P),
        price_estimate.Stacks(bids, schedule(30 if b_bids == 50 else 20), fleet),
        fleet,
        HOUR.select("market", "hour", area=pl.lit("West")),
        price(200),
    )
    assert found.sort("resource_id")["at_reference"].to_list() == [5000, 20_000]


@pytest.mark.parametrize(
    ("curve", "mw", "offer"), [([], 5, (0, 5)), ([(5, 9), (12, 9)], 25, (12, 30)), ([(30, 9)], 5, None)]
)
def test_mw_that_were_never_offered_go_in_at_the_highest_level(curve, mw, offer):
    held = levels(("energy", 0, 20), ("energy", 10, 35))
    nothing = HOUR.with_columns(component=pl.lit("")).clear()
    offered = offer_segments(bid(curve), nothing, held, resource(), P)
    restored = price_estimate.withheld_offers(HOUR.with_columns(kw=kw(mw)), offered, held, resource())
    assert restored.select("hour", "low_kw", "high_kw", "default").rows() == (
        [(at(8), *map(kw, offer), 3500)] if offer else []
    )
