from dataclasses import asdict
from typing import Any, cast

from django.db.models import QuerySet
from django.forms import model_to_dict
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.forms import WithdrawalForm
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, ISO_AND_MMU
from mitigation.accounts.serializers import DatedEntrySerializer
from mitigation.accounts.viewsets import DatedEntryViewSet, VisibleViewSet, entered
from mitigation.core.api import ScaledField
from mitigation.market import generators, tables
from mitigation.market.forms import OwnershipForm
from mitigation.market.models import Ownership, Resource, ResourceQuerySet
from mitigation.market.panels import transfer_form


class ResourceSerializer(serializers.ModelSerializer[Resource]):
    resource_id = serializers.CharField(source="id")
    market_party = serializers.CharField(source="party_name")
    capability_mw = ScaledField("capability_kw", 3)
    response_rate_mw_per_min = ScaledField("response_kw_per_min", 3, allow_null=True)
    second_rate_above_mw = ScaledField("second_rate_above_kw", 3, allow_null=True)
    second_rate_mw_per_min = ScaledField("second_kw_per_min", 3, allow_null=True)
    third_rate_above_mw = ScaledField("third_rate_above_kw", 3, allow_null=True)
    third_rate_mw_per_min = ScaledField("third_kw_per_min", 3, allow_null=True)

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
            "second_rate_above_mw",
            "second_rate_mw_per_min",
            "third_rate_above_mw",
            "third_rate_mw_per_min",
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
    @extend_schema(request=WithdrawalForm)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        return self.withdrawn(request)
