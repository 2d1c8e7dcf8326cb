from datetime import date

import pytest
from django.core import mail
from django.urls import reverse

from mitigation.jobs.runner import run_waiting
from mitigation.market.coverage import next_open_hour
from mitigation.market.exports import EXPORTS
from mitigation.market.models import Resource
from mitigation.rules.errors import Refusal
from mitigation.screens.default_bids import corrections, obstacles, services
from mitigation.screens.models import CommissionOrder, DefaultBid, Handling
from mitigation.screens.services.findings import dispose
from mitigation.screens.services.runs import screen_day
from mitigation.tariff.catalogue import PARAMETERS
from mitigation.tariff.services import parameters
from tests.casework import errors, shown_values
from tests.markets import ALDER, BIRCH, DAY, RAISED, at, eastern
from tests.people import make_party_user
from tests.screens.impact.market import (
    AREA,
    ImpactMarket,
    agree_level,
    attempt,
    consult_mmu,
    found,
    justify,
    market,
    withholding,
)

LIMIT = date(2026, 9, 2)


def conduct(fleet=None, component="energy"):
    return found((fleet or withholding()).screened(), "economic_withholding", component=component).get()


def impose(finding, by, **terms):
    usual = {
        "manner": "substituted",
        "starts_at": eastern("2026-03-04 10:00"),
        "last_day": LIMIT,
        "reason": "Why",
    }
    return services.impose(finding, by, **usual | terms)


def order(by, finding, last_day=date(2026, 3, 4)):
    dates = {"issued_on": DAY, "first_day": DAY, "last_day": last_day}
    return CommissionOrder.objects.create(docket="EL1", party=finding.party, entered_by=by, **dates)


def test_from_finding_to_default_bid_to_expiry(client_for, analyst, clock):
    finding, desk = conduct(), client_for(analyst)
    party, stranger = client_for(make_party_user(ALDER)), client_for(make_party_user(BIRCH))
    url = reverse("screens:impose_default_bid", args=[finding.pk])
    assert url in desk.get(finding.get_absolute_url()).text
    assert "Record an attempt" in desk.get(url).text

    attempt(analyst)
    typed = shown_values(desk.get(url).context["form"]) | {
        "reason": "The desk's own view",
        "manner": "required",
    }
    assert desk.post(url, typed).status_code == 302
    assert "already runs until" in errors(desk.post(url, typed))
    default_bid = DefaultBid.objects.get()
    assert (default_bid.starts_at, default_bid.expires_at) == (
        eastern("2026-03-04 10:00"),
        eastern("2026-09-03"),
    )
    assert finding.run.findings.with_handling().get(pk=finding.pk).handling == "acted_on"

    run_waiting()
    (email,) = mail.outbox
    assert "Required of the Market Party" in email.body
    assert "$" not in email.body
    page = party.get(default_bid.get_absolute_url()).text
    assert "$40.00" in page
    assert "own view" not in page
    assert stranger.get(default_bid.get_absolute_url()).status_code == 404

    exported = EXPORTS["default-bids"](date(2026, 3, 5)).select("from_mw", "bound", "level", "expires_at")
    assert exported.rows()[1] == (10, "maximum", "30.00", "2026-09-03T00:00:00-04:00")
    assert EXPORTS["default-bids"](date(2026, 9, 3)).is_empty()
    for now, status in [("2026-09-02 23:59", "In force"), ("2026-09-03 00:00", "Expired")]:
        clock(now)
        assert default_bid.status == status


@pytest.mark.parametrize(("has_user", "said"), [(True, "has been told"), (False, "tell it another way")])
def test_the_desk_says_whether_anyone_was_told(client_for, analyst, has_user, said):
    url, desk = reverse("screens:impose_default_bid", args=[conduct().pk]), client_for(analyst)
    attempt(analyst)
    if has_user:
        make_party_user(ALDER)
    typed = shown_values(desk.get(url).context["form"]) | {"reason": "Why", "manner": "required"}
    assert said in desk.post(url, typed, follow=True).text


def test_the_api_imposes_and_ends_one(client_for, analyst, clock):
    finding, desk = conduct(), client_for(analyst)
    terms = {
        "finding": finding.pk,
        "manner": "substituted",
        "starts_at": "2026-03-04 10:00",
        "last_day": LIMIT,
    }
    send = lambda path, body: desk.post(f"/api/v1/default-bids/{path}", body, "application/json")  # noqa: E731
    assert send("", terms | {"reason": "Why"}).status_code == 409
    attempt(analyst)
    made = send("", terms | {"reason": "Why"}).json()
    clock("2026-03-05 12:00")
    assert send(f"{made['id']}/end/", {"reason": "Costs agreed"}).json()["status"] == "Ended early"
    assert EXPORTS["default-bids"](date(2026, 3, 5))["expires_at"][0] == "2026-03-05T12:00:00-05:00"
    assert EXPORTS["default-bids"](date(2026, 3, 6)).is_empty()


def test_only_an_attempt_about_this_conduct_counts(analyst):
    finding = conduct(withholding().usual("B").usual("C", BIRCH))
    attempt(analyst, days_ago=4)
    attempt(analyst, BIRCH)
    attempt(analyst, resource=Resource.objects.get(pk="B"))
    assert obstacles.obstacle(finding) == obstacles.NO_ATTEMPT
    attempt(analyst, resource=finding.resource)
    assert obstacles.obstacle(finding) is None


def test_it_cannot_outlast_six_months(analyst, client_for, clock):
    finding = conduct()
    attempt(analyst)
    with pytest.raises(Refusal, match="Sep 2, 2026"):
        impose(finding, analyst, last_day=date(2026, 9, 3))
    url = reverse("screens:impose_default_bid", args=[finding.pk])
    for now, is_over in (("2026-09-02 09:00", False), ("2026-09-03 09:00", True)):
        clock(now)
        assert ("may run past Sep 2, 2026" in client_for(analyst).get(url).text) is is_over


def test_past_prices_are_revised_only_under_an_order_that_covers_them(analyst):
    finding = conduct()
    attempt(analyst)
    with pytest.raises(Refusal, match="without an order"):
        impose(finding, analyst, starts_at=eastern("2026-03-04 09:00"))
    with pytest.raises(Refusal, match="does not authorize"):
        impose(finding, analyst, starts_at=at(0), order=order(analyst, finding, DAY))
    impose(finding, analyst, starts_at=at(0), order=order(analyst, finding))
    assert EXPORTS["mitigated-bids"](DAY)["procedure"].to_list() == ["imposed"] * 4


def test_a_day_ahead_default_bid_starts_on_a_day_that_has_no_prices_yet(clock):
    clock("2026-03-04 04:59")
    assert next_open_hour("DA") == eastern("2026-03-05")
    market().prices(date(2026, 3, 5), markets=["DA"]).import_all()
    assert next_open_hour("DA") == eastern("2026-03-06")


def test_a_day_ahead_market_that_has_closed_is_set_before_its_prices_are_imported(clock):
    clock("2026-03-04 05:00")
    assert next_open_hour("DA") == eastern("2026-03-06")


def test_none_is_imposed_outside_the_control_area():
    assert "23.4.2.2.7" in obstacles.obstacle(conduct(withholding(outside_control_area="yes")))


def test_none_is_imposed_without_impact():
    fleet = (
        market().usual("A").bids("A", "RT", [8], curve=RAISED["curve"]).sensitivity("A", "RT", [8], 150, 50)
    )
    assert "No impact" in obstacles.obstacle(conduct(fleet))


def test_the_price_estimate_backs_one_only_after_the_mmu_was_consulted(analyst):
    finding = conduct(market(220).usual("A").bids("A", "RT", [8], curve=RAISED["curve"]))
    attempt(analyst)
    assert "our price estimate" in obstacles.obstacle(finding)
    consult_mmu(analyst)
    assert obstacles.obstacle(finding) is None


def test_none_is_imposed_on_a_finding_that_has_been_overtaken(analyst):
    finding = conduct()
    justify(analyst)
    assert "justified" in obstacles.obstacle(finding)
    dispose(finding, Handling.DISMISSED, "A test", analyst)
    assert "dismissed" in obstacles.obstacle(finding)
    screen_day(DAY)
    assert "screened again" in obstacles.obstacle(finding)


def test_a_wrong_automated_energy_default_earns_the_additional_payment(client_for, analyst):
    finding = found(withholding(constrained_area=AREA).screened(), "automated_mitigation").get()
    record = reverse("screens:impose_default_bid", args=[finding.pk])
    assert record in client_for(analyst).get(finding.get_absolute_url()).text
    default_bid = services.record_automated(finding, analyst)
    assert record not in client_for(analyst).get(finding.get_absolute_url()).text
    assert services.record_automated(finding, analyst) == default_bid
    with pytest.raises(Refusal, match="same reference levels"):
        corrections.correct(default_bid, DAY, "Wrong fuel", analyst)
    agree_level(analyst, 205)
    with pytest.raises(Refusal, match="again first"):
        corrections.correct(default_bid, DAY, "Wrong fuel", analyst)

    screen_day(DAY)
    url = reverse("screens:correct_default_bid", args=[default_bid.pk])
    client_for(analyst).post(url, {"day": DAY, "reason": "Wrong fuel"})
    # Each of two hours: 10 MW at the $200 bid and 10 MW at the $205 level, less the $50 LBMP.
    assert default_bid.corrections.get().payment == 2 * (150_000 + 155_000)
    page = client_for(make_party_user(ALDER)).get(default_bid.get_absolute_url()).text
    assert "$6,100.00" in page
    assert "levels from before any correction" in page


def test_any_other_wrong_default_restores_the_bids_that_would_have_passed(analyst):
    finding = conduct(withholding().bids("A", "RT", [9], curve=[(30, 400)]))
    attempt(analyst)
    default_bid = impose(finding, analyst, starts_at=at(8), last_day=DAY, order=order(analyst, finding))
    agree_level(analyst, 110)
    screen_day(DAY)
    correction = corrections.correct(default_bid, DAY, "Wrong fuel", analyst)
    assert correction.payment is None
    assert at(8).isoformat() in correction.restored
    assert correction.corrected == [at(9).isoformat()]
    with pytest.raises(Refusal, match="did not apply"):
        corrections.correct(default_bid, date(2026, 3, 3), "Wrong fuel", analyst)


def test_a_justified_bid_stands_when_a_default_is_corrected(analyst):
    finding = conduct()
    attempt(analyst)
    default_bid = impose(finding, analyst, starts_at=at(8), last_day=DAY, order=order(analyst, finding))
    justify(analyst, hours=(9, 10))
    screen_day(DAY)
    correction = corrections.correct(default_bid, DAY, "Wrong fuel", analyst)
    assert at(9).isoformat() in correction.restored
    assert correction.corrected == [at(8).isoformat()]


def test_none_is_imposed_on_results_that_an_import_or_a_parameter_has_overtaken(analyst, administrator):
    finding = conduct()
    attempt(analyst)
    ImpactMarket().sensitivity("A", "RT", [8, 9], 60, 50).import_all()
    assert obstacles.obstacle(finding).endswith("Changed since: price sensitivities.")
    parameters.change(PARAMETERS["energy_exempt_below"], 500, DAY, "Order", administrator)
    assert obstacles.obstacle(finding).endswith("Changed since: parameters and price sensitivities.")


def test_a_storage_default_bid_says_that_it_keeps_the_roundtrip_efficiency(client_for, analyst):
    finding = conduct(withholding(withdrawal_eligible="yes", roundtrip_efficiency="0.85"))
    attempt(analyst)
    assert "Roundtrip Efficiency" in client_for(analyst).get(impose(finding, analyst).get_absolute_url()).text
