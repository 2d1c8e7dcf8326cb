from datetime import date
from io import BytesIO
from typing import Any

from django import forms
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html

from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.prices import ClearedSupply
from capacity_audits.prices import services
from capacity_audits.prices.auctions import Missing
from capacity_audits.prices.datasets import LABELS, Dataset
from mitigation.accounts.models import MarketParty, User
from mitigation.cases.forms import StepForm
from mitigation.core import sheets
from mitigation.core.forms import MonthField
from mitigation.jobs.registry import no_progress
from mitigation.market.models import Resource
from mitigation.market.reading.cells import Choice
from mitigation.market.reading.layout import Column
from mitigation.market.reading.numbers import Number
from mitigation.market.reading.problems import FilesRefused
from mitigation.market.reading.sources import Source
from mitigation.market.services import import_sources
from mitigation.rules.capacity_effect import first_auction_without, month_name, months_from
from mitigation.rules.capacity_zones import CapacityZone

MOST_MONTHS = 36


def _field(column: Column) -> forms.Field:
    about: dict[str, Any] = {"label": LABELS[column.heading], "required": column.needs_value}
    if column.name == "month":
        return MonthField(**about)
    if column.name == "resource_id":
        return forms.ModelChoiceField(Resource.objects.all(), **about)
    if column.name == "market_party":
        return forms.ModelChoiceField(MarketParty.objects.all(), to_field_name="name", **about)
    if isinstance(column.cell, Choice):
        zones = [zone for zone in CapacityZone.choices() if zone[0] in column.cell.values.values()]
        return forms.ChoiceField(choices=zones, help_text=column.help, **about)
    attrs = {"inputmode": "decimal", "class": "amount"} if isinstance(column.cell, Number) else {}
    return forms.CharField(widget=forms.TextInput(attrs), help_text=column.help, max_length=50, **about)


class RowForm(forms.Form):
    """What is typed is imported as a file of one row, so both ways in have the same checks and record."""

    def __init__(self, data: Any, dataset: Dataset, *, row: Any = None, initial: Any = None) -> None:
        super().__init__(data, initial=dataset.as_written(row) if row else initial)
        self.dataset = dataset
        for column in dataset.layout.columns:
            field = self.fields[column.heading] = _field(column)
            field.disabled = row is not None and dataset.is_key(column)

    def enter(self, by: User) -> bool:
        """Whether it was taken. If not, the form holds the reasons."""
        if not self.is_valid():
            return False
        cells = [v.pk if isinstance(v, Resource) else v for v in self.cleaned_data.values()]
        content = sheets.to_csv(list(self.cleaned_data), [cells])
        source = Source(f"Entered by hand: {self.dataset.label}", len(content), lambda: BytesIO(content))
        try:
            import_sources([source], by, self.dataset.kind, no_progress)
        except FilesRefused as refusal:
            for problem in refusal.problems:
                self.add_error(problem.column if problem.column in self.fields else None, problem.cause)
        return not self.errors


class PriceTestForm(StepForm):
    case: CapacityAudit

    first_month = MonthField(
        label="First auction to test",
        help_text="An auction from before the capacity left is tested by taking the capacity out of it.",
    )
    last_month = MonthField(label="Last auction to test")

    @property
    def first_without(self) -> date:
        return first_auction_without(self.case.out_from)

    def prepare(self) -> None:
        self.fields["last_month"].help_text = format_html(
            'Each needs its <a href="{}" target="_blank">auction data (new tab)</a>. For one to come, a forecast.',
            reverse("capacity_audits:auctions"),
        )
        this_month = timezone.localdate().replace(day=1)
        held = ClearedSupply.objects.filter(month__lte=this_month).order_by("month").last()
        latest = held.month if held else this_month
        self.initial.update({"first_month": min(self.first_without, latest), "last_month": latest})
        if earlier := self.case.price_tests.first():
            self.initial.update(
                {"first_month": earlier.months[0].month, "last_month": earlier.months[-1].month}
            )

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        first, last = self.cleaned_data["first_month"], self.cleaned_data["last_month"]
        months = months_from(first, last)
        if first > self.first_without:
            start = month_name(self.first_without)
            self.add_error(
                "first_month", f"Start no later than {start}, the first auction without the capacity."
            )
        elif not 1 <= len(months) <= MOST_MONTHS:
            self.add_error("last_month", f"Test from 1 to {MOST_MONTHS} months, starting with the first.")
        else:
            try:
                self.effects = services.price_effects(self.case, months)
            except Missing as missing:
                raise forms.ValidationError(missing.needs) from None
        return self.cleaned_data

    def values(self) -> dict[str, Any]:
        return {"effects": self.effects}
