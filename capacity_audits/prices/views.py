from collections import defaultdict
from datetime import date
from typing import Any

from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from capacity_audits.models.prices import PriceTest
from capacity_audits.prices import display, services
from capacity_audits.prices.datasets import DATASETS, Dataset, RowFilter
from capacity_audits.prices.forms import RowForm
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.core.forms import post_data
from mitigation.core.tables import listing


@open_to(ISO_AND_MMU)
def auctions(request: SignedInRequest) -> HttpResponse:
    held: dict[date, dict[str, int]] = defaultdict(dict)
    for dataset in DATASETS:
        counts = dataset.rows.visible_to(request.user).order_by().values_list("month").annotate(Count("pk"))
        for month, count in counts:
            held[month][dataset.kind] = count
    months = [
        (month, [(dataset, held[month].get(dataset.kind)) for dataset in DATASETS])
        for month in sorted(held, reverse=True)
    ]
    return render(request, "capacity_audits/prices/auctions.html", {"months": months, "datasets": DATASETS})


def rows(request: SignedInRequest, dataset: Dataset) -> HttpResponse:
    context = listing(request, dataset.rows.visible_to(request.user), dataset.table, RowFilter)
    return render(
        request, "capacity_audits/prices/rows.html", context | {"dataset": dataset, "datasets": DATASETS}
    )


def enter(request: SignedInRequest, dataset: Dataset, pk: int | None = None) -> HttpResponse:
    row = None if pk is None else get_object_or_404(dataset.rows.visible_to(request.user), pk=pk)
    if row and "remove" in request.POST:
        services.remove(row, request.user)
        messages.success(request, "The row was removed.")
        return redirect(dataset.url)
    sent = post_data(request)
    form = RowForm(sent, dataset, row=row, initial=request.GET.dict())
    if form.enter(request.user):
        messages.success(request, "Saved.")
        back = dataset.entry_url if "another" in request.POST else dataset.url
        return redirect(f"{back}?month={form.cleaned_data['month']:%Y-%m}")
    context: dict[str, Any] = {"dataset": dataset, "form": form, "row": row}
    if row:
        context["history"] = [
            (past, dataset.as_written(past.instance).values()) for past in row.history.all()
        ]
    return render(request, "capacity_audits/prices/enter.html", context)


@open_to(ISO_AND_MMU)
def price_test(request: SignedInRequest, pk: int) -> HttpResponse:
    test = get_object_or_404(PriceTest.objects.visible_to(request.user), pk=pk)
    by_month = {f"{month.month:%Y-%m}": month for month in test.months}
    shown = (
        by_month.get(request.GET.get("month", ""))
        or by_month[f"{test.first_met or test.months[0].month:%Y-%m}"]
    )
    context = {
        "test": test,
        "case": test.case,
        "is_replaced": test != test.case.price_tests.first(),
        "verdict": services.verdict(test),
        "blocks": [display.table(test.months)],
        "shown": shown,
        "charts": display.charts(shown),
    }
    return render(request, "capacity_audits/prices/price_test.html", context)
