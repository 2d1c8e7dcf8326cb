"""Replies, the MMU's questions, and versions."""

import pytest

from mitigation.cases.services import timeline
from mitigation.rules.errors import Refusal
from tests.casework import errors, offered, open_step, send_step, shown_values, take_step, try_step


def say(client, case, text, **typed):
    take_step(client, case, "comment", text=text, **typed)
    return case.events.latest("pk")


def reply_form(client, case, event):
    return client.get(f"{case.get_absolute_url()}steps/reply/?to={event.pk}")


@pytest.mark.parametrize(
    ("thread", "allowed"), [("iso", ["iso"]), ("mmu", ["iso", "mmu"]), ("party", ["iso", "mmu", "party"])]
)
def test_a_reply_is_never_wider_than_its_thread(desk, case, thread, allowed):
    first = say(desk.analyst, case, "First", audience=thread)
    form = reply_form(desk.supervisor, case, first).context["form"]
    assert [value for value, _ in form.fields["audience"].choices] == allowed
    for audience in ("iso", "mmu", "party"):
        send_step(
            desk.supervisor, case, "reply", {"reply_to": first.pk, "audience": audience, "text": "Second"}
        )
    assert [reply.audience for reply in first.replies.all()] == allowed


def test_no_service_can_widen_a_thread_either(desk, case):
    note = say(desk.analyst, case, "A note")
    with pytest.raises(Refusal, match="wider"):
        timeline.record(case, None, "x", timeline.Entry("Reply", "party", reply_to=note))


def test_nobody_replies_to_what_they_cannot_read(desk, case):
    note = say(desk.analyst, case, "A private note")
    assert "A private note" not in reply_form(desk.party, case, note).text
    response = send_step(desk.party, case, "reply", {"reply_to": note.pk, "audience": "party", "text": "Hm"})
    assert "valid choice" in errors(response)
    assert not note.replies.exists()


def test_each_reader_gets_the_thread_without_its_narrower_replies(desk, case):
    first = say(desk.party, case, "When?")
    say(desk.party, case, "Another matter")
    take_step(desk.analyst, case, "reply", reply_to=first.pk, audience="party", text="Soon")
    take_step(desk.analyst, case, "reply", reply_to=first.replies.get().pk, audience="iso", text="Or not")
    for client, expected in [(desk.party, ["Soon"]), (desk.analyst, ["Soon", "Or not"])]:
        latest = client.get(case.get_absolute_url()).context["threads"][0]
        assert (latest.first, [reply.body for reply in latest.replies]) == (first, expected)


def test_the_audience_is_named_before_sending(desk, case):
    assert f"ISO, MMU and {case.party}" in str(open_step(desk.analyst, case, "comment"))
    assert "<strong>ISO and MMU</strong>" in desk.mmu.get(f"{case.get_absolute_url()}steps/ask-iso/").text


def test_the_mmu_asks_and_is_not_silent_until_it_is_answered(desk, case, clock):
    desk.draft(case)
    take_step(desk.analyst, case, "send-to-mmu")
    assert "answer-mmu" not in offered(desk.analyst, case)
    take_step(desk.mmu, case, "ask-iso", question="Which index?")
    assert case.waiting_on == "analyst"
    clock("2026-03-20 10:00")
    assert "record-silence" not in offered(desk.supervisor, case)
    take_step(desk.analyst, case, "answer-mmu", text="Transco Zone 6")
    assert case.waiting_on == "mmu"
    assert "record-silence" in offered(desk.supervisor, case)
    assert "Transco Zone 6" in desk.mmu.get(case.get_absolute_url()).text
    assert "Which index?" not in desk.party.get(case.get_absolute_url()).text


def test_whoever_goes_on_with_the_case_is_shown_the_mmus_open_question(desk, case):
    desk.draft(case)
    take_step(desk.analyst, case, "send-to-mmu")
    take_step(desk.mmu, case, "ask-iso", question="Which index?")
    take_step(desk.mmu, case, "recommend", recommendation="agree", comment="Agreed")
    take_step(desk.analyst, case, "respond", response="Noted")
    assert "Which index?" in desk.supervisor.get(f"{case.get_absolute_url()}steps/approve/").text


def test_the_mmu_sees_what_changed_since_the_version_it_was_sent(desk, case):
    desk.draft(case, reasons="Gas was dear.")
    take_step(desk.analyst, case, "send-to-mmu")
    desk.draft(case, reasons="Gas was unsent.")
    desk.draft(case, "mitigated", reasons="Gas was cheap.")
    take_step(desk.analyst, case, "send-to-mmu")
    page = desk.mmu.get(case.get_absolute_url()).text
    assert "What changed since version 1" in page
    assert "Gas was <del>dear.</del> <ins>cheap.</ins>" in page
    assert "unsent" not in page
    changes = desk.mmu.get(f"/api/v1/cases/{case.number}/").json()["changes"]
    assert list(changes["parts"]) == ["Outcome", "Findings and figures", "Reasons"]
    assert desk.party.get(f"/api/v1/cases/{case.number}/").json()["changes"] is None


def test_an_approval_overtaken_by_a_further_recommendation_is_stopped(desk, case):
    desk.draft(case)
    desk.review(case)
    stale = shown_values(open_step(desk.supervisor, case, "approve"))
    take_step(desk.mmu, case, "recommend", recommendation="disagree", comment="On second thoughts")
    take_step(desk.analyst, case, "respond", response="Noted")
    assert "changed while" in errors(send_step(desk.supervisor, case, "approve", stale))


def test_an_overtaken_drafter_is_shown_the_other_draft_beside_their_own(desk, case):
    stale = shown_values(open_step(desk.supervisor, case, "draft")) | {"reasons": "My own reasons"}
    desk.draft(case, reasons="Their reasons")
    page = send_step(desk.supervisor, case, "draft", stale).text
    assert "My own reasons" in page
    assert "Their reasons" in page
    assert case.determinations.count() == 1


def test_a_case_can_be_taken_from_someone_who_has_left(desk, case, supervisor):
    take_step(desk.supervisor, case, "take")
    assert "take" not in offered(desk.analyst, case)
    supervisor.is_active = False
    supervisor.save()
    assert case.number in desk.analyst.get("/cases/?assigned=nobody").text
    assert try_step(desk.analyst, case, "take").status_code == 302


def test_a_returned_determination_shows_the_iso_why_until_it_is_drafted_again(desk, case):
    desk.draft(case)
    desk.review(case)
    take_step(desk.supervisor, case, "return", reason="Cite the invoice")
    url, quoted = case.get_absolute_url(), "“Cite the invoice”"
    assert quoted in desk.analyst.get(url).text
    assert quoted in desk.analyst.get(f"{url}steps/draft/").text
    assert "Cite the invoice" not in desk.mmu.get(url).text
    assert "Cite the invoice" not in desk.party.get(url).text
    desk.draft(case, reasons="The invoice bears it out")
    assert quoted not in desk.analyst.get(url).text
