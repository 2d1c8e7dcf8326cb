from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mitigation.core.api import MoneyField, PartyNameField, TraceStepSerializer
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.models.billing import CreditNote, Invoice, InvoiceLine
from mitigation.sanctions.models.ledger import LedgerEntry


class LedgerEntrySerializer(serializers.ModelSerializer[LedgerEntry]):
    invoice = serializers.CharField()
    party_name = PartyNameField()
    amount = MoneyField(help_text="Below zero where it takes back an earlier entry of its kind.")
    debit = serializers.CharField()
    credit = serializers.CharField()

    class Meta:
        model = LedgerEntry
        fields = [
            *("id", "on", "invoice", "party", "party_name", "kind", "amount", "debit", "credit"),
            *("reference", "note", "reverses", "trace", "entered_at"),
        ]


class InvoiceLineSerializer(serializers.ModelSerializer[InvoiceLine]):
    amount = MoneyField()

    class Meta:
        model = InvoiceLine
        fields = ["id", "label", "amount"]


class CreditNoteSerializer(serializers.ModelSerializer[CreditNote]):
    invoice = serializers.CharField()
    amount = MoneyField()

    class Meta:
        model = CreditNote
        fields = ["number", "invoice", "issued_on", "amount", "reason"]


class InvoiceAccountSerializer(serializers.Serializer[Account]):
    status = serializers.SerializerMethodField()
    credited = MoneyField(source="totals.credited")
    interest = MoneyField(source="totals.interest")
    paid = MoneyField(source="totals.paid")
    refunded = MoneyField(source="totals.refunded")
    balance = MoneyField(source="totals.balance")
    withheld = MoneyField()
    overdue = MoneyField()
    disputes = serializers.ListField(child=serializers.CharField())

    def get_status(self, account: Account) -> str:
        return account.status[0]


class InvoiceSerializer(serializers.ModelSerializer[Invoice]):
    case = serializers.CharField(source="assessment.case")
    title = serializers.CharField(source="assessment.title")
    section = serializers.CharField(source="assessment.section")
    infraction_on = serializers.DateField(source="assessment.infraction_on")
    amount = MoneyField()
    lines = InvoiceLineSerializer(many=True)
    account = serializers.SerializerMethodField()

    class Meta:
        model = Invoice
        fields = [
            *("number", "case", "title", "section", "infraction_on", "party", "party_name", "party_address"),
            *("issued_on", "due_on", "remit_to", "amount", "lines", "account"),
        ]

    @extend_schema_field(InvoiceAccountSerializer)
    def get_account(self, invoice: Invoice) -> Any:
        return InvoiceAccountSerializer(Account(invoice)).data


class SettlementSerializer(serializers.Serializer[Any]):
    principal = MoneyField()
    interest = MoneyField()
    total = MoneyField()
    trace = TraceStepSerializer(source="workings.trace", many=True)


class InterestAtRiskSerializer(serializers.Serializer[Any]):
    amount = MoneyField()
    trace = TraceStepSerializer(many=True)


class QuoteSerializer(serializers.Serializer[Any]):
    on = serializers.DateField()
    payoff = SettlementSerializer(allow_null=True)
    refund = SettlementSerializer(allow_null=True)
    withheld = MoneyField()
    interest_if_upheld = InterestAtRiskSerializer(source="at_risk", allow_null=True)


class AgingSerializer(serializers.Serializer[Any]):
    party = serializers.IntegerField(source="party.pk")
    party_name = PartyNameField()
    not_due = MoneyField()
    days_1_30 = MoneyField()
    days_31_60 = MoneyField()
    days_61_90 = MoneyField()
    over_90_days = MoneyField()
    withheld = MoneyField()
    owed_back = MoneyField()
    balance = MoneyField()


class StatementLineSerializer(serializers.Serializer[Any]):
    entry = LedgerEntrySerializer()
    balance = MoneyField()


class AccountStatementSerializer(serializers.Serializer[Any]):
    party = serializers.IntegerField(source="party.pk")
    party_name = PartyNameField()
    first_day = serializers.DateField(allow_null=True)
    last_day = serializers.DateField()
    opening = MoneyField()
    lines = StatementLineSerializer(many=True)
    closing = MoneyField()
