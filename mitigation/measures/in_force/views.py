from django.http import HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.core.tables import form_listing
from mitigation.market.models import Resource
from mitigation.measures.in_force import register
from mitigation.measures.in_force.forms import RegisterFilter
from mitigation.measures.in_force.tables import MeasureTable


@open_to(CASE_PARTICIPANTS)
def register_list(request: SignedInRequest) -> HttpResponse:
    form = RegisterFilter(request.GET, request.user)
    context = form_listing(request, form.measures() if form.is_valid() else [], MeasureTable, form)
    return render(request, "measures/in_force/register.html", context)


def resource_panel(request: SignedInRequest, resource: Resource) -> str:
    found = register.measures(request.user, resource=resource)
    return render_to_string("measures/in_force/resource_panel.html", {"measures": found}) if found else ""
