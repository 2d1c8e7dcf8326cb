"""The market data that is held."""

from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.accounts.viewsets import ComputedViewSet, VisibleViewSet
from mitigation.core.api import MoneyField, ScaledField, asked, paged
from mitigation.market import tables
from mitigation.market.forms import AncillaryPriceForm
from mitigation.market.models import AreaThreshold, DayFile, FuelPrice


class FuelPriceSerializer(serializers.ModelSerializer[FuelPrice]):
    date = serializers.DateField(source="day")
    price = ScaledField("microdollars", 6)

    class Meta:
        model = FuelPrice
        fields = ["id", "date", "fuel_index", "price"]


class AreaThresholdSerializer(serializers.ModelSerializer[AreaThreshold]):
    class Meta:
        model = AreaThreshold
        fields = ["id", "area", "market", "effective_from", "average_price", "constrained_hours"]


class DayFileSerializer(serializers.ModelSerializer[DayFile]):
    kind = serializers.CharField()
    import_id = serializers.IntegerField(source="source_id")

    class Meta:
        model = DayFile
        fields = ["id", "market_day", "kind", "version", "rows", "parts", "hours", "import_id"]


class AncillaryPriceSerializer(serializers.Serializer[Any]):
    zone = serializers.CharField()
    hour_beginning = serializers.DateTimeField(source="hour")
    spin_10 = MoneyField()
    non_sync_10 = MoneyField()
    reserve_30 = MoneyField()
    regulation = MoneyField()


@open_to(ISO_AND_MMU)
class FuelPriceViewSet(VisibleViewSet):
    queryset = FuelPrice.objects.all()
    serializer_class = FuelPriceSerializer
    filterset_class = tables.FuelPriceFilter


@open_to(ISO_AND_MMU)
class AreaThresholdViewSet(VisibleViewSet):
    queryset = AreaThreshold.objects.all()
    serializer_class = AreaThresholdSerializer
    filterset_class = tables.AreaThresholdFilter


@open_to(ISO_AND_MMU)
class DayViewSet(VisibleViewSet):
    """The current version of each kind of data for each market day."""

    queryset = DayFile.objects.current().order_by("market_day", "kind")
    serializer_class = DayFileSerializer
    filterset_class = tables.DayFileFilter


@open_to(ISO_AND_MMU)
class AncillaryPriceViewSet(ComputedViewSet):
    """One day's day-ahead prices of reserves and regulation. By default, the latest day's."""

    @extend_schema(
        parameters=[OpenApiParameter("day", OpenApiTypes.DATE), OpenApiParameter("zone", str)],
        responses=AncillaryPriceSerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        form = AncillaryPriceForm(request.query_params)
        asked(request, form)
        return paged(self, AncillaryPriceSerializer, form.prices())
