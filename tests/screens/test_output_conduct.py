"""Physical withholding, output against dispatch and transmission, from files to findings."""

import pytest
from django.urls import reverse

from mitigation.market.exports import as_csv
from mitigation.rules.errors import Refusal
from mitigation.screens import engine
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import Outage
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
    assert finding.extent == "Up to 20 MW priced out; outages unknown"
    page = client_for(analyst).get(finding.get_absolute_url())
    assert "No outage records were held" in page.text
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


def test_an_outage_that_ends_before_it_starts_is_refused():
    with pytest.raises(Refusal, match="must end after it starts"):
        reported(SmallMarket().plant("A"), until=7).import_all()


def test_output_lost_to_a_verified_outage_is_not_under_generation():
    market = SmallMarket().prices(DAY).plant("A", response_rate_mw_per_min=1).runs_as_usual("A", DAY)
    for hour in (8, 9):
        market.schedule("A", "RT", at(hour), 30, actual_mw=10)
    assert failing(screened(reported(market, verified="yes")), "under_generation") == [("A", at(9), 20_000)]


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
