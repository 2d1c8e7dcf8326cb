from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.core.forms import DayField
from mitigation.market.models import DataKind, DayFile
from mitigation.screens.areas.thresholds import Areas


class MarketDayForm(forms.Form):
    day = DayField(label="Market day")


def market_day_form(request: Any) -> MarketDayForm:
    """The day asked for, or else the latest with bids."""
    latest = DayFile.objects.visible_to(request.user).filter(kind=DataKind.BIDS).order_by("market_day").last()
    return MarketDayForm(
        {"day": request.GET.get("day") or (latest.market_day if latest else timezone.localdate())}
    )


@open_to(ISO_AND_MMU)
def area_thresholds(request: SignedInRequest) -> HttpResponse:
    form = market_day_form(request)
    day = form.cleaned_data["day"] if form.is_valid() else None
    context = {"form": form, "day": day, "thresholds": Areas(day).thresholds() if day else []}
    return render(request, "screens/area_thresholds.html", context)
