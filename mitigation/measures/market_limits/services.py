"""Limits for all participants (23.4.6.4): proposed, approved by another, noticed to all, and rescinded."""

from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import MMU, SUPERVISORS, Roles
from mitigation.cases import letters, prose
from mitigation.cases.services import notices
from mitigation.cases.services.steps import next_number
from mitigation.measures.convergence import evidence
from mitigation.measures.convergence.period import Period
from mitigation.measures.in_force.registry import Status
from mitigation.measures.models.virtual_limits import MarketLimit, VirtualLimit
from mitigation.measures.virtual_limits.terms import MONITORING
from mitigation.rules.errors import Refusal
from mitigation.rules.virtual_limits import FOR_ALL, Quantities

SERIES, TITLE = "VLA", "Limits on the Virtual Bids of all participants"


@dataclass(frozen=True)
class PublicNotice(letters.Letter):
    is_public: bool = True


def statement(record: MarketLimit) -> list[prose.Block]:
    """It holds nothing of any one participant's."""
    dates = record.measure.dates_in_words if record.measure else Period(**record.period).in_words()
    return [
        prose.heading(f"The limits (Section {FOR_ALL})"),
        prose.paragraph(f"These limits bind each Market Participant. {record.limits.in_words()}"),
        prose.paragraph(dates),
        prose.heading("Finding"),
        prose.paragraph(record.finding),
        prose.heading("Why this period"),
        prose.paragraph(record.why_this_period),
        *record.evidence,
    ]


@transaction.atomic
def propose(
    by: User, quantities: Quantities, period: Period, finding: str, why_this_period: str
) -> MarketLimit:
    """Proposing the same again, as a double click does, gives the same record."""
    if why := period.obstacle():
        raise Refusal(why)
    content = {
        "finding": finding,
        "why_this_period": why_this_period,
        "quantities": quantities.model_dump(mode="json"),
        "period": period.model_dump(mode="json"),
    }
    if same := MarketLimit.objects.awaiting_approval().filter(proposed_by=by, **content).first():
        return same
    figures = evidence.of_prices(quantities.zones, period.conduct_on, MONITORING)
    record = MarketLimit.objects.create(
        number=next_number(SERIES), evidence=figures, proposed_by=by, **content
    )
    _tell_roles(
        SUPERVISORS, record, "to approve", "Limits for all participants await a supervisor’s approval."
    )
    return record


def obstacle_to_approval(record: MarketLimit, by: User) -> str | None:
    if record.decided_at:
        return "It has already been decided."
    if record.proposed_by == by:
        return "You proposed these limits, so another supervisor must approve them."
    return Period(**record.period).obstacle()


@transaction.atomic
def approve(record: MarketLimit, by: User) -> MarketLimit:
    record = _locked(record)
    if why := obstacle_to_approval(record, by):
        raise Refusal(why)
    dates = Period(**record.period).fixed()
    VirtualLimit.objects.create(market_limit=record, quantities=record.quantities, imposed_by=by, **dates)
    signature = by.name, by.get_role_display()
    notice = PublicNotice(
        record.number, "All Market Participants", TITLE, statement(record), False, *signature
    )
    record.notice_path = letters.issue(notice, "notice").path
    record.decided_at, record.decided_by = timezone.now(), by
    record.save()
    text = f"The ISO has imposed a measure: {TITLE}. {record.imposed.dates_in_words}"
    _tell_all(record, "limits on Virtual Bids", text)
    return record


@transaction.atomic
def drop(record: MarketLimit, by: User, reason: str) -> MarketLimit:
    record = _locked(record)
    if record.decided_at:
        raise Refusal("It has already been decided.")
    record.decided_at, record.decided_by, record.why_dropped = timezone.now(), by, reason
    record.save()
    if by != record.proposed_by:
        notices.write(
            record.proposed_by.email, f"{record}: dropped", f"{by} dropped it.", record.get_absolute_url()
        )
    return record


@transaction.atomic
def rescind(record: MarketLimit, by: User, reason: str) -> MarketLimit:
    record = _locked(record)
    if record.measure is None or record.measure.status == Status.ENDED:
        raise Refusal("These limits are not in force.")
    record.measure.rescind(by, reason)
    _tell_all(record, "limits on Virtual Bids rescinded", f"{TITLE} are rescinded, with effect from now.")
    return record


def unreachable() -> list[MarketParty]:
    """Those that can learn of the limits only from the public page."""
    return list(MarketParty.objects.lacking("notice_address").lacking("users"))


def _locked(record: MarketLimit) -> MarketLimit:
    return MarketLimit.objects.select_for_update().get(pk=record.pk)


def _tell_roles(roles: Roles, record: MarketLimit, subject: str, text: str) -> None:
    for address in notices.role_addresses(roles):
        notices.write(address, f"{record}: {subject}", text, record.get_absolute_url())


def _tell_all(record: MarketLimit, subject: str, text: str) -> None:
    for party in MarketParty.objects.all():
        notices.write_to_party(party, f"{record}: {subject}", text, record.get_absolute_url())
    _tell_roles(MMU, record, subject, text)
