"""Both routes to a final determination, and an outage audit that is deferred."""

import pytest
from playwright.sync_api import expect

from capacity_audits.models.deactivation import Deactivation
from mitigation.cases.demo import act
from tests.browser.clicking import follow, press
from tests.capacity_audits.audits import ask, decide, file_notice, file_outage, make_people, to_approval
from tests.downloads import text_in

pytestmark = [pytest.mark.browser, pytest.mark.slow]


@pytest.fixture
def people(transactional_db, clock, settings):
    # Months pass in these tests, and nobody should be signed out by that.
    settings.SESSION_COOKIE_AGE = 10**9
    return make_people()


def take(page, case, step, fields, button=None):
    """A field is filled by its label, or ticked where its value is True."""
    page.goto(case.get_absolute_url())
    follow(page, step)
    fill(page, fields)
    press(page, button or step)
    expect(page.get_by_text("Done:")).to_be_visible()


def fill(page, fields):
    for label, value in fields.items():
        field = page.get_by_label(label, exact=True)
        field.check() if value is True else field.fill(value)


def shows(page, case, text):
    page.goto(case.get_absolute_url())
    expect(page.get_by_text(text).first).to_be_visible()


def letter(page, case, name):
    page.goto(case.get_absolute_url())
    with page.expect_download() as download:
        follow(page, f"{case} {name}.pdf")
    return " ".join(text_in(download.value.path().read_bytes()).split())


def test_by_deactivation_date(people, visit, clock, assert_accessible):
    party, desk = visit(people.party), visit(people.analyst)
    follow(party, "Deactivations")
    follow(party, "File a Deactivation Notice")
    party.get_by_label("Resource").select_option("P1")
    fill(
        party,
        {
            "Installed Capacity (MW)": "100",
            "Unforced Capacity, UCAP (MW)": "90",
            "Become Retired": True,
            "Proposed deactivation date": "2026-09-01",
            "Rationale": "It loses money.",
        },
    )
    assert_accessible(party)
    press(party, "Send to the ISO")
    expect(party.get_by_text("the last day to give notice is Wed, Jun 3, 2026")).to_be_visible()

    case = Deactivation.objects.get()
    take(desk, case, "Find the notice complete", {})
    take(desk, case, "Give the all-data notice", {})
    take(party, case, "Give notice of the deactivation date", {}, "Give the notice")
    expect(party.get_by_role("row", name="Final determination due (firm)")).to_contain_text("Jul 14, 2026")
    expect(party.get_by_role("img", name="window of Aug 27, 2026 through Sep 11, 2026")).to_be_visible()
    assert_accessible(party)

    audit = case.notice.audit
    take(
        desk,
        audit,
        "It could affect prices: audit it",
        {"Reasons": "It is large."},
        "Send the notice of audit",
    )
    to_approval(audit, people, outcome="justified")
    take(visit(people.supervisor), audit, "Approve and issue the decision", {})
    assert "valid only if the Generator becomes Retired" in letter(party, audit, "decision")

    clock("2026-09-14 09:00")
    take(party, case, "Report the deactivation", {"Date": "2026-09-11", "What it rests on": "It is off."})
    take(desk, case, "Record the deactivation", {"What it rests on": "Operations confirm it."})
    shows(party, case, "Final determination: valid")


def test_by_trigger_date(people, visit, clock):
    case = act(file_notice(people.party, "2026-12-01"), "find-complete", people.analyst)
    act(case, "all-data", people.analyst)
    party, desk = visit(people.party), visit(people.analyst)
    why = {"The step, and why deactivation cannot be reversed after it": "We sell the rotor."}
    take(party, case, "Identify an irreversible step", why, "Send the request")
    ruling = decide(
        case.rulings.get(), people, "irreversible", step="The sale of the rotor.", step_kind="act"
    )
    assert "The sale of the rotor." in letter(party, ruling, "decision")

    notice = {
        "Trigger date": "2026-11-01",
        "Why this is the appropriate trigger date": "The sale closes then.",
    }
    take(party, case, "Give notice of the trigger date", notice, "Give the notice")
    take(desk, case, "Find it not reasonable", {"Reasons": "No contract was shown."})
    assert "by the end of Fri, Mar 6, 2026" in letter(party, case, "The trigger date is not reasonable")
    clock("2026-03-06 23:00")
    take(party, case, "Answer on the trigger date", {"Further information": "Here is the contract."})
    take(desk, case, "Find the trigger date reasonable", {"Reasons": "The contract bears it out."})
    expect(desk.get_by_role("row", name="Final determination due (firm)")).to_contain_text("Sep 2, 2026")
    audit = decide(case.notice.audit, people, "justified")

    clock("2026-12-02 09:00")
    take(party, case, "Record the irreversible step", {"Date": "2026-10-27", "What it rests on": "Sold."})
    shows(party, case, "has still to deactivate in time")
    late = {
        "Retired or in a Mothball Outage from": "2026-12-01",
        "What it rests on": "Our log.",
        "Not timely": True,
    }
    take(desk, case, "Record the deactivation", late)
    shows(party, audit, "This determination is not valid")


def test_a_deferred_outage_audit(people, visit, clock, assert_accessible):
    outage = file_outage(people.party, "2026-01-10")
    party, desk = visit(people.party), visit(people.analyst)
    take(
        party,
        outage,
        "Request a determination: Exceptional Circumstances",
        {"Grounds": "A flood."},
        "Send the request",
    )
    shows(party, outage.rulings.get(), "By the end of Thu, Jun 18, 2026")
    decide(outage.rulings.get(), people, "delaying")

    clock("2026-10-01 09:00")
    basis = {"What it rests on": "Our inspection."}
    take(desk, outage, "Record the reclassification", basis)
    audit = outage.audit
    shows(party, audit, "The audit is deferred until the data arrives")
    failure = ask(outage, people, "ask-catastrophic")
    take(desk, outage, "Record Commenced Repair", {"Date": "2026-08-20", **basis})
    take(desk, outage, "Record that the delayed data arrived", {"Date": "2026-09-01", **basis})
    assert_accessible(desk)
    shows(party, failure, "Catastrophic Failure (reasonable efforts)")
    assert "had Commenced Repair, on Aug 20, 2026" in letter(party, audit, "The deferred audit is dropped")

    take(desk, outage, "Record that repair ceased or is delayed", {"Date": "2026-09-25", **basis})
    shows(desk, audit, "By the end of Tue, Nov 24, 2026")
    assert_accessible(desk)
    decide(audit, people, "justified")
    assert "legitimate economic justification" in letter(party, audit, "decision")
