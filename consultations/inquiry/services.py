"""Asking for the explanation, and keeping the record of efforts to consult (23.3.3.2.1)."""

from datetime import date, datetime

from django.db import transaction
from django.utils import timezone

from consultations.common import deciding
from consultations.inquiry import conduct
from consultations.models import ConductInquiry
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import data, notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.states import ANALYSIS
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.screens.models import ContactAttempt, Finding, Handling
from mitigation.screens.services import safeguards
from mitigation.screens.services.findings import dispose
from mitigation.tariff.services import parameters_on

ON_LEVELS = "If the reference levels do not reflect your costs, say so and give the costs."


def case_for(finding: Finding) -> ConductInquiry | None:
    """One case covers all of a resource's bids for a market and day, since it shows the party all of them."""
    same_day = ConductInquiry.objects.filter(
        party=finding.party_id,
        finding__run__market_day=finding.run.market_day,
        finding__resource=finding.resource_id,
        finding__market=finding.market,
    )
    for case in same_day.select_related("finding__run"):
        earlier = case.finding
        is_same = earlier.key == finding.key
        if is_same and (not case.closed_at or earlier.figures == finding.figures):
            return case
        stands = not case.closed_at or earlier.run_id == finding.run_id
        if stands and conduct.kinds_behind(finding) == conduct.kinds_behind(earlier) == [conduct.BIDS]:
            return case
    return None


def obstacle(finding: Finding) -> str | None:
    if finding.kind not in conduct.KINDS:
        return "This kind of finding has a procedure of its own."
    return finding.why_superseded()


@transaction.atomic
def open_case(finding: Finding, by: User, question: str, wanted_by: date) -> ConductInquiry:
    """Asking the same again, as a double click does, gives the same case."""
    steps.lock_parties([finding.party_id])
    if earlier := case_for(finding):
        if earlier.question.description.removesuffix(f"\n{ON_LEVELS}") != question:
            raise Refusal(
                f"Case {earlier} already covers this conduct, so your question was not sent. Ask it there."
            )
        return earlier
    if why := obstacle(finding):
        raise Refusal(why)
    case = ConductInquiry(party=finding.party, finding=finding, title=conduct.title_for(finding), assignee=by)
    steps.open_case(case, ANALYSIS)
    today = timezone.localdate()
    deciding.set_target(case, today, parameters_on(today).inquiry_target_days)
    if conduct.BIDS in conduct.kinds_behind(finding):
        question += f"\n{ON_LEVELS}"
    timeline.record(case, by, "ask-for-data", data.ask(case, by, question, wanted_by))
    timeline.record(case, by, "log-contact", _asked_in_the_portal(case, by))
    steps.settle_turn(case)
    dispose(finding, Handling.ACTED_ON, f"Explanation asked for in {case}.", by, case.get_absolute_url())
    return case


def _asked_in_the_portal(case: ConductInquiry, by: User) -> Entry:
    """It counts as an attempt only if there is somebody to tell."""
    if addresses := notices.party_addresses(case.party):
        notes = f"Asked for an explanation in {case}."
        return log_contact(
            case, by, timezone.now(), ContactAttempt.Channel.PORTAL, ", ".join(addresses), notes
        )
    text = f"{case.party} has no user and no notice address. Reach it another way, and log that here."
    return Entry("Nobody could be told", Audience.MMU, text)


def log_contact(
    case: ConductInquiry,
    user: User,
    attempted_at: datetime,
    channel: str,
    contact: str,
    reason: str,
    was_reached: bool = False,
) -> Entry:
    attempt = safeguards.log_attempt(
        case.party,
        attempted_at,
        channel,
        contact[:200],
        reason,
        user,
        resource=case.finding.resource,
        was_reached=was_reached,
        case=case,
    )
    how = f"{attempt.get_channel_display().lower()}, {wording.moment(attempted_at)}"
    text = f"Contacted: {attempt.contact}.{' The Market Party answered.' * was_reached}\n{reason}"
    return Entry(f"Contact logged: {how}", Audience.MMU, text, is_data=was_reached)
