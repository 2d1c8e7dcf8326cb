from calendar import SUNDAY
from calendar import Calendar as Months
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import User
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.cases.models.deadline import Deadline, DeadlineQuerySet
from mitigation.cases.overview import DEADLINE_OWNERS
from mitigation.cases.services import deadlines
from mitigation.cases.tables.deadlines import DeadlineFilter, DeadlineTable
from mitigation.core.forms import MonthField
from mitigation.core.tables import listing
from mitigation.tariff.services import business_calendar

SHOWN_IN_A_DAY = 3


class MonthForm(forms.Form):
    month = MonthField(required=False)


@dataclass(frozen=True)
class Cell:
    day: date
    holiday: str | None
    is_business_day: bool
    shown: list[tuple[Deadline, deadlines.Standing]]
    more: int


def standing_deadlines(user: User) -> DeadlineQuerySet:
    return Deadline.objects.visible_to(user).standing().select_related("case", "party")


def _urgency(deadline: Deadline) -> tuple[bool, bool]:
    """A day shows only a few. The periods of its many postings must not hide a decision that is due."""
    return not deadline.is_pending, deadline.case_id is None


@open_to(CASE_PARTICIPANTS)
def month(request: SignedInRequest) -> HttpResponse:
    form, today, calendar = MonthForm(request.GET), timezone.localdate(), business_calendar()
    first = (form.is_valid() and form.cleaned_data["month"]) or today.replace(day=1)
    weeks = Months(SUNDAY).monthdatescalendar(first.year, first.month)
    in_view = standing_deadlines(request.user).filter(due_on__range=(weeks[0][0], weeks[-1][-1]))
    by_day: dict[date, list[Deadline]] = defaultdict(list)
    # Each posting's notice meets its deadlines within seconds, and would crowd out the rest.
    for deadline in sorted(in_view.exclude(notice__sent_at__isnull=False), key=_urgency):
        by_day[deadline.due_on].append(deadline)

    def cell(day: date) -> Cell:
        shown = [(row, deadlines.standing(row, calendar)) for row in by_day[day][:SHOWN_IN_A_DAY]]
        return Cell(
            day, calendar.holiday(day), calendar.is_business_day(day), shown, len(by_day[day]) - len(shown)
        )

    context = {
        "form": form,
        "today": today,
        "first": first,
        "previous": first - timedelta(days=1),
        "following": first + timedelta(days=31),
        "weeks": [list(map(cell, week)) for week in weeks],
    }
    return render(request, "cases/calendar.html", context)


@open_to(CASE_PARTICIPANTS)
def deadline_list(request: SignedInRequest) -> HttpResponse:
    context = listing(request, standing_deadlines(request.user), DeadlineTable, DeadlineFilter)
    return render(request, "cases/deadlines.html", context)


@open_to(CASE_PARTICIPANTS)
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    deadline = get_object_or_404(Deadline.objects.visible_to(request.user), pk=pk)
    context = {
        "deadline": deadline,
        "standing": deadlines.standing(deadline, business_calendar()),
        "owners": filter(None, (owner(request.user, deadline) for owner in DEADLINE_OWNERS)),
        "days": deadlines.day_by_day(deadline),
        "today": timezone.localdate(),
        "reminders": deadline.reminders.all() if request.user.is_iso else [],
    }
    return render(request, "cases/deadline.html", context)
