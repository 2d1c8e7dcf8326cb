from datetime import date

from django.db import transaction

from mitigation.accounts.models import User
from mitigation.accounts.roles import SUPERVISORS
from mitigation.cases.models import Audience
from mitigation.cases.services import data, notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.screens.engine import section_205
from mitigation.screens.models import Finding, Handling, Section205Case
from mitigation.screens.section_205.states import INQUIRY
from mitigation.screens.services.findings import dispose

Course = Section205Case.Course


def case_for(finding: Finding) -> Section205Case | None:
    """Whichever screen of the day it was opened from."""
    return Section205Case.objects.filter(finding__key=finding.key).first()


@transaction.atomic
def open_case(finding: Finding, by: User, question: str) -> Section205Case:
    """A finding has one case. Opening it again gives that one."""
    if finding.kind != section_205.KIND:
        raise Refusal("Only a finding that meets a Section 205 threshold opens such a case.")
    steps.lock_parties([finding.party_id])
    if earlier := case_for(finding):
        return earlier
    title = f"{finding.about}, {finding.get_market_display()}, {wording.day(finding.run.market_day)}"
    case = steps.open_case(
        Section205Case(party=finding.party, finding=finding, title=title, assignee=by), INQUIRY
    )
    timeline.record(case, by, "open", data.ask(case, by, question, None))
    steps.settle_turn(case)
    dispose(finding, Handling.ACTED_ON, f"Opened case {case}.", by, case.get_absolute_url())
    return case


def propose(case: Section205Case, user: User, proposal: str, reasons: str) -> Entry:
    case.proposal, case.proposal_reasons, case.proposed_by = proposal, reasons, user
    notices.tell_role(SUPERVISORS, case, "proposal to approve", f"{user} has made a proposal.")
    return Entry(f"Proposed: {Course(proposal).label}", Audience.MMU, reasons)


def is_anothers_proposal(case: Section205Case, user: User | None) -> str | None:
    return (
        "You made this proposal, so another supervisor must approve it." if case.proposed_by == user else None
    )


def send_back(case: Section205Case, user: User, reason: str) -> Entry:
    notices.tell_iso(case, "returned for changes", f"{user} returned the proposal.")
    return Entry("Returned for changes", Audience.ISO, reason)


def find_legitimate(case: Section205Case, user: User) -> Entry:
    case.outcome = "Legitimate cause found"
    notices.tell_party(
        case, "closed", "The ISO found a legitimate cause for the conduct, and will make no filing."
    )
    return Entry("The ISO found a legitimate competitive cause, and will make no filing", Audience.PARTY)


def approve_filing(case: Section205Case, user: User) -> Entry:
    notices.tell_iso(case, "filing approved", f"{user} approved a filing with the Commission.")
    return Entry("Filing approved", Audience.MMU)


def record_filing(
    case: Section205Case, user: User, docket: str, filed_on: date, measure: str, documents: list[StoredFile]
) -> Entry:
    case.docket, case.filed_on, case.outcome = docket, filed_on, f"Filed in {docket}"
    summary = f"Filed with the Commission on {wording.day(filed_on)}, in {docket}"
    notices.tell_party(case, "filed with the Commission", f"{summary}.")
    return Entry(summary, Audience.PARTY, measure, documents)
