"""Bringing a posted result into a consultation, with its clock."""

from django.db.models import QuerySet

from consultations.models import ConsultedResult, GuaranteeConsultation
from mitigation.cases.models import Actor, Audience, Deadline
from mitigation.cases.services import deadlines
from mitigation.rules import consultation, wording
from mitigation.rules.consultation import DECISION
from mitigation.screens.models import Posting
from mitigation.tariff.services import business_calendar, parameters_on


def consultations_on(posting: Posting) -> QuerySet[ConsultedResult]:
    """Whichever revision they cover."""
    return ConsultedResult.objects.filter(posting__in=posting.revisions()).select_related(
        "consultation", "deadline"
    )


def under_consultation(posting: Posting) -> ConsultedResult | None:
    """The open consultation that can still change this result."""
    still_open = consultations_on(posting).filter(consultation__closed_at=None)
    return next((result for result in still_open if not result.has_lapsed), None)


def decision_deadline(case: GuaranteeConsultation, posting: Posting) -> Deadline:
    starts_on = consultation.clock_starter(list(posting.revisions())).posted_on
    count = consultation.clocks(starts_on, business_calendar(), parameters_on(starts_on))[DECISION]
    return deadlines.set_deadline(
        DECISION,
        count,
        Actor.ANALYST,
        case=case,
        party=case.party,
        subject=str(posting),
        audience=Audience.PARTY,
    )


def title_for(postings: list[Posting]) -> str:
    def few(names: list[str], noun: str) -> str:
        return wording.series(names) if len(names) <= 2 else wording.count(len(names), noun)

    resources = sorted({posting.resource.name for posting in postings})
    days = [wording.day(day) for day in sorted({posting.market_day for posting in postings})]
    return f"{few(resources, 'resource')}, {few(days, 'market day')}"[:300]
