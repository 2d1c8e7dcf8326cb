"""What the ISO knows of capability that was not to be had (23.3.1.1.2)."""

from decimal import Decimal
from typing import Any

import django_tables2 as tables
from django import forms

from mitigation.core.api import ScaledField
from mitigation.core.forms import DayField, MegawattsField, MomentField
from mitigation.core.tables import DayColumn, MegawattColumn, MomentColumn, badge
from mitigation.registers.forms import EntryForm
from mitigation.registers.registry import Register, declare
from mitigation.registers.serializers import EntrySerializer
from mitigation.registers.tables import EntryTable
from mitigation.rules import wording
from mitigation.rules.outages import Standing
from mitigation.screens.models import EnteredOutage, IntermittentResource, Outage, OutageReview

GROUP = "Conduct"
LATEST_OFFERED = 200


def _verdict_field() -> forms.ChoiceField:
    return forms.ChoiceField(label="Finding", choices=OutageReview.VERDICTS, widget=forms.RadioSelect)


class VerdictColumn(tables.Column):
    def render(self, record: OutageReview | EnteredOutage) -> str:
        return standing_badge(record.verdict)


class OutageReviewForm(EntryForm):
    outage = forms.ModelChoiceField(
        Outage.objects.select_related("resource"),
        label="Outage or derate",
        help_text="For an older one, start from the list of outages.",
    )
    verdict = _verdict_field()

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
    verdict = VerdictColumn("Finding")


def standing_badge(code: str) -> str:
    tones = {Standing.UNREVIEWED: "warn", Standing.UNJUSTIFIED: "bad"}
    return badge(Standing(code).label, tones.get(Standing(code), "good"))


class OutageReviewSerializer(EntrySerializer):
    class Meta:
        model = OutageReview
        fields = [*EntrySerializer.Meta.fields, "outage", "verdict"]


class EnteredOutageForm(EntryForm):
    start = MomentField(label="Start (Eastern)")
    end = MomentField(label="End (Eastern)")
    unavailable_mw = MegawattsField(label="MW lost", min_value=Decimal("0.001"))
    verdict = _verdict_field()

    field_order = ["resource", "kind", "start", "end", "unavailable_mw"]

    class Meta:
        model = EnteredOutage
        fields = ["resource", "kind", "start", "end", "verdict", "reason"]
        labels = {"kind": "Type"}

    def clean(self) -> None:
        resource, start, end, kw = map(self.cleaned_data.get, ("resource", "start", "end", "unavailable_mw"))
        if start and end and end <= start:
            self.add_error("end", "It must end after it starts.")
        if resource and kw and kw > resource.capability_kw:
            capability = wording.megawatts(resource.capability_kw)
            self.add_error("unavailable_mw", f"Its capability is only {capability} MW.")
        self.instance.kw = kw or 0


class EnteredOutageTable(EntryTable):
    resource = tables.Column(order_by="resource__name")
    kind = tables.Column("Type")
    start = MomentColumn()
    end = MomentColumn()
    kw = MegawattColumn("MW")
    verdict = VerdictColumn("Finding")


class EnteredOutageSerializer(EntrySerializer):
    unavailable_mw = ScaledField("kw", 3)

    class Meta:
        model = EnteredOutage
        fields = [
            *EntrySerializer.Meta.fields,
            "resource",
            "kind",
            "start",
            "end",
            "unavailable_mw",
            "verdict",
        ]


class IntermittentResourceForm(EntryForm):
    first_day = DayField(label="First market day")

    class Meta:
        model = IntermittentResource
        fields = ["resource", "first_day", "reason"]


class IntermittentResourceTable(EntryTable):
    resource = tables.Column(order_by="resource__name")
    first_day = DayColumn("From")


class IntermittentResourceSerializer(EntrySerializer):
    class Meta:
        model = IntermittentResource
        fields = [*EntrySerializer.Meta.fields, "resource", "first_day"]


declare(
    Register(
        "outage-reviews",
        GROUP,
        "Outage reviews",
        "Review an outage or derate",
        "Whether an outage was forced, or a derate justified (Section 23.3.1.1.2). It counts from "
        "the next screen of its days. One that later grows in MW or length needs a new review.",
        OutageReview.objects.select_related("outage__resource"),
        OutageReviewForm,
        OutageReviewTable,
        OutageReviewSerializer,
    )
)
declare(
    Register(
        "entered-outages",
        GROUP,
        "Entered outages",
        "Enter an outage or derate",
        "An outage or derate that was not imported, such as a lower rating for a season (Section 23.3.1.1.2). It "
        "counts from the next screen of its days, in place of any record with the same resource, type and start.",
        EnteredOutage.objects.select_related("resource"),
        EnteredOutageForm,
        EnteredOutageTable,
        EnteredOutageSerializer,
    )
)
declare(
    Register(
        "intermittent-resources",
        GROUP,
        "Intermittent resources",
        "Mark a resource as intermittent",
        "Wind, solar and run-of-river resources. MW that they do not bid are not counted as physically withheld. "
        "Their unjustified derates and failing bids still are (Section 23.3.1.1.2).",
        IntermittentResource.objects.select_related("resource"),
        IntermittentResourceForm,
        IntermittentResourceTable,
        IntermittentResourceSerializer,
    )
)
