from typing import Any

import django_tables2 as tables
from django.urls import reverse

from mitigation.core.tables import NUMERIC, MegawattColumn, MomentColumn, badge
from mitigation.rules import components


class ResourceTable(tables.Table):
    name = tables.Column("Resource", linkify=lambda record: reverse("levels:resource", args=[record.pk]))
    id = tables.Column("Id")
    party_name = tables.Column("Market Party")
    zone = tables.Column()
    fuel_index = tables.Column("Fuel index")
    capability_kw = MegawattColumn("Capability, MW")

    class Meta:
        empty_text = "No resources are listed yet. They appear when the ISO imports its resource list."


class AmountColumn(tables.Column):
    def render(self, value: int, record: dict[str, Any]) -> str:
        return components.written(value, record["component"])


class ObservationTable(tables.Table):
    hour = MomentColumn("Hour beginning")
    price = AmountColumn("At the time", attrs=NUMERIC)
    adjusted = AmountColumn("Adjusted for fuel", attrs=NUMERIC)
    why = tables.Column("Used", empty_values=(), orderable=False)

    class Meta:
        empty_text = "There are none to show from the days before."

    def render_why(self, value: str | None) -> str:
        return value or badge("Counted", "good")
