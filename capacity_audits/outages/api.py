from typing import Any

from rest_framework import serializers

from capacity_audits.common.api import FIELDS, CapacityFilingViewSet, CapacitySerializer
from capacity_audits.common.tables import CapacityFilter
from capacity_audits.models.outages import ForcedOutage
from capacity_audits.outages import milestones
from capacity_audits.outages.forms import OutageForm
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS


class ForcedOutageSerializer(CapacitySerializer):
    class Meta:
        model = ForcedOutage
        fields = [
            *FIELDS,
            *("started_on", "reclassification_asked_on", "reclassified_on", "data_received_on"),
            *("repair_commenced_on", "repair_stopped_on", "returned_on"),
        ]


class ForcedOutageDetailSerializer(ForcedOutageSerializer):
    requests = serializers.ListField(source="rulings.all", child=serializers.CharField())
    audits = serializers.ListField(source="capacity_audits.all", child=serializers.CharField())
    dates = serializers.SerializerMethodField()

    class Meta(ForcedOutageSerializer.Meta):
        fields = [*ForcedOutageSerializer.Meta.fields, "requests", "audits", "dates"]

    def get_dates(self, outage: ForcedOutage) -> list[dict[str, Any]]:
        return milestones.account(outage)


@open_to(CASE_PARTICIPANTS)
class ForcedOutageViewSet(CapacityFilingViewSet):
    """What is particular to Forced Outages. Their steps are under `cases`."""

    queryset = ForcedOutage.objects.select_related("party")
    serializer_class = ForcedOutageSerializer
    detail_serializer_class = ForcedOutageDetailSerializer
    filterset_class = CapacityFilter
    route = "api:forced-outages-list"
    page = "capacity_audits:file_outage"
    form_class = OutageForm
