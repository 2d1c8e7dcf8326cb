from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ADMINISTRATORS
from mitigation.core.forms import post_data, refusals_on
from mitigation.core.tables import listing
from mitigation.desk.contacts import services
from mitigation.desk.contacts.forms import ContactsForm
from mitigation.desk.contacts.tables import ContactTable, contacts_for
from mitigation.market.reading.problems import FilesRefused


@open_to(ADMINISTRATORS)
def enter(request: SignedInRequest) -> HttpResponse:
    form = ContactsForm(post_data(request), request.FILES or None)
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        with refusals_on(form):
            try:
                # No redirect follows: the links are shown once, and kept nowhere.
                outcome = services.enter(**form.cleaned_data)
                return render(request, "desk/contacts_entered.html", {"outcome": outcome})
            except FilesRefused as refusal:
                context["problems"] = refusal.problems
    context |= listing(request, contacts_for(request.user), ContactTable)
    return render(request, "desk/contacts.html", context)
