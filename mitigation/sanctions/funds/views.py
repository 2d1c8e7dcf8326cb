from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO_AND_MMU
from mitigation.core.forms import refusals_on
from mitigation.core.tables import listing
from mitigation.sanctions.billing.roles import DISTRIBUTE
from mitigation.sanctions.funds import distribution, reconciliation, tables
from mitigation.sanctions.funds.forms import DistributionForm
from mitigation.sanctions.funds.verification import check_books
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.funds import Distribution, Share


@open_to(ISO_AND_MMU)
def funds(request: SignedInRequest) -> HttpResponse:
    may_distribute, is_sent = request.user.role in DISTRIBUTE, request.method == "POST"
    if is_sent and not may_distribute:
        raise PermissionDenied
    form = DistributionForm(request.POST if is_sent else None)
    if form.is_valid():
        with refusals_on(form):
            run = distribution.distribute(form.cleaned_data["invoices"], by=request.user)
            messages.success(request, f"Distribution {run} is recorded.")
            return redirect(run)
    context = {
        "form": form,
        "may_distribute": may_distribute,
        "pending": distribution.pending(Invoice.objects.visible_to(request.user)),
        "ticked": request.POST.getlist("invoices"),
    }
    return render(request, "sanctions/funds/pending.html", context)


@open_to(ISO_AND_MMU)
def report(request: SignedInRequest) -> HttpResponse:
    filters = tables.ReconciliationFilter(
        request.GET, Invoice.objects.visible_to(request.user), request=request
    )
    rows = reconciliation.rows(filters.qs, filters.day)
    context = listing(request, rows, tables.ReconciliationTable) | {
        "filters": filters,
        "day": filters.day,
        "can_export": not filters.errors,
        "total": reconciliation.total(rows),
        "faults": check_books(read_files=False),
    }
    return render(request, "sanctions/funds/reconciliation.html", context)


@open_to(ISO_AND_MMU)
def detail(request: SignedInRequest, number: str) -> HttpResponse:
    run = get_object_or_404(Distribution.objects.visible_to(request.user), number=number)
    allocations = run.allocations.select_related("invoice__party", "line").prefetch_related("shares__party")
    context = {"run": run, "allocations": allocations, "total": sum(part.amount for part in allocations)}
    return render(request, "sanctions/funds/distribution.html", context)


@open_to(CASE_PARTICIPANTS)
def shares(request: SignedInRequest) -> HttpResponse:
    rows = Share.objects.visible_to(request.user).select_related("party", "allocation__distribution")
    context = listing(request, rows.order_by("-pk"), tables.ShareTable, tables.ShareFilter)
    return render(request, "sanctions/funds/shares.html", context)
