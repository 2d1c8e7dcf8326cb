"""Entering and adjusting Constrained Area thresholds."""

from typing import Any

import django_tables2 as tables
from django import forms

from mitigation.core.forms import DayField, NumberField
from mitigation.core.tables import NUMERIC, UNBROKEN, DayColumn
from mitigation.market.models import Resource
from mitigation.market.tables import DollarsColumn
from mitigation.registers.forms import EntryForm
from mitigation.registers.registry import Register, declare
from mitigation.registers.serializers import EntrySerializer
from mitigation.registers.tables import EntryTable
from mitigation.rules import wording
from mitigation.rules.terms import Market
from mitigation.screens.models import EnteredThreshold, ThresholdAdjustment

GROUP = "Constrained Areas"
WHERE = ["area", "market", "effective_from"]
MOST_HOURS, MOST_DOLLARS = 8784, 100_000


def _figure(label: str, most: int, *, signed: bool = False, help_text: str = "") -> NumberField:
    limits: dict[str, Any] = {"min_value": -most if signed else 0, "max_value": most, "decimal_places": 6}
    return NumberField(label=label, help_text=help_text, required=False, **limits)


class AreaForm(EntryForm):
    effective_from = DayField(label="First market day")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        located = Resource.objects.visible_to(self.user).exclude(constrained_area="")
        areas = sorted(set(located.values_list("constrained_area", flat=True)))
        self.fields["area"] = forms.ChoiceField(
            label="Constrained Area",
            choices=[(area, area) for area in areas],
            help_text="Those named in the resource list.",
        )


class EnteredThresholdForm(AreaForm):
    average_price = _figure("Average Price, $/MWh", MOST_DOLLARS)
    constrained_hours = _figure(
        "Constrained Hours", MOST_HOURS, help_text="At 0 only the general threshold applies."
    )
    computed = forms.BooleanField(label="Go back to the computed figures from that day", required=False)

    field_order = [*WHERE, "average_price", "constrained_hours", "computed"]

    class Meta:
        model = EnteredThreshold
        fields = [*WHERE, "average_price", "constrained_hours", "reason"]

    def clean(self) -> None:
        computed = self.cleaned_data.get("computed")
        for name in ("average_price", "constrained_hours"):
            if name not in self.errors and (self.cleaned_data[name] is None) != computed:
                self.add_error(
                    name,
                    "Leave this empty to go back to the computed figures."
                    if computed
                    else "Enter both figures.",
                )


class ThresholdAdjustmentForm(AreaForm):
    effective_through = DayField(label="Last market day", required=False)
    hours_change = _figure(
        "Change in Constrained Hours",
        MOST_HOURS,
        signed=True,
        help_text="For a significant change in system conditions. Negative to take hours off.",
    )
    price_change = _figure(
        "Change in Average Price, $/MWh",
        MOST_DOLLARS,
        signed=True,
        help_text="For Out-of-Merit dispatch, in real time.",
    )

    class Meta:
        model = ThresholdAdjustment
        fields = [*WHERE, "effective_through", "hours_change", "price_change", "reason"]

    def clean(self) -> None:
        typed = self.cleaned_data
        first, last = typed.get("effective_from"), typed.get("effective_through")
        if first and last and last < first:
            self.add_error("effective_through", "The last day is before the first.")
        if typed.get("price_change") and typed.get("market") == Market.DA:
            self.add_error(
                "price_change", "Only the real-time Average Price is adjusted for Out-of-Merit dispatch."
            )
        if not self.errors and not typed["hours_change"] and not typed["price_change"]:
            self.add_error("hours_change", "Enter a change in the hours or in the price.")


class AreaTable(EntryTable):
    area = tables.Column("Constrained Area")
    market = tables.Column(attrs=UNBROKEN)
    effective_from = DayColumn("From")


class EnteredThresholdTable(AreaTable):
    average_price = DollarsColumn("Average Price, $/MWh", default="Computed")
    constrained_hours = tables.Column("Constrained Hours", attrs=NUMERIC, default="Computed")

    render_constrained_hours = staticmethod(lambda value: wording.number(value))


class ThresholdAdjustmentTable(AreaTable):
    effective_through = DayColumn("Through", default="No end")
    changes = tables.Column("Adjusts", orderable=False)


class EnteredThresholdSerializer(EntrySerializer):
    class Meta:
        model = EnteredThreshold
        fields = [*EntrySerializer.Meta.fields, *WHERE, "average_price", "constrained_hours"]


class ThresholdAdjustmentSerializer(EntrySerializer):
    class Meta:
        model = ThresholdAdjustment
        fields = [*EntrySerializer.Meta.fields, *WHERE, "effective_through", "hours_change", "price_change"]


declare(
    Register(
        "entered-thresholds",
        GROUP,
        "Entered thresholds",
        "Enter a threshold",
        "An area's Average Price and Constrained Hours, used in place of the computed ones until the next "
        "entry or import (Section 23.3.1.2.2).",
        EnteredThreshold.objects.all(),
        EnteredThresholdForm,
        EnteredThresholdTable,
        EnteredThresholdSerializer,
    )
)
declare(
    Register(
        "threshold-adjustments",
        GROUP,
        "Threshold adjustments",
        "Adjust a computed threshold",
        "The ISO's changes to an area's computed Constrained Hours or Average Price (Sections 23.3.1.2.2.1 and .3). "
        "They do not touch figures that were entered or imported.",
        ThresholdAdjustment.objects.all(),
        ThresholdAdjustmentForm,
        ThresholdAdjustmentTable,
        ThresholdAdjustmentSerializer,
    )
)
