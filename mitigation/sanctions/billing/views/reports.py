from io import BytesIO

from django.http import FileResponse, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import MarketParty
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO_AND_MMU
from mitigation.core.tables import form_listing, listing
from mitigation.sanctions.billing import statements, tables
from mitigation.sanctions.billing.forms import AsOfForm, PeriodForm
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.ledger import LedgerEntry


@open_to(CASE_PARTICIPANTS)
def aging(request: SignedInRequest) -> HttpResponse:
    form = AsOfForm(request.GET)
    day = form.cleaned_data["as_of"] if form.is_valid() else None
    rows = statements.aging(Invoice.objects.visible_to(request.user), day)
    context = form_listing(request, rows, tables.AgingTable, form) | {
        "accruing": statements.ACCRUING,
        "day": day,
    }
    return render(request, "sanctions/billing/aging.html", context)


@open_to(CASE_PARTICIPANTS)
def statement(request: SignedInRequest, pk: int) -> HttpResponseBase:
    party, form = (
        get_object_or_404(MarketParty.objects.visible_to(request.user), pk=pk),
        PeriodForm(request.GET),
    )
    context = {"party": party, "form": form, "accruing": statements.ACCRUING}
    if form.is_valid():
        found = statements.statement(party, **form.cleaned_data)
        if request.GET.get("export") == "pdf":
            name = f"statement-{found.last_day}.pdf"
            return FileResponse(BytesIO(statements.as_pdf(found)), as_attachment=True, filename=name)
        context |= listing(request, found.lines, tables.StatementTable) | {"statement": found}
    return render(request, "sanctions/billing/statement.html", context)


@open_to(ISO_AND_MMU)
def ledger(request: SignedInRequest) -> HttpResponse:
    entries = LedgerEntry.objects.visible_to(request.user).order_by("-pk")
    entries = entries.select_related("party", "invoice__assessment__case", "entered_by")
    context = listing(request, entries, tables.LedgerTable, tables.LedgerFilter)
    return render(request, "sanctions/billing/ledger.html", context)
