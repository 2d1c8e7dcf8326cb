from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from consultations.guarantee.forms.request import ROWS_TO_FOLLOW, RequestForm, bids_field_name
from consultations.guarantee.services import requests
from consultations.guarantee.services.claims import ATTESTATION
from consultations.models import ConsultedResult, CostClaim, CostTakeBack, GuaranteeConsultation
from mitigation.accounts.access import open_to
from mitigation.accounts.api import VisibleViewSet
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, PARTIES
from mitigation.core.api import MoneyField, form_data, require_valid
from mitigation.rules.extraordinary_costs import CostCategory
from mitigation.screens.models import Posting


class CostClaimSerializer(serializers.ModelSerializer[CostClaim]):
    amount = MoneyField()
    accepted = MoneyField(allow_null=True)
    taken_back = MoneyField()

    class Meta:
        model = CostClaim
        fields = ["id", "category", "description", "received_at", "amount", "accepted", "taken_back"]


class ConsultedResultSerializer(serializers.ModelSerializer[ConsultedResult]):
    decision_due = serializers.DateField(source="deadline.due_on", allow_null=True)
    claims = CostClaimSerializer(many=True)

    class Meta:
        model = ConsultedResult
        fields = ["id", "posting", "bids", "decision_due", "outcome", "claims"]


class ConsultationSerializer(serializers.ModelSerializer[GuaranteeConsultation]):
    results = ConsultedResultSerializer(many=True)
    take_backs = serializers.StringRelatedField[CostTakeBack](many=True)

    class Meta:
        model = GuaranteeConsultation
        fields = ["number", "received_at", "channel", "rejection", "results", "take_backs"]


class ReceiptSerializer(ConsultationSerializer):
    other_cases = serializers.SerializerMethodField(
        help_text="Where postings of the request went to further cases."
    )

    class Meta(ConsultationSerializer.Meta):
        fields = [*ConsultationSerializer.Meta.fields, "other_cases"]

    @extend_schema_field(ConsultationSerializer(many=True))
    def get_other_cases(self, case: GuaranteeConsultation) -> Any:
        return ConsultationSerializer(self.context["other_cases"], many=True).data


class ToFollowSerializer(serializers.Serializer[Any]):
    what = serializers.CharField()
    by = serializers.DateField()


class AskedSerializer(serializers.Serializer[Any]):
    posting = serializers.IntegerField(min_value=1, max_value=2**62)
    bids = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="All mitigated, if left out."
    )


class FilingSerializer(AskedSerializer):
    """The shape of the body. The portal's form then checks what it says."""

    further = AskedSerializer(many=True, required=False, help_text="Other postings of the same Market Party.")
    attested = serializers.BooleanField(required=False, help_text=f"Needed with any cost. {ATTESTATION}")
    explanation = serializers.CharField(required=False, allow_blank=True)
    documents = serializers.ListField(child=serializers.FileField(), required=False)
    to_follow = serializers.ListField(child=ToFollowSerializer(), required=False, max_length=ROWS_TO_FOLLOW)
    once = serializers.CharField(
        required=False, help_text="The same request with the same text here is filed once."
    )
    channel = serializers.CharField(required=False, help_text="ISO only: letter or email.")
    received_at = serializers.DateTimeField(required=False, help_text="ISO only.")

    def get_fields(self) -> dict[str, Any]:
        """Extraordinary costs are claimed on `posting`. Their proof needs multipart form data."""
        fields = super().get_fields()
        for each in CostCategory:
            fields[f"cost_{each}"] = serializers.CharField(
                required=False, help_text=f"{each.label}, in dollars."
            )
            fields[f"cost_{each}_description"] = serializers.CharField(required=False)
            fields[f"cost_{each}_documents"] = serializers.ListField(
                child=serializers.FileField(), required=False
            )
        return fields


@open_to(CASE_PARTICIPANTS)
class ConsultationViewSet(VisibleViewSet):
    """What is particular to guarantee consultations. Their steps are under `cases`."""

    queryset = GuaranteeConsultation.objects.prefetch_related(
        "results__deadline", "results__claims", "take_backs"
    )
    serializer_class = ConsultationSerializer
    lookup_field = "number"

    @open_to(PARTIES | ISO)
    @extend_schema(request=FilingSerializer, responses={201: ReceiptSerializer})
    def create(self, request: Request) -> Response:
        """File a Consultation Request. One that is rejected is recorded too, with `rejection` filled in."""
        filing = FilingSerializer(data=request.data)
        filing.is_valid(raise_exception=True)
        asked = filing.validated_data
        data, postings = form_data(request).copy(), []
        for each in [asked, *asked.get("further", [])]:
            named = get_object_or_404(Posting.objects.visible_to(self.user), pk=each["posting"])
            postings.append(posting := named.revisions().latest("revision"))
            data.setlist(bids_field_name(posting), each.get("bids", posting.mitigated_bids))
        for row, item in enumerate(asked.get("to_follow", []), 1):
            data.update({f"follows_{row}": item["what"], f"follows_{row}_by": item["by"].isoformat()})
        form = RequestForm(data, request.FILES, user=self.user, posting=postings[0])
        require_valid(form)
        filed = form.request()
        if left_out := [str(posting) for posting in postings if posting not in filed.asked]:
            raise serializers.ValidationError(
                {"further": [f"{name}: give mitigated bids of the same Market Party." for name in left_out]}
            )
        receipts = requests.file_request(filed, self.user)
        first, *others = (self.get_queryset().get(pk=receipt.case_id) for receipt in receipts)
        answer = ReceiptSerializer(first, context={"other_cases": others})
        return Response(answer.data, status.HTTP_201_CREATED)
