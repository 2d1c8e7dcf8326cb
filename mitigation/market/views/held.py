from datetime import date
from io import BytesIO

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.core.tables import form_listing, listing
from mitigation.market import coverage, exports, tables
from mitigation.market.forms import AncillaryPriceForm, ExportForm
from mitigation.market.models import AreaThreshold, FuelPrice
from mitigation.rules.errors import Refusal


@open_to(ISO_AND_MMU)
def days(request: SignedInRequest) -> HttpResponse:
    refused = {"kind": request.GET.get("export_kind"), "day": request.GET.get("day")}
    form = ExportForm(request.GET if "kind" in request.GET else None, initial=refused)
    if form.is_valid():
        return redirect("market:export", **form.cleaned_data)
    months = coverage.months_with_data(request.user)
    try:
        month = date.fromisoformat(f"{request.GET['month']}-01") if request.GET.get("month") else None
    except ValueError:
        raise Http404 from None
    month = month or max(months, default=None)
    context: dict[str, object] = {"form": form}
    if month:
        kinds, held = coverage.month_of(request.user, month)
        context |= {
            "month": month,
            "months": sorted({month, *months}, reverse=True),
            "earlier": max((other for other in months if other < month), default=None),
            "later": min((other for other in months if other > month), default=None),
            "kinds": kinds,
            "days": held,
        }
    return render(request, "market/coverage.html", context)


@open_to(ISO_AND_MMU)
def export(request: SignedInRequest, kind: str, day: str) -> HttpResponseBase:
    form = ExportForm({"kind": kind, "day": day})
    if not form.is_valid():
        raise Http404
    market_day = form.cleaned_data["day"]
    try:
        content = exports.as_csv(kind, market_day)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(
            f"{reverse('market:coverage')}?month={market_day:%Y-%m}&export_kind={kind}&day={market_day}"
        )
    return FileResponse(BytesIO(content.encode()), as_attachment=True, filename=f"{kind}-{market_day}.csv")


@open_to(ISO_AND_MMU)
def fuel_prices(request: SignedInRequest) -> HttpResponse:
    rows = FuelPrice.objects.visible_to(request.user)
    context = listing(request, rows, tables.FuelPriceTable, tables.FuelPriceFilter)
    return render(request, "market/fuel_prices.html", context)


@open_to(ISO_AND_MMU)
def ancillary_prices(request: SignedInRequest) -> HttpResponse:
    form = AncillaryPriceForm(request.GET)
    context = form_listing(
        request, form.prices() if form.is_valid() else [], tables.AncillaryPriceTable, form
    )
    return render(request, "market/ancillary_prices.html", context)


@open_to(ISO_AND_MMU)
def area_thresholds(request: SignedInRequest) -> HttpResponse:
    rows = AreaThreshold.objects.visible_to(request.user)
    return render(request, "market/area_thresholds.html", listing(request, rows, tables.AreaThresholdTable))
