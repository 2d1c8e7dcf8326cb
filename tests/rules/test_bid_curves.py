from decimal import ROUND_HALF_UP, Decimal

import polars as pl
from hypothesis import given
from hypothesis import strategies as st

from mitigation.rules.bid_curves import offers, withdrawal_offers
from mitigation.rules.parameters import Parameters
from mitigation.rules.units import divide_rounded, whole
from tests.rules.frames import bid


def offered(component, curve, min_gen=(0, 0)):
    rows = offers(bid(curve, min_gen).lazy(), Parameters()).collect().filter(component=component)
    return rows.sort("from_kw").select("from_kw", "test_kw", "price").rows()


def test_a_block_takes_the_first_step_that_reaches_its_test_point():
    assert offered("energy", [(10, 20), (19.9, 30), (24, 40)]) == [
        (0, 10_000, 2000),
        (10_000, 20_000, 4000),
        (20_000, 24_000, 4000),
    ]


def test_a_block_at_or_below_minimum_generation_has_no_price():
    assert offered("energy", [(30, 20)], (20, 100)) == [(20_000, 30_000, 2000)]


def test_pumping_and_empty_curves_offer_no_energy():
    assert offered("energy", [(-300, 5), (0, 10)], (-300, 0)) == offered("energy", []) == []


def test_minimum_generation_is_priced_per_mwh_and_absent_at_zero_mw():
    assert offered("min_gen", [], (8, "100.04")) == [(None, 8000, 1251)]
    assert offered("min_gen", [], (0, 500)) == []


@given(st.sets(st.integers(-40, 90), min_size=1, max_size=6), st.integers(-10, 50))
def test_block_prices_agree_with_walking_the_curve(tops, min_gen):
    curve = [(mw, 10 + step) for step, mw in enumerate(sorted(tops))]
    points = [(low, min(low + 10, max(tops))) for low in range(0, max(tops), 10)]
    walked = [
        (low * 1000, point * 1000, 100 * next(price for mw, price in curve if mw >= point))
        for low, point in points
        if point > min_gen
    ]
    assert offered("energy", curve, (min_gen, 0)) == walked


@given(st.integers(-(10**15), 10**15) | st.integers(-20, 20), st.integers(1, 12))
def test_division_rounds_half_away_from_zero(numerator, denominator):
    exact = (Decimal(numerator) / denominator).to_integral_value(ROUND_HALF_UP)
    assert pl.select(divide_rounded(whole(numerator), denominator)).item() == exact


def test_a_single_kw_is_offered():
    assert offered("energy", [(10.001, 20)])[1:] == [(10_000, 10_001, 2000)]
    assert offered("min_gen", [], (0.001, "0.02")) == [(None, 1, 2000)]
    unstated = bid([(0.001, 20)]).with_columns(min_gen_kw=whole(None))
    assert offers(unstated.lazy(), Parameters()).collect()["test_kw"].to_list() == [1]


def test_a_point_below_zero_prices_the_mw_up_to_the_next():
    withdrawals = withdrawal_offers(
        bid([(-15, 5), (-10, 8), (0, 30), (10, 40)]).lazy(), Parameters()
    ).collect()
    assert withdrawals.sort("from_kw").select("from_kw", "test_kw", "price").rows() == [
        (-20_000, -15_000, 500),
        (-10_000, -10_000, 800),
    ]
