from datetime import date, timedelta

import pytest

from mitigation.market.exports import EXPORTS
from mitigation.registers.services import withdraw
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import days_from, hours_of
from mitigation.screens import engine
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import AgreedLevel
from mitigation.screens.services.runs import screen_day
from tests.markets import BIRCH, DAY, HISTORY, SmallMarket, at, with_history
from tests.people import make_party_user

pytestmark = pytest.mark.django_db
COSTS = {"heat_rate": "10.5", "emissions_rate": "0.6", "allowance_price": "5.55", "variable_om": 3}


def levels(component="energy", resource_id="A", day=DAY):
    screen_day(day)
    rows = EXPORTS["reference-levels"](day).filter(resource_id=resource_id, market="RT", component=component)
    return rows.select("reference", "method").rows()


def on_gas(market, price=4):
    market.add("fuel_prices", date=HISTORY[0], fuel_index="GAS", price=price)
    return market.plant("A", fuel_index="GAS").called_out("A")


def test_the_order_of_methods(enter):
    on_gas(with_history("B")).import_all()
    assert levels("min_gen") == []
    enter("similar-facilities", facilities=["B"])
    assert levels("min_gen") == [("25.00", "similar")]
    enter("estimated-levels", component="min_gen", amount=33)
    assert levels("min_gen") == [("33.00", "estimate")]
    # 10.5 x $4 + 0.6 x $5.55 + $3 + $1.50
    enter("agreed-levels", component="min_gen", opportunity_cost="1.50", **COSTS)
    assert levels("min_gen") == [("49.83", "cost")]
    SmallMarket().runs_as_usual("A", *HISTORY).import_all()
    assert levels("min_gen") == [("25.00", "bid")]
    enter("agreed-levels", component="min_gen", amount=70, overriding=True, last_day=DAY)
    assert levels("min_gen") == [("70.00", "overriding")]
    SmallMarket().called_out("A", day=DAY + timedelta(days=1)).import_all()
    assert levels("min_gen", day=DAY + timedelta(days=1)) == [("25.00", "bid")]


def test_an_entry_covers_the_blocks_that_it_reaches_and_a_run_keeps_it_after_withdrawal(enter, analyst):
    on_gas(SmallMarket()).import_all()
    enter("estimated-levels", component="energy", amount=30)
    entry = enter("estimated-levels", component="energy", amount=44, from_mw=25)
    enter("estimated-levels", component="energy", amount=99, market="DA")
    assert [level for level, _ in levels()] == ["30.00", "30.00", "44.00"]
    run = screen_day(DAY)
    withdraw(entry, analyst, "Wrong unit.")
    assert [level for level, _ in levels()] == ["30.00"] * 3
    assert engine.screen(Inputs.from_manifest(DAY, run.manifest)).tables["levels"].equals(run.table("levels"))


@pytest.mark.parametrize(
    ("component", "edges", "at_fault"),
    [
        ("withdrawal", {"from_mw": -20, "to_mw": 0}, []),
        ("withdrawal", {"from_mw": 0, "to_mw": 20}, ["from_mw", "to_mw"]),
        ("energy", {"from_mw": 0, "to_mw": 20}, []),
        ("energy", {"from_mw": -20, "to_mw": 0}, ["from_mw", "to_mw"]),
    ],
)
def test_mw_on_the_wrong_side_of_zero_would_cover_no_block(form_for, component, edges, at_fault):
    SmallMarket().plant("A", withdrawal_eligible="yes").import_all()
    assert list(form_for("estimated-levels", component=component, amount=5, **edges).errors) == at_fault


def test_a_heat_rate_in_btu_per_kwh_is_refused_but_a_start_may_burn_as_much(form_for):
    on_gas(SmallMarket()).import_all()
    (error,) = form_for("estimated-levels", component="energy", heat_rate="10,500").errors["heat_rate"]
    assert error == "Give it in MMBtu for each MWh. For 10,500 Btu/kWh, write 10.5."
    assert form_for("estimated-levels", component="energy", heat_rate=1000).is_valid()
    assert form_for("estimated-levels", component="start_up", heat_rate="10,500").is_valid()


def test_a_level_agreed_on_the_day_of_the_conduct_does_not_count(form_for, analyst):
    on_gas(SmallMarket()).import_all()
    late = {"component": "min_gen", "agreed_on": DAY, "amount": 70}
    assert "before the conduct" in form_for("agreed-levels", **late).errors["first_day"][0]
    AgreedLevel.objects.create(resource_id="A", first_day=DAY, entered_by=analyst, **late)
    assert levels("min_gen") == []


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"component": "energy"}, "amount"),
        ({"component": "energy", "heat_rate": 10}, "fuel_price"),
        ({"component": "energy", "emissions_rate": 1}, "allowance_price"),
        ({"component": "energy", "amount": 1, "from_mw": 20, "to_mw": 20}, "to_mw"),
        ({"component": "energy", "amount": 1, "warmth": "hot"}, "warmth"),
        ({"component": "energy", "amount": 1, "last_day": HISTORY[0]}, "last_day"),
        ({"component": "min_run_time", "variable_om": 1}, "variable_om"),
        ({"component": "min_run_time", "amount": -1}, "amount"),
        ({"component": "withdrawal", "amount": 1}, "component"),
    ],
)
def test_an_entry_that_makes_no_sense_names_its_field(form_for, typed, field):
    SmallMarket().plant("A").import_all()
    assert list(form_for("estimated-levels", **typed).errors) == [field]


def test_a_similar_average_never_gives_away_one_other_partys_level(enter, form_for):
    market = with_history(("B", BIRCH)).plant("A").called_out("A").plant("C", BIRCH)
    market.import_all()
    assert "at least two" in form_for("similar-facilities", facilities=["B"]).errors["facilities"][0]
    enter("similar-facilities", facilities=["B", "C"])
    assert levels() == []
    more = SmallMarket().runs_as_usual("C", *HISTORY)
    for hour in (hour for day in HISTORY for hour in hours_of(day)):
        more.add_bid("C", "RT", hour, [(20, 35)], (10, 250))
    more.import_all()
    # Each facility counts at its nearest block that has a bid-based level.
    assert levels() == [("32.50", "similar"), ("32.50", "similar"), ("37.50", "similar")]


@pytest.mark.parametrize(
    ("commenced_on", "retired", "expected"),
    [
        (date(2023, 3, 3), 0, ["35.00", "35.00", "40.00"]),
        (date(2023, 3, 3), 10, ["20.00", "35.00", "40.00"]),
        (date(2023, 3, 3), 30, ["20.00", "30.00", "40.00"]),
        (date(2023, 3, 2), 0, ["20.00", "30.00", "40.00"]),
    ],
)
def test_new_capacity_has_a_floor_for_three_years_on_its_net_addition(enter, commenced_on, retired, expected):
    with_history("A").called_out("A").import_all()
    figures = {"added_mw": 30, "retired_mw": retired, "first_hour": 7, "last_hour": 22, "peak_lbmp": 35}
    enter("new-capacity", first_day=commenced_on, **figures)
    assert [level for level, _ in levels()] == expected


def test_the_peak_average_comes_from_twelve_whole_months(enter, form_for):
    market = SmallMarket().plant("A")
    for day in days_from(date(2025, 3, 2), DAY - timedelta(days=1)):
        for hour in hours_of(day):
            market.add_price("DA", "WEST", hour, 60 if hour == at(17, day) and day.weekday() < 5 else 20)
    market.import_all()
    figures = {"added_mw": 30, "retired_mw": 0, "first_hour": 16, "last_hour": 17, "working_days_only": True}
    assert enter("new-capacity", **figures).peak_lbmp == 4000
    errors = form_for("new-capacity", first_day=date(2026, 3, 1), **figures).errors
    assert (
        "missing on 1 day of the twelve months before, the first being Mar 1, 2025" in errors["peak_lbmp"][0]
    )


def test_an_analysts_exclusion_takes_out_just_its_hours(enter):
    with_history("A").called_out("A").import_all()
    day = {"first_day": HISTORY[0], "last_day": HISTORY[0], "first_hour": 0}
    enter("level-exclusions", covers="min_gen", last_hour=17, **day)
    assert levels("min_gen") == [("25.00", "bid")]
    enter("level-exclusions", covers="bids", last_hour=18, market="RT", **day)
    assert levels("min_gen") == [("20.00", "lbmp")]
    enter("level-exclusions", covers="lbmp", last_hour=23, **day | {"last_day": DAY})
    assert levels("min_gen") == []


def test_a_fuel_submission_moves_levels_and_stays_on_the_record(enter, form_for, clock):
    on_gas(SmallMarket().prices(*HISTORY)).runs_as_usual("A", *HISTORY).plant("B", BIRCH).import_all()
    trader = make_party_user("Alder Power (fictional)")
    oil = {"by": trader, "fuel_type": "distillate", "last_day": DAY}
    clock("2026-03-01 04:59")
    in_time = enter("fuel-submissions", price=8, **oil)
    clock("2026-03-01 05:00")
    with pytest.raises(Refusal, match="stays on the record"):
        withdraw(in_time, trader, "The Day-Ahead Market has cleared.")
    assert "resource" in form_for("fuel-submissions", resource="B", price=12, **oil).errors
    enter("fuel-submissions", price=12, **oil)
    submission = enter("fuel-submissions", price=10, **oil)
    clock("2026-03-02 00:00")
    assert "has begun" in form_for("fuel-submissions", price=20, **oil).errors["first_day"][0]
    with pytest.raises(Refusal, match="stays on the record"):
        withdraw(submission, trader, "A mistake.")
    assert levels("min_gen") == [("62.50", "bid")]
    assert (in_time.day_ahead_from, submission.day_ahead_from) == (DAY, None)
    run = screen_day(DAY)
    assert (
        run.table("levels").filter(resource_id="A", market="DA", component="min_gen")["reference"].item()
        == 5000
    )
    without = run.table("levels_without_submissions").filter(market="RT", component="min_gen")
    assert without.select("resource_id", "reference").rows() == [("A", 2500)]


def test_a_start_up_entry_covers_only_its_band(enter):
    on_gas(SmallMarket()).import_all()
    enter("estimated-levels", component="start_up", amount=900)
    enter("agreed-levels", component="start_up", warmth="hot", heat_rate=500, variable_om=100)
    assert levels("start_up_hot") == [("2100.00", "cost")]
    assert levels("start_up_warm") == [("900.00", "estimate")]


def test_the_api_takes_and_gives_mw(client_for, analyst):
    SmallMarket().plant("A").import_all()
    typed = {
        "resource": "A",
        "component": "energy",
        "first_day": str(DAY),
        "amount": 30,
        "reason": "Typical.",
    }
    made = client_for(analyst).post(
        "/api/v1/estimated-levels/", typed | {"from_mw": 12.5}, "application/json"
    )
    assert (made.json()["from_mw"], made.json()["to_mw"], made.json()["amount"]) == ("12.500", None, "30.00")


def test_agreed_costs_do_not_pass_to_a_buyer(enter):
    on_gas(SmallMarket()).import_all()
    enter("agreed-levels", component="min_gen", amount=70)
    assert levels("min_gen") == [("70.00", "cost")]
    SmallMarket().plant("A", BIRCH).import_all()
    assert levels("min_gen") == []


def test_a_double_click_enters_once_but_another_choice_is_another_entry(enter):
    SmallMarket().plant("A").plant("B").plant("C").import_all()
    first = enter("similar-facilities", facilities=["B"])
    assert enter("similar-facilities", facilities=["B"]) == first
    assert enter("similar-facilities", facilities=["B", "C"]) != first
