from typing import Any

from consultations.guarantee.relief import relief_by_day
from consultations.guarantee.statement import require_as_reviewed
from consultations.guarantee.take_back import close_out
from consultations.guarantee.take_back.statement import effects_of, statement
from consultations.guarantee.take_back.terms import TakeBackTerms
from consultations.models import CostClaim, CostTakeBack, GuaranteeConsultation
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, review, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.states import ANALYSIS
from mitigation.cases.uploads import StoredFile
from mitigation.screens.services import retests


def can_be_opened(consultation: GuaranteeConsultation, user: User) -> str | None:
    if under_way := consultation.take_backs.filter(closed_at=None).first():
        return f"Case {under_way} is already looking at these costs."
    obstacles = list(map(close_out.obstacle, close_out.kept_claims(consultation)))
    if not obstacles:
        return "No accepted costs are left to take back."
    return obstacles[0] if all(obstacles) else None


def open_case(
    consultation: GuaranteeConsultation, user: User, doubt: str, documents: list[StoredFile]
) -> Entry:
    case = CostTakeBack(
        party=consultation.party, title=consultation.title, consultation=consultation, assignee=user
    )
    steps.open_case(case, ANALYSIS)
    close_out.set_deadlines(case)
    opening = Entry(
        f"Costs accepted in {consultation} are in question", Audience.PARTY, doubt, documents, True
    )
    timeline.record(case, user, "open", opening)
    notices.tell_party(
        case, "accepted costs in question", "The ISO is looking again at costs that it accepted."
    )
    return Entry(f"Case {case} opened on the accepted costs", Audience.PARTY)


def draft(case: CostTakeBack, user: User, terms: TakeBackTerms, **grounds: Any) -> Entry:
    content: dict[str, Any] = {
        "outcome": "Costs taken back" if terms.taken else "Costs stand",
        "terms": terms.model_dump(mode="json"),
        "statement": statement(case, terms, effects_of(case, terms)),
    }
    return review.save_version(case, user, **content, **grounds)


def claims_taken(case: CostTakeBack) -> list[CostClaim]:
    taken = TakeBackTerms.model_validate(review.current(case).terms).taken
    return list(close_out.kept_claims(case.consultation).filter(pk__in=taken))


def is_before_close_out(case: CostTakeBack, user: User) -> str | None:
    closed = next(filter(None, map(close_out.obstacle, claims_taken(case))), None)
    return f"{closed} Change the determination." if closed else None


def approve(case: CostTakeBack, user: User, not_closed_out: bool = False) -> Entry:
    determination = review.current(case)
    terms = TakeBackTerms.model_validate(determination.terms)
    effects = effects_of(case, terms)
    require_as_reviewed(determination, statement(case, terms, effects))
    if not_closed_out:
        confirmed = Entry("Confirmed that the Close-Out Settlement has not been issued", Audience.MMU)
        timeline.record(case, user, "confirm-close-out", confirmed)
    for claim in claims_taken(case):
        claim.taken_back += terms.taken[claim.pk].amount
        claim.save()
    for day, relief in relief_by_day(effects).items():
        # A new finding, not the completed consultation, changes the amount. So the party's clocks start again.
        retests.grant(day, case.party_id, relief, user, from_consultation=False)
    return review.issue_decision(case, user)
