from typing import Any

from django.contrib import messages
from django.db.models import Prefetch
from django.http import HttpResponse
from django.shortcuts import redirect, render

from capacity_audits.common.filing import FilingForm
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO, PARTIES
from mitigation.cases.drafts import Drafting
from mitigation.cases.models import Case, Deadline
from mitigation.cases.services.deadlines import THE_ISO
from mitigation.cases.status import Status, status_for

# Far more than one resource has at a time. The list of cases has any that are older.
MOST_LINKED = 20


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


def linked(cases: Any, request: SignedInRequest) -> list[tuple[Case, Status, list[Deadline]]]:
    """The latest cases related to the one on the page, each with how it stands and the ISO's dates."""
    user = request.user
    due = Deadline.objects.visible_to(user).unmet().filter(owed_by__in=THE_ISO)
    latest = (
        cases.visible_to(user).prefetch_related(Prefetch("deadlines", due, to_attr="due")).order_by("-pk")
    )
    return [(case, status_for(case, user), case.due) for case in list(latest[:MOST_LINKED])[::-1]]
