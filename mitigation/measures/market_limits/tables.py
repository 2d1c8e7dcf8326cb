import django_tables2 as tables

from mitigation.core.tables import DayColumn, badge
from mitigation.measures.models.virtual_limits import MarketLimit


class MarketLimitTable(tables.Table):
    number = tables.Column(linkify=True, attrs={"td": {"class": "nowrap"}})
    limits = tables.Column(accessor="limits__in_words", orderable=False)
    first_day = DayColumn("First day", accessor="measure__first_market_day", orderable=False)
    last_day = DayColumn("Last day", accessor="measure__last_market_day", orderable=False)
    status = tables.Column(orderable=False)

    class Meta:
        empty_text = "The ISO has set no limits for all participants."

    def render_status(self, record: MarketLimit) -> str:
        return badge(record.status, "" if record.decided_at else "warn")
