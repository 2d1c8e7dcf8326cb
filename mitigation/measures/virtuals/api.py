from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.accounts.viewsets import ComputedViewSet
from mitigation.core.api import PartyNameField, ScaledField, require_known, require_valid
from mitigation.measures.virtuals.forms import PositionFilter
from mitigation.measures.virtuals.positions import ZonalPosition


class ZonalPositionSerializer(serializers.Serializer[ZonalPosition]):
    party = serializers.IntegerField(source="party.pk")
    party_name = PartyNameField()
    zone = serializers.CharField()
    hour_beginning = serializers.DateTimeField(source="hour", allow_null=True)
    hours = serializers.IntegerField()
    load_mwh = ScaledField("load_kwh", 3)
    supply_mwh = ScaledField("supply_kwh", 3)
    most_load_mw = ScaledField("most_load_kw", 3)
    most_supply_mw = ScaledField("most_supply_kw", 3)


@open_to(CASE_PARTICIPANTS)
class PositionViewSet(ComputedViewSet):
    serializer_class = ZonalPositionSerializer

    @extend_schema(
        parameters=[
            OpenApiParameter("first_day", OpenApiTypes.DATE),
            OpenApiParameter("last_day", OpenApiTypes.DATE),
            OpenApiParameter("party", int),
            OpenApiParameter("zone"),
            OpenApiParameter("by", enum=["hour"], description="Each hour of one party."),
        ]
    )
    def list(self, request: Request) -> Response:
        """Scheduled Virtual Load and Virtual Supply by party and zone, by default for the latest four weeks."""
        form = PositionFilter(request.GET, self.user)
        require_known(request, form.fields)
        require_valid(form)
        page = self.paginate_queryset(form.rows())
        return self.get_paginated_response(self.get_serializer(page, many=True).data)
