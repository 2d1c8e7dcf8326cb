"""What the administrator keeps for billing."""

from datetime import date
from decimal import Decimal

import django_tables2 as tables
from django import forms

from mitigation.accounts.roles import ADMINISTRATORS, ISO_AND_MMU, SIGNED_IN
from mitigation.core.forms import DayField, PercentField
from mitigation.core.tables import NUMERIC, DayColumn
from mitigation.registers.forms import EntryForm
from mitigation.registers.registry import Register, declare
from mitigation.registers.serializers import EntrySerializer
from mitigation.registers.tables import EntryTable
from mitigation.rules import wording
from mitigation.sanctions.models.ledger import InterestRate, Remittance

GROUP = "Billing"


class InterestRateForm(EntryForm):
    effective_from = DayField(label="From", help_text="It holds until the next rate’s date.")
    percent = PercentField(label="Percent a year", min_value=0, max_value=100, decimal_places=4)

    class Meta:
        model = InterestRate
        fields = ["effective_from", "percent", "reason"]

    def clean_effective_from(self) -> date:
        day: date = self.cleaned_data["effective_from"]
        if held := InterestRate.objects.standing().filter(effective_from=day).first():
            raise forms.ValidationError(f"There is already a rate of {held}. Withdraw it first.")
        return day


class InterestRateTable(EntryTable):
    effective_from = DayColumn("From")
    percent = tables.Column("Percent a year", attrs=NUMERIC)

    def render_percent(self, value: Decimal) -> str:
        return wording.number(value)


class InterestRateSerializer(EntrySerializer):
    class Meta:
        model = InterestRate
        fields = [*EntrySerializer.Meta.fields, "effective_from", "percent"]


class RemittanceForm(EntryForm):
    class Meta:
        model = Remittance
        fields = ["instructions", "reason"]
        labels = {"instructions": "How to pay the ISO"}
        help_texts = {
            "instructions": "The payee, bank, routing and account numbers, as an invoice should print them."
        }
        widgets = {"instructions": forms.Textarea({"rows": 5})}


class RemittanceTable(EntryTable):
    instructions = tables.Column("How to pay", orderable=False, attrs={"td": {"class": "prose"}})


class RemittanceSerializer(EntrySerializer):
    class Meta:
        model = Remittance
        fields = [*EntrySerializer.Meta.fields, "instructions"]


declare(
    Register(
        "interest-rates",
        GROUP,
        "Interest rates",
        "Enter an interest rate",
        "The ISO’s average cost of borrowing, for penalties that were withheld or are refunded (Section 23.4.3.5.2).",
        InterestRate.objects.all(),
        InterestRateForm,
        InterestRateTable,
        InterestRateSerializer,
        readers=SIGNED_IN,
        writers=ADMINISTRATORS,
    )
)
declare(
    Register(
        "remittance-details",
        GROUP,
        "Remittance details",
        "Enter remittance details",
        "How to pay the ISO. Each new invoice copies the latest entry that stands.",
        Remittance.objects.all(),
        RemittanceForm,
        RemittanceTable,
        RemittanceSerializer,
        readers=ISO_AND_MMU | ADMINISTRATORS,
        writers=ADMINISTRATORS,
    )
)
