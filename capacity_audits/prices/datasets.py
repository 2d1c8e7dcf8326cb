"""The six kinds of monthly data. A kind's layout gives it its form, its list and its API fields."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.html import format_html

from capacity_audits.prices import layouts
from mitigation.core.forms import MonthField
from mitigation.core.tables import NUMERIC, UNBROKEN
from mitigation.market.keeping import InRows
from mitigation.market.reading.layout import Column, Layout
from mitigation.market.reading.numbers import Number
from mitigation.market.registry import KEEPERS
from mitigation.rules import wording
from mitigation.rules.capacity_effect import month_name

LABELS = {
    "month": "Month",
    "capacity_zone": "Capacity zone",
    "requirement_mw": "Requirement, MW",
    "zero_crossing_mw": "Zero crossing, MW",
    "reference_price": "Reference price, $/kW-month",
    "maximum_price": "Maximum price, $/kW-month",
    "supply_mw": "Cleared supply, MW",
    "offer_id": "Offer",
    "offered_mw": "Offered, MW",
    "offer_price": "Price, $/kW-month",
    "awarded_mw": "Awarded, MW",
    "resource_id": "Resource",
    "withheld_mw": "Withheld UCAP, MW",
    "price_without": "Price without it, $/kW-month",
    "price_with": "Price with it, $/kW-month",
    "controlled_by": "Controlled by",
    "icap_mw": "Installed Capacity, MW",
    "ucap_mw": "UCAP, MW",
    "lse": "Load Serving Entity",
    "share_percent": "Share of the Load, %",
}
_RELATED = {"market_party": "party", "resource_id": "resource"}


def written(column: Column, row: Any) -> str | None:
    """As a file would have it."""
    if column.name == "month":
        return f"{row.month:%Y-%m}"
    value = row.party.name if column.name == "market_party" else getattr(row, column.name)
    if isinstance(column.cell, Number) and value is not None:
        figure = value if isinstance(value, Decimal) else Decimal(value).scaleb(-column.cell.places)
        return f"{figure if column.cell is layouts.PRICE else figure.normalize():f}"
    return value


class MonthFilter(django_filters.DateFilter):
    field_class = MonthField


class RowFilter(django_filters.FilterSet):
    month = MonthFilter(label="Month")


class _Cell(tables.Column):
    def __init__(self, column: Column) -> None:
        self.source, name = column, _RELATED.get(column.name, column.name)
        super().__init__(
            LABELS[column.heading],
            accessor=name,
            order_by=f"{name}__name" if column.name in _RELATED else name,
            attrs=NUMERIC if isinstance(column.cell, Number) else UNBROKEN if name == "month" else {},
        )

    def render(self, value: Any, record: Any) -> str:
        if self.source.cell is layouts.PRICE:
            return wording.money(value)
        if isinstance(self.source.cell, Number):
            return f"{Decimal(written(self.source, record) or 0):,}"
        return month_name(value) if self.source.name == "month" else str(value)


class RowTable(tables.Table):
    actions = tables.Column("Correct", accessor="pk", orderable=False, exclude_from_export=True)
    kind: str

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, sequence=("...", "actions"), empty_text="Nothing is held.", **kwargs)

    def before_render(self, request: Any) -> None:
        if not request.user.is_iso:
            self.columns.hide("actions")

    def render_actions(self, value: int) -> str:
        return format_html(
            '<a href="{}">Change or remove</a>', reverse(f"capacity_audits:{self.kind}-row", args=[value])
        )


@dataclass(frozen=True)
class Dataset:
    layout: Layout
    label: str

    @property
    def kind(self) -> str:
        return self.layout.kind

    @property
    def keeper(self) -> InRows:
        keeper = KEEPERS[self.kind]
        assert isinstance(keeper, InRows)
        return keeper

    @property
    def rows(self) -> Any:
        related = [_RELATED[column.name] for column in self.layout.columns if column.name in _RELATED]
        rows: QuerySet[Any] = self.keeper.model._default_manager.order_by("-month", "pk")
        return rows.select_related(*related) if related else rows

    @property
    def url(self) -> str:
        return reverse(f"capacity_audits:{self.kind}")

    @property
    def entry_url(self) -> str:
        return reverse(f"capacity_audits:{self.kind}-add")

    @cached_property
    def table(self) -> type[tables.Table]:
        columns = {column.heading: _Cell(column) for column in self.layout.columns}
        return type("Table", (RowTable,), {**columns, "kind": self.kind})

    def is_key(self, column: Column) -> bool:
        return column.name in self.keeper.key or column.name == "market_party"

    def as_written(self, row: Any) -> dict[str, str | None]:
        return {column.heading: written(column, row) for column in self.layout.columns}


CURVES = Dataset(layouts.CURVES, "Demand curves")
SUPPLY = Dataset(layouts.SUPPLY, "Cleared supply")
OFFERS = Dataset(layouts.OFFERS, "Spot offers")
RERUNS = Dataset(layouts.RERUNS, "Re-run prices")
CONTROL = Dataset(layouts.CONTROL, "MW under Control")
SHARES = Dataset(layouts.SHARES, "Load shares")
DATASETS = [CURVES, SUPPLY, OFFERS, RERUNS, CONTROL, SHARES]
