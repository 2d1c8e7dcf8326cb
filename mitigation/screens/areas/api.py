from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.accounts.viewsets import ComputedViewSet
from mitigation.core.api import MoneyField, asked, paged
from mitigation.screens.areas.thresholds import Areas
from mitigation.screens.areas.views import market_day_form


class ThresholdInForceSerializer(serializers.Serializer[Any]):
    area = serializers.CharField()
    market = serializers.CharField()
    basis = serializers.CharField(source="source")
    average_price = serializers.DecimalField(14, 6, source="figures.average_price", allow_null=True)
    constrained_hours = serializers.DecimalField(14, 6, source="figures.constrained_hours", allow_null=True)
    threshold = MoneyField(source="cents", allow_null=True)
    lacks_to_compute = serializers.ListField(child=serializers.CharField(), source="lacks")
    steps = serializers.SerializerMethodField()

    def get_steps(self, threshold: Any) -> list[str]:
        return [step.text for step in threshold.trace]


@open_to(ISO_AND_MMU)
class ThresholdInForceViewSet(ComputedViewSet):
    """Each Constrained Area's threshold on a market day: by default, the latest with bids."""

    @extend_schema(
        parameters=[OpenApiParameter("day", OpenApiTypes.DATE)],
        responses=ThresholdInForceSerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        day = asked(request, market_day_form(request))["day"]
        return paged(self, ThresholdInForceSerializer, Areas(day).thresholds())
