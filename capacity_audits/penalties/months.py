"""Drafting each month once, and where that leaves the case. Callers hold the Market Party's lock."""

from datetime import date

from django.utils import timezone

from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty, Reckoning
from capacity_audits.penalties.reckoning import reckon
from capacity_audits.penalties.sources import Sources
from capacity_audits.penalties.states import ENDED, ENDING, LACKING, RUNNING, TO_APPROVE, VOID
from capacity_audits.prices.auctions import Missing
from mitigation.accounts.models import User
from mitigation.accounts.roles import SUPERVISORS
from mitigation.cases import states
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.rules import wording
from mitigation.rules.capacity_effect import month_before, months_from

WAITING = "month-waiting"


def undrafted(case: CapacityPenalty) -> list[date]:
    """A month is due once it has ended. No limit of six months applies (23.4.8)."""
    if case.audit.invalid_because:
        return []
    drafted = set(case.months.values_list("month", flat=True))
    ended = months_from(case.first_month, month_before(timezone.localdate()))
    return [month for month in ended if month not in drafted and case.withheld_in(month)]


def to_approve(case: CapacityPenalty) -> list[MonthlyPenalty]:
    if case.audit.invalid_because:
        return []
    drafts = case.months.latest_versions().filter(approval=None)
    return [draft for draft in drafts if case.withheld_in(draft.month)]


def key_of(draft: MonthlyPenalty) -> str:
    return f"{draft.month:%Y-%m}.{draft.version}"


def sources_of(case: CapacityPenalty) -> Sources:
    """For every month that has ended."""
    return Sources(case, month_before(timezone.localdate()))


def needs_of(sources: Sources, month: date) -> list[str]:
    try:
        reckon(sources.case, month, sources)
    except Missing as missing:
        return missing.needs
    return []


def save_draft(
    case: CapacityPenalty, reckoning: Reckoning, author: User | None = None, reason: str = ""
) -> Entry:
    month = reckoning.price_effect.month
    draft = case.months.create(
        month=month,
        version=case.months.filter(month=month).count() + 1,
        amount=reckoning.amount,
        stored=reckoning.model_dump(mode="json"),
        author=author,
        reason=reason,
    )
    notices.tell_role(
        SUPERVISORS, case, f"{draft} to approve", "A month’s penalty awaits a supervisor’s approval."
    )
    return Entry(f"Penalty drafted for {draft}: {wording.money(draft.amount)}", Audience.ISO, reason)


def draft_due(case: CapacityPenalty) -> int:
    """Returns how many were drafted. A month that lacks data holds up no other."""
    drafted, needs, sources = 0, [], sources_of(case)
    for month in undrafted(case):
        try:
            timeline.record(case, None, "draft-month", save_draft(case, reckon(case, month, sources)))
            drafted += 1
        except Missing as missing:
            needs += missing.needs
    said = case.events.filter(step=WAITING).last()
    if set(needs) - set(said.body.splitlines() if said else []):
        timeline.record(
            case, None, WAITING, Entry("Waiting for auction data", Audience.MMU, "\n".join(needs))
        )
        notices.tell_iso(
            case, "waiting for auction data", "A month’s penalty cannot be drafted until data is entered."
        )
    return drafted


def free_from(case: CapacityPenalty) -> date | None:
    """The first month of those that are never charged, once it is known."""
    change = case.withholdings.latest("pk")
    return min(filter(None, [case.justified_from, None if change.kw else change.from_month]), default=None)


def settle(case: CapacityPenalty) -> None:
    """Put the case where its months leave it, unless a demonstration is under review."""
    if case.state in {state.code for state in states.OPEN}:
        return
    end = free_from(case)
    if end and end <= case.first_month:
        state = ENDED
    elif case.audit.invalid_because:
        state = VOID
    elif to_approve(case):
        state = TO_APPROVE
    elif undrafted(case):
        state = LACKING
    elif end:
        state = ENDED if end <= timezone.localdate() else ENDING
    else:
        state = RUNNING
    if state.code != case.state:
        steps.enter(case, state)
        steps.settle_turn(case)
