"""The rows held for some months. Each table is read once, however many months are worked out."""

from collections.abc import Collection
from datetime import date
from functools import cached_property
from typing import Any, TypeVar

from django.db.models import QuerySet

from capacity_audits.models import prices as models
from mitigation.rules.parameters import Parameters
from mitigation.tariff.services import parameters_on_each

Row = TypeVar("Row", bound=models.MonthlyRow)


def _ordered(model: type[models.MonthlyRow]) -> QuerySet[Any]:
    if model is models.SpotOffer:
        return models.SpotOffer.objects.order_by("reference")
    if model is models.ControlledCapacity:
        return models.ControlledCapacity.objects.select_related("party", "resource").order_by(
            "resource", "party"
        )
    if model is models.LoadShare:
        return models.LoadShare.objects.select_related("party").order_by("pk")
    return model._default_manager.order_by("pk")


class Held:
    def __init__(self, months: Collection[date]) -> None:
        self.months = months
        self._tables: dict[type, dict[date, list[Any]]] = {}

    def rows(self, model: type[Row], month: date) -> list[Row]:
        if model not in self._tables:
            table = self._tables[model] = {each: [] for each in self.months}
            for row in _ordered(model).filter(month__in=self.months):
                table[row.month].append(row)
        return self._tables[model][month]

    @cached_property
    def parameters(self) -> dict[date, Parameters]:
        return parameters_on_each(self.months)
