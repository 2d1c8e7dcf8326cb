import pytest

from mitigation.rules.errors import Refusal
from tests.rules.calculating import answer, result


@pytest.mark.parametrize(
    ("component", "reference", "more", "highest"),
    [
        ("reserve", "1", {}, "4.99"),
        ("reserve", "10", {}, "40.00"),
        ("regulation", "30", {"constrained": True, "area_threshold": 1}, "80.00"),
        ("start_up", "900", {}, "2700.00"),
        ("start_up", "900", {"constrained": True}, "1350.00"),
        ("energy", "30", {"area_threshold": 1}, "120.00"),
        ("withdrawal", "-25", {}, "50.00"),
        ("withdrawal", "2", {}, "77.00"),
        ("withdrawal", "-30", {}, "60.00"),
        ("hourly_spread", "60", {}, "160.00"),
        ("daily_spread", "60", {"constrained": True, "area_threshold": 8}, "68.00"),
    ],
)
def test_the_highest_bid_that_passes(component, reference, more, highest):
    given = {"component": component, "market": "DA", "reference": reference, **more}
    assert result("bid-conduct", bid=highest, **given) == {"fails": False}
    assert result("bid-conduct", bid=f"{float(highest) + 0.01:.2f}", **given) == {"fails": True}


@pytest.mark.parametrize(
    ("bids", "failing"),
    [
        ([("time", "5.01", 2), ("time", 3, 2)], ["0"]),
        ([("time", 5, 2), ("time", 5, 2), ("time", 2, 2)], []),
        ([("time", 6, 2), ("time", "4.01", 2), ("time", 0, 9), ("minimum", 3, 2)], ["0", "1"]),
        ([("time", 5, 2), ("time", 5, 2), ("time", "2.000001", 2)], ["0", "1", "2"]),
        ([("minimum", 20, 10), ("minimum", "20.001", 10)], ["1"]),
        ([("maximum", "1.5", 3), ("maximum", "1.499", 3), ("maximum", 99, 3)], ["1"]),
    ],
)
def test_parameters(bids, failing):
    parameters = [
        {"name": str(place), "kind": kind, "bid": bid, "reference": reference}
        for place, (kind, bid, reference) in enumerate(bids)
    ]
    assert result("parameter-conduct", parameters=parameters) == {"failing": failing}


def late_day(mw, past_mw, reference=40, days=7, lbmp=30, **hour):
    past = [{"lbmp": lbmp, "reference": reference, "min_gen_mw": past_mw}] * days
    given = {"start_up_reference": 1000, "min_gen_reference": 40, "min_gen_mw": mw}
    return result("late-day-start-up", **given, hours=[{"days": past, **hour}])["reference"]


@pytest.mark.parametrize(
    ("mw", "past_mw", "level"),
    [
        ("24.9", 20, "1249.00"),
        (25, 20, "1100.00"),
        ("109.9", 100, "2099.00"),
        ("109.999", 100, "2099.99"),
        (110, 100, "1440.00"),
        (90, 100, "1360.00"),
    ],
)
def test_the_alternative_method_starts_at_five_mw_and_ten_percent(mw, past_mw, level):
    # The ratio is 1 - 30/40 by the primary method, and 1 - 30/(40 x 40/48) by the alternative.
    assert late_day(mw, past_mw, reference_at_average_mw=48) == level


def test_a_denominator_of_zero_makes_the_ratio_zero():
    assert late_day(20, 20, reference=0) == late_day(50, 20, reference_at_average_mw=0) == "1000.00"


def test_so_does_an_average_level_of_zero_but_not_one_of_a_cent():
    assert late_day(50, 20, reference=0, reference_at_average_mw=40) == "1000.00"
    assert late_day(50, 20, reference_at_average_mw="0.01") == "2999.63"
    assert late_day(20, 20, reference="0.01", lbmp=0) == "1800.00"


def test_the_late_day_steps_give_each_ratio_and_what_is_added():
    past = [{"lbmp": 20, "reference": 30, "min_gen_mw": 9}] * 7
    given = {"start_up_reference": 1000, "min_gen_reference": 30, "min_gen_mw": 9}
    ratio, added, *_ = (
        step.text for step in answer("late-day-start-up", **given, hours=[{"days": past}]).trace
    )
    assert (ratio[:17], ratio[-10:]) == ("Next day, hour 1:", " 0.333333.")
    assert added == "$30.00 per MWh × 9 MW × 0.333333, the sum of the ratios, and not below zero, is $90.00."


def test_missing_late_day_figures_are_named():
    with pytest.raises(Refusal, match="reference_at_average_mw"):
        late_day(50, 20)
    with pytest.raises(Refusal, match="Give 7 days, not 6"):
        late_day(20, 20, days=6)


@pytest.mark.parametrize(
    ("component", "reference", "more", "passes", "fails"),
    [
        ("energy", "20.001", {}, "80.004", "80.0041"),
        ("energy", 50, {}, 150.00000000000003, "150.001"),
        ("min_gen", 2, {}, "24.999", "25.000"),
        ("energy", 10, {"constrained": True, "area_threshold": "4.2569"}, "14.2569", "14.257"),
        ("withdrawal", "25.001", {}, "100.004", "100.005"),
        ("spin_10", "0.5", {}, "4.9999", 5),
        ("regulation_movement", 20, {}, 70, "70.001"),
        ("start_up", "3000000000.000001", {}, "9000000000.000003", "9000000000.000004"),
    ],
)
def test_fractions_of_a_cent_are_tested_as_given(component, reference, more, passes, fails):
    given = {"component": component, "market": "RT", "reference": reference, **more}
    assert [result("bid-conduct", bid=bid, **given)["fails"] for bid in (passes, fails)] == [False, True]


def test_fractions_of_a_kw_are_tested_as_given():
    withheld = [
        {"id": "A", "capability_mw": 400, "withheld_mw": "40.0001"},
        {"id": "B", "capability_mw": 1000 / 3, "withheld_mw": 100 / 3},
        {"id": "C", "capability_mw": 9000, "withheld_mw": 100},
    ]
    assert result("physical-withholding", generators=withheld) == {"failing": ["A"], "party_fails": False}
    short = [
        {"id": name, "expected_mw": 200, "actual_mw": actual, "response_rate": "3.3334"}
        for name, actual in [("A", "149.999"), ("B", "149.9989"), ("C", "100.0021")]
    ]
    assert result("dispatch-deviation", direction="under", generators=short) == {
        "failing": ["B", "C"],
        "party_fails": False,
    }


def test_a_scripts_recurring_decimals_are_accepted():
    assert result("area-threshold", average_price=100 / 3, constrained_hours=1 / 60) == {
        "threshold": "350400.00"
    }
    time = {"name": "min_run", "kind": "time", "bid": 10 / 3, "reference": 1 / 3}
    assert result("parameter-conduct", parameters=[time]) == {"failing": []}


def test_the_late_day_level_is_rounded_once():
    past = [{"lbmp": "39.996", "reference": 40, "min_gen_mw": None}] * 7
    given = {"start_up_reference": "1000.004", "min_gen_reference": 40, "min_gen_mw": 1 / 3}
    assert result("late-day-start-up", **given, hours=[{"days": past}]) == {"reference": "1000.01"}
