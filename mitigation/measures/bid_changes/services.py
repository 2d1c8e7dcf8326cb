"""Opening a case on changed bids, and taking the levels that are offered to justify them."""

from datetime import date, datetime

from django.db import transaction
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.cases.models import Actor, Audience, DataItem
from mitigation.cases.services import data, deadlines, notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.states import ANALYSIS
from mitigation.cases.uploads import StoredFile
from mitigation.core.arrival import arrived_at
from mitigation.measures.bid_changes.screen import SIDES
from mitigation.measures.models.bid_changes import BidChangeCase
from mitigation.rules import revocations, wording
from mitigation.rules.consultation import Clock, has_ended
from mitigation.rules.errors import Refusal
from mitigation.rules.virtual_penalty import Side
from mitigation.screens.models import Finding, Handling
from mitigation.screens.services.findings import dispose
from mitigation.tariff.services import business_calendar

LAST_NOTICE = Clock("Last day for notice of a revocation", revocations.LIMIT)
TITLES = {Side.LOAD: "Raised bids with Virtual Load", Side.SUPPLY: "Lowered bids with Virtual Supply"}


def case_for(finding: Finding) -> BidChangeCase | None:
    """A day that ended in no measure can be taken up again only if its figures have changed."""
    same = BidChangeCase.objects.filter(finding__key=finding.key).select_related("finding")
    return next(
        (
            case
            for case in same
            if not case.closed_at or case.finding.figures == finding.figures or case.revocations.exists()
        ),
        None,
    )


def last_day_for_notice(finding: Finding) -> date:
    return revocations.last_day_for_notice(
        finding.run.market_day, business_calendar(), finding.run.parameters
    )


def obstacle(finding: Finding) -> str | None:
    if finding.kind not in SIDES:
        return "Such a case starts from a finding of raised or lowered real-time bids."
    if why := finding.why_superseded():
        return why
    if timezone.localdate() > (last := last_day_for_notice(finding)):
        return f"A revocation for this conduct needed its notice by {wording.day(last)} (Section 23.4.8)."
    return data.can_be_told(finding.party)


@transaction.atomic
def open_case(finding: Finding, by: User, question: str, wanted_by: date) -> BidChangeCase:
    """Asking the same again, as a double click does, gives the same case."""
    steps.lock_parties([finding.party_id])
    if earlier := case_for(finding):
        if earlier.question.description != question:
            raise Refusal(f"Case {earlier} already covers these bids, so your question was not sent.")
        return earlier
    if why := obstacle(finding):
        raise Refusal(why)
    day, side, last = finding.run.market_day, SIDES[finding.kind], last_day_for_notice(finding)
    if wanted_by >= last:
        raise Refusal(
            f"Ask for the answer before {wording.day(last)}, the last day for notice (Section 23.4.8)."
        )
    title = f"{TITLES[side]}, {wording.day(day)}"
    case = BidChangeCase(
        party=finding.party, finding=finding, market_day=day, side=side, title=title, assignee=by
    )
    steps.open_case(case, ANALYSIS)
    deadlines.set_calendar_deadline(
        LAST_NOTICE,
        day,
        (last - day).days,
        Actor.ANALYST,
        case=case,
        party=case.party,
        subject="After it, no revocation could start within six months of the conduct.",
        audience=Audience.MMU,
    )
    timeline.record(case, by, "ask-for-data", data.ask(case, by, question, wanted_by))
    steps.settle_turn(case)
    dispose(finding, Handling.ACTED_ON, f"Justification asked for in {case}.", by, case.get_absolute_url())
    return case


def may_still_offer(case: BidChangeCase, user: User) -> str | None:
    """Each offer sends a determination back, so the party's cannot go on without end."""
    wanted_by = case.question.wanted_by
    is_late = wanted_by and has_ended(wanted_by, arrived_at())
    if user.is_party and is_late and not case.data_items.outstanding().exists():
        return "The time to offer a level has ended. Add a comment, and the ISO can enter the level for you."
    return None


def offer_level(
    case: BidChangeCase,
    user: User,
    bids: list[tuple[str, datetime]],
    level: int,
    from_mw: int | None,
    to_mw: int | None,
    explanation: str,
    documents: list[StoredFile],
    more_to_come: bool = False,
) -> Entry:
    offered = [
        case.offered_levels.create(
            resource_id=resource_id,
            hours=[hour.isoformat() for each, hour in bids if each == resource_id],
            from_kw=from_mw or 0,
            to_kw=to_mw,
            level=level,
            offered_by=user,
        )
        for resource_id in dict(bids)
    ]
    if user.is_party:
        notices.tell_iso(case, "a level was offered", f"{case.party} offered a level to justify its bids.")
        if (question := case.question).is_outstanding and not more_to_come:
            question.status = DataItem.Status.PROVIDED
            question.save()
    summary = "A level was offered as justified" + ("" if user.is_party else " (entered by the ISO)")
    body = "\n".join([*(f"{each}." for each in offered), explanation])
    return Entry(summary, Audience.PARTY, body, documents, is_data=True)
