import django_tables2 as tables
from django.utils.html import format_html

from mitigation.core.exports import ExportColumn
from mitigation.core.tables import EndColumn, MomentColumn, badge
from mitigation.measures.in_force.registry import Measure, Status

EVERYONE = "All participants"


class MeasureTable(tables.Table):
    label = tables.Column("Measure")
    section = ExportColumn()
    party = tables.Column("Binds", empty_values=(), order_by="party__name")
    starts_at = MomentColumn("From")
    ends_at = EndColumn("Until", accessor="end__at")
    end = tables.Column("Reason for its end", order_by="end__reason")
    status = tables.Column()

    class Meta:
        empty_text = "No measure is in force or to come."

    def render_label(self, record: Measure) -> str:
        return format_html('<a href="{}">{}</a><small>{}</small>', record.url, record.label, record.terms)

    def render_party(self, record: Measure) -> str:
        return format_html("{}<small>{}</small>", record.party or EVERYONE, record.place)

    def render_end(self, record: Measure) -> str:
        return format_html("{}<small>{}</small>", record.end.reason.label, record.end.note)

    def render_status(self, value: Status) -> str:
        return badge(value.label, value.tone)
