from typing import Any

from rest_framework import serializers

from consultations.inquiry import conduct, services
from consultations.inquiry.forms import OpenForm
from consultations.inquiry.tables import ReferralFilter
from consultations.models import ConductInquiry
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO_AND_MMU
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import PartyNameField
from mitigation.screens.api.findings import FindingCaseViewSet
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
class InquiryViewSet(FindingCaseViewSet):
    """What is particular to conduct inquiries. Their steps are under `cases`."""

    queryset = ConductInquiry.objects.select_related("finding__run")
    serializer_class = InquirySerializer
    detail_serializer_class = InquiryDetailSerializer
    form_class = OpenForm
    open_case = staticmethod(services.open_case)


class ReferralSerializer(serializers.ModelSerializer[PenaltyReferral]):
    case = serializers.CharField()
    party_name = PartyNameField()

    class Meta:
        model = PenaltyReferral
        fields = ["id", "case", "party", "party_name", "finding", "referred_at"]


@open_to(ISO_AND_MMU)
class ReferralViewSet(VisibleViewSet):
    """Conduct that an inquiry referred for penalty."""

    queryset = PenaltyReferral.objects.select_related("case", "party")
    serializer_class = ReferralSerializer
    filterset_class = ReferralFilter
