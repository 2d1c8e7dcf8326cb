from datetime import date
from typing import Any

import django_filters
import django_tables2 as tables
from django.utils.html import format_html

from mitigation.accounts.tables import PartyFilter
from mitigation.core.exports import ExportColumn
from mitigation.core.forms import today_or_earlier
from mitigation.core.tables import UNBROKEN, DayColumn, DayFilter, MoneyColumn
from mitigation.rules.units import to_dollars


class DollarsInExport(ExportColumn):
    def value(self, value: int) -> Any:
        return to_dollars(value)


class ReconciliationTable(tables.Table):
    invoice = tables.Column(linkify=True, order_by="invoice__pk", attrs=UNBROKEN)
    party = tables.Column("Market Party", accessor="invoice__party__name")
    assessed = MoneyColumn(accessor="figures__assessed")
    billed = DollarsInExport("Billed", accessor="figures__billed")
    credited = MoneyColumn(accessor="figures__credited")
    interest = DollarsInExport("Interest charged", accessor="figures__interest")
    collected = MoneyColumn(accessor="figures__collected")
    refunded = MoneyColumn(accessor="figures__refunded")
    refund_interest = DollarsInExport("Interest paid with refunds", accessor="figures__refund_interest")
    distributed = MoneyColumn(accessor="figures__distributed")
    to_rate_schedule_1 = DollarsInExport("To Rate Schedule 1", accessor="figures__to_rate_schedule_1")
    to_recipients = DollarsInExport("Pro rata", accessor="figures__to_recipients")
    outstanding = MoneyColumn(accessor="figures__outstanding")
    owed_back = DollarsInExport("Owed back", accessor="figures__owed_back")
    undistributed = DollarsInExport("To distribute or recover", accessor="figures__undistributed")

    class Meta:
        empty_text = "No penalty has been billed."


class ReconciliationFilter(django_filters.FilterSet):
    party = PartyFilter()
    first_day = DayFilter("issued_on", "gte", label="Invoiced from")
    last_day = DayFilter("issued_on", "lte", label="Through")
    as_of = DayFilter("issued_on", "lte", label="As of", validators=[today_or_earlier])

    @property
    def day(self) -> date | None:
        return self.form.cleaned_data["as_of"] if self.is_valid() else None


class ShareTable(tables.Table):
    on = DayColumn("Date", accessor="allocation__distribution__on")
    distribution = tables.Column(accessor="allocation__distribution", attrs=UNBROKEN)
    recipient = tables.Column(order_by="party__name")
    purpose = tables.Column("For", accessor="allocation__purpose")
    section = tables.Column(accessor="allocation__section")
    amount = MoneyColumn()

    class Meta:
        empty_text = "Nothing has been distributed."

    def render_distribution(self, value: Any) -> str:
        if self.request.user.is_party:
            return str(value)
        return format_html('<a href="{}">{}</a>', value.get_absolute_url(), value)


class ShareFilter(django_filters.FilterSet):
    party = PartyFilter(label="Recipient")
    first_day = DayFilter("allocation__distribution__on", "gte", label="From")
    last_day = DayFilter("allocation__distribution__on", "lte", label="Through")
