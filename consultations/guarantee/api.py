from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from consultations.guarantee.forms.request import ROWS_TO_FOLLOW, RequestForm, bids_field_name
from consultations.guarantee.services import requests
from consultations.models import ConsultedResult, GuaranteeConsultation
from mitigation.accounts.access import open_to
from mitigation.accounts.api import VisibleViewSet
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, PARTIES
from mitigation.core.api import form_data, require_valid
from mitigation.screens.models import Posting


class ConsultedResultSerializer(serializers.ModelSerializer[ConsultedResult]):
    decision_due = serializers.DateField(source="deadline.due_on", allow_null=True)

    class Meta:
        model = ConsultedResult
        fields = ["id", "posting", "bids", "decision_due", "outcome"]


class ConsultationSerializer(serializers.ModelSerializer[GuaranteeConsultation]):
    results = ConsultedResultSerializer(many=True)

    class Meta:
        model = GuaranteeConsultation
        fields = ["number", "received_at", "channel", "rejection", "results"]


class ToFollowSerializer(serializers.Serializer[Any]):
    what = serializers.CharField()
    by = serializers.DateField()


class FilingSerializer(serializers.Serializer[Any]):
    """The shape of the body. The portal's form then checks what it says."""

    posting = serializers.IntegerField(min_value=1, max_value=2**62)
    bids = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="All mitigated, if left out."
    )
    explanation = serializers.CharField(required=False, allow_blank=True)
    documents = serializers.ListField(child=serializers.FileField(), required=False)
    to_follow = serializers.ListField(child=ToFollowSerializer(), required=False, max_length=ROWS_TO_FOLLOW)
    once = serializers.CharField(
        required=False, help_text="The same request with the same text here is filed once."
    )
    channel = serializers.CharField(required=False, help_text="ISO only: letter or email.")
    received_at = serializers.DateTimeField(required=False, help_text="ISO only.")


@open_to(CASE_PARTICIPANTS)
class ConsultationViewSet(VisibleViewSet):
    """What is particular to guarantee consultations. Their steps are under `cases`."""

    queryset = GuaranteeConsultation.objects.prefetch_related("results__deadline")
    serializer_class = ConsultationSerializer
    lookup_field = "number"

    @open_to(PARTIES | ISO)
    @extend_schema(request=FilingSerializer, responses={201: ConsultationSerializer})
    def create(self, request: Request) -> Response:
        """File a Consultation Request. One that is rejected is recorded too, with `rejection` filled in."""
        filing = FilingSerializer(data=request.data)
        filing.is_valid(raise_exception=True)
        asked = filing.validated_data
        named = get_object_or_404(Posting.objects.visible_to(self.user), pk=asked["posting"])
        posting = named.revisions().latest("revision")
        data = form_data(request).copy()
        data.setlist(bids_field_name(posting), asked.get("bids", posting.mitigated_bids))
        for row, item in enumerate(asked.get("to_follow", []), 1):
            data.update({f"follows_{row}": item["what"], f"follows_{row}_by": item["by"].isoformat()})
        form = RequestForm(data, request.FILES, user=self.user, posting=posting)
        require_valid(form)
        receipt = requests.file_request(form.request(), self.user)[0]
        return Response(self.get_serializer(receipt.case.as_its_type()).data, status.HTTP_201_CREATED)
