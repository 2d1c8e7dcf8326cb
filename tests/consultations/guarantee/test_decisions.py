from datetime import date

import pytest
from django.core import mail

from consultations.guarantee.services import lapses
from mitigation.market.exports import EXPORTS
from mitigation.screens.models import Posting
from tests.casework import errors, offered, open_step, send_step, shown_values, take_step, try_step
from tests.consultations.guarantee.costs import letter_text
from tests.downloads import text_of
from tests.markets import DAY, SmallMarket


@pytest.fixture
def case(desk):
    return desk.request(explanation="Gas was dear")


def test_a_draft_shows_the_day_re_tested_and_changes_nothing(desk, case):
    desk.draft(case, "levels_revised", {"Minimum generation": "$45.00"})
    assert "rise by $400.00" in desk.analyst.get(case.get_absolute_url()).text
    assert desk.posting().revision == 0
    for outsider in (desk.mmu, desk.party):
        assert "The invoice bears it out" not in outsider.get(case.get_absolute_url()).text


def test_revised_levels_are_settled_and_survive_a_re_run(desk, case):
    desk.decide(case, "levels_revised", {"Minimum generation": "45"}, reasons='See #read("x") *and* $5')
    posting = desk.posting()
    assert (posting.revision, posting.adjustment, case.outcome) == (1, 990_000, "Reference levels revised")
    assert posting.request_deadline.due_on == date(2026, 3, 25)
    letter = letter_text(desk.party, case)
    for expected in ("$25.00 $45.00", "$10,300.00 $9,900.00", 'See #read("x") *and* $5', "ISO supervisor"):
        assert expected in letter
    assert "own words" not in letter
    assert f"{case.number}: decision" in [email.subject for email in mail.outbox]
    assert EXPORTS["postings"](DAY).filter(resource_id="A")["adjustment"].item() == "9900.00"
    assert (
        EXPORTS["reference-levels"](DAY).filter(component="min_gen")["reference"].unique().item() == "25.00"
    )
    desk.post()
    assert desk.posting() == posting


def test_relief_for_one_resource_frees_another_when_the_total_passes(desk, case):
    desk.decide(case, "competitive")
    assert [desk.posting(resource).adjustment for resource in "ABC"] == [0, 0, 1_030_000]


def test_only_the_bids_ticked_are_found_competitive(desk, case):
    desk.decide(case, "competitive", **{f"bids_{case.results.get().pk}": ["2026-03-02T13:00Z/min_gen"]})
    assert desk.posting().adjustment == 855_000


def test_leaving_bids_mitigated_posts_nothing(desk, case):
    desk.decide(case, "mitigated")
    assert not Posting.objects.filter(revision=1).exists()
    assert "bids remain mitigated" in letter_text(desk.party, case)


def test_an_unposted_correction_stays_out_of_the_decision(desk, case):
    SmallMarket().called_out("A", [10]).import_all()
    desk.decide(case, "levels_revised", {"Minimum generation": "45"})
    assert desk.posting().guarantee_as_bid == 1_100_000
    desk.post()
    assert (desk.posting().guarantee_as_bid, desk.posting().from_consultation) == (1_650_000, False)


@pytest.mark.parametrize(
    ("outcome", "levels", "typed", "fault"),
    [
        ("competitive", {}, {"iso_data": ""}, "Cite the Data"),
        ("levels_revised", {}, {}, "at least one revised level"),
        ("levels_revised", {"Minimum generation": "25"}, {}, "at least one revised level"),
        ("levels_revised", {"Minimum generation": "12,5,0"}, {}, "is not a number"),
        ("levels_revised", {"Energy, 10 to 20 MW": "41"}, {}, "Give $41.00 or more"),
    ],
)
def test_a_faulty_draft_is_explained_and_kept(desk, case, outcome, levels, typed, fault):
    response = desk.try_draft(case, outcome, levels, **typed)
    assert fault in errors(response)
    assert "The invoice bears it out." in response.text


def test_there_is_no_way_round_the_mmu(desk, case):
    desk.draft(case)
    assert "not possible now" in errors(send_step(desk.supervisor, case, "approve", {"seen": "1"}))
    take_step(desk.analyst, case, "send-to-mmu")
    assert case.state == "mmu_review"
    assert "The MMU has until" in errors(send_step(desk.supervisor, case, "record-silence", {"seen": "1"}))
    take_step(desk.mmu, case, "recommend", recommendation="disagree", comment="No")
    assert "approve" not in offered(desk.supervisor, case)
    for name in ("route", "reopen", "record-lapse"):
        assert send_step(desk.supervisor, case, name, {}).status_code == 404


def test_a_changed_determination_goes_back_for_review(desk, case):
    desk.draft(case)
    desk.review(case)
    approval = shown_values(open_step(desk.supervisor, case, "approve"))
    desk.draft(case, "mitigated")
    assert case.state == "drafted"
    desk.review(case)
    assert "changed while you had this form open" in errors(
        send_step(desk.supervisor, case, "approve", approval)
    )


def test_silence_is_no_veto_once_the_review_date_has_passed(desk, case, clock):
    desk.draft(case)
    take_step(desk.analyst, case, "send-to-mmu")
    clock("2026-03-17 23:59")
    assert "record-silence" not in offered(desk.supervisor, case)
    clock("2026-03-18 00:00")
    take_step(desk.supervisor, case, "record-silence")
    take_step(desk.supervisor, case, "approve")
    assert "no recommendation by its review date, Mar 17, 2026" in letter_text(desk.party, case)


def test_a_late_recommendation_must_still_be_answered(desk, case):
    desk.draft(case)
    desk.review(case)
    take_step(desk.mmu, case, "recommend", recommendation="disagree", comment="New facts")
    assert "approve" not in offered(desk.supervisor, case)


def test_nobody_approves_their_own_draft(desk, case):
    desk.draft(case, client=desk.supervisor)
    desk.review(case)
    assert "another supervisor" in errors(send_step(desk.supervisor, case, "approve", {"seen": "1"}))
    assert send_step(desk.analyst, case, "approve", {"seen": "1"}).status_code == 403


def test_figures_that_moved_since_the_review_are_not_approved(desk, case):
    desk.draft(case)
    desk.review(case)
    desk.revise("B")
    assert "no longer gives the figures" in errors(try_step(desk.supervisor, case, "approve"))
    assert (case.state, desk.posting().revision) == ("approval", 0)


def test_relief_in_the_last_minute_of_day_50(desk, case, clock):
    clock("2026-05-13 23:59")
    desk.decide(case)
    assert desk.posting().adjustment == 0


def test_no_relief_after_day_50_though_no_task_ran(desk, case, clock):
    desk.draft(case)
    desk.review(case)
    approval = shown_values(open_step(desk.supervisor, case, "approve"))
    clock("2026-05-14 00:00")
    assert "stay mitigated" in errors(send_step(desk.supervisor, case, "approve", approval))
    assert "Overdue" in desk.analyst.get("/cases/").text
    assert "Choose one of the determinations" in errors(desk.try_draft(case, "competitive"))
    desk.decide(case, "mitigated")
    assert desk.posting().adjustment == 1_030_000
    assert "50 business days ended with Wed, May 13, 2026" in letter_text(desk.party, case)


def test_a_lapse_is_recorded_once_however_late_the_scheduler_returns(desk, case, clock):
    desk.draft(case)
    for now in ("2026-05-13 23:59", "2026-05-21 09:00", "2026-05-22 09:00"):
        clock(now)
        lapses.record_all()
    case.refresh_from_db()
    assert (case.events.get(step="record-lapse").at.day, case.state) == (21, "analysis")


def test_a_revision_after_day_50_needs_a_new_consultation(desk, case, clock):
    clock("2026-05-20 09:00")
    desk.revise()
    assert case.consulted()[0].has_lapsed
    assert desk.request() != case


def test_the_api_takes_the_same_steps(desk, case):
    url = f"/api/v1/cases/{case.number}/steps/draft/"
    shown = {field["name"]: field["value"] for field in desk.analyst.get(url).json()}
    incomplete = desk.analyst.post(url, shown, "application/json")
    assert "reasons" in incomplete.json()["fields"]
    typed = {f"outcome_{case.results.get().pk}": "competitive", "reasons": "So", "iso_data": "Index"}
    drafted = desk.analyst.post(url, shown | typed, "application/json").json()
    assert (drafted["status"], "send-to-mmu" in drafted["steps"]) == ("Drafted", True)
    assert desk.analyst.post(url, typed, "application/json").status_code == 409
    as_party = desk.party.get(f"/api/v1/cases/{case.number}/").json()
    assert (as_party["status"], as_party["determinations"]) == ("Under review by the ISO", [])


def test_a_draft_letter_does_not_call_the_mmu_silent_while_its_review_runs(desk, case):
    desk.draft(case)
    take_step(desk.analyst, case, "send-to-mmu")
    letter = text_of(desk.analyst.get(f"{case.get_absolute_url()}draft-letter/"))
    assert "The review is not complete." in letter
    assert "no recommendation" not in letter
