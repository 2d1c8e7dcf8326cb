from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.accounts.viewsets import ComputedViewSet
from mitigation.core.api import PartyNameField, require_known, require_valid
from mitigation.measures.in_force.forms import RegisterFilter
from mitigation.measures.in_force.registry import Measure


class MeasureSerializer(serializers.Serializer[Measure]):
    kind = serializers.CharField()
    section = serializers.CharField()
    terms = serializers.CharField()
    details = serializers.DictField(child=serializers.CharField())
    party = serializers.IntegerField(
        source="party.pk", allow_null=True, help_text="Null for all participants."
    )
    party_name = PartyNameField(allow_null=True)
    resource = serializers.CharField(source="resource.pk", allow_null=True)
    zones = serializers.ListField(child=serializers.CharField())
    starts_at = serializers.DateTimeField()
    ends_at = serializers.DateTimeField(source="end.at")
    hours = serializers.ListField(child=serializers.DateTimeField(), help_text="Empty for every hour.")
    end_reason = serializers.CharField(source="end.reason")
    end_note = serializers.CharField(source="end.note")
    status = serializers.CharField()
    url = serializers.CharField()


@open_to(CASE_PARTICIPANTS)
class MeasureViewSet(ComputedViewSet):
    serializer_class = MeasureSerializer

    @extend_schema(
        parameters=[
            OpenApiParameter("hour", OpenApiTypes.DATETIME, description="Only what applies in this hour."),
            OpenApiParameter("party", int, description="Also gives what binds all participants."),
            OpenApiParameter("resource"),
            OpenApiParameter("zone"),
            OpenApiParameter("kind"),
            OpenApiParameter("show", enum=["all"], description="With the measures that have ended."),
        ]
    )
    def list(self, request: Request) -> Response:
        """The register: every measure in force or to come, once for each party that it binds."""
        form = RegisterFilter(request.GET, self.user)
        require_known(request, form.fields)
        require_valid(form)
        page = self.paginate_queryset(form.measures())
        return self.get_paginated_response(self.get_serializer(page, many=True).data)
