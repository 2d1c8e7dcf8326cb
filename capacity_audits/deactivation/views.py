from collections.abc import Iterator
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from capacity_audits.common.tables import CapacityFilter, CapacityTable
from capacity_audits.common.views import linked
from capacity_audits.deactivation import date_notices, timetable
from capacity_audits.deactivation.forms import PlanForm
from capacity_audits.models.deactivation import Deactivation
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.cases import prose
from mitigation.cases.models import Audience
from mitigation.cases.record import Enclosure, parameters_csv, trace_text
from mitigation.core.tables import DayColumn, listing


class DeactivationTable(CapacityTable):
    planned_on = DayColumn("Planned for")
    assessment_start = DayColumn("Assessment starts")

    class Meta:
        sequence = ["...", "state"]
        empty_text = "No Generator Deactivation Notice has been received."


@open_to(CASE_PARTICIPANTS)
def deactivations(request: SignedInRequest) -> HttpResponse:
    rows = Deactivation.objects.visible_to(request.user).select_related("party", "resource")
    context = listing(request, rows, DeactivationTable, CapacityFilter)
    return render(request, "capacity_audits/deactivation/list.html", context)


@open_to(CASE_PARTICIPANTS)
def plan(request: SignedInRequest) -> HttpResponse:
    form = PlanForm(request.GET or None)
    context = _shown(timetable.planned(**form.cleaned_data)) if form.is_valid() else {}
    return render(request, "capacity_audits/deactivation/plan.html", context | {"form": form})


def subject(case: Deactivation, request: SignedInRequest) -> dict[str, Any]:
    context = {
        "rulings": linked(case.rulings, request),
        "audits": linked(case.capacity_audits, request),
        "rescinded": case.date_notices.exclude(rescinded_on=None),
    }
    if notice := case.notice:
        validity, why = notice.validity()
        own = {"notice": notice, "trace": date_notices.trace(notice), "validity": validity, "why": why}
        return context | own | _shown(timetable.of(notice))
    return (
        context
        if case.closed_at
        else context | _shown(timetable.planned(case.planned_on, case.assessment_start))
    )


def calculations(case: Deactivation, audience: Audience) -> Iterator[Enclosure]:
    for number, notice in enumerate(case.date_notices.all(), start=1):
        dates = prose.as_text([timetable.of(notice).table()])
        yield Enclosure(f"notice {number}, dates.txt", dates.encode())
        yield Enclosure(
            f"notice {number}, steps.txt", trace_text([*date_notices.trace(notice), notice.validity()[1]])
        )
        yield Enclosure(f"notice {number}, parameters.csv", parameters_csv(notice.schedule.parameters))


def _shown(dates: timetable.Timetable) -> dict[str, Any]:
    return {"timetable": dates, "chart": dates.chart(), "dates": dates.table()}
