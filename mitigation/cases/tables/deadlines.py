import django_filters
import django_tables2 as tables
from django.utils.html import format_html

from mitigation.cases.models import Actor
from mitigation.cases.models.deadline import Deadline, DeadlineQuerySet
from mitigation.cases.services.deadlines import THE_ISO, due_soon, standing
from mitigation.cases.tables.cases import CountingTable
from mitigation.core.exports import ExportColumn
from mitigation.core.tables import UNBROKEN, DayColumn, DayFilter, badge


class DeadlineTable(CountingTable):
    due_on = DayColumn("Last day", linkify=True)
    name = tables.Column("Deadline")
    case = tables.Column(linkify=True, order_by="case__number", attrs=UNBROKEN)
    party = tables.Column("Market Party", order_by="party__name")
    owed_by = tables.Column("Owed by")
    met_at = tables.Column("Status", empty_values=())
    starts_on = ExportColumn("Day 0")
    period = ExportColumn("Period")
    section = ExportColumn("Section")

    class Meta:
        empty_text = "There are no deadlines yet. Postings and cases start them."

    def render_name(self, record: Deadline) -> str:
        return format_html("{}<small>{}</small>", record.name, record.subject)

    def render_met_at(self, record: Deadline) -> str:
        now = standing(record, self.calendar)
        return badge(now.text, now.tone)


class DeadlineFilter(django_filters.FilterSet):
    status = django_filters.ChoiceFilter(
        label="Status",
        choices=[
            ("pending", "Still to be met"),
            ("soon", "Due soon"),
            ("overdue", "Overdue"),
            ("past_target", "Past its target"),
            ("met", "Met"),
        ],
        method="by_status",
    )
    owed_by = django_filters.ChoiceFilter(
        label="Owed by",
        choices=[("iso", "ISO"), *((actor.value, actor.label) for actor in (Actor.MMU, Actor.PARTY))],
        method="by_actor",
    )
    first_day = DayFilter("due_on", "gte", label="From")
    last_day = DayFilter("due_on", "lte", label="Through")

    def by_status(self, deadlines: DeadlineQuerySet, name: str, status: str) -> DeadlineQuerySet:
        if status == "met":
            return deadlines.exclude(met_at=None)
        if status == "soon":
            return deadlines.pending().filter(due_on__range=due_soon())
        if status == "past_target":
            return deadlines.past_target()
        return deadlines.overdue() if status == "overdue" else deadlines.pending()

    def by_actor(self, deadlines: DeadlineQuerySet, name: str, actor: str) -> DeadlineQuerySet:
        return deadlines.filter(owed_by__in=THE_ISO if actor == "iso" else [actor])
