import pytest
from django.test import Client
from django.urls import reverse

from mitigation.cases.demo import act
from mitigation.cases.models import Notice
from mitigation.cases.services.steps import InvalidInput
from mitigation.measures.in_force.registry import EndReason, Status
from mitigation.measures.models.virtual_limits import MarketLimit, VirtualLimitCase
from mitigation.measures.virtual_limits import breaches
from mitigation.measures.virtual_limits.hooks import virtual_limits
from mitigation.rules.errors import Refusal
from mitigation.screens.services.runs import screen_day
from tests.downloads import text_of
from tests.markets import at, eastern
from tests.measures.divergence import (
    ELM,
    EXAMINED,
    FINDINGS,
    FIR,
    FIRST_DAY,
    GROUNDS,
    Zone,
    decide,
    open_virtual_case,
    party,
    review,
)
from tests.people import make_party_user, make_user

FOR_ALL = "/api/v1/market-limits/"
PROPOSAL = {
    "finding": "Virtual Supply holds the day-ahead price down.",
    "why_this_period": "The outage ends then.",
    "conduct_on": "2026-03-03",
    "last_day": "2026-03-10",
    "first_hour": 8,
    "last_hour": 9,
    "west_supply_mw": 50,
}


@pytest.fixture
def trader(clock, db):
    Zone().diverging(EXAMINED).virtuals(FIR, EXAMINED, [8, 9], 200).virtuals(
        ELM, EXAMINED, [8], 777
    ).import_all()
    return make_party_user(FIR)


def test_a_case_opens_by_asking_and_shows_the_party_only_its_own_bids(trader, client_for, analyst):
    typed = {
        "zones": ["WEST"],
        "first_day": EXAMINED,
        "last_day": EXAMINED,
        "question": "Why?",
        "wanted_by": "2026-03-11",
    }
    desk, route = client_for(analyst), "/api/v1/virtual-limit-cases/"
    assert "cannot be given notice" in desk.post(route, typed | {"party": party(ELM).pk}).json()["detail"]
    assert desk.post(route, typed | {"party": party(FIR).pk}).status_code == 201
    case = VirtualLimitCase.objects.get()
    assert case.waiting_on == "party"
    figures = client_for(trader).get(case.get_absolute_url()).context["figures"]
    assert figures[-1]["rows"] == [["WEST", "Virtual Supply", "1", "2", "400", "200"]]


def test_limits_need_two_findings_a_time_to_explain_and_prior_notice(trader, clock, analyst, mmu, supervisor):
    case = open_virtual_case(analyst)
    with pytest.raises(InvalidInput, match="at least one zone and side"):
        act(case, "draft", analyst, **GROUNDS, **FINDINGS)
    with pytest.raises(InvalidInput, match="contribution"):
        act(case, "draft", analyst, **GROUNDS, **FINDINGS | {"contribution": ""}, west_supply_mw=0)
    act(case, "draft", analyst, **GROUNDS, **FINDINGS, west_supply_mw=0, first_day="2026-03-05")
    review(case, analyst, mmu)
    clock("2026-03-11 23:59")
    with pytest.raises(Refusal, match="until the end of Wed, Mar 11"):
        act(case, "approve", supervisor)
    clock("2026-03-12 09:00")
    act(case, "approve", supervisor)
    (listed,) = virtual_limits(trader, None)
    assert (listed.starts_at, listed.details) == (
        eastern("2026-03-14 00:00"),
        {"side": "supply", "limit_mw": "0"},
    )
    assert not list(virtual_limits(make_party_user(ELM), None))


def test_a_breach_is_a_finding_until_the_limit_is_rescinded(
    trader, clock, client_for, analyst, mmu, supervisor
):
    case = open_virtual_case(analyst)
    act(case, "answer", trader, status="provided", text="A hedge.")
    case = decide(case, analyst, mmu, supervisor, **FINDINGS, west_supply_mw=50)
    clock("2026-03-06 12:00")
    act(case, "rescind", supervisor, conditions=["divergence"], reason="Prices have converged.")
    market = Zone().diverging(FIRST_DAY).screenable(FIRST_DAY).virtuals(FIR, FIRST_DAY, [10, 11, 12], 10, 80)
    market.virtuals(FIR, FIRST_DAY, [9], 50).virtuals(FIR, FIRST_DAY, [9], 90, side="load")
    market.virtuals(ELM, FIRST_DAY, [9], 90).import_all()
    run = screen_day(FIRST_DAY)
    finding = run.findings.get(kind=breaches.KIND)
    assert (finding.party.name, finding.subject) == (FIR, "Virtual Supply in WEST")
    assert (finding.hours, finding.extent) == (2, "Up to 30 MW over the limit")
    assert "the MW bid in 1 virtual schedule" in [lack["data"] for lack in run.lacks]
    assert f"{case} allows 50 MW" in text_of(client_for(mmu).get(finding.get_absolute_url()))
    assert "Record what was done" in client_for(analyst).get(finding.get_absolute_url()).text
    assert list(client_for(analyst).get(case.get_absolute_url()).context["breaches"]) == [finding]


def test_limits_for_all_need_another_supervisor_and_are_noticed_to_all(
    trader, clock, client_for, mmu, supervisor
):
    other, author = make_party_user(ELM), client_for(supervisor)
    number = author.post(FOR_ALL, PROPOSAL).json()["number"]
    assert author.post(FOR_ALL, PROPOSAL).json()["number"] == number
    page, notice = (
        reverse(f"measures:{name}", args=[number]) for name in ("market_limit", "market_limit_notice")
    )
    assert [client_for(user).get(page).status_code for user in (trader, mmu)] == [404, 404]
    assert Client().get(notice).status_code == 404
    assert "another supervisor" in author.post(f"{FOR_ALL}{number}/approve/").json()["detail"]

    approver = client_for(make_user("supervisor"))
    assert [approver.post(f"{FOR_ALL}{number}/approve/").status_code for _ in range(2)] == [200, 409]
    told = Notice.objects.filter(subject__endswith="limits on Virtual Bids").values_list("to", flat=True)
    assert sorted(told) == sorted([trader.email, other.email, mmu.email])
    posted = text_of(Client().get(notice))
    assert "50 MW of Virtual Supply in WEST" in posted
    assert "Confidential" not in posted
    assert breaches.limits_on(FIRST_DAY).select("party_id", "hour").rows() == [
        (None, at(hour, FIRST_DAY)) for hour in (8, 9)
    ]
    (listed,) = virtual_limits(other, None)
    assert [listed.applies_in(at(hour, FIRST_DAY)) for hour in (7, 8)] == [False, True]
    assert max(listed.hours) < listed.end.at
    assert (listed.end.at, listed.end.reason) == (eastern("2026-03-11 00:00"), EndReason.TERM)

    rescinded = [
        author.post(f"{FOR_ALL}{number}/rescind/", {"reason": "The outage is over."}) for _ in range(2)
    ]
    assert [response.status_code for response in rescinded] == [200, 409]
    assert MarketLimit.objects.get().measure.status == Status.ENDED
    assert breaches.limits_on(FIRST_DAY).is_empty()
    assert "Rescinded: The outage is over." in text_of(Client().get(reverse("measures:public_notices")))


def test_a_proposal_names_nobody_has_an_end_and_can_be_dropped(trader, client_for, analyst, supervisor):
    desk = client_for(analyst)
    refused = desk.post(FOR_ALL, PROPOSAL | {"finding": "Fir Trading bids too much.", "last_day": ""})
    assert set(refused.json()["fields"]) == {"finding", "last_day"}
    number = desk.post(FOR_ALL, PROPOSAL).json()["number"]
    assert desk.post(f"{FOR_ALL}{number}/drop/", {"reason": "Too low."}).json()["status"] == "Dropped"
    assert client_for(supervisor).post(f"{FOR_ALL}{number}/approve/").status_code == 409
    assert client_for(trader).get(FOR_ALL).json()["results"] == []


def test_one_decision_sets_other_limits_for_other_hours(trader, analyst, mmu, supervisor):
    case = open_virtual_case(analyst)
    act(case, "answer", trader, status="provided", text="A hedge.")
    limits = {
        "first_hour": 7,
        "last_hour": 22,
        "west_supply_mw": 50,
        "west_supply_mw_2": 90,
        "last_hour_2": 6,
    }
    with pytest.raises(InvalidInput, match="already have a limit"):
        act(case, "draft", analyst, **GROUNDS, **FINDINGS, **limits, first_hour_2=22)
    act(case, "draft", analyst, **GROUNDS, **FINDINGS, **limits, first_hour_2=23)
    review(act(case, "redraft", analyst), analyst, mmu)
    act(case, "approve", supervisor)
    hourly = breaches.limits_on(FIRST_DAY).sort("hour")["limit_kw"].to_list()
    assert hourly == [90_000] * 7 + [50_000] * 16 + [90_000]
    night = [each for each in virtual_limits(trader, None) if each.applies_in(at(23, FIRST_DAY))]
    assert [each.details["limit_mw"] for each in night] == ["90"]
    act(case, "rescind", supervisor, conditions=["needed"], reason="Higher limits will do.")
    assert breaches.limits_on(FIRST_DAY).is_empty()
