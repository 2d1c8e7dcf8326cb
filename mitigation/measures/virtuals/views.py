from django.http import HttpResponse
from django.shortcuts import render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.core.tables import form_listing
from mitigation.measures.virtuals import positions
from mitigation.measures.virtuals.forms import PositionFilter
from mitigation.measures.virtuals.tables import HourTable, PeriodTable


@open_to(CASE_PARTICIPANTS)
def position_list(request: SignedInRequest) -> HttpResponse:
    form = PositionFilter(request.GET, request.user)
    table = HourTable if request.GET.get("by") else PeriodTable
    context = form_listing(request, form.rows() if form.is_valid() else [], table, form)
    if form.is_valid():
        context["days_lacking"] = positions.days_lacking(
            form.cleaned_data["first_day"], form.cleaned_data["last_day"]
        )
    return render(request, "measures/virtuals/positions.html", context)
