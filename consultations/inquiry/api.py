from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from consultations.inquiry import conduct, services
from consultations.inquiry.forms import OpenForm
from consultations.inquiry.tables import ReferralFilter
from consultations.models import ConductInquiry
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, ISO_AND_MMU
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import form_data, require_valid, with_record
from mitigation.screens.api.findings import finding_in
from mitigation.screens.models import PenaltyReferral


class InquirySerializer(serializers.ModelSerializer[ConductInquiry]):
    kind = serializers.CharField(source="finding.kind")
    resource = serializers.CharField(source="finding.resource_id", allow_null=True)
    market = serializers.CharField(source="finding.market")
    market_day = serializers.DateField(source="finding.run.market_day")

    class Meta:
        model = ConductInquiry
        fields = ["number", "kind", "resource", "market", "market_day", "outcome"]


class InquiryDetailSerializer(InquirySerializer):
    conduct = serializers.SerializerMethodField()

    class Meta(InquirySerializer.Meta):
        fields = [*InquirySerializer.Meta.fields, "conduct"]

    def get_conduct(self, case: ConductInquiry) -> list[dict[str, Any]]:
        return conduct.account(case.finding)


@open_to(CASE_PARTICIPANTS)
class InquiryViewSet(VisibleViewSet):
    """What is particular to conduct inquiries. Their steps are under `cases`."""

    queryset = ConductInquiry.objects.select_related("finding__run")
    lookup_field = "number"

    def get_serializer_class(self) -> Any:
        return InquirySerializer if self.action == "list" else InquiryDetailSerializer

    @open_to(ISO)
    @extend_schema(request=with_record(OpenForm, finding=int))
    def create(self, request: Request) -> Response:
        """Takes: finding, question and wanted_by."""
        finding, form = finding_in(request), OpenForm(form_data(request))
        require_valid(form)
        case = services.open_case(finding, self.user, **form.cleaned_data)
        return Response(self.get_serializer(case).data, status.HTTP_201_CREATED)


class ReferralSerializer(serializers.ModelSerializer[PenaltyReferral]):
    case = serializers.CharField()
    party = serializers.CharField()

    class Meta:
        model = PenaltyReferral
        fields = ["id", "case", "party", "finding", "referred_at"]


@open_to(ISO_AND_MMU)
class ReferralViewSet(VisibleViewSet):
    """Conduct that an inquiry referred for penalty."""

    queryset = PenaltyReferral.objects.select_related("case", "party")
    serializer_class = ReferralSerializer
    filterset_class = ReferralFilter
