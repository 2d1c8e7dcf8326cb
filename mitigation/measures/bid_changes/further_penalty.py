"""Billing the rest of a virtual market penalty that corrected data has raised (23.4.3.3.4)."""

from dataclasses import replace

from mitigation.accounts.models import User
from mitigation.accounts.roles import SUPERVISORS
from mitigation.cases import letters, prose
from mitigation.cases.models import Audience
from mitigation.cases.services import notices
from mitigation.cases.services.timeline import Entry
from mitigation.measures.bid_changes import account, record
from mitigation.measures.bid_changes.conduct import Tested
from mitigation.measures.bid_changes.terms import data_obstacle
from mitigation.measures.models.bid_changes import BidChangeCase, FurtherPenalty
from mitigation.rules import wording
from mitigation.rules.virtual_penalty import SECTION
from mitigation.sanctions.billing.assessments import assess
from mitigation.sanctions.models.billing import CreditNote, further_key
from mitigation.screens.services.runs import latest_run

PROPOSE, DECLINE = "propose-the-rest", "decline-the-rest"
NOT_PROPOSED = "Nobody has proposed to bill this amount."


def billed(case: BidChangeCase) -> int:
    """Less the ISO's own credits. What a dispute took off is settled, and is not to be billed again."""
    own = CreditNote.objects.filter(invoice__assessment__case=case, dispute=None)
    return sum(each.amount for each in case.assessments.all()) - sum(note.amount for note in own)


def tested_now(case: BidChangeCase) -> Tested | None:
    """The latest screen, on the levels that the decision accepted."""
    decided = record.decision(case)
    return decided.tested(case, latest_run(case.market_day)) if decided else None


def rest(case: BidChangeCase) -> int:
    """Nothing where this case billed nothing, or all of it was cancelled."""
    tested = tested_now(case) if case.assessments.standing().exists() else None
    return tested.penalty.amount - billed(case) if tested and tested.penalty.measure_applies else 0


def has_risen(case: BidChangeCase, user: User) -> str | None:
    decided = record.decision(case)
    if not (decided and case.assessments.standing().exists()):
        return "No penalty that was billed in this case still stands."
    if all(revocation.was_in_error for revocation in case.revocations.all()):
        return "The revocation was found to be an error, and the penalty needs one (Section 23.4.3.3.4)."
    if decided.run == latest_run(case.market_day).pk or rest(case) <= 0:
        return "No later screen of the day has raised the penalty."
    then, now = decided.tested(case), tested_now(case)
    assert then
    assert now
    if now.failing.join(then.failing, on=["resource_id", "hour"], how="anti").height:
        return (
            "Bids now fail that the decision did not cover, and the Market Party must be heard on them. Cancel "
            "the penalty with a credit note, and open a penalty case for the day."
        )
    return data_obstacle(case, now)


def propose(case: BidChangeCase, user: User, amount: int, reason: str) -> Entry:
    basis = {"run": latest_run(case.market_day), "assessments_before": case.assessments.count()}
    case.further_penalties.create(amount=amount, reason=reason, author=user, **basis)
    notices.tell_role(
        SUPERVISORS,
        case,
        "further penalty to approve",
        "The rest of a penalty awaits a supervisor’s approval.",
    )
    return Entry(f"Proposed: bill a further {wording.money(amount)}", Audience.MMU, reason)


def proposed(case: BidChangeCase) -> FurtherPenalty | None:
    """It lapses once it is billed or declined, and with a later screen or a credit of the ISO's own."""
    latest = case.further_penalties.last()
    if latest is None or latest.assessments_before != case.assessments.count():
        return None
    if case.events.filter(step__in=[PROPOSE, DECLINE]).latest("pk").step == DECLINE:
        return None
    return latest if (latest.run, latest.amount) == (latest_run(case.market_day), rest(case)) else None


def is_proposed(case: BidChangeCase, user: User) -> str | None:
    return None if proposed(case) else NOT_PROPOSED


def is_anothers_proposal(case: BidChangeCase, user: User) -> str | None:
    if not (proposal := proposed(case)):
        return NOT_PROPOSED
    return "You proposed this, so another supervisor must approve it." if proposal.author == user else None


def to_approve(user: User) -> list[FurtherPenalty]:
    """The case is closed, so no queue lists these."""
    cases = BidChangeCase.objects.visible_to(user).filter(pk__in=FurtherPenalty.objects.values("case"))
    proposals = filter(None, map(proposed, cases.select_related("party")))
    return [each for each in proposals if each.author != user and not has_risen(each.case, user)]


def decline(case: BidChangeCase, user: User, proposal: FurtherPenalty, reason: str) -> Entry:
    notices.tell_iso(case, "further penalty declined", f"{user} declined to bill the rest of the penalty.")
    return Entry(f"Declined: bill a further {wording.money(proposal.amount)}", Audience.MMU, reason)


def bill(case: BidChangeCase, user: User, proposal: FurtherPenalty) -> Entry:
    amount, reason = proposal.amount, proposal.reason
    tested, before, day = tested_now(case), billed(case), wording.day(case.market_day)
    assert tested
    assessment = assess(
        case,
        key=further_key(case.penalty_key, f"{case}.{case.assessments.count()}"),
        title=f"Virtual market penalty for {day}, further amount",
        section=SECTION,
        amount=amount,
        infraction_on=case.market_day,
        by=user,
    )
    summary = f"Penalty raised from {wording.money(before)} to {wording.money(before + amount)}"
    blocks = [
        prose.paragraph(
            f"On corrected data, the virtual market penalty for {day} comes to {wording.money(before + amount)}. "
            f"{wording.money(before)} was billed before. Invoice {assessment.invoice} is for the remaining "
            f"{wording.money(amount)}, and you may dispute it in the portal. The revocation does not change."
        ),
        prose.heading("What was corrected"),
        prose.paragraph(reason),
        prose.heading("The tests"),
        *account.tests(tested, latest_run(case.market_day).parameters),
    ]
    notice = letters.issue(letters.write(case, summary, blocks, user), "corrected penalty")
    return Entry(summary, Audience.PARTY, reason, [replace(notice, is_letter=False)])
