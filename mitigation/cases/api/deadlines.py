from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.cases.models import Deadline
from mitigation.cases.serializers import DeadlineSerializer
from mitigation.cases.services import deadlines
from mitigation.cases.tables.deadlines import DeadlineFilter
from mitigation.core.api import PartyNameField


class CaseDeadlineSerializer(DeadlineSerializer):
    case = serializers.CharField(allow_null=True)
    party_name = PartyNameField()

    class Meta(DeadlineSerializer.Meta):
        fields = [*DeadlineSerializer.Meta.fields, "case", "party", "party_name"]


class CountedDaySerializer(serializers.Serializer[Any]):
    day = serializers.DateField()
    number = serializers.IntegerField(allow_null=True)
    note = serializers.CharField()


@open_to(CASE_PARTICIPANTS)
class DeadlineViewSet(VisibleViewSet):
    queryset = Deadline.objects.standing().select_related("case", "party")
    serializer_class = CaseDeadlineSerializer
    filterset_class = DeadlineFilter

    @extend_schema(responses=CountedDaySerializer(many=True))
    @action(detail=True, pagination_class=None, filter_backends=[])
    def days(self, request: Request, pk: str) -> Response:
        """The count, day by day. A day that is skipped has no number."""
        return Response(CountedDaySerializer(deadlines.day_by_day(self.get_object()), many=True).data)
