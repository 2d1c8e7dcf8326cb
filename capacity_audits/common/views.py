from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from capacity_audits.common.filing import FilingForm
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO, PARTIES
from mitigation.cases.drafts import Drafting
from mitigation.cases.models import Case
from mitigation.cases.services.deadlines import THE_ISO
from mitigation.cases.status import Status, status_for


@open_to(PARTIES | ISO)
def file(request: SignedInRequest, form_class: type[FilingForm]) -> HttpResponse:
    drafting = Drafting(request)
    form = drafting.form(form_class, user=request.user, initial=request.GET.dict())

    def send() -> HttpResponse:
        case = form.file()
        messages.success(request, f"Received as case {case}.")
        return redirect(case)

    return drafting.answer(form, send) or render(
        request, "capacity_audits/common/file.html", {"form": form, "drafting": drafting}
    )


def linked(cases: Any, request: SignedInRequest) -> list[tuple[Case, Status, Any]]:
    """Cases related to the one on the page, each with how it stands and the ISO's date."""
    user = request.user
    return [
        (case, status_for(case, user), case.deadlines.visible_to(user).unmet().filter(owed_by__in=THE_ISO))
        for case in cases.visible_to(user).order_by("pk")
    ]
