from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import SIGNED_IN
from mitigation.accounts.viewsets import ComputedViewSet
from mitigation.core.api import paged, require_known
from mitigation.desk.history import SUBJECTS, Line, history_of

FILTERS = ["by", "record", "action", "field"]
PARAMETERS = [
    OpenApiParameter("kind", str, OpenApiParameter.PATH, enum=list(SUBJECTS)),
    *map(OpenApiParameter, FILTERS),
]


class HistoryLineSerializer(serializers.Serializer[Line]):
    at = serializers.DateTimeField()
    by = serializers.CharField()
    record = serializers.CharField()
    action = serializers.CharField()
    field = serializers.CharField()
    before = serializers.CharField()
    after = serializers.CharField()


@open_to(SIGNED_IN)
class HistoryViewSet(ComputedViewSet):
    lookup_field = "kind"

    @extend_schema(
        parameters=PARAMETERS, responses=HistoryLineSerializer(many=True), operation_id="history_of_kind_list"
    )
    def retrieve(self, request: Request, kind: str) -> Response:
        """Who changed what, in every record of a kind."""
        return self._lines(kind, "")

    @extend_schema(parameters=PARAMETERS, responses=HistoryLineSerializer(many=True))
    @action(detail=True, url_path="(?P<key>[^/]+)")
    def record(self, request: Request, kind: str, key: str) -> Response:
        """Who changed what in one record. A case's key is its number."""
        return self._lines(kind, key)

    def _lines(self, kind: str, key: str) -> Response:
        lines, query = history_of(self.user, kind, key).lines, self.request.query_params
        require_known(self.request, FILTERS)
        for name in query.keys() & FILTERS:
            lines = [line for line in lines if getattr(line, name) == query[name]]
        return paged(self, HistoryLineSerializer, lines)
