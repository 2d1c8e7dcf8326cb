from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.cases import serializers
from mitigation.cases.models import Deadline
from mitigation.cases.services import deadlines
from mitigation.cases.tables import DeadlineFilter


@open_to(CASE_PARTICIPANTS)
class DeadlineViewSet(VisibleViewSet):
    queryset = Deadline.objects.standing().select_related("case", "party")
    serializer_class = serializers.CaseDeadlineSerializer
    filterset_class = DeadlineFilter

    @extend_schema(responses=serializers.CountedDaySerializer(many=True))
    @action(detail=True, pagination_class=None, filter_backends=[])
    def days(self, request: Request, pk: str) -> Response:
        """The count, day by day. A day that is skipped has no number."""
        return Response(
            serializers.CountedDaySerializer(deadlines.day_by_day(self.get_object()), many=True).data
        )
