"""Physical withholding, output against dispatch and transmission, from files to findings."""

from datetime import timedelta

import pytest
from django.urls import reverse

from mitigation.market.exports import as_csv
from mitigation.rules.errors import Refusal
from mitigation.screens import engine
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import EnteredOutage, Outage
from mitigation.screens.services import postings
from mitigation.screens.services.runs import screen_day
from tests.markets import BIRCH, DAY, RAISED, SmallMarket, at, with_history
from tests.tariff.test_calculations import ask

pytestmark = pytest.mark.django_db


def usual_day():
    return with_history("A").runs_as_usual("A", DAY)


def reported(market, mw=20, kind="forced", until=9, **columns):
    market.add(
        "outages", resource_id="A", outage_type=kind, start=at(8), end=at(until), unavailable_mw=mw, **columns
    )
    return market


def cut_back():
    market = usual_day().schedule("A", "RT", at(8), 10)
    market.add_bid("A", "RT", at(8), [], (10, 250))
    return market


def screened(market=None):
    if market:
        market.import_all()
    return screen_day(DAY)


def failing(run, kind="physical_withholding"):
    return run.table(f"conduct_hours_{kind}").select("resource_id", "hour", "kw").rows()


def test_without_outage_records_only_economically_withheld_mw_count(analyst, client_for):
    market = cut_back().schedule("A", "RT", at(12), 10)
    market.add_bid("A", "RT", at(12), RAISED["curve"], (10, 250))
    run = screened(market)
    assert failing(run) == [("A", at(12), 20_000)]
    lacks = {lack["data"]: lack["effect"] for lack in run.lacks}
    assert "1 generator undecided" in lacks["outage records"]
    assert {"actual output", "transmission operating records"} < set(lacks)
    finding = run.findings.get(kind="physical_withholding")
    assert finding.extent == "Up to 20 MW withheld; outages unknown"
    page = client_for(analyst).get(finding.get_absolute_url())
    assert "No outage records were imported" in page.text
    assert as_csv("output-conduct", DAY).splitlines() == [
        "kind,resource_id,facility,market,hour_beginning,mw",
        "physical_withholding,A,,RT,2026-03-02T12:00:00-05:00,20.000",
    ]


@pytest.mark.parametrize(
    ("kind", "verified", "is_withheld"),
    [("forced", "no", True), ("forced", "yes", False), ("derate", "", True), ("maintenance", "", False)],
)
def test_only_maintenance_and_verified_outages_excuse(kind, verified, is_withheld):
    assert bool(failing(screened(reported(cut_back(), kind=kind, verified=verified)))) is is_withheld


def test_an_analyst_verifies_an_outage_until_it_grows(analyst, client_for):
    first = screened(reported(cut_back()))
    review = {"outage": Outage.objects.get().pk, "verdict": "justified", "reason": "Saw the repair report."}
    assert client_for(analyst).post(reverse("registers:outage-reviews-add"), review).status_code == 302
    assert postings.changed_since(first) == ["outages and derates"]
    assert failing(screened()) == []
    replayed = engine.screen(Inputs.from_manifest(DAY, first.manifest))
    assert replayed.tables["conduct_hours_physical_withholding"]["kw"].to_list() == [20_000]
    assert failing(screened(reported(SmallMarket(), until=11))) == [("A", at(8), 20_000)]


@pytest.fixture
def type_in(analyst, client_for):
    def post(slug="entered-outages", **typed):
        usual = {
            **{"resource": "A", "kind": "forced", "start": f"{DAY}T08:00", "end": f"{DAY}T09:00"},
            **{"unavailable_mw": 20, "verdict": "justified", "reason": "Told by the control room."},
        }
        return client_for(analyst).post(reverse(f"registers:{slug}-add"), usual | typed)

    return post


def test_an_entered_outage_excuses_and_replaces_the_same_imported_one(type_in, analyst, client_for):
    reported(cut_back()).import_all()
    assert type_in(unavailable_mw=15).status_code == 302
    run = screened()
    assert run.table("physical_withholding").filter(market="RT", hour=at(8)).select(
        "excused_kw", "derated_kw", "not_bid_kw", "fails"
    ).rows() == [(15_000, 0, 5_000, True)]
    assert "Entered by the ISO" in client_for(analyst).get(run.findings.get().get_absolute_url()).text
    type_in()
    assert failing(screened()) == []


def test_an_entry_can_end_an_imported_outage_before_the_day(type_in):
    market, eve = cut_back(), DAY - timedelta(days=1)
    span = {"start": at(8, eve), "end": at(9)}
    market.add("outages", resource_id="A", outage_type="forced", unavailable_mw=20, verified="yes", **span)
    assert failing(screened(market)) == []
    type_in(start=f"{eve}T08:00", end=f"{eve}T20:00")
    assert failing(screened()) == [("A", at(8), 20_000)]


def test_an_entered_outage_does_not_stand_for_the_fleets_records(type_in):
    cut_back().import_all()
    type_in(kind="derate", start=f"{DAY}T12:00", end=f"{DAY}T13:00")
    run = screened()
    assert failing(run) == []
    assert "outage records" in [lack["data"] for lack in run.lacks]


@pytest.mark.parametrize(
    ("typed", "error"), [({"end": f"{DAY}T08:00"}, "must end after"), ({"unavailable_mw": 31}, "only 30 MW")]
)
def test_an_outage_that_cannot_be_is_not_entered(type_in, typed, error):
    SmallMarket().plant("A").import_all()
    assert error in type_in(**typed).text
    assert not EnteredOutage.objects.exists()


@pytest.mark.parametrize(("days_ahead", "withheld"), [(0, 5_000), (1, 20_000)])
def test_an_intermittent_resource_answers_for_derates_but_not_for_mw_not_bid(type_in, days_ahead, withheld):
    reported(cut_back(), mw=5, kind="derate").import_all()
    type_in("intermittent-resources", first_day=DAY + timedelta(days=days_ahead))
    assert failing(screened()) == [("A", at(8), withheld)]


@pytest.mark.parametrize(("derated", "listed"), [(0, []), (20, ["Plant A", "All generators together"])])
def test_findings_that_only_repeat_economic_withholding_wait_until_asked_for(
    analyst, client_for, derated, listed
):
    market = with_history("A", "B").runs_as_usual("A", DAY).runs_as_usual("B", DAY)
    for resource_id in "AB":
        market.schedule(resource_id, "RT", at(8), 10).add_bid(
            resource_id, "RT", at(8), RAISED["curve"], (10, 250)
        )
    run = screened(reported(market, mw=derated, kind="derate"))

    def shown(**query):
        page = client_for(analyst).get(run.get_absolute_url(), query)
        found = [row.about for row in page.context["table"].data if row.kind == "physical_withholding"]
        return sorted(found), "Left out of this list" in page.text

    assert shown() == (sorted(listed), True)
    assert shown(kind="physical_withholding") == (["All generators together", "Plant A", "Plant B"], False)


def test_an_outage_that_ends_before_it_starts_is_refused():
    with pytest.raises(Refusal, match="must end after it starts"):
        reported(SmallMarket().plant("A"), until=7).import_all()


def test_output_lost_to_a_verified_outage_is_not_under_generation():
    market = SmallMarket().prices(DAY).plant("A", response_rate_mw_per_min=1).runs_as_usual("A", DAY)
    for hour in (8, 9):
        market.schedule("A", "RT", at(hour), 30, actual_mw=10)
    assert failing(screened(reported(market, verified="yes")), "under_generation") == [("A", at(9), 20_000)]


def test_the_response_rate_is_the_one_stated_for_the_output_that_was_expected():
    rates = {"response_rate_mw_per_min": 1, "second_rate_above_mw": 20, "second_rate_mw_per_min": "0.4"}
    rates |= {"third_rate_above_mw": 25, "third_rate_mw_per_min": "0.2"}
    market = SmallMarket().prices(DAY).plant("A", **rates).runs_as_usual("A", DAY)
    for hour, mw in enumerate((20, 21, 25, 26), 8):
        market.schedule("A", "RT", at(hour), mw, actual_mw=mw - 5)
    run = screened(market)
    metered = run.table("under_generation").drop_nulls("actual_kw").sort("hour")
    assert metered["threshold"].to_list() == [15_000, 6_000, 6_000, 3_000]
    assert failing(run, "under_generation") == [("A", at(11), 5_000)]


def test_a_missing_meter_reading_or_response_rate_is_not_a_pass():
    run = screened(
        usual_day().schedule("A", "RT", at(8), 30, actual_mw=1).schedule("A", "RT", at(9), 30, actual_mw=30)
    )
    assert run.table("not_tested").filter(test="Following dispatch").select("reason", "hours").rows() == [
        ("No actual output", 22),
        ("Off dispatch, and no response rate", 1),
    ]


@pytest.mark.parametrize(("group", "found"), [("Trees", ["Trees, all Affiliates"]), ("", [])])
def test_affiliates_are_totalled_and_strangers_are_not(group, found):
    market, rated = SmallMarket().prices(DAY), {"capability_mw": 90, "response_rate_mw_per_min": 9}
    market.plant("A", affiliate_group=group, **rated).plant("B", affiliate_group=group, **rated)
    market.plant("C", BIRCH, affiliate_group=group, **rated).add_bid("A", "RT", at(8), [(90, 20)])
    for resource_id in "ABC":
        market.schedule(resource_id, "RT", at(8), 90, actual_mw=10)
    run = screened(market)
    assert [finding.about for finding in run.findings.filter(kind="under_generation")] == found
    assert len(failing(run, "under_generation")) == 3 * len(found)


@pytest.mark.parametrize(
    ("generators", "error"),
    [
        ([{"id": "A", "capability_mw": 10, "withheld_mw": 11}], "cannot be more than"),
        ([{"id": "A", "capability_mw": 10, "withheld_mw": 1}] * 2, "A is listed twice"),
        ([], "generators"),
    ],
)
def test_the_calculator_refuses_what_cannot_be(generators, error):
    assert error in ask("physical-withholding", generators=generators)["error"]
