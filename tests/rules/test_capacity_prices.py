from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mitigation.rules import economic_justification as justification
from mitigation.rules.calculators import CALCULATORS, InForce
from mitigation.rules.calendars import Calendar
from mitigation.rules.capacity_auction import DemandCurve, SpotOffer, Zone, around, clear
from mitigation.rules.capacity_effect import Auction, Withheld, effects, first_auction_without, rise_beyond
from mitigation.rules.capacity_penalty import Prices, ZoneRise, charges, meets_test
from mitigation.rules.economic_justification import Figures, Year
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
    ("parent", "cause"), [("Elsewhere", "not among the zones"), ("NYC", "inside itself")]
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


YEAR = Year(2027, 10 * MW, 500, 300_000_00, 100_000_00, 450_000_00, 700_000_00, 100_000_00, 0)
FIGURES = Figures(2027, 2, 0, Decimal(10), [YEAR])


def test_net_present_value_and_break_even_price():
    # $550,000 a year for two years at 10% is worth $954,545.45. Each $1 of price adds $208,264.46.
    valuation = justification.value(FIGURES)
    assert valuation.net_present_value == 154_545_45
    assert (valuation.expected_price, valuation.break_even_price) == (500, 426)
    assert valuation.at_price(425) < 0 < valuation.at_price(426)


def test_months_under_repair_earn_nothing_but_still_forgo_the_site():
    figures = replace(FIGURES, repair_months=18, years=[replace(YEAR, forgone_site_use=11_000_00)])
    flows = justification.value(figures).flows
    assert [(flow.months_in_service, flow.earnings) for flow in flows] == [(0, -11_000_00), (6, 264_000_00)]


def test_the_baseline_is_shown_but_not_discounted():
    figures = replace(
        FIGURES, years=[replace(YEAR, year=2025), replace(YEAR, year=2026, capacity_price=0), YEAR]
    )
    assert justification.baseline_margin(figures) == 250_000_00
    assert justification.value(figures).net_present_value == 154_545_45


def test_there_is_no_break_even_price_without_capacity():
    valuation = justification.value(replace(FIGURES, years=[replace(YEAR, ucap_kw=0)]))
    assert (valuation.break_even_price, valuation.kw_months) == (None, Fraction(0))


def test_sensitivity_moves_one_thing_at_a_time():
    varied = justification.sensitivities(FIGURES, PARAMETERS)
    assert varied["Repair and capital spending, ±20%"] == (314_545_45, -5_454_55)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"first_year": 2026}, "no figures for 2026"),
        ({"years": [YEAR, YEAR]}, "2027 is given more than once"),
        ({"years": [YEAR, replace(YEAR, year=2029)]}, "ends with 2028, before 2029"),
        ({"repair_months": 25}, "longer than the remaining life"),
    ],
)
def test_figures_that_do_not_fit_together_are_named(change, cause):
    assert cause in " ".join(replace(FIGURES, **change).faults())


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
