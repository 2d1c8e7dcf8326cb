from rest_framework import serializers

from capacity_audits.common.api import FIELDS, CapacitySerializer
from capacity_audits.models.rulings import Ruling
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.accounts.viewsets import VisibleViewSet


class CapacityRequestSerializer(CapacitySerializer):
    came_from = serializers.CharField(source="source")
    question = serializers.CharField()
    answer = serializers.CharField()
    step_kind = serializers.CharField()

    class Meta:
        model = Ruling
        fields = [
            *FIELDS,
            *("came_from", "question", "received_on", "grounds", "runs_from_data", "data_received_on"),
            *("answer", "step", "step_kind"),
        ]


@open_to(CASE_PARTICIPANTS)
class RulingViewSet(VisibleViewSet):
    """Requests for a determination. One is made by a step of its Forced Outage or deactivation, under `cases`."""

    queryset = Ruling.objects.select_related("party", "source")
    serializer_class = CapacityRequestSerializer
    lookup_field = "number"
