from typing import Any
from urllib.parse import urlencode

import django_tables2 as tables
from django.urls import reverse

from mitigation.core.tables import NUMERIC, CountColumn, DayColumn, MegawattColumn, MoneyColumn, badge
from mitigation.measures.convergence.monitor import Row
from mitigation.rules.percentages import percent_written, to_percent


class PercentColumn(tables.Column):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, attrs=NUMERIC, **kwargs)

    def render(self, value: int) -> str:
        return percent_written(value)

    def value(self, value: int) -> Any:
        return to_percent(value)


class AlertColumn(tables.Column):
    empty_values = ()

    def render(self, value: bool | None) -> str:
        return (
            badge("Not tested", "warn") if value is None else badge("Alert", "bad") if value else badge("No")
        )


def zone_url(zone: str, **query: Any) -> str:
    return reverse("measures:zone", args=[zone]) + (f"?{urlencode(query)}" if query else "")


def entity_url(record: Row) -> str:
    period = urlencode({name: record[name] for name in ("first_day", "last_day")})
    return f"{reverse('measures:load_share', args=[record['party_id']])}?{period}"


class DeviationColumns(tables.Table):
    mean_deviation = MoneyColumn("Average deviation ($/MWh)")
    mean_da = MoneyColumn("Average day-ahead LBMP")
    percent_deviation = PercentColumn("Percentage deviation")
    hours = CountColumn("Hours averaged")
    missing_hours = CountColumn("Hours missing")
    on_alert = AlertColumn("Alert")


class ZoneTable(DeviationColumns):
    zone = tables.Column(
        "Load zone", linkify=lambda record: zone_url(record["zone"], day=record["day"], days=record["days"])
    )

    class Meta:
        sequence = ["zone", "..."]


class ZoneDayTable(DeviationColumns):
    day = DayColumn("Period ending")

    class Meta:
        sequence = ["day", "..."]
        empty_text = "No prices are held for this zone."


class ShareColumns(tables.Table):
    zone = tables.Column("Load zone")
    actual_kwh = MegawattColumn("Load (MWh)")
    da_kwh = MegawattColumn("Day-ahead (MWh)")
    da_share = PercentColumn("Scheduled day-ahead")
    rt_share = PercentColumn("Bought in real time")
    hours = CountColumn("Hours metered")
    on_alert = AlertColumn("Alert")


class ShareTable(ShareColumns):
    party = tables.Column("Load Serving Entity", linkify=entity_url, order_by="party__name")
    missing_hours = CountColumn("Hours missing")
    days_below = CountColumn("Days below the level")

    class Meta:
        sequence = ["party", "...", "on_alert"]
        empty_text = "No LSE load is held for this period. An analyst imports it in the layout “LSE load”."


class ShareDayTable(ShareColumns):
    day = DayColumn("Market day")

    class Meta:
        sequence = ["day", "..."]
        empty_text = "No load is held for this party and period."


class ZonalLoadTable(tables.Table):
    zone = tables.Column(
        "Load zone", linkify=lambda record: zone_url(record["zone"], day=record["day"], days=record["days"])
    )
    actual_kwh = MegawattColumn("Actual load (MWh)")
    physical_kwh = MegawattColumn("Physical day-ahead (MWh)")
    physical_share = PercentColumn("Physical, of actual")
    virtual_load_kwh = MegawattColumn("Virtual Load (MWh)")
    virtual_supply_kwh = MegawattColumn("Virtual Supply (MWh)")
    net_share = PercentColumn("With virtuals, of actual")
    missing_hours = CountColumn("Hours missing")
    percent_deviation = PercentColumn("Price deviation")
    on_alert = AlertColumn("Price alert")
