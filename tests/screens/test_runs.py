from datetime import date, timedelta

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from mitigation.jobs.runner import run_waiting
from mitigation.market.exports import EXPORTS
from mitigation.rules.errors import Refusal
from mitigation.screens import engine
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import Run
from mitigation.screens.services import postings
from mitigation.screens.services.runs import screen_day
from tests.downloads import body_of, csv_rows
from tests.markets import DAY, HISTORY, RAISED, USUAL, SmallMarket, at, with_history

pytestmark = pytest.mark.django_db


def screened(market, day=DAY):
    market.import_all()
    return screen_day(day)


def guarantee(run):
    return run.table("guarantee_impact").select("as_bid", "mitigated", "adjustment").rows()


def reasons(run):
    return set(run.table("not_tested").select("resource_id", "reason").rows())


def test_the_worked_example():
    run = screened(with_history("A").called_out("A"))
    levels = EXPORTS["reference-levels"](DAY).filter(market="RT")
    assert levels.drop("resource_id", "market").rows() == [
        ("energy", 0, "20.00", "lbmp"),
        ("energy", 10, "30.00", "bid"),
        ("energy", 20, "40.00", "bid"),
        ("min_gen", None, "25.00", "bid"),
        ("min_gen_mw", None, "10.00", "bid"),
    ]
    assert EXPORTS["conduct"](DAY).rows() == [
        ("A", "RT", f"2026-03-02T0{hour}:00:00-05:00", component)
        for hour in (8, 9)
        for component in ("energy", "min_gen")
    ]
    assert EXPORTS["postings"](DAY).rows() == [("A", DAY, "11000.00", "700.00", "10300.00")]
    assert (run.bids_tested, run.bids_failing) == (12, 4)
    assert list(run.findings.values_list("kind", "component", "hours", "extent")) == [
        ("guarantee_impact", "", 2, "Guarantee mitigated (estimate)"),
        ("economic_withholding", "energy", 2, "Up to $80.00 over the threshold"),
        ("economic_withholding", "min_gen", 2, "Up to $100.00 over the threshold"),
        ("price_impact", "", 2, "Price up to $170.00 higher (estimate)"),
    ]


def test_only_the_component_that_failed_is_replaced():
    bid = {"curve": RAISED["curve"], "min_gen": (10, 1000)}
    assert guarantee(screened(with_history("A").called_out("A", [8], bid=bid))) == [
        (450_000, 110_000, 340_000)
    ]


def test_one_failing_block_caps_the_whole_curve_but_never_raises_it():
    bid = {"curve": [(15, 25), (20, 60), (30, 210)], "min_gen": (10, 250)}
    run = screened(with_history("A").called_out("A", [8], bid=bid))
    assert guarantee(run) == [(217_500, 32_500, 185_000)]


def test_only_the_mw_above_the_day_ahead_schedule_count_and_minimum_generation_is_not_paid_twice():
    run = screened(with_history("A").called_out("A", [8]).schedule("A", "DA", at(8), 25))
    assert guarantee(run) == [(95_000, 10_000, 85_000)]


def test_profitable_hours_offset_the_day_but_not_below_zero():
    market = SmallMarket().plant("A").runs_as_usual("A", *HISTORY).prices(*HISTORY).prices(DAY, lbmp=100)
    market.called_out("A", [8]).called_out("A", [9], bid=USUAL)
    assert guarantee(screened(market)) == [(105_000, 0, 105_000)]


def test_what_cannot_be_worked_out_is_reported_and_not_guessed():
    market = with_history("A", "B", "C").called_out("A").schedule("A", "RT", at(12), 5)
    market.called_out("B", mw=30.1).called_out("C", bid={"curve": [(45, 35)], "min_gen": (10, 250)})
    market.plant("D").called_out("D").called_out("E")
    market.plant("F", fuel_index="UNPRICED").runs_as_usual("F", *HISTORY).called_out("F")
    run = screened(market)
    assert reasons(run) == {
        ("A", "Scheduled with no bid"),
        ("B", "Scheduled beyond its bid"),
        ("C", "Bid above the resource's capability"),
        ("D", "No reference level: too few qualifying hours"),
        ("E", "Not in the resource list"),
        ("F", "No reference level: its fuel index has no price"),
    }
    assert run.adjustment == 0


@pytest.mark.parametrize(("days_before", "has_levels"), [(90, True), (91, False)])
def test_history_reaches_back_ninety_days(days_before, has_levels):
    past = DAY - timedelta(days=days_before)
    run = screened(SmallMarket().plant("A").prices(past, DAY).runs_as_usual("A", past).called_out("A"))
    assert (run.bids_tested > 0) is has_levels


@pytest.mark.parametrize(("day", "hours"), [(date(2026, 3, 8), 23), (date(2025, 11, 2), 25)])
def test_clock_change_days(day, hours):
    past = day - timedelta(days=3)
    run = screened(SmallMarket().plant("A").prices(past, day).runs_as_usual("A", past, day), day)
    assert run.bids_tested == hours * 2 * 2
    assert not run.lacks_for_posting


def test_a_day_without_bids_is_refused_and_says_all_it_lacks():
    SmallMarket().plant("A").import_all()
    with pytest.raises(
        CommandError, match="Mar 2, 2026 cannot be screened: it lacks bids, schedules and prices"
    ):
        call_command("screen", "2026-03-02")


def test_a_day_without_real_time_prices_tests_conduct_but_is_not_posted():
    market = (
        SmallMarket().plant("A").runs_as_usual("A", *HISTORY).prices(*HISTORY).prices(DAY, markets=["DA"])
    )
    run = screened(market.called_out("A"))
    assert run.bids_failing == 4
    assert reasons(run) == {
        ("A", "No price for a scheduled hour"),
        ("A", "No sensitivity result, and no estimate"),
    }
    with pytest.raises(Refusal, match="lacks real-time prices"):
        postings.post(run, None)


def test_a_run_replays_after_a_correction():
    run = screened(with_history("A").called_out("A"))
    SmallMarket().prices(*HISTORY, DAY, lbmp=33).plant("A", capability_mw=20).import_all()
    replayed = engine.screen(Inputs.from_manifest(DAY, run.manifest))
    assert all(table.equals(run.table(name)) for name, table in replayed.tables.items())
    assert guarantee(screen_day(DAY)) != guarantee(run)


def test_an_analyst_screens_a_day_and_opens_each_finding(client_for, analyst):
    with_history("A").called_out("A").import_all()
    client = client_for(analyst)
    backwards = client.post("/screens/new/", {"day": "2026-03-02", "through": "2026-03-01"})
    assert "is before the first" in backwards.text
    job_page = client.post("/screens/new/", {"day": "2026-03-02"}).url
    run_waiting()
    run = Run.objects.get()
    assert run.get_absolute_url() in client.get(job_page).text
    for finding in run.findings.all():
        page = client.get(finding.get_absolute_url()).text
        assert "data:image/svg+xml" in page
        assert "09:00 EST" in page
        assert "of 32 accepted bids" in page


def test_what_was_not_tested_downloads(client_for, analyst):
    run = screened(with_history("A").called_out("A", mw=500))
    url, client = reverse("screens:not_tested", args=[run.pk]), client_for(analyst)
    assert "export=csv" in client.get(url).text
    rows = csv_rows(body_of(client.get(url, {"export": "csv"})))
    assert {(row["Resource"], row["Reason"]) for row in rows} == {("Plant A", why) for _, why in reasons(run)}
    assert len(rows) == run.table("not_tested").height > 0
