"""How the registers that reference levels rest on are listed."""

from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet
from django.urls import reverse

from mitigation.core.tables import DayColumn, MegawattColumn, MoneyColumn
from mitigation.market.models import Resource
from mitigation.market.tables import DollarsColumn
from mitigation.registers.tables import EntryTable
from mitigation.rules import components, wording
from mitigation.screens.models import levels as models


def _visible_resources(request: Any) -> QuerySet[Resource]:
    return Resource.objects.known_to(request.user) if request else Resource.objects.none()


class ByResource(django_filters.FilterSet):
    resource = django_filters.ModelChoiceFilter(label="Resource", queryset=_visible_resources)


class LevelEntryTable(EntryTable):
    resource = tables.Column(
        order_by="resource__name",
        linkify=lambda record: reverse("levels:resource", args=[record.resource_id]),
    )
    party = tables.Column("Market Party", order_by="party__name")
    days = tables.Column("Market days", order_by="first_day")

    def render_days(self, value: str) -> str:
        return value[0].upper() + value[1:]


class EstimatedLevelTable(LevelEntryTable):
    covers = tables.Column("For", order_by="component")
    costs = tables.Column("Level", orderable=False, empty_values=())

    def render_costs(self, record: models.CostLevel) -> str:
        number, money = wording.number, wording.money
        fuel = wording.exact_dollars(record.fuel_price) if record.fuel_price else "its fuel index"
        parts = [
            record.heat_rate and f"{number(record.heat_rate)} MMBtu × {fuel}",
            record.emissions_rate
            and f"{number(record.emissions_rate)} tons × {money(record.allowance_price or 0)}",
            record.variable_om and f"{money(record.variable_om)} O&M",
            record.opportunity_cost and f"{money(record.opportunity_cost)} opportunity cost",
            record.amount and components.written(record.amount, record.component),
        ]
        return " + ".join(str(part) for part in parts if part) or components.written(0, record.component)


class AgreedLevelTable(EstimatedLevelTable):
    agreed_on = DayColumn("Agreed")
    overriding = tables.Column()

    def render_overriding(self, value: bool) -> str:
        return "Yes" if value else "No"


class SimilarFacilitiesTable(LevelEntryTable):
    component = tables.Column(default="Every one")
    facilities = tables.ManyToManyColumn(verbose_name="Similar facilities")


class HoursTable(LevelEntryTable):
    first_hour = tables.Column("Hours beginning")

    def render_first_hour(self, record: Any) -> str:
        days = ", working days" if getattr(record, "working_days_only", False) else ""
        return f"{record.first_hour:02d}:00 to {record.last_hour:02d}:00{days}"


class NewCapacityTable(HoursTable):
    added_kw = MegawattColumn("New, MW")
    net_kw = MegawattColumn("Net addition, MW", orderable=False)
    peak_lbmp = MoneyColumn("Average peak LBMP")


class LevelExclusionTable(HoursTable):
    covers = tables.Column("Excluded")
    market = tables.Column(default="Both")


class FuelSubmissionTable(LevelEntryTable):
    fuel_type = tables.Column("Fuel")
    price = DollarsColumn("Price per MMBtu")
    day_ahead_from = DayColumn(
        "Day-ahead from", order_by="day_ahead_close", default="Too late: real time only"
    )
