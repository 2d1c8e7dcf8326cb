"""Verifying a forced outage, and accepting a derate."""

from typing import Any

import django_tables2 as tables
from django import forms

from mitigation.core.tables import badge
from mitigation.registers.forms import EntryForm
from mitigation.registers.registry import Register, declare
from mitigation.registers.serializers import EntrySerializer
from mitigation.registers.tables import EntryTable
from mitigation.rules.outages import Standing
from mitigation.screens.models import Outage, OutageReview

LATEST_OFFERED = 200


class OutageReviewForm(EntryForm):
    outage = forms.ModelChoiceField(
        Outage.objects.select_related("resource"),
        label="Outage or derate",
        help_text="For an older one, start from the list of outages.",
    )
    verdict = forms.ChoiceField(label="Finding", choices=OutageReview.VERDICTS, widget=forms.RadioSelect)

    class Meta:
        model = OutageReview
        fields = ["outage", "verdict", "reason"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["outage"]
        chosen = str(self["outage"].value() or "")
        offered = [*field.queryset.values_list("pk", flat=True)[:LATEST_OFFERED]]
        offered += [int(chosen)] if chosen.isdecimal() and len(chosen) < 19 else []
        field.queryset = field.queryset.filter(pk__in=offered)

    def clean(self) -> None:
        if outage := self.cleaned_data.get("outage"):
            self.instance.kw, self.instance.end = outage.kw, outage.end


class OutageReviewTable(EntryTable):
    outage = tables.Column("Outage or derate")
    verdict = tables.Column("Finding")

    def render_verdict(self, record: OutageReview) -> str:
        return standing_badge(record.verdict)


def standing_badge(code: str) -> str:
    tones = {Standing.UNREVIEWED: "warn", Standing.UNJUSTIFIED: "bad"}
    return badge(Standing(code).label, tones.get(Standing(code), "good"))


class OutageReviewSerializer(EntrySerializer):
    class Meta:
        model = OutageReview
        fields = [*EntrySerializer.Meta.fields, "outage", "verdict"]


declare(
    Register(
        "outage-reviews",
        "Conduct",
        "Outage reviews",
        "Review an outage or derate",
        "Whether an outage was forced, or a derate justified (23.3.1.1.2). It counts from the next screen of its "
        "days. One that later grows in MW or length needs a new review.",
        OutageReview.objects.select_related("outage__resource"),
        OutageReviewForm,
        OutageReviewTable,
        OutageReviewSerializer,
    )
)
