from datetime import date
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO
from mitigation.core.forms import refusals_on
from mitigation.measures.convergence import rescission
from mitigation.measures.convergence.opening import OpenForm
from mitigation.measures.load_bids import premiums, services, terms
from mitigation.measures.models.load_bids import LoadBidCase, LoadBidMeasure
from mitigation.sanctions.models.penalties import PenaltyCase


@open_to(ISO)
def open_case(request: SignedInRequest) -> HttpResponse:
    form = OpenForm.for_page(request)
    if form.is_valid():
        with refusals_on(form):
            return redirect(services.open_case(request.user, **form.cleaned_data))
    return render(request, "measures/load_bids/open.html", {"form": form})


def subject(case: LoadBidCase, request: SignedInRequest) -> dict[str, Any]:
    context: dict[str, Any] = {"figures": terms.figures(case), "measure": case.measure}
    if case.measure:
        days = premiums.days(case.measure)[::-1]
        listed = [day for day in days if day.premium != 0 or day.billed or day.hours_waived]
        context |= {
            "premium_days": listed,
            "days_with_nothing_due": len(days) - len(listed),
            "penalty_cases": PenaltyCase.objects.visible_to(request.user).filter(origin=case),
            "has_converged": not request.user.is_party and rescission.converged([case.measure]),
        }
    return context


@open_to(CASE_PARTICIPANTS)
def premium_day(request: SignedInRequest, number: str, day: str) -> HttpResponse:
    measure = get_object_or_404(LoadBidMeasure.objects.visible_to(request.user), case__number=number)
    try:
        market_day = date.fromisoformat(day)
        (latest,) = premiums.days(measure, market_day, market_day)
    except ValueError:
        raise Http404 from None
    settlements = measure.settlements.filter(market_day=market_day)
    context = {
        "case": measure.case,
        "measure": measure,
        "day": latest,
        "settled": [(each, premiums.PremiumDay.as_settled(each)) for each in settlements],
    }
    return render(request, "measures/load_bids/day.html", context)
