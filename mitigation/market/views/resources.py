from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import User
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, ISO_AND_MMU
from mitigation.accounts.views import dated
from mitigation.core.tables import listing
from mitigation.market import generators, ownership, tables
from mitigation.market.models import Ownership, Resource
from mitigation.market.panels import RESOURCE_PANELS, transfer_form

WHAT_PASSES = (
    "Postings, cases, bids, costs and justifications stay with the party of their day. "
    "Agreed and estimated levels, fuel submissions and default bids end with the transfer. "
    "A revocation of real-time bid increases stays with the resource."
)


def _tenures(resource: Resource, user: User) -> list[ownership.Tenure]:
    return [each for each in ownership.tenures(resource) if user.may_read(each.party.pk)]


@open_to(CASE_PARTICIPANTS)
def resource_list(request: SignedInRequest) -> HttpResponse:
    rows = Resource.objects.visible_to(request.user)
    context = listing(request, rows.with_party_name(), tables.ResourceTable, tables.ResourceFilter)
    others = Resource.objects.known_to(request.user).exclude(pk__in=rows)
    context["other_days"] = [(resource, _tenures(resource, request.user)) for resource in others]
    if others and not rows:
        context["table"].empty_text = "Your Market Party bids no resource today."
    return render(request, "market/resources.html", context)


@open_to(CASE_PARTICIPANTS)
def resource_detail(request: SignedInRequest, pk: str) -> HttpResponse:
    resource = get_object_or_404(Resource.objects.known_to(request.user), pk=pk)
    context = {
        "resource": resource,
        "is_current": request.user.may_read(resource.party_id),
        "tenures": _tenures(resource, request.user),
        "entries": Ownership.objects.visible_to(request.user).filter(resource=resource),
        "bus": generators.bus_of(resource),
        "commitment": generators.commitment_ranges(resource.pk) if request.user.role in ISO_AND_MMU else [],
        "panels": [panel(request, resource) for panel in RESOURCE_PANELS],
    }
    return render(request, "market/resource.html", context)


@open_to(ISO)
def transfer(request: SignedInRequest, pk: str) -> HttpResponse:
    resource = get_object_or_404(Resource.objects.visible_to(request.user), pk=pk)
    return dated.enter(request, resource, transfer_form(resource), f"Transfer {resource}", WHAT_PASSES)


@open_to(ISO)
def withdraw_transfer(request: SignedInRequest, pk: int) -> HttpResponse:
    return dated.withdraw(request, get_object_or_404(Ownership.objects.visible_to(request.user), pk=pk))
