"""The Close-Out Settlement, which ends the time for taking costs back."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from consultations.models import CloseOut, CostClaim, CostTakeBack, GuaranteeConsultation
from mitigation.cases.models import Actor, Audience
from mitigation.cases.services import deadlines, steps
from mitigation.rules import wording
from mitigation.rules.consultation import Clock, has_ended
from mitigation.rules.extraordinary_costs import TAKE_BACK_SECTION, last_day_to_take_back

CLOCK = Clock("Last day before the Close-Out Settlement", TAKE_BACK_SECTION)


def kept_claims(consultation: GuaranteeConsultation) -> QuerySet[CostClaim]:
    kept = CostClaim.objects.filter(result__consultation=consultation, accepted__gt=F("taken_back"))
    return kept.select_related("result__posting__resource")


def days_for(claims: Iterable[CostClaim]) -> dict[date, date | None]:
    """By service month. None where no date has been entered."""
    months = sorted({claim.result.posting.market_day.replace(day=1) for claim in claims})
    return {month: CloseOut.objects.day_for(month) for month in months}


def obstacle(claim: CostClaim) -> str | None:
    market_day = claim.result.posting.market_day
    day = CloseOut.objects.day_for(market_day)
    if day and has_ended(last_day_to_take_back(day), timezone.now()):
        return (
            f"The Close-Out Settlement for {market_day:%B %Y} was issued on {wording.day(day)}, "
            "so its costs can no longer be taken back."
        )
    return None


def set_deadlines(case: CostTakeBack) -> None:
    """Bring the case's deadlines into line with the register."""
    today = timezone.localdate()
    days = days_for(kept_claims(case.consultation))
    wanted = {(f"{month:%B %Y}", last_day_to_take_back(day)) for month, day in days.items() if day}
    held = {
        (each.subject, each.due_on): each for each in case.deadlines.unmet().filter(section=CLOCK.section)
    }
    deadlines.drop(deadline for key, deadline in held.items() if key not in wanted)
    for month, last_day in sorted(wanted - set(held)):
        if last_day >= today:
            fields = {"case": case, "party": case.party, "subject": month, "audience": Audience.MMU}
            deadlines.set_calendar_deadline(CLOCK, today, (last_day - today).days, Actor.ANALYST, **fields)


@transaction.atomic
def follow_register(**signal: Any) -> None:
    still_open = CostTakeBack.objects.filter(closed_at=None)
    steps.lock_parties(still_open.values_list("party", flat=True))
    for case in still_open:
        set_deadlines(case)
