from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from capacity_audits import worksheets
from capacity_audits.audits import failures, record
from capacity_audits.audits.filing import FilingForm
from capacity_audits.audits.tables import AuditFilter, AuditTable
from capacity_audits.models.audits import CapacityAudit
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, PARTIES
from mitigation.cases.drafts import Drafting
from mitigation.cases.models import Case
from mitigation.cases.services.deadlines import THE_ISO
from mitigation.cases.status import Status, status_for
from mitigation.core.forms import refusals_on
from mitigation.core.tables import listing


@open_to(PARTIES | ISO)
def file(request: SignedInRequest, form_class: type[FilingForm]) -> HttpResponse:
    drafting = Drafting(request)
    form = drafting.form(form_class, user=request.user, initial=request.GET.dict())
    if drafting.is_saving:
        if saved := drafting.save(form):
            return saved
    elif form.is_valid():
        with refusals_on(form):
            case = form.file()
            drafting.sent()
            messages.success(request, f"Received as case {case}.")
            return redirect(case)
    return render(request, "capacity_audits/audits/file.html", {"form": form, "drafting": drafting})


@open_to(CASE_PARTICIPANTS)
def audits(request: SignedInRequest) -> HttpResponse:
    rows = CapacityAudit.objects.visible_to(request.user).select_related("party", "resource")
    return render(
        request, "capacity_audits/audits/list.html", listing(request, rows, AuditTable, AuditFilter)
    )


def linked(cases: Any, request: SignedInRequest) -> list[tuple[Case, Status, Any]]:
    """Cases related to the one on the page, each with how it stands and the ISO's date."""
    user = request.user
    return [
        (case, status_for(case, user), case.deadlines.visible_to(user).unmet().filter(owed_by__in=THE_ISO))
        for case in cases.visible_to(user).order_by("pk")
    ]


def subject(audit: CapacityAudit, request: SignedInRequest) -> dict[str, Any]:
    documents = {document.path: document for document in audit.documents.visible_to(request.user)}
    return {
        "evidence": [
            (each, [documents[path] for path in each.paths if path in documents])
            for each in audit.evidence.visible_to(request.user).standing().select_related("entered_by")
        ],
        "failures": [] if audit.closed_at else failures.exempting(audit).visible_to(request.user),
        "others": linked(CapacityAudit.objects.filter(resource=audit.resource).exclude(pk=audit.pk), request),
        "conditions": record.conditions(audit),
        "panels": worksheets.panels(audit, request),
    }
