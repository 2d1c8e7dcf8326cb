from decimal import Decimal
from typing import Any, cast

from django.db.models import QuerySet
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, routers, serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.api import DatedEntryViewSet, VisibleViewSet, entered
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, ISO_AND_MMU
from mitigation.accounts.serializers import DatedEntrySerializer
from mitigation.core.api import require_valid
from mitigation.jobs.api import JobSerializer
from mitigation.market import tables, uploads
from mitigation.market.forms import UploadWithKindForm
from mitigation.market.models import (
    AreaThreshold,
    DayFile,
    FuelPrice,
    Import,
    Ownership,
    Resource,
    ResourceQuerySet,
    Upload,
)
from mitigation.market.panels import transfer_form


class ScaledField(serializers.DecimalField):
    """A whole number of small units, written in the large unit as a string."""

    def __init__(self, source: str, places: int, **kwargs: Any) -> None:
        super().__init__(max_digits=20, decimal_places=places, source=source, read_only=True, **kwargs)
        self.places = places

    def to_representation(self, value: Any) -> Any:
        return super().to_representation(Decimal(value).scaleb(-self.places))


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


class ImportSerializer(serializers.ModelSerializer[Import]):
    imported_by = serializers.CharField(source="imported_by.name", allow_null=True)
    summary = serializers.CharField()

    class Meta:
        model = Import
        fields = ["id", "imported_at", "imported_by", "summary", "report"]


class DayFileSerializer(serializers.ModelSerializer[DayFile]):
    kind = serializers.CharField()
    import_id = serializers.IntegerField(source="source_id")

    class Meta:
        model = DayFile
        fields = ["id", "market_day", "kind", "version", "rows", "parts", "hours", "import_id"]


class UploadSerializer(serializers.ModelSerializer[Upload]):
    job = JobSerializer()
    import_id = serializers.IntegerField(source="result_id", allow_null=True)

    class Meta:
        model = Upload
        fields = ["id", "uploaded_at", "job", "problems", "import_id"]


UPLOAD_BODY = {
    "type": "object",
    "required": ["files"],
    "properties": {
        "files": {"type": "array", "items": {"type": "string", "format": "binary"}},
        "kind": {"type": "string", "description": "The kind of any file that does not tell its own."},
    },
}


@open_to(CASE_PARTICIPANTS)
class ResourceViewSet(VisibleViewSet):
    queryset = Resource.objects.all()
    serializer_class = ResourceSerializer
    filterset_class = tables.ResourceFilter
    lookup_value_regex = "[^/]+"

    def get_queryset(self) -> QuerySet[Any]:
        return cast(ResourceQuerySet, super().get_queryset()).with_party_name()

    @open_to(ISO)
    @extend_schema(request=OpenApiTypes.OBJECT, responses={201: OwnershipSerializer})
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
    @extend_schema(request=OpenApiTypes.OBJECT, description="Takes: reason.")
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
class ImportViewSet(VisibleViewSet):
    queryset = Import.objects.select_related("imported_by")
    serializer_class = ImportSerializer
    filterset_class = tables.ImportFilter


@open_to(ISO)
class UploadViewSet(VisibleViewSet):
    """Send files, then read the upload again until its job has finished."""

    queryset = Upload.objects.select_related("job")
    serializer_class = UploadSerializer
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(request={"multipart/form-data": UPLOAD_BODY}, responses={202: UploadSerializer})
    def create(self, request: Request) -> Response:
        form = UploadWithKindForm(request.POST, request.FILES)
        require_valid(form)
        upload = uploads.receive(form.cleaned_data["files"], self.user, form.cleaned_data["kind"] or None)
        return Response(UploadSerializer(upload).data, status.HTTP_202_ACCEPTED)


router = routers.SimpleRouter()
router.register("resources", ResourceViewSet)
router.register("ownerships", OwnershipViewSet)
router.register("fuel-prices", FuelPriceViewSet)
router.register("area-thresholds", AreaThresholdViewSet)
router.register("days", DayViewSet)
router.register("imports", ImportViewSet)
router.register("uploads", UploadViewSet)
