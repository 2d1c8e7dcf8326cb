import re
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import MoneyField, PartyNameField, form_data, require_valid, with_record
from mitigation.sanctions.billing.roles import FILE_DISPUTES
from mitigation.sanctions.billing.views.invoices import visible_account
from mitigation.sanctions.disputes import filing
from mitigation.sanctions.disputes.forms import DisputeForm
from mitigation.sanctions.models.disputes import Dispute

OUTCOME = [
    "result",
    "forum",
    "concluded_on",
    "reduction",
    "waives_interest",
    "reasons",
    "credit_note",
    "payable_on",
]


class PenaltyDisputeSerializer(serializers.ModelSerializer[Dispute]):
    invoice = serializers.CharField()
    party_name = PartyNameField()
    stage = serializers.CharField(source="current_state.public_label")
    amount = MoneyField()
    withheld = MoneyField()
    result = serializers.CharField(allow_null=True)
    forum = serializers.CharField(allow_null=True)
    reduction = MoneyField(allow_null=True)
    waives_interest = serializers.BooleanField(allow_null=True)
    reasons = serializers.CharField(allow_null=True)
    credit_note = serializers.CharField(allow_null=True)

    class Meta:
        model = Dispute
        fields = [
            *("number", "invoice", "party", "party_name", "stage", "filed_on", "amount", "withheld"),
            *("grounds", "calculation", "ferc_docket", *OUTCOME),
        ]

    def to_representation(self, instance: Dispute) -> dict[str, Any]:
        """An outcome that awaits approval is not yet the ISO's word to the party."""
        is_private = instance.is_open and self.context["request"].user.is_party
        return super().to_representation(instance) | dict.fromkeys(OUTCOME if is_private else [])


@open_to(CASE_PARTICIPANTS)
class DisputeViewSet(VisibleViewSet):
    """What is particular to disputes. Their steps are under `cases`."""

    queryset = Dispute.objects.select_related("invoice", "party", "credit_note")
    serializer_class = PenaltyDisputeSerializer
    lookup_field = "number"
    filter_by = ("invoice", "party", "filed_on")

    @open_to(FILE_DISPUTES)
    @extend_schema(request=with_record(DisputeForm, invoice=str))
    def create(self, request: Request) -> Response:
        """Takes: invoice, amount, withholds, grounds, calculation and documents; from the ISO, filed_on too."""
        data = form_data(request)
        if not re.fullmatch(r"[\w-]+", number := data.get("invoice", ""), re.ASCII):
            raise exceptions.ValidationError({"invoice": ["Give the invoice’s number."]})
        account = visible_account(self.user, number)
        form = DisputeForm(data, request.FILES, user=self.user, account=account)
        require_valid(form)
        dispute = filing.file_dispute(
            account.invoice, by=self.user, submission=form.submission, **form.values()
        )
        return self.created(dispute)
