from dataclasses import replace
from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mitigation.rules import capacity_effect
from mitigation.rules.calculators import CALCULATORS, InForce
from mitigation.rules.calendars import Calendar
from mitigation.rules.capacity_auction import (
    DemandCurve,
    SpotOffer,
    Zone,
    around,
    clear,
    explain_price,
    rounded,
)
from mitigation.rules.capacity_effect import Auction, Withheld, effects, first_auction_without, rise_beyond
from mitigation.rules.capacity_penalty import Prices, ZoneRise, charges, explain_charges, meets_test
from mitigation.rules.errors import Refusal
from mitigation.rules.parameters import Parameters

MW = 1000
PARAMETERS = Parameters()


def zones(city=8400, locality=13000):
    return [
        Zone("NYCA", None, DemandCurve(30000 * MW, 34000 * MW, 400, 3000), 32000 * MW),
        Zone("G-J", "NYCA", DemandCurve(12000 * MW, 14000 * MW, 1000, 3500), locality * MW),
        Zone("NYC", "G-J", DemandCurve(8000 * MW, 9000 * MW, 2000, 6000), city * MW),
    ]


def prices(cleared):
    return [cleared[name].price for name in ("NYC", "G-J", "NYCA")]


@pytest.mark.parametrize(
    ("city", "locality", "expected"),
    [
        (8400, 13000, [1200, 500, 200]),
        (5000, 13000, [6000, 500, 200]),
        (8900, 13000, [500, 500, 200]),
        (9500, 14500, [200, 200, 200]),
    ],
)
def test_a_zone_clears_on_its_curve_but_never_below_its_parent(city, locality, expected):
    assert prices(clear(zones(city, locality))) == expected


def test_added_capacity_counts_in_its_zone_and_those_around_it():
    assert prices(clear(zones(), added=[("NYC", 100 * MW)])) == [1000, 450, 190]
    assert prices(clear(zones(), added=[("G-J", 100 * MW)])) == [1200, 450, 190]


def test_added_capacity_pushes_out_a_dearer_offer_before_the_price_falls_further():
    offers = [SpotOffer("NYC", 1150, 200 * MW, 200 * MW)]
    assert prices(clear(zones(), offers)) == [1200, 500, 200]
    cleared = clear(zones(), offers, [("NYC", 100 * MW)])
    assert (cleared["NYC"].price, cleared["NYC"].supply_kw) == (1150, 8425 * MW)
    assert cleared["G-J"].supply_kw == 13025 * MW


def test_an_offer_that_its_own_zone_leaves_can_clear_in_the_parent():
    cleared = clear(zones(city=8990), [SpotOffer("NYC", 400, 500 * MW, 0)])
    assert prices(cleared) == [400, 400, 180]
    assert cleared["NYC"].supply_kw == 9190 * MW


OFFER = st.builds(
    SpotOffer,
    st.sampled_from(["NYC", "G-J", "NYCA"]),
    st.integers(0, 7000),
    st.integers(0, 900 * MW),
    st.just(0),
)


@given(st.integers(5000, 9500), st.lists(OFFER, max_size=6), st.integers(0, 900 * MW))
def test_more_capacity_never_raises_a_price(city, offers, kw):
    before, after = (prices(clear(zones(city), offers, added)) for added in ([], [("NYC", kw)]))
    assert all(now <= was for was, now in zip(before, after, strict=True))
    assert before == sorted(before, reverse=True)


@pytest.mark.parametrize(
    ("parent", "cause"), [("Elsewhere", "NYCA lies in Elsewhere"), ("NYC", "inside itself")]
)
def test_zones_must_nest(parent, cause):
    state, *inner = zones()
    with pytest.raises(Refusal, match=cause):
        around([replace(state, parent=parent), *inner], "NYC")


def test_a_rerun_prevails_in_its_zone_only():
    found, _ = effects(
        Auction(zones(), [], {"NYC": Prices(1210, 1100)}), Withheld("N.Y.C.", 100 * MW), PARAMETERS
    )
    assert [(each.zone, each.prices.rise, each.is_rerun) for each in found] == [
        ("NYC", 110, True),
        ("G-J", 50, False),
    ]


def test_capacity_that_was_still_in_the_auction_is_taken_out():
    found, _ = effects(
        Auction(zones(), [], {}), Withheld("HUD VL", 100 * MW), PARAMETERS, was_in_auction=True
    )
    assert [(each.zone, each.prices) for each in found] == [("G-J", Prices(550, 500))]


@pytest.mark.parametrize(
    ("out_from", "month"), [(date(2025, 12, 1), (2025, 12)), (date(2025, 12, 2), (2026, 1))]
)
def test_capacity_that_leaves_in_mid_month_was_in_that_months_auction(out_from, month):
    assert first_auction_without(out_from) == date(*month, 1)


@pytest.mark.parametrize(
    ("without", "included", "is_met"),
    [
        (1050, 1000, True),
        (1051, 1001, False),
        (450, 400, True),
        (449, 400, False),
        (50, 0, True),
        (9, 90, False),
    ],
)
def test_both_thresholds_must_be_reached(without, included, is_met):
    assert meets_test(Prices(without, included), PARAMETERS) is is_met


def test_a_share_just_short_is_not_shown_as_five_percent():
    assert Prices(1051, 1001).percent == "4.99%"
    assert Prices(200, 100).percent == "100.00%"


def test_each_mw_is_charged_once_in_the_innermost_zone_whose_price_rose():
    def charged(city_rise):
        rises = [ZoneRise("NYC", city_rise, 400 * MW), ZoneRise("G-J", 50, 600 * MW)]
        return {each.zone: each.amount for each in charges(100 * MW, rises, PARAMETERS)}

    assert charged(200) == {"NYC": 1_500_000_00, "G-J": 150_000_00}
    assert charged(0) == {"G-J": 525_000_00}


def test_the_total_is_rounded_once():
    found = charges(1, [ZoneRise("NYC", 1, 0), ZoneRise("G-J", 1, 1)], PARAMETERS)
    assert [each.amount for each in found] == [2, 1]


def test_a_second_violation_has_only_what_is_left_of_the_rise():
    one = Withheld("N.Y.C.", 100 * MW)
    assert rise_beyond(Auction(zones(), [], {}), one, [one])["NYC"] == 200
    # At 8,650 MW the first 100 MW take the city from $7.00 to $5.00, and G-J's $4.00 then stops the fall.
    assert rise_beyond(Auction(zones(8650), [], {}), one, [one])["NYC"] == 100


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"zero_crossing_mw": "8000"}, "above its requirement"),
        ({"maximum_price": "1"}, "below"),
        ({"name": "G-J"}, "once"),
    ],
)
def test_the_calculator_refuses_an_impossible_curve(change, cause):
    calculator = CALCULATORS["capacity-prices"]
    *outer, city = calculator.example["zones"]
    with pytest.raises(Refusal, match=cause):
        calculator.calculate(
            calculator.input_type(zones=[*outer, city | change]), InForce(PARAMETERS, Calendar.of([]))
        )


def test_a_price_stops_at_zero_and_an_offer_at_the_maximum_still_clears():
    assert zones()[0].curve.price_at(Fraction(35000 * MW)) == 0
    assert clear(zones(city=5000), [SpotOffer("NYC", 6000, 100 * MW, 0)])["NYC"].supply_kw == 5100 * MW


def test_what_an_inner_zone_bought_is_not_sold_again():
    assert clear(zones(), [SpotOffer("NYC", 100, 100 * MW, 0)])["NYCA"].supply_kw == 32100 * MW


def test_a_price_that_the_parent_sets_is_explained_as_such():
    def explained(city):
        return explain_price(zones(city)[-1], clear(zones(city))).text

    assert ["never clears below G-J" in explained(city) for city in (8750, 8751)] == [False, True]


def test_the_clearing_is_explained_only_where_it_is_used():
    auction = Auction(zones(), [], {"NYC": Prices(1210, 1100), "G-J": Prices(500, 450)})
    assert len(effects(auction, Withheld("N.Y.C.", 100 * MW), PARAMETERS)[1]) == 2


def test_months_are_counted_through_february_and_both_ends():
    january, february, march = (date(2026, month, 1) for month in (1, 2, 3))
    assert capacity_effect.months_from(january, march) == [january, february, march]
    assert capacity_effect.month_before(date(2026, 3, 31)) == february


def test_no_rise_meets_the_test_even_at_thresholds_of_zero():
    none = Parameters(capacity_rise_percent=0, capacity_rise_least=0)
    assert [meets_test(Prices(without, 100), none) for without in (99, 100, 101)] == [False, False, True]


@pytest.mark.parametrize(
    ("uncharged", "amount", "words"),
    [
        (300, 1_500_000_00, "$2.00 × 500 MW"),
        (50, 600_000_00, "have been charged for $1.50"),
        (50, 600_000_00, "+ 1.5 × $0.50 × 400 MW"),
    ],
)
def test_controlled_mw_pay_on_no_more_than_the_rise_that_is_left(uncharged, amount, words):
    found = charges(100 * MW, [ZoneRise("NYC", 200, 400 * MW, uncharged)], PARAMETERS)
    assert found[0].amount == amount
    assert words in explain_charges(found, PARAMETERS)[0].text


def test_an_offer_outside_a_zone_does_not_clear_in_it():
    assert prices(clear(zones(), [SpotOffer("G-J", 700, 100 * MW, 0)])) == [1200, 500, 200]


@pytest.mark.parametrize(("quarters", "cents"), [(1, 0), (2, 1), (3, 1), (-1, 0), (-2, -1)])
def test_half_a_cent_is_rounded_away_from_zero(quarters, cents):
    assert rounded(Fraction(quarters, 4)) == cents
