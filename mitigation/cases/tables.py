from datetime import date
from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Q, QuerySet
from django.utils.html import format_html

from mitigation.cases.models import Actor, Case, Notice
from mitigation.cases.services.deadlines import time_left
from mitigation.cases.status import status_for
from mitigation.core.tables import UNBROKEN, MomentColumn, badge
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
    title = tables.Column("Market Party and subject", order_by=("party__name", "title"))
    # Sorting by the stored state would tell a party how far the ISO's deliberations are.
    state = tables.Column("Status", orderable=False)
    next_due = tables.Column("Next deadline", attrs=UNBROKEN)

    class Meta:
        empty_text = "You have no cases. To ask for consultation, open one of your postings."

    def render_number(self, record: Case) -> str:
        return format_html(
            '<a href="{}">{}</a><small>{}</small>', record.get_absolute_url(), record, record.workflow.label
        )

    def render_title(self, record: Case) -> str:
        return format_html("{}<small>{}</small>", record.party, record.title)

    def render_state(self, record: Case) -> str:
        status = status_for(record, self.request.user)
        detail = f"Next: {status.waiting_on}" if status.waiting_on else record.outcome
        return format_html("{}<small>{}</small>", badge(status.label, status.tone), detail)

    def render_next_due(self, value: date, record: Any) -> str:
        left = time_left(value, self.calendar)
        return format_html(
            "{}<small>{}, {}</small>", badge(left.text, left.tone), record.next_due_for, wording.day(value)
        )


class CaseTable(PartyCaseTable):
    assignee = tables.Column("Assigned to", default="Nobody", order_by="assignee__name")

    class Meta:
        empty_text = (
            "There are no cases yet. Requests from Market Parties arrive here, nearest deadline first."
        )


class PartyCaseFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label="Case, subject or party", method="search")
    show = django_filters.ChoiceFilter(
        label="Show", choices=[("open", "Open"), ("closed", "Closed")], method="by_openness"
    )

    def search(self, cases: QuerySet[Case], name: str, text: str) -> QuerySet[Case]:
        return cases.filter(
            Q(number__icontains=text) | Q(title__icontains=text) | Q(party__name__icontains=text)
        )

    def by_openness(self, cases: QuerySet[Case], name: str, value: str) -> QuerySet[Case]:
        return cases.filter(closed_at__isnull=value == "open")


class CaseFilter(PartyCaseFilter):
    waiting_on = django_filters.ChoiceFilter(label="Waiting on", choices=Actor.choices())
    assigned = django_filters.ChoiceFilter(
        label="Assigned to", choices=[("me", "Me"), ("nobody", "Nobody")], method="by_assignee"
    )

    def by_assignee(self, cases: QuerySet[Case], name: str, value: str) -> QuerySet[Case]:
        return cases.filter(assignee=self.request.user if value == "me" else None)


class NoticeTable(tables.Table):
    subject = tables.Column(linkify=True)
    to = tables.Column()
    written_at = MomentColumn("Written")
    delivery = tables.Column("Status")

    class Meta:
        empty_text = "No notice has been written yet. Postings and case steps write them."

    def render_delivery(self, record: Notice) -> str:
        return badge(record.status, record.tone)


class NoticeFilter(django_filters.FilterSet):
    to = django_filters.CharFilter(label="To", lookup_expr="icontains")
    delivery = django_filters.ChoiceFilter(label="Status", choices=Notice.Delivery.choices)
