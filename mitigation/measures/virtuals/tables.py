import django_tables2 as tables
from django.http import HttpRequest
from django.utils.html import format_html

from mitigation.core.tables import CountColumn, MegawattColumn, MomentColumn
from mitigation.measures.virtuals.positions import ZonalPosition


class PeriodTable(tables.Table):
    request: HttpRequest

    party = tables.Column("Market Party", order_by="party__name")
    zone = tables.Column()
    hours = CountColumn("Hours scheduled")
    load_kwh = MegawattColumn("Virtual Load (MWh)")
    supply_kwh = MegawattColumn("Virtual Supply (MWh)")
    net_load_kwh = MegawattColumn("Net load (MWh)")
    most_load_kw = MegawattColumn("Most load (MW)")
    most_supply_kw = MegawattColumn("Most supply (MW)")

    class Meta:
        empty_text = "No virtual schedules are held for this period."

    def render_zone(self, record: ZonalPosition) -> str:
        query = self.request.GET.copy()
        query.pop("page", None)
        query["party"], query["zone"], query["by"] = str(record.party.pk), record.zone, "hour"
        return format_html('<a href="?{}">{}</a>', query.urlencode(), record.zone)


class HourTable(tables.Table):
    hour = MomentColumn("Hour beginning")
    zone = tables.Column()
    load_kwh = MegawattColumn("Virtual Load (MW)")
    supply_kwh = MegawattColumn("Virtual Supply (MW)")
    net_load_kwh = MegawattColumn("Net load (MW)")
