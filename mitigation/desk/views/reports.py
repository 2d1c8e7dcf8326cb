from django.http import Http404, HttpResponse
from django.shortcuts import render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.core.tables import listing
from mitigation.desk.reports import REPORTS


@open_to(ISO_AND_MMU)
def show(request: SignedInRequest, name: str = "months") -> HttpResponse:
    report = REPORTS.get(name)
    if report is None:
        raise Http404
    filters = report.filtered(request.user, request.GET)
    rows = report.rows(filters.qs) if filters.is_valid() else []
    context = listing(request, rows, report.table)
    context["table"].columns["group"].column.verbose_name = report.grouped_by
    charts = [bars.draw(report.title, rows) for bars in report.charts if rows]
    context |= {"filters": filters, "report": report, "reports": REPORTS, "charts": charts}
    return render(request, "desk/report.html", context)
