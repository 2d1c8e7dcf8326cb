from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty
from capacity_audits.penalties import months, record, schedule, services
from capacity_audits.prices import display
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, SUPERVISORS


def subject(case: CapacityPenalty, request: SignedInRequest) -> dict[str, Any]:
    return {
        "lines": schedule.lines(case, request.user),
        "withholdings": case.withholdings.all(),
        "free_from": months.free_from(case),
    }


@open_to(CASE_PARTICIPANTS)
def month(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    visible = MonthlyPenalty.objects.visible_to(user)
    draft = get_object_or_404(visible, pk=pk)
    versions = list(visible.filter(case=draft.case, month=draft.month))
    is_charged = bool(draft.case.withheld_in(draft.month))
    shows_clearing = draft.reckoning.shows_clearing(for_party=user.is_party)
    context = {
        "case": draft.case,
        "draft": draft,
        "versions": versions,
        "is_charged": is_charged,
        "outdated": not user.is_party
        and is_charged
        and draft == versions[-1]
        and services.why_outdated(draft),
        "may_approve": user.role in SUPERVISORS and draft in months.to_approve(draft.case),
        "blocks": record.figures(draft, for_party=user.is_party),
        "shows_clearing": shows_clearing,
        "charts": display.charts(draft.reckoning.price_effect) if shows_clearing else [],
        "trace": draft.reckoning.steps(for_party=user.is_party),
    }
    return render(request, "capacity_audits/penalties/month.html", context)
