"""The registers that decide whether conduct with impact may be mitigated."""

from typing import Any

import django_tables2 as tables
from django import forms

from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.core.api import MoneyField, PartyNameField
from mitigation.core.forms import (
    DayField,
    DollarsField,
    HourField,
    MomentField,
    ProseField,
    not_in_the_future,
    refusals_on,
)
from mitigation.core.tables import DayColumn, MomentColumn, MoneyColumn
from mitigation.market.ownership import tenures
from mitigation.registers.forms import EntryForm
from mitigation.registers.registry import Register, declare
from mitigation.registers.serializers import EntrySerializer
from mitigation.registers.tables import EntryTable
from mitigation.rules import justification
from mitigation.rules.terms import Component, Market
from mitigation.screens.models import CommissionOrder, ContactAttempt, JustifiedBid, MethodConsultation
from mitigation.screens.services.safeguards import bidder
from mitigation.screens.tables import ResourceSearch

GROUP = "Impact and default bids"
BOTH_MARKETS, EVERY_COMPONENT = "Both markets", "Every component"


class JustifiedBidForm(EntryForm):
    market = forms.ChoiceField(choices=[("", BOTH_MARKETS), *Market.choices()], required=False)
    component = forms.ChoiceField(choices=[("", EVERY_COMPONENT), *Component.choices()], required=False)
    starts_at = HourField(label="From (Eastern)")
    ends_at = HourField(label="Until (Eastern)", help_text="The end of the last hour.")
    highest_price = DollarsField(
        label="Highest price, $",
        required=False,
        help_text="For one component: per MWh, per MW or per start. A bid that goes above it is not justified.",
    )
    reason = ProseField(label="Why the bids are consistent with competitive behavior", rows=3)

    class Meta:
        model = JustifiedBid
        fields = ["resource", "market", "component", "starts_at", "ends_at", "highest_price", "reason"]

    def clean(self) -> None:
        given: dict[str, Any] = self.cleaned_data
        if not self.errors:
            with refusals_on(self):
                self.instance.party = bidder(given["resource"], given["starts_at"], given["ends_at"])
            if given["ends_at"] <= given["starts_at"]:
                self.add_error("ends_at", "Give a time after the start.")
            if given["highest_price"] is not None and given["component"] not in justification.PRICED:
                self.add_error(
                    "highest_price", "Choose one component that is bid in dollars, or leave this empty."
                )


class JustifiedBidTable(EntryTable):
    resource = tables.Column()
    party = tables.Column("Market Party", order_by="party__name")
    market = tables.Column(default=BOTH_MARKETS)
    component = tables.Column(default=EVERY_COMPONENT)
    starts_at = MomentColumn("From")
    ends_at = MomentColumn("Until")
    highest_price = MoneyColumn("Highest price", default="No limit")


class JustifiedBidSerializer(EntrySerializer):
    highest_price = MoneyField(allow_null=True)

    class Meta:
        model = JustifiedBid
        fields = [
            *EntrySerializer.Meta.fields,
            "resource",
            "market",
            "component",
            "starts_at",
            "ends_at",
            "highest_price",
        ]


declare(
    Register(
        "justified-bids",
        GROUP,
        "Justified bids",
        "Enter justified bids",
        "Bids that the ISO accepts as competitive. They still show as conduct, but are not mitigated "
        "(Section 23.3.3.1).",
        JustifiedBid.objects.select_related("resource", "party"),
        JustifiedBidForm,
        JustifiedBidTable,
        JustifiedBidSerializer,
        ResourceSearch,
        readers=CASE_PARTICIPANTS,
    )
)


class ContactAttemptForm(EntryForm):
    attempted_at = MomentField(label="When (Eastern)", validators=[not_in_the_future])
    reason = ProseField(label="What was raised, and any answer", rows=3)

    class Meta:
        model = ContactAttempt
        fields = ["party", "resource", "attempted_at", "channel", "contact", "was_reached", "reason"]
        help_texts = {"resource": "Leave it empty if the contact was about all of the party’s resources."}

    def clean(self) -> None:
        party, resource = self.cleaned_data.get("party"), self.cleaned_data.get("resource")
        # A former owner may still be asked about its own days.
        if party and resource and all(tenure.party != party for tenure in tenures(resource)):
            self.add_error("resource", f"{resource} belongs to {resource.party}.")


class ContactAttemptTable(EntryTable):
    party = tables.Column("Market Party")
    resource = tables.Column(default="All")
    attempted_at = MomentColumn("When")
    channel = tables.Column("How")
    contact = tables.Column("Who")
    was_reached = tables.BooleanColumn(verbose_name="Answered", yesno="Yes,No")


class ContactAttemptSerializer(EntrySerializer):
    party_name = PartyNameField()

    class Meta:
        model = ContactAttempt
        fields = [*EntrySerializer.Meta.fields, *ContactAttemptForm.Meta.fields, "party_name"]


declare(
    Register(
        "contact-attempts",
        GROUP,
        "Attempts to consult",
        "Record an attempt",
        "Each effort to reach a Market Party about its reference levels. A default bid needs one first "
        "(Section 23.3.3.2.1).",
        ContactAttempt.objects.select_related("party", "resource"),
        ContactAttemptForm,
        ContactAttemptTable,
        ContactAttemptSerializer,
        ResourceSearch,
    )
)


class MethodConsultationForm(EntryForm):
    consulted_on = DayField(validators=[not_in_the_future])
    reason = ProseField(label="What the MMU was shown, and what it said", rows=5)

    class Meta:
        model = MethodConsultation
        fields = ["method", "consulted_on", "reason"]


class MethodConsultationTable(EntryTable):
    method = tables.Column()
    consulted_on = DayColumn("Consulted on")


class MethodConsultationSerializer(EntrySerializer):
    class Meta:
        model = MethodConsultation
        fields = [*EntrySerializer.Meta.fields, *MethodConsultationForm.Meta.fields]


declare(
    Register(
        "method-consultations",
        GROUP,
        "Consultations with the MMU on methods",
        "Record a consultation",
        "The price estimate backs no default bid or sanction until the MMU has been consulted on it "
        "(Section 23.3.2.2).",
        MethodConsultation.objects.all(),
        MethodConsultationForm,
        MethodConsultationTable,
        MethodConsultationSerializer,
    )
)


class CommissionOrderForm(EntryForm):
    issued_on = DayField(validators=[not_in_the_future])
    first_day = DayField(label="First market day that may be revised")
    last_day = DayField(label="Last market day that may be revised")
    reason = ProseField(label="What the order authorizes", rows=3)

    class Meta:
        model = CommissionOrder
        fields = ["docket", "issued_on", "party", "first_day", "last_day", "reason"]

    def clean(self) -> None:
        if not self.errors and self.cleaned_data["last_day"] < self.cleaned_data["first_day"]:
            self.add_error("last_day", "The last day is before the first.")


class CommissionOrderTable(EntryTable):
    docket = tables.Column()
    issued_on = DayColumn("Issued")
    party = tables.Column("Market Party")
    first_day = DayColumn("From")
    last_day = DayColumn("Through")


class CommissionOrderSerializer(EntrySerializer):
    party_name = PartyNameField()

    class Meta:
        model = CommissionOrder
        fields = [*EntrySerializer.Meta.fields, *CommissionOrderForm.Meta.fields, "party_name"]


declare(
    Register(
        "commission-orders",
        GROUP,
        "Orders of the Commission",
        "Record an order",
        "Only under such an order may a default bid revise prices that have already been set (Section 23.4.2.2.4).",
        CommissionOrder.objects.select_related("party"),
        CommissionOrderForm,
        CommissionOrderTable,
        CommissionOrderSerializer,
    )
)
