from datetime import date

import django_filters
import django_tables2 as tables
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.html import format_html

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.core.tables import DayFilter, MegawattColumn, MomentColumn, listing
from mitigation.rules.outages import OutageKind, Standing
from mitigation.screens.models import Outage
from mitigation.screens.models.outages import OutageQuerySet
from mitigation.screens.registers.outages import standing_badge


class OutageTable(tables.Table):
    resource = tables.Column(order_by="resource__name")
    kind = tables.Column("Type")
    start = MomentColumn()
    end = MomentColumn()
    kw = MegawattColumn("MW")
    standing = tables.Column("Status")

    class Meta:
        empty_text = "None is held. MW that were not bid are tested once an analyst imports the outages."

    def render_kind(self, record: Outage) -> str:
        return format_html("{}<small>{}</small>", record.get_kind_display(), record.cause)

    def render_standing(self, value: str, record: Outage) -> str:
        if not self.request.user.is_iso:
            return standing_badge(value)
        review = f"{reverse('registers:outage-reviews-add')}?outage={record.pk}&next={self.request.path}"
        return format_html('{} <a href="{}">Review</a>', standing_badge(value), review)


class OutageFilter(django_filters.FilterSet):
    q = django_filters.CharFilter("resource__name", "icontains", label="Resource")
    day = DayFilter(label="Market day", method="touching")
    kind = django_filters.ChoiceFilter(label="Type", choices=OutageKind.choices())
    standing = django_filters.ChoiceFilter(label="Status", choices=Standing.choices())

    def touching(self, rows: OutageQuerySet, name: str, day: date) -> OutageQuerySet:
        return rows.touching(day)


@open_to(ISO_AND_MMU)
def outage_list(request: SignedInRequest) -> HttpResponse:
    rows = Outage.objects.visible_to(request.user).with_standing().select_related("resource")
    return render(request, "screens/outages.html", listing(request, rows, OutageTable, OutageFilter))
