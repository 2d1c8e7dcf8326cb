from decimal import Decimal

import django_filters
import django_tables2 as tables
from django.db.models import Q, QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema_field

from mitigation.accounts.models import MarketParty
from mitigation.accounts.tables import PartyFilter
from mitigation.core.tables import (
    NUMERIC,
    DayColumn,
    DayFilter,
    MegawattColumn,
    MomentColumn,
    MoneyColumn,
    WordedColumn,
    badge,
)
from mitigation.market.models import AreaThreshold, DayFile, FuelPrice, Import, Resource, ResourceQuerySet
from mitigation.rules import wording
from mitigation.rules.terms import ZONE_PTIDS
from mitigation.rules.units import MICRODOLLARS_PER_DOLLAR


class DollarsColumn(WordedColumn):
    wording = staticmethod(wording.exact_dollars)
    cell_attrs = NUMERIC


class ImportTable(tables.Table):
    imported_at = MomentColumn("Imported", linkify=True)
    imported_by = tables.Column("By", default="The command line")
    market_days = tables.Column("Market days", orderable=False)
    summary = tables.Column("Result", orderable=False)
    warnings = tables.Column("Warnings", accessor="report__warning_count", orderable=False)

    class Meta:
        empty_text = (
            "Nothing has been imported yet. An analyst starts with resources, bids, prices and schedules."
        )

    def render_warnings(self, value: int) -> str:
        return badge(wording.count(value, "warning"), "warn") if value else "None"


class ImportFilter(django_filters.FilterSet):
    day = DayFilter("day_files__market_day", label="Changed the market day", distinct=True)

    class Meta:
        model = Import
        fields: list[str] = []


class ResourceTable(tables.Table):
    name = tables.Column("Resource", linkify=True)
    id = tables.Column("Id")
    party_name = tables.Column("Market Party")
    zone = tables.Column()
    ptid = tables.Column("PTID")
    constrained_area = tables.Column("Constrained Area")
    fuel_index = tables.Column("Fuel index")
    capability_kw = MegawattColumn("Capability, MW")
    response_kw_per_min = MegawattColumn("Response, MW/min")

    class Meta:
        empty_text = "No resources are listed yet. They appear when the ISO imports its resource list."


class ResourceFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label="Name or id", method="by_name_or_id")
    party = PartyFilter(method="bid_today")
    zone = django_filters.ChoiceFilter(choices=[(zone, zone) for zone in ZONE_PTIDS])

    class Meta:
        model = Resource
        fields: list[str] = []

    @extend_schema_field(int)
    def bid_today(self, resources: ResourceQuerySet, name: str, party: MarketParty) -> ResourceQuerySet:
        return resources.bid_by([party.pk], timezone.localdate())

    def by_name_or_id(self, resources: QuerySet[Resource], name: str, text: str) -> QuerySet[Resource]:
        return resources.filter(Q(name__icontains=text) | Q(pk__icontains=text))


class FuelPriceTable(tables.Table):
    fuel_index = tables.Column("Fuel index")
    day = DayColumn("Holds from")
    microdollars = tables.Column("Price", attrs=NUMERIC)

    class Meta:
        order_by = ["-day", "fuel_index"]
        empty_text = (
            "No fuel prices are held. Reference levels follow the cost of fuel once an analyst imports them."
        )

    def render_microdollars(self, value: int) -> str:
        return wording.exact_dollars(Decimal(value) / MICRODOLLARS_PER_DOLLAR)


class FuelPriceFilter(django_filters.FilterSet):
    fuel_index = django_filters.AllValuesFilter(label="Fuel index")
    first_day = DayFilter("day", "gte", label="From")
    last_day = DayFilter("day", "lte", label="Through")

    class Meta:
        model = FuelPrice
        fields: list[str] = []


class AncillaryPriceTable(tables.Table):
    hour = MomentColumn("Hour beginning")
    zone = tables.Column("Load zone")
    spin_10 = MoneyColumn("10-minute spinning")
    non_sync_10 = MoneyColumn("10-minute non-synchronous")
    reserve_30 = MoneyColumn("30-minute reserve")
    regulation = MoneyColumn("Regulation capacity")

    class Meta:
        empty_text = "No ancillary prices are held. An analyst imports them from NYISO’s damasp files."


class AreaThresholdTable(tables.Table):
    area = tables.Column("Constrained Area")
    market = tables.Column()
    effective_from = DayColumn("In force from")
    average_price = DollarsColumn("Average Price, $/MWh")
    constrained_hours = tables.Column("Constrained Hours", attrs=NUMERIC)

    class Meta:
        empty_text = (
            "No area thresholds are held. An analyst imports each Constrained Area’s price and hours."
        )

    def render_constrained_hours(self, value: Decimal) -> str:
        return wording.number(value)


class AreaThresholdFilter(django_filters.FilterSet):
    class Meta:
        model = AreaThreshold
        fields = ["area", "market"]


class DayFileFilter(django_filters.FilterSet):
    kind = django_filters.CharFilter()
    market_day = DayFilter()
    first_day = DayFilter("market_day", "gte")
    last_day = DayFilter("market_day", "lte")

    class Meta:
        model = DayFile
        fields = ["market_day"]
