from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO
from mitigation.core.forms import refusals_on
from mitigation.measures.convergence import rescission
from mitigation.measures.models.virtual_limits import VirtualLimit, VirtualLimitCase
from mitigation.measures.virtual_limits import breaches, services, terms
from mitigation.measures.virtual_limits.forms import OpenForm
from mitigation.screens.models import Finding, Run


@open_to(ISO)
def open_case(request: SignedInRequest) -> HttpResponse:
    form = OpenForm.for_page(request)
    if form.is_valid():
        with refusals_on(form):
            return redirect(services.open_case(request.user, **form.cleaned_data))
    return render(request, "measures/virtual_limits/open.html", {"form": form})


def subject(case: VirtualLimitCase, request: SignedInRequest) -> dict[str, Any]:
    return {"figures": terms.figures(case), **standing(case.measure, request.user)}


def standing(measure: VirtualLimit | None, user: User) -> dict[str, Any]:
    if measure is None or user.is_party:
        return {"measure": measure}
    return {
        "measure": measure,
        "breaches": _breaches(measure, user),
        "has_converged": rescission.converged([measure]),
    }


def _breaches(measure: VirtualLimit, user: User) -> QuerySet[Finding]:
    """In the latest screen of each of its days."""
    runs = Run.objects.filter(market_day__range=(measure.first_market_day, measure.last_market_day))
    latest = runs.latest_of_each_day()
    subjects = [f"{each.side.label} in {each.zone}" for each in measure.limits.each]
    found = Finding.objects.visible_to(user).filter(kind=breaches.KIND, run__in=latest, subject__in=subjects)
    if measure.party_id:
        found = found.filter(party=measure.party_id)
    return found.select_related("run", "party").order_by("-run__market_day", "pk")
