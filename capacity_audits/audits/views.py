from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from capacity_audits.audits import failures, record, worksheets
from capacity_audits.audits.tables import AuditFilter, AuditTable
from capacity_audits.common.views import linked
from capacity_audits.models.audits import CapacityAudit
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.core.tables import listing


@open_to(CASE_PARTICIPANTS)
def audits(request: SignedInRequest) -> HttpResponse:
    rows = CapacityAudit.objects.visible_to(request.user).select_related("party", "resource")
    return render(
        request, "capacity_audits/audits/list.html", listing(request, rows, AuditTable, AuditFilter)
    )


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
