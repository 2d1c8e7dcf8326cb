from typing import Any

from django.http import QueryDict
from django.shortcuts import get_object_or_404
from django.urls import reverse
from drf_spectacular.utils import extend_schema, extend_schema_field, extend_schema_view
from rest_framework import serializers

from consultations.guarantee.forms.request import ROWS_TO_FOLLOW, RequestForm, bids_field_name
from consultations.guarantee.services import requests
from consultations.guarantee.services.claims import ATTESTATION
from consultations.models import ConsultedResult, CostClaim, CostTakeBack, GuaranteeConsultation
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.cases.api.filing import FilingViewSet, FromDraftForm, page_of
from mitigation.core.api import MoneyField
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
    posting = serializers.IntegerField()
    bids = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="All mitigated, if left out."
    )


class FilingSerializer(AskedSerializer):
    """The shape of the body. The portal's form then checks what it says."""

    posting = serializers.IntegerField(required=False, help_text="Needed unless `draft` is given.")
    draft, draft_version = (
        serializers.IntegerField(required=False, help_text=field.help_text)
        for field in FromDraftForm.base_fields.values()
    )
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
@extend_schema_view(
    create=extend_schema(
        responses={201: ReceiptSerializer},
        description="File a Consultation Request. One that is rejected is recorded too, with `rejection` filled in.",
    )
)
class ConsultationViewSet(FilingViewSet):
    """What is particular to guarantee consultations. Their steps are under `cases`."""

    queryset = GuaranteeConsultation.objects.prefetch_related(
        "results__deadline", "results__claims", "take_backs"
    )
    serializer_class = ConsultationSerializer
    route = "api:guarantee-consultations-list"
    page = "consultations:file_consultation"
    body = FilingSerializer

    def _posting(self, pk: int) -> Posting:
        return get_object_or_404(Posting.objects.visible_to(self.user), pk=pk).revisions().latest("revision")

    def bound_form(self, data: QueryDict) -> RequestForm:
        filing = FilingSerializer(data=self.request.data)
        filing.is_valid(raise_exception=True)
        asked = filing.validated_data
        first = self._first_posting(asked.get("posting"))
        further = [(self._posting(each["posting"]), each) for each in asked.get("further", [])]
        keeps_ticks = self.draft and bids_field_name(first) in self.draft.typed and "bids" not in asked
        self.named = further if keeps_ticks else [(first, asked), *further]
        for posting, each in self.named:
            data.setlist(bids_field_name(posting), each.get("bids", posting.mitigated_bids))
            data.setlist(f"all_{bids_field_name(posting)}", [])
        if "to_follow" in asked:
            rows = [(item["what"], item["by"].isoformat()) for item in asked["to_follow"]]
            for row in range(1, ROWS_TO_FOLLOW + 1):
                data[f"follows_{row}"], data[f"follows_{row}_by"] = rows.pop(0) if rows else ("", "")
        return RequestForm(data, self.request.FILES, user=self.user, posting=first)

    def _first_posting(self, pk: int | None) -> Posting:
        if self.draft:
            drafted = self._posting(page_of(self.draft).kwargs["pk"])
            if pk is not None and self._posting(pk) != drafted:
                raise serializers.ValidationError({"posting": [f"The draft is on {drafted}."]})
            return drafted
        if pk is None:
            raise serializers.ValidationError({"posting": ["This field is required."]})
        return self._posting(pk)

    def path_of(self, form: RequestForm) -> str:
        return reverse(self.page, args=[form.posting.pk])

    def file(self, form: RequestForm) -> Any:
        filed = form.request()
        if left_out := [str(posting) for posting, _ in self.named if posting not in filed.asked]:
            raise serializers.ValidationError(
                {"further": [f"{name}: give mitigated bids of the same Market Party." for name in left_out]}
            )
        receipts = requests.file_request(filed, self.user)
        first, *others = (self.get_queryset().get(pk=receipt.case_id) for receipt in receipts)
        return ReceiptSerializer(first, context={"other_cases": others}).data
