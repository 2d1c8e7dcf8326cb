from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ADMINISTRATORS, SIGNED_IN
from mitigation.core.forms import post_data, refusals_on
from mitigation.rules import wording
from mitigation.tariff.forms.calendars import YEARS, HolidayForm, RemovalForm, YearForm
from mitigation.tariff.models import HolidayChange
from mitigation.tariff.services import calendars

CalendarName = HolidayChange.CalendarName


@open_to(SIGNED_IN)
def calendar_year(request: SignedInRequest) -> HttpResponse:
    asked = YearForm(request.GET)
    year = (asked.is_valid() and asked.cleaned_data["year"]) or timezone.localdate().year
    context = {
        "asked": asked,
        "year": year,
        "nearby": [near for near in range(year - 2, year + 3) if near in YEARS],
        "calendars": [(name, calendars.year_of(name, year)) for name in CalendarName],
        "changes": HolidayChange.objects.filter(day__year=year).select_related("made_by").reverse(),
        "may_change": request.user.role in ADMINISTRATORS,
    }
    return render(request, "tariff/calendars.html", context)


@open_to(ADMINISTRATORS)
def holiday_change(request: SignedInRequest, calendar: str, form_class: type[RemovalForm]) -> HttpResponse:
    """Saved only once the administrator has seen the deadlines that it moves, as they stand now."""
    if calendar not in CalendarName.values:
        raise Http404
    form = form_class(post_data(request), initial=request.GET.dict())
    context: dict[str, Any] = {
        "form": form,
        "calendar": CalendarName(calendar),
        "is_adding": form_class is HolidayForm,
    }
    if form.is_valid():
        with refusals_on(form):
            typed = form.values()
            preview = context["preview"] = calendars.preview(calendar, typed["day"], typed["holiday"])
            context["is_stale"] = "seen" in request.POST
            if request.POST.get("seen") == preview.digest:
                done = calendars.change(calendar, by=request.user, **typed)
                moved = sum(move.happens(shorten=typed["shorten"]) for move in done.moves)
                kept = f" {len(done.moves) - moved} kept the date as it was." * (moved < len(done.moves))
                messages.success(
                    request, f"{done.cause} {wording.count(moved, 'open deadline')} moved.{kept}"
                )
                return redirect(f"{reverse('tariff:calendars')}?year={typed['day'].year}")
    return render(request, "tariff/holiday.html", context)
