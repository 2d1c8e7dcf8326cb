from datetime import date
from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet
from django.utils.html import format_html

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO
from mitigation.cases.models import Actor, Case
from mitigation.cases.models.case import cases_matching
from mitigation.cases.queue import Queue
from mitigation.cases.services.deadlines import time_left
from mitigation.cases.status import HANDLED, status_for
from mitigation.cases.workflow import kinds
from mitigation.core.exports import ExportColumn
from mitigation.core.tables import UNBROKEN, SubjectColumn, badge
from mitigation.rules import wording
from mitigation.rules.calendars import Calendar
from mitigation.tariff.services import business_calendar


class CountingTable(tables.Table):
    """A table that shows business days left."""

    @cached_property
    def calendar(self) -> Calendar:
        return business_calendar()


class PartyCaseTable(CountingTable):
    number = tables.Column("Case", attrs=UNBROKEN)
    kind = ExportColumn("Type", accessor="workflow__label")
    party = ExportColumn("Market Party")
    title = SubjectColumn("subject", order_by=("party__name", "title"))
    subject = ExportColumn("Subject", accessor="title")
    # Sorting by the stored state would tell a party how far the ISO's deliberations are.
    state = tables.Column("Status", orderable=False)
    next_due = tables.Column("Next deadline")
    next_due_for = ExportColumn("Deadline for")
    opened_at = ExportColumn("Opened")
    closed_at = ExportColumn("Closed")

    class Meta:
        empty_text = "You have no cases. To ask for consultation, open one of your postings."

    def render_number(self, record: Case) -> str:
        return format_html(
            '<a href="{}">{}</a><small>{}</small>', record.get_absolute_url(), record, record.workflow.label
        )

    def value_number(self, value: str) -> str:
        return value

    def value_next_due(self, value: date) -> date:
        return value

    def order_next_due(self, queryset: Queue, is_descending: bool) -> tuple[Queue, bool]:
        return queryset.by_deadline(farthest_first=is_descending), True

    def render_state(self, record: Case) -> str:
        status = status_for(record, self.request.user)
        detail = f"Next: {status.waiting_on}" if status.waiting_on else record.outcome
        return format_html("{}<small>{}</small>", badge(status.label, status.tone), detail)

    def render_next_due(self, value: date, record: Any) -> str:
        left = time_left(
            value,
            self.calendar,
            is_target=record.next_due_is_target,
            every_day_counts=bool(record.next_due_calendar_days),
        )
        return format_html(
            '{}<small>{}, <span class="nowrap">{}</span></small>',
            badge(left.text, left.tone),
            record.next_due_for,
            wording.day(value),
        )


class CaseTable(PartyCaseTable):
    assignee = tables.Column("Assigned to", default="Nobody", order_by="assignee__name", attrs=UNBROKEN)

    class Meta:
        empty_text = (
            "There are no cases yet. Requests from Market Parties arrive here, nearest deadline first."
        )


class ReassignTable(CaseTable):
    chosen = tables.Column("Move", accessor="number", orderable=False, exclude_from_export=True)

    class Meta:
        sequence = ("chosen", "...")
        empty_text = "No case is open."

    def render_chosen(self, value: str) -> str:
        return format_html(
            '<input type="checkbox" form="reassign" name="cases" value="{0}" aria-label="Move {0}"{1}>',
            value,
            " checked" if value in self.request.POST.getlist("cases") else "",
        )


class PartyCaseFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label="Case, subject or party", method="search")
    kind = django_filters.ChoiceFilter(label="Type", choices=kinds)
    show = django_filters.ChoiceFilter(
        label="Show", choices=[("open", "Open"), ("closed", "Closed")], method="by_openness"
    )

    def search(self, cases: QuerySet[Case], name: str, text: str) -> QuerySet[Case]:
        return cases.filter(cases_matching(text))

    def by_openness(self, cases: QuerySet[Case], name: str, value: str) -> QuerySet[Case]:
        return cases.filter(closed_at__isnull=value == "open")


def _assignees() -> list[tuple[str, str]]:
    staff = User.objects.filter(role__in=ISO, is_active=True)
    return [("me", "Me"), ("nobody", "Nobody"), *((str(user.pk), user.name) for user in staff)]


class CaseFilter(PartyCaseFilter):
    waiting_on = django_filters.ChoiceFilter(label="Waiting on", choices=Actor.choices())
    assigned = django_filters.ChoiceFilter(label="Assigned to", choices=_assignees, method="by_assignee")

    def by_assignee(self, cases: QuerySet[Case], name: str, value: str) -> QuerySet[Case]:
        if value == "nobody":
            return cases.exclude(HANDLED)
        return cases.filter(assignee=self.request.user.pk if value == "me" else int(value))


class ReassignFilter(CaseFilter):
    show = None
