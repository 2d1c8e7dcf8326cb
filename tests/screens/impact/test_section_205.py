import pytest
from django.urls import reverse

from mitigation.screens.models import Section205Case
from mitigation.screens.section_205 import services
from mitigation.screens.section_205.record import calculations
from mitigation.screens.services.runs import screen_day
from tests.casework import errors, offered, open_step, send_step, shown_values, take_step, try_step
from tests.markets import ALDER, DAY, HISTORY, USUAL, at
from tests.people import make_party_user
from tests.screens.impact.market import ImpactMarket, agree_level, found, market, withholding

DEPARTING = [(20, 100), (30, 110)]


def flagged(run):
    return list(found(run, "section_205").values_list("market", "hours", "extent", "amount"))


@pytest.mark.parametrize(("lbmp", "count"), [("140.00", 0), ("139.99", 1)])
def test_a_passing_bid_that_more_than_doubles_the_price_is_flagged(lbmp, count):
    run = market(lbmp).usual("A").bids("A", "RT", [8], curve=DEPARTING).screened()
    assert not found(run, "economic_withholding")
    assert flagged(run) == [("RT", 1, "Price up to $70.00 higher (estimate)", None)] * count


@pytest.mark.parametrize(("cost", "count"), [(600, 0), ("600.01", 1)])
def test_a_passing_bid_that_more_than_doubles_the_guarantee_is_flagged(cost, count):
    fleet = ImpactMarket().prices(*HISTORY, DAY).plant("A").runs_as_usual("A", *HISTORY)
    fleet.called_out("A", [8], bid={"curve": [(20, 30), (30, 40)], "min_gen": (10, cost)})
    run = fleet.sensitivity("A", "RT", [8], 20, 20).screened()
    assert flagged(run) == [("RT", 1, "Guarantee raised (estimate)", 35_001)] * count


def test_so_is_a_passing_start_up_bid(analyst):
    fleet = ImpactMarket().prices(*HISTORY, DAY).plant("A").runs_as_usual("A", *HISTORY)
    fleet.called_out("A", [8], bid=USUAL).schedule("A", "RT", at(8), 30, "sre", starts=1)
    start = {"resource_id": "A", "market": "RT", "hour_beginning": at(8), "down_hours": 0}
    fleet.add("start_up_bids", start_up_cost=3000, **start)
    fleet.import_all()
    agree_level(analyst, 1000, "start_up")
    run = screen_day(DAY)
    assert not found(run, "economic_withholding")
    assert flagged(run) == [("RT", 1, "Guarantee raised (estimate)", 200_000)]


def test_conduct_that_fails_its_own_threshold_is_not_a_section_205_matter():
    assert flagged(withholding().screened()) == []


@pytest.fixture
def case(analyst):
    finding = found(
        market().usual("A").sensitivity("A", "DA", [8], "91.37", "43.21").screened(), "section_205"
    ).get()
    return services.open_case(finding, analyst, "Please explain.")


def test_a_finding_has_one_case_and_its_party_is_not_shown_the_prices(case, client_for, analyst):
    sent = client_for(analyst).post(
        reverse("api:section-205-cases-list"), {"finding": case.finding_id, "question": "?"}
    )
    assert sent.json()["number"] == Section205Case.objects.get().number
    assert "$43.21" in client_for(analyst).get(case.get_absolute_url()).text
    page = client_for(make_party_user(ALDER)).get(case.get_absolute_url()).text
    assert "Please explain." in page
    assert "$" not in page
    assert case.waiting_on == "party"
    enclosed = {
        audience: [file.name for file in calculations(case, audience)] for audience in ("mmu", "party")
    }
    assert set(enclosed["mmu"]) - set(enclosed["party"]) == {"prices.csv", "guarantees.csv"}


def test_a_legitimate_cause_needs_another_supervisors_approval(case, client_for, supervisor, analyst):
    approver = client_for(supervisor)
    take_step(approver, case, "propose-cause", reasons="A pipeline notice")
    assert "approve-cause" not in offered(approver, case)
    take_step(approver, case, "return", reason="Let the analyst propose")
    take_step(client_for(analyst), case, "propose-cause", reasons="A pipeline notice")
    take_step(approver, case, "approve-cause")
    assert (case.outcome, bool(case.closed_at)) == ("Legitimate cause found", True)


def test_a_proposal_made_since_the_page_was_opened_is_not_approved(case, client_for, supervisor, analyst):
    desk, approver = client_for(analyst), client_for(supervisor)
    take_step(desk, case, "propose-filing", reasons="First")
    opened = shown_values(open_step(approver, case, "approve-filing"))
    take_step(approver, case, "return", reason="More")
    take_step(desk, case, "propose-filing", reasons="Second")
    assert "has changed" in errors(send_step(approver, case, "approve-filing", opened))
    take_step(approver, case, "approve-filing")
    filing = {"docket": "ER1", "measure": "A default bid"}
    assert "future" in errors(try_step(desk, case, "record-filing", filed_on="2026-03-05", **filing))
    assert "before the conduct" in errors(
        try_step(desk, case, "record-filing", filed_on="2026-03-01", **filing)
    )
