"""Close-Out Settlement dates, and billing disputes."""

from datetime import date
from typing import Any

import django_tables2 as tables
from django import forms
from django.utils import timezone

from consultations.models import BillingDispute, CloseOut
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, PARTIES
from mitigation.core.api import MoneyField
from mitigation.core.forms import DayField, DollarsField, ProseField, not_in_the_future
from mitigation.core.tables import DayColumn, MoneyColumn
from mitigation.registers.forms import EntryForm
from mitigation.registers.registry import Register, declare
from mitigation.registers.serializers import EntrySerializer
from mitigation.registers.tables import EntryTable
from mitigation.rules import wording
from mitigation.screens.models import Posting

GROUP = "Settlement"
MOST_YEARS_AHEAD = 10


class CloseOutForm(EntryForm):
    service_month = DayField(label="Any day of the service month")
    issued_on = DayField(
        label="Close-Out Settlement issued on", help_text="Or the day that it is scheduled for."
    )
    reason = ProseField(label="Where the date comes from", rows=2)

    class Meta:
        model = CloseOut
        fields = ["service_month", "issued_on", "reason"]

    def clean_service_month(self) -> date:
        month: date = self.cleaned_data["service_month"].replace(day=1)
        if held := CloseOut.objects.day_for(month):
            raise forms.ValidationError(
                f"{month:%B %Y} already has {wording.day(held)}. Withdraw that entry first."
            )
        return month

    def clean(self) -> None:
        month, issued_on = self.cleaned_data.get("service_month"), self.cleaned_data.get("issued_on")
        if month and issued_on and issued_on.replace(day=1) <= month:
            self.add_error("issued_on", "A month cannot be closed out before it has ended.")
        elif issued_on and issued_on.year > timezone.localdate().year + MOST_YEARS_AHEAD:
            self.add_error("issued_on", f"This is more than {MOST_YEARS_AHEAD} years away. Check the year.")


class CloseOutTable(EntryTable):
    service_month = tables.DateColumn("F Y", verbose_name="Service month")
    issued_on = DayColumn("Close-Out Settlement")


class CloseOutSerializer(EntrySerializer):
    class Meta:
        model = CloseOut
        fields = [*EntrySerializer.Meta.fields, "service_month", "issued_on"]


class PostingField(forms.ModelChoiceField[Posting]):
    def label_from_instance(self, obj: Posting) -> str:
        return f"{obj} ({obj.party})"


class BillingDisputeForm(EntryForm):
    posting = PostingField(Posting.objects.none(), label="Posted result")
    filed_on = DayField(label="Dispute brought on", validators=[not_in_the_future])
    reference = forms.CharField(label="The billing department's reference", required=False, max_length=100)
    amount = DollarsField(label="Amount in dispute, $", min_value=0)
    reason = ProseField(label="What is disputed", rows=3, help_text="The Market Party, ISO and MMU see this.")

    class Meta:
        model = BillingDispute
        fields = ["posting", "filed_on", "reference", "amount", "reason"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offered = Posting.objects.visible_to(self.user).current().select_related("party", "resource")
        self.fields["posting"].queryset = offered  # type: ignore[attr-defined]

    def clean(self) -> None:
        posting, filed_on = self.cleaned_data.get("posting"), self.cleaned_data.get("filed_on")
        if posting and filed_on and filed_on < posting.market_day:
            self.add_error("filed_on", "This is before the market day.")


class BillingDisputeTable(EntryTable):
    party = tables.Column("Market Party", accessor="posting__party", order_by="posting__party__name")
    posting = tables.Column("Posted result", linkify=True)
    filed_on = DayColumn("Brought on")
    reference = tables.Column()
    amount = MoneyColumn("In dispute")


class BillingDisputeSerializer(EntrySerializer):
    amount = MoneyField()

    class Meta:
        model = BillingDispute
        fields = [*EntrySerializer.Meta.fields, "posting", "filed_on", "reference", "amount"]


declare(
    Register(
        "close-outs",
        GROUP,
        "Close-Out Settlements",
        "Enter a Close-Out date",
        "The day on which each service month is closed out. From then on, extraordinary costs accepted for that "
        "month cannot be taken back (Section 23.3.3.3.2.3).",
        CloseOut.objects.all(),
        CloseOutForm,
        CloseOutTable,
        CloseOutSerializer,
    )
)
declare(
    Register(
        "billing-disputes",
        GROUP,
        "Billing disputes",
        "Record a billing dispute",
        "Disputes on posted results that were brought in the ISO's billing process. Recording one here does not "
        "bring it. No consultation bars one, and it stops no clock (Section 23.3.3.3.1.7).",
        BillingDispute.objects.select_related("posting__party", "posting__resource"),
        BillingDisputeForm,
        BillingDisputeTable,
        BillingDisputeSerializer,
        readers=CASE_PARTICIPANTS,
        writers=ISO | PARTIES,
    )
)
