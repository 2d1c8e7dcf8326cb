from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from consultations.common import requests
from consultations.models.party_request import PartyRequest
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, PARTIES
from mitigation.cases.drafts import Drafting
from mitigation.cases.views.cases import visible_case
from mitigation.rules.consultation import OWN_TARGET


@open_to(PARTIES | ISO)
def ask(request: SignedInRequest, form_class: type[requests.PartyRequestForm]) -> HttpResponse:
    """The page that links here may fill in fields through the query."""
    drafting = Drafting(request)
    initial = request.GET.dict() | {"components": request.GET.getlist("components")}
    form = drafting.form(form_class, user=request.user, initial=initial)

    def send() -> HttpResponse:
        case = requests.file_request(form)
        return redirect("consultations:request_receipt", case.number)

    return drafting.answer(form, send) or render(
        request, "consultations/common/ask.html", {"form": form, "drafting": drafting}
    )


@open_to(CASE_PARTICIPANTS)
def receipt(request: SignedInRequest, number: str) -> HttpResponse:
    case = visible_case(request.user, number)
    if not isinstance(case, PartyRequest):
        raise Http404
    context = {
        "case": case,
        "event": case.events.get(step=requests.RECEIVED),
        "documents": case.documents.visible_to(request.user).filter(event__step="explain"),
        "target": case.deadlines.visible_to(request.user).filter(name=OWN_TARGET.name).last(),
    }
    return render(request, "consultations/common/receipt.html", context)
