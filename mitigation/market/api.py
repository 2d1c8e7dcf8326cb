from dataclasses import asdict
from typing import Any, cast

from django.db.models import QuerySet
from django.forms import model_to_dict
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import routers, serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.api import ComputedViewSet, DatedEntryViewSet, VisibleViewSet, entered
from mitigation.accounts.forms import WithdrawalForm
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, ISO_AND_MMU
from mitigation.accounts.serializers import DatedEntrySerializer
from mitigation.core.api import MoneyField, ScaledField, asked, paged
from mitigation.market import generators, tables
from mitigation.market.forms import AncillaryPriceForm, OwnershipForm
from mitigation.market.import_api import ImportViewSet, UploadViewSet
from mitigation.market.models import (
    AreaThreshold,
    DayFile,
    FuelPrice,
    Ownership,
    Resource,
    ResourceQuerySet,
)
from mitigation.market.panels import transfer_form


class ResourceSerializer(serializers.ModelSerializer[Resource]):
    resource_id = serializers.CharField(source="id")
    market_party = serializers.CharField(source="party_name")
    capability_mw = ScaledField("capability_kw", 3)
    response_rate_mw_per_min = ScaledField("response_kw_per_min", 3, allow_null=True)

    class Meta:
        model = Resource
        fields = [
            "resource_id",
            "name",
            "market_party",
            "zone",
            "capability_mw",
            "ptid",
            "response_rate_mw_per_min",
            "fuel_index",
            "constrained_area",
            "withdrawal_eligible",
            "roundtrip_efficiency",
            "outside_control_area",
            "internal_controllable_line",
        ]


class OwnershipSerializer(DatedEntrySerializer):
    class Meta:
        model = Ownership
        fields = [*DatedEntrySerializer.Meta.fields, "resource", "party"]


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


@open_to(CASE_PARTICIPANTS)
class ResourceViewSet(VisibleViewSet):
    queryset = Resource.objects.all()
    serializer_class = ResourceSerializer
    filterset_class = tables.ResourceFilter
    lookup_value_regex = "[^/]+"

    def get_queryset(self) -> QuerySet[Any]:
        return cast(ResourceQuerySet, super().get_queryset()).with_party_name()

    @open_to(ISO_AND_MMU)
    @extend_schema(responses=OpenApiTypes.OBJECT)
    @action(detail=True)
    def published(self, request: Request, pk: str) -> Response:
        """What NYISO's generator list and unit commitment data say of it."""
        resource = self.get_object()
        bus = generators.bus_of(resource)
        return Response(
            {
                "buses": [model_to_dict(each, exclude=["id"]) for each in bus.buses] if bus else [],
                "bus_fault": bus and bus.fault,
                "unit_commitment": [asdict(each) for each in generators.commitment_ranges(resource.pk)],
            }
        )

    @open_to(ISO)
    @extend_schema(request=OwnershipForm, responses={201: OwnershipSerializer})
    @action(detail=True, methods=["post"])
    def transfer(self, request: Request, pk: str) -> Response:
        """Takes: party, effective_from, reason. Under a revocation, also told_on and how."""
        entry = entered(self, transfer_form(self.get_object()))
        return Response(OwnershipSerializer(entry).data, status.HTTP_201_CREATED)


@open_to(ISO_AND_MMU)
class OwnershipViewSet(DatedEntryViewSet):
    """Who bids each resource, from a market day until its next entry."""

    queryset = Ownership.objects.all()
    serializer_class = OwnershipSerializer
    filterset_fields = ["resource", "party"]

    @open_to(ISO)
    @extend_schema(request=WithdrawalForm, description="Takes: reason.")
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        return self.withdrawn(request)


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


router = routers.SimpleRouter()
router.register("resources", ResourceViewSet)
router.register("ownerships", OwnershipViewSet)
router.register("fuel-prices", FuelPriceViewSet)
router.register("area-thresholds", AreaThresholdViewSet)
router.register("ancillary-prices", AncillaryPriceViewSet, "ancillary-prices")
router.register("days", DayViewSet)
router.register("imports", ImportViewSet)
router.register("uploads", UploadViewSet)
