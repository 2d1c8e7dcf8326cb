from django.http import FileResponse, Http404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.accounts.viewsets import SignedInView
from mitigation.core import exports
from mitigation.core.api import asked
from mitigation.core.api_exports import EXPORT, SPREADSHEETS, kind_asked
from mitigation.desk import serializers
from mitigation.desk.reports import REPORTS
from mitigation.rules.units import to_dollars


@open_to(ISO_AND_MMU)
class ReportView(SignedInView):
    @extend_schema(
        parameters=[
            OpenApiParameter("name", location="path", enum=list(REPORTS)),
            OpenApiParameter("first_day", OpenApiTypes.DATE),
            OpenApiParameter("last_day", OpenApiTypes.DATE),
            OpenApiParameter("kind"),
            EXPORT,
        ],
        responses={200: serializers.ReportSerializer, **SPREADSHEETS},
    )
    def get(self, request: Request, name: str) -> Response | FileResponse:
        """A report's figures. An `amount` is in dollars."""
        report = REPORTS.get(name)
        if report is None:
            raise Http404
        filters = report.filtered(self.user, request.GET)
        asked(request, filters.form)
        found = report.rows(filters.qs)
        table = report.table(found)
        table.columns["group"].column.verbose_name = report.grouped_by
        if kind := kind_asked(request):
            return exports.download(f"reports/{name}", kind, *exports.values_of(table))
        rows = [
            row if row.get("amount") is None else row | {"amount": str(to_dollars(row["amount"]))}
            for row in found
        ]
        columns = {column.name: column.header for column in table.columns}
        return Response({"title": report.title, "columns": columns, "rows": rows})
