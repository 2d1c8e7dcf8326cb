from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.models.billing import Invoice


@open_to(CASE_PARTICIPANTS)
def invoice(request: SignedInRequest, number: str) -> HttpResponse:
    found = get_object_or_404(Invoice.objects.visible_to(request.user), number=number)
    return render(request, "sanctions/billing/panel.html", {"accounts": [Account(found)]})
