import django_filters
import django_tables2 as tables
from django.utils.html import format_html

from mitigation.accounts.tables import PartyFilter
from mitigation.core.tables import CountColumn, DayColumn
from mitigation.measures.bid_changes import breaches
from mitigation.measures.bid_changes.screen import SIDES
from mitigation.screens import finding_kinds
from mitigation.screens.models import Finding, Handling
from mitigation.screens.tables import handling_badge

FINDING_KINDS = [*SIDES, breaches.INCREASES, breaches.VIRTUAL_BIDS]


class FindingTable(tables.Table):
    kind = tables.Column("Finding")
    market_day = DayColumn("Market day", accessor="run__market_day")
    party = tables.Column("Market Party", order_by="party__name")
    hours = CountColumn()
    extent = tables.Column(orderable=False)
    handling = tables.Column("Status")

    class Meta:
        empty_text = "No screen has found any. A day is tested once its virtual schedules have been imported."

    def render_kind(self, record: Finding) -> str:
        link = record.get_absolute_url()
        return format_html(
            '<a href="{}">{}</a><small>{}</small>', link, record.get_kind_display(), record.about
        )

    def render_handling(self, value: str) -> str:
        return handling_badge(value)


class FindingFilter(django_filters.FilterSet):
    party = PartyFilter()
    kind = django_filters.ChoiceFilter(
        label="Finding",
        choices=lambda: [each for each in finding_kinds.choices() if each[0] in FINDING_KINDS],
    )
    handling = django_filters.ChoiceFilter(label="Status", choices=Handling.choices)
