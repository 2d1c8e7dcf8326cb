from datetime import timedelta

import pytest
from django.urls import reverse

from mitigation.accounts.models import MarketParty
from mitigation.accounts.roles import Role
from mitigation.cases.services.steps import InvalidInput
from mitigation.registers.services import withdraw
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing.assessments import credit
from mitigation.sanctions.disputes.filing import file_dispute
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties.views import cautions
from tests.casework import errors, offered, take_step
from tests.downloads import text_of
from tests.markets import ALDER, BIRCH, DAY, SmallMarket, at
from tests.people import make_party_user, make_user
from tests.sanctions.books.invoices import conclude
from tests.sanctions.penalties.cases import (
    by_hand,
    earlier,
    impose,
    opened,
    override,
    propose,
    result_of,
    step,
)

pytestmark = pytest.mark.usefixtures("fleet")
EVE = DAY - timedelta(days=1)


def cancel(case, by):
    assessment = case.assessments.get()
    credit(assessment, amount=assessment.remaining, reason="Found improper", by=by)


def test_the_party_sees_the_case_once_it_is_written_to_and_the_figures_once_imposed(
    analyst, supervisor, mmu, client_for
):
    party, affiliate = (client_for(make_party_user(name)) for name in (ALDER, BIRCH))
    earlier(analyst, 40), earlier(analyst, 20, BIRCH)
    case = propose(by_hand(analyst), analyst)
    rows, api = reverse("sanctions:worksheet", args=[case.number, "csv"]), f"/api/v1/penalties/{case.number}/"
    take_step(client_for(mmu), case, "comment", text="We agree")
    assert "Penalty of $2,000.00" in text_of(client_for(mmu).get(case.get_absolute_url()))
    assert offered(client_for(mmu), case) == {"comment", "ask-iso"}
    assert [party.get(url).status_code for url in (case.get_absolute_url(), rows, api)] == [404] * 3
    assert case.number not in text_of(party.get(reverse("cases:queue")))

    step(case, "comment", analyst, audience="party", text="Please call us")
    assert "2,000" not in text_of(party.get(case.get_absolute_url()))
    assert (party.get(rows).status_code, party.get(api).json()["calculation"]) == (404, None)

    case = step(case, "approve", supervisor)
    assert (case.outcome, case.assessments.get().invoice.amount) == ("Penalty of $2,000.00", 200_000)
    notice, record = case.documents.get(is_letter=True), reverse("cases:record", args=[case.number])
    for url in (notice.get_absolute_url(), case.get_absolute_url(), api, record):
        told = text_of(party.get(url))
        assert "1 instance by Affiliates" in told
        assert "2 × $1,000.00 = $2,000.00" in told
        assert not any(secret in told for secret in (BIRCH, "Feb 10", "Checked", "We agree"))
        assert affiliate.get(url).status_code == 404


def test_the_iso_is_warned_of_a_letter_that_reached_nobody(analyst, supervisor, client_for):
    url = step(propose(by_hand(analyst), analyst), "approve", supervisor).get_absolute_url()
    assert "send it the letter another way" in client_for(analyst).get(url).text
    make_party_user(ALDER)
    assert "send it the letter another way" not in client_for(analyst).get(url).text


def test_nobody_approves_what_they_drafted_or_entered(analyst, supervisor):
    other = make_user(Role.SUPERVISOR)
    case = propose(by_hand(other), supervisor)
    for who, why in ((supervisor, "You drafted"), (other, "You changed this worksheet")):
        with pytest.raises(Refusal, match=why):
            step(case, "approve", who)


def test_approval_rechecks_the_multiplier(analyst, supervisor):
    earlier(analyst, 40)
    (
        earlier(analyst, 30, "Cedar (fictional)"),
        earlier(analyst, 30, market="DA"),
        earlier(analyst, 30, ground="parameters"),
    )
    case = propose(by_hand(analyst), analyst)
    impose(by_hand(analyst, BIRCH, "B", EVE), analyst, supervisor)
    with pytest.raises(Refusal, match="now gives a multiplier of 2"):
        step(case, "approve", supervisor)
    assert impose(step(case, "calculate", analyst), analyst, supervisor).imposed.amount == 200_000


def test_approval_rechecks_the_prices(analyst, supervisor):
    case = propose(override(opened(analyst, "other_information"), analyst, [8], mw="10", impact="1"), analyst)
    corrected = SmallMarket()
    corrected.add_price("RT", 777, at(8), 70)
    corrected.import_all()
    with pytest.raises(Refusal, match=r"now give \$700.00"):
        step(case, "approve", supervisor)
    assert not case.assessments.exists()


def test_conduct_that_went_on_gets_a_case_for_each_day_or_none(analyst, client_for):
    desk, url = client_for(analyst), reverse("sanctions:open_penalty")
    alder = MarketParty.objects.get(name=ALDER)
    typed = {"party": alder.pk, "ground": "other_information", "market": "RT", "reason": "A false heat rate."}
    typed |= {"market_day": EVE - timedelta(days=1), "last_day": DAY}
    assert "1 to 31 days" in errors(desk.post(url, typed | {"market_day": DAY, "last_day": EVE}))
    assert "1 to 31 days" in errors(desk.post(url, typed | {"market_day": DAY - timedelta(days=31)}))
    covered = opened(analyst, "other_information")
    assert f"{covered} already covers" in errors(desk.post(url, typed))
    assert PenaltyCase.objects.count() == 1
    for _ in range(2):
        assert "1 more case" in desk.post(url, typed | {"last_day": EVE}, follow=True).text
    assert sorted(case.market_day for case in PenaltyCase.objects.all()) == [typed["market_day"], EVE, DAY]


def test_the_same_conduct_is_not_penalized_twice(analyst, supervisor):
    case = impose(by_hand(analyst), analyst, supervisor)
    with pytest.raises(Refusal, match=f"{case} already covers"):
        opened(analyst, "other_information")
    kindred = by_hand(analyst, ground="parameters", hours=(8, 9))
    with pytest.raises(
        InvalidInput, match="already charged these rows, so leave them out: Plant A, 08:00 EST"
    ):
        propose(kindred, analyst)
    earlier(analyst, 0, ground="physical_withholding")
    with pytest.raises(Refusal, match="has already been penalized"):
        opened(analyst, "physical_withholding")

    cancel(case, supervisor)
    assert propose(kindred, analyst).state == "approval"
    assert opened(analyst, "other_information") != case


def test_conduct_that_a_dispute_cleared_is_not_penalized_again(analyst, supervisor):
    invoice = impose(by_hand(analyst), analyst, supervisor).assessments.get().invoice
    conclude(file_dispute(invoice, by=analyst, amount=1, grounds="Outage"), analyst, supervisor, "cancelled")
    with pytest.raises(Refusal, match="should not have been imposed"):
        opened(analyst, "other_information")


def test_an_open_case_that_would_raise_the_multiplier_is_pointed_out(analyst):
    first, case = opened(analyst, "other_information", BIRCH, day=EVE), opened(analyst, "other_information")
    assert "cannot be given notice" in cautions(case)[0]
    make_party_user(ALDER)
    assert cautions(case) == []
    earlier(analyst, 40)
    assert f"open in {first}. If that is penalized first, the multiplier here is 2." in cautions(case)[0]


def test_a_cancelled_penalty_stops_counting_and_flags_those_that_counted_it(analyst, supervisor, client_for):
    earlier(analyst, 40)
    first = impose(by_hand(analyst, BIRCH, "B", EVE), analyst, supervisor)
    later = impose(by_hand(analyst), analyst, supervisor)
    credit(first.assessments.get(), amount=1, reason="Reduced", by=supervisor)
    assert not later.flags.exists()
    assert first.as_its_type().outcome == "Penalty of $1,000.00, since reduced to $999.99"

    cancel(first, supervisor)
    assert first.as_its_type().outcome == "Penalty of $1,000.00, since cancelled"
    desk = client_for(supervisor)
    assert f"The penalty in {first} was cancelled." in text_of(desk.get("/"))
    assert first.number not in text_of(client_for(make_party_user(ALDER)).get(later.get_absolute_url()))
    take_step(desk, later, "review-multiplier", reason="One instance fell away.")
    assert (later.assessments.get().remaining, later.imposed.amount) == (100_000, 100_000)
    corrected = later.documents.filter(is_letter=True).latest("pk")
    assert "$1,000.00 in place of $2,000.00" in text_of(desk.get(corrected.get_absolute_url()))
    assert "review-multiplier" not in offered(desk, later)


def test_a_withdrawn_instance_flags_too_and_the_penalty_may_stand(analyst, supervisor):
    entry = earlier(analyst, 40)
    case = impose(by_hand(analyst), analyst, supervisor)
    withdraw(entry, analyst, "Wrong party")
    assert case.flags.open().count() == 1
    step(case, "review-multiplier", supervisor)
    assert (case.flags.open().count(), case.assessments.get().remaining) == (0, 100_000)


def test_a_case_closed_with_no_penalty_stays_unknown_to_the_party(analyst, supervisor):
    case = opened(analyst, "other_information")
    with pytest.raises(InvalidInput, match="no Mitigated Hours"):
        propose(case, analyst, outcome="impose")
    case = impose(case, analyst, supervisor)
    assert (case.outcome, result_of(case).amount) == ("No penalty", None)
    assert not PenaltyCase.objects.visible_to(make_party_user(ALDER)).exists()


def test_a_returned_proposal_no_longer_stands(fleet, analyst, supervisor, client_for):
    case = step(propose(by_hand(analyst), analyst), "return", supervisor, reason="Check the hours")
    shown = client_for(analyst).get(case.get_absolute_url()).context
    assert (shown["determination"], len(shown["earlier_versions"])) == (None, 1)
