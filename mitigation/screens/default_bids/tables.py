from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet
from django.utils.html import format_html

from mitigation.core.tables import DayColumn, DayFilter, EndColumn, MomentColumn, badge
from mitigation.rules.market_time import end_of, start_of
from mitigation.rules.terms import Market
from mitigation.screens.models import DefaultBid
from mitigation.screens.tables import ResourceSearch


class DefaultBidTable(tables.Table):
    resource = tables.Column(order_by="resource__name")
    component = tables.Column()
    manner = tables.Column("How")
    conduct_on = DayColumn("Conduct")
    starts_at = MomentColumn("From")
    ends_at = EndColumn("Until", order_by="expires_at")
    status = tables.Column(orderable=False)

    class Meta:
        empty_text = "No default bid has been imposed. The ISO imposes one from a finding that had impact."

    def render_resource(self, record: DefaultBid) -> str:
        link = record.get_absolute_url()
        return format_html('<a href="{}">{}</a><small>{}</small>', link, record.resource, record.party)

    def render_component(self, record: DefaultBid) -> str:
        return format_html("{}<small>{}</small>", record.get_component_display(), record.get_market_display())

    def render_manner(self, record: DefaultBid) -> str:
        return "Automated" if record.is_automated else record.manner.capitalize()

    def render_status(self, value: str) -> str:
        return badge(value, {"In force": "warn", "Not started": "info"}.get(value, ""))


class DefaultBidFilter(ResourceSearch):
    market = django_filters.ChoiceFilter(label="Market", choices=Market.choices())
    day = DayFilter(label="In force on", method="in_force_on")

    def in_force_on(self, rows: Any, name: str, day: Any) -> QuerySet[DefaultBid]:
        return rows.in_force(start_of(day), end_of(day))
