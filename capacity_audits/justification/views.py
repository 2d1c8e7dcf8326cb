from io import BytesIO

from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from capacity_audits.justification import comparison, sheets
from capacity_audits.models.audits import CapacityAudit
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import User
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.rules.economic_justification import explain
from mitigation.tariff.services import parameters_on


def _audit(user: User, number: str) -> CapacityAudit:
    return get_object_or_404(CapacityAudit.objects.visible_to(user), number=number)


@open_to(CASE_PARTICIPANTS)
def worksheets(request: SignedInRequest, number: str) -> HttpResponse:
    audit = _audit(request.user, number)
    versions = audit.worksheets.visible_to(request.user).select_related("entered_by")
    context: dict[str, object] = {"case": audit, "versions": versions.order_by("-pk")}
    if standing := versions.standing():
        parameters = parameters_on(timezone.localdate())
        context |= {
            "summary": [comparison.summary(standing)],
            "years": [comparison.by_year(standing)],
            "sensitivity": [comparison.sensitivity(standing, parameters)],
            "chart": comparison.chart(standing, parameters),
            "workings": [(sheet, explain(sheet.figures, sheet.valuation)) for sheet in standing],
        }
    return render(request, "capacity_audits/justification/worksheets.html", context)


def workbook(name: str, content: bytes) -> FileResponse:
    return FileResponse(BytesIO(content), as_attachment=True, filename=f"{name}.xlsx")


@open_to(CASE_PARTICIPANTS)
def download(request: SignedInRequest, number: str, side: str, version: int) -> FileResponse:
    audit = _audit(request.user, number)
    sheet = get_object_or_404(audit.worksheets.visible_to(request.user), side=side, version=version)
    return workbook(f"{audit} worksheet {side} {version}", sheets.write(sheet.figures))


@open_to(CASE_PARTICIPANTS)
def blank(request: SignedInRequest) -> FileResponse:
    return workbook("economic worksheet", sheets.write(None))
