from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from capacity_audits.audits.forms import AuditFilingForm
from capacity_audits.audits.tables import AuditFilter
from capacity_audits.common.api import FIELDS, CapacityFilingViewSet, CapacitySerializer
from capacity_audits.models.audits import CapacityAudit, Evidence
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS


class AuditEvidenceSerializer(serializers.ModelSerializer[Evidence]):
    availability = serializers.CharField()

    class Meta:
        model = Evidence
        fields = ["id", "description", "available_on", "availability", "is_public", "entered_at"]


class CapacityAuditSerializer(CapacitySerializer):
    came_from = serializers.CharField(source="source", allow_null=True)
    # Plain text, like the other vocabularies that several models share.
    action = serializers.CharField()
    origin = serializers.CharField()
    finding = serializers.CharField()

    class Meta:
        model = CapacityAudit
        fields = [
            *FIELDS,
            *("action", "origin", "came_from", "out_from", "decision_on", "rationale", "could_affect_prices"),
            *("set_aside_because", "finding", "awaits_action", "invalid_because"),
        ]


class CapacityAuditDetailSerializer(CapacityAuditSerializer):
    evidence = serializers.SerializerMethodField()

    class Meta(CapacityAuditSerializer.Meta):
        fields = [*CapacityAuditSerializer.Meta.fields, "evidence"]

    @extend_schema_field(AuditEvidenceSerializer(many=True))
    def get_evidence(self, audit: CapacityAudit) -> Any:
        shown = audit.evidence.visible_to(self.context["request"].user).standing()
        return AuditEvidenceSerializer(shown, many=True).data


@open_to(CASE_PARTICIPANTS)
class CapacityAuditViewSet(CapacityFilingViewSet):
    """What is particular to capacity audits. Their steps are under `cases`."""

    queryset = CapacityAudit.objects.select_related("party", "source")
    serializer_class = CapacityAuditSerializer
    detail_serializer_class = CapacityAuditDetailSerializer
    filterset_class = AuditFilter
    route = "api:capacity-audits-list"
    page = "capacity_audits:file_audit"
    form_class = AuditFilingForm
