import re
from datetime import date

import pytest
from django.core import mail
from django.core.files.uploadedfile import SimpleUploadedFile

from mitigation.cases.models import Deadline
from mitigation.cases.services.deadlines import standing
from mitigation.tariff.services import business_calendar
from tests.casework import errors, open_step, send_step, shown_values, take_step
from tests.consultations.guarantee.costs import letter_text
from tests.markets import DAY, USUAL, SmallMarket, eastern

A_BIDS, B_BIDS = f"bids_{DAY}_A", f"bids_{DAY}_B"
EIGHT, NINE = "2026-03-02T13:00Z/energy", "2026-03-02T14:00Z/energy"


def test_a_request_comes_filled_in_and_gets_a_receipt(desk):
    invoice = SimpleUploadedFile("invoice.pdf", b"%PDF")
    response = desk.try_request(
        explanation="Gas was dear", documents=[invoice], follows_1="Log", follows_1_by="2026-03-20"
    )
    receipt = desk.party.get(response.url).text
    assert "RTG-2026-0001" in receipt
    assert "Mar 10, 2026, 10:00 EDT" in receipt
    assert "Documents: invoice.pdf" in receipt
    case = desk.cases.get()
    (result,) = case.consulted()
    assert (len(result.bids), result.deadline.due_on) == (4, date(2026, 5, 13))
    assert (case.data_items.get().expected_on, case.waiting_on) == (date(2026, 3, 20), "party")
    assert b"".join(desk.party.get(case.documents.get().get_absolute_url())) == b"%PDF"
    assert any(
        email.to == ["notices@alder.example"] and case.number in email.subject for email in mail.outbox
    )


@pytest.mark.parametrize("now", ["2026-03-10 10:00", "2026-04-10 10:00"])
def test_a_double_click_files_once(desk, clock, now):
    clock(now)
    url, shown = desk.request_form()
    assert desk.party.post(url, shown).url == desk.party.post(url, shown).url
    assert desk.cases.get().events.filter(step="request").count() == 1


def test_the_same_form_sent_again_with_more_in_it_is_not_dropped(desk):
    url, shown = desk.request_form()
    desk.party.post(url, shown)
    desk.party.post(url, shown | {"explanation": "Second thoughts"})
    assert desk.cases.get().events.filter(body="Second thoughts").exists()


def test_a_mistake_loses_neither_text_nor_documents(desk):
    chosen = [SimpleUploadedFile("invoice.pdf", b"%PDF"), SimpleUploadedFile("tool.exe", b"MZ")]
    response = desk.try_request(explanation="Gas was dear", documents=chosen, follows_1="Log", **{A_BIDS: []})
    for fault in ("Tick at least one bid", "tool.exe is not a kind", "Estimate when"):
        assert fault in errors(response)
    assert "Gas was dear" in response.text
    (ticket,) = re.findall(r'name="documents_kept" value="([^"]+)"', response.text)
    assert desk.request(documents_kept=[ticket]).documents.get().name == "invoice.pdf"


def test_the_last_minute_of_day_15_is_in_time(desk, clock):
    clock("2026-03-25 23:59:59")
    assert desk.request().state == "analysis"


def test_a_late_request_is_rejected_and_recorded_with_the_count(desk, clock):
    clock("2026-03-26 00:00")
    case = desk.request(explanation="Sorry")
    assert case.state == "rejected"
    assert "on business day 16" in case.rejection
    assert "ended with Wed, Mar 25, 2026" in case.rejection
    assert case.documents.get().is_letter
    assert case.events.filter(body="Sorry").exists()
    assert not case.deadlines.exists()


def test_a_letter_is_judged_by_when_it_was_received(desk, clock):
    clock("2026-04-02 10:00")
    letter = {"client": desk.analyst, "channel": "letter"}
    assert "in the future" in errors(desk.try_request(received_at="2026-04-02T10:01", **letter))
    assert "1999" in errors(desk.try_request(received_at="0026-03-25T10:00", **letter))
    assert "had not been posted" in errors(desk.try_request(received_at="2026-03-04T08:59", **letter))
    case = desk.request(received_at="2026-03-25T16:30", **letter)
    assert (case.state, case.received_at) == ("analysis", eastern("2026-03-25 16:30"))
    assert standing(desk.posting().request_deadline, business_calendar()).text == "Met"


def test_a_party_cannot_backdate_its_request(desk, clock):
    clock("2026-04-02 10:00")
    assert desk.request(channel="letter", received_at="2026-03-25T16:30").state == "rejected"


def test_further_bids_join_the_open_case_and_void_its_draft(desk):
    case = desk.request(**{A_BIDS: [EIGHT]})
    desk.draft(case)
    assert desk.request(**{A_BIDS: [EIGHT]}).state == "drafted"
    assert desk.request(**{A_BIDS: [NINE]}).state == "analysis"
    desk.request("B")
    assert [len(result.bids) for result in desk.cases.get().consulted()] == [2, 4]


def test_the_receipt_and_the_decision_say_that_a_further_request_was_joined(desk):
    receipts = [desk.try_request(**{A_BIDS: [hour]}).url for hour in (EIGHT, NINE)]
    assert ["This request joined" in desk.party.get(url).text for url in receipts] == [False, True]
    case = desk.cases.get()
    desk.draft(case)
    desk.review(case)
    take_step(desk.supervisor, case, "approve")
    assert "and joined 1 further request to it" in letter_text(desk.party, case)


def test_each_posting_in_a_request_is_judged_on_its_own_clock(desk, clock):
    clock("2026-03-30 10:00")
    desk.revise("B")
    receipt = desk.party.get(desk.try_request(**{B_BIDS: [EIGHT]}).url)
    outcomes = [
        (case.state, case.consulted()[0].posting.resource_id) for _, case in receipt.context["receipts"]
    ]
    assert outcomes == [("analysis", "B"), ("rejected", "A")]


def test_a_withdrawn_request_can_be_made_again_in_time(desk):
    first = desk.request()
    take_step(desk.party, first, "withdraw")
    assert not first.deadlines.unmet().exists()
    assert desk.request().number == "RTG-2026-0002"


def test_a_completed_consultation_bars_another_until_an_outside_revision(desk, clock):
    desk.decide(desk.request(), "levels_revised", {"Minimum generation": "30"})
    assert desk.posting().from_consultation
    assert "has been completed" in desk.request().rejection
    clock("2026-05-01 10:00")
    desk.revise()
    assert desk.request().state == "analysis"


def test_a_letter_that_came_before_the_decision_is_not_barred_by_it(desk):
    desk.decide(desk.request(**{A_BIDS: [EIGHT]}), "mitigated")
    letter = {"client": desk.analyst, "channel": "letter", A_BIDS: [NINE]}
    assert desk.request(received_at="2026-03-10T10:00", **letter).state == "rejected"
    assert desk.request(received_at="2026-03-10T09:59", **letter).state == "analysis"


def test_a_revision_joins_the_open_case_restarts_its_clock_and_is_covered(desk, clock):
    case = desk.request()
    desk.draft(case)
    desk.review(case)
    clock("2026-03-20 09:00")
    desk.revise()
    case.refresh_from_db()
    (result,) = case.consulted()
    assert (case.state, len(result.bids), result.deadline.due_on) == ("analysis", 6, date(2026, 6, 1))
    assert case.deadlines.unmet().count() == 1
    desk.decide(case, "mitigated")
    assert desk.request().state == "rejected"


def test_the_api_files_through_the_same_checks(desk):
    url = "/api/v1/guarantee-consultations/"
    body = {"posting": desk.posting().pk, "once": "k", "to_follow": [{"what": "Log", "by": "2026-03-20"}]}
    filed = [desk.party.post(url, body, "application/json") for _ in range(2)]
    assert [response.json()["number"] for response in filed] == ["RTG-2026-0001"] * 2
    assert filed[0].json()["results"][0]["decision_due"] == "2026-05-13"
    assert desk.cases.get().data_items.count() == 1
    assert desk.party.post(url, body | {"bids": ["nonsense"]}, "application/json").status_code == 400
    assert desk.party.post(url, {"posting": desk.posting("C").pk}, "application/json").status_code == 404
    assert desk.mmu.post(url, body, "application/json").status_code == 403


def test_an_analyst_who_is_drafting_is_told_of_further_bids(desk):
    case = desk.request(**{A_BIDS: [EIGHT]})
    form = open_step(desk.analyst, case, "draft")
    typed = {form.sections[0].outcome.name: "competitive", "reasons": "Borne out.", "iso_data": "Gas index"}
    desk.request(**{A_BIDS: [NINE]})
    assert "changed while" in errors(send_step(desk.analyst, case, "draft", shown_values(form) | typed))


def test_withdrawing_opens_no_period_on_a_result_that_is_no_longer_mitigated(desk):
    case = desk.request()
    desk.post(SmallMarket().called_out("A", bid=USUAL))
    assert desk.posting().adjustment == 0
    take_step(desk.party, case, "withdraw")
    assert not Deadline.objects.pending().contains(desk.posting().request_deadline)
