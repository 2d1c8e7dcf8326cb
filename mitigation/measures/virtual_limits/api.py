from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, SUPERVISORS
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.cases.api.opening import OpeningViewSet
from mitigation.core.api import form_data, require_valid
from mitigation.measures.convergence.serializers import (
    DivergenceCaseSerializer,
    ImposedSerializer,
    MegawattField,
)
from mitigation.measures.models.virtual_limits import MarketLimit, VirtualLimitCase
from mitigation.measures.virtual_limits import for_all, services
from mitigation.measures.virtual_limits.forms import DropForm, OpenForm, ProposalForm, RescindForAllForm


class VirtualQuantitySerializer(serializers.Serializer[Any]):
    zone = serializers.CharField()
    side = serializers.CharField()
    limit_mw = MegawattField(source="kw")
    first_hour = serializers.IntegerField()
    last_hour = serializers.IntegerField()


class VirtualLimitSerializer(ImposedSerializer):
    limits = VirtualQuantitySerializer(source="limits.each", many=True)


class VirtualLimitCaseSerializer(DivergenceCaseSerializer):
    measure = VirtualLimitSerializer(allow_null=True)

    class Meta(DivergenceCaseSerializer.Meta):
        model = VirtualLimitCase


@open_to(CASE_PARTICIPANTS)
class VirtualLimitCaseViewSet(OpeningViewSet):
    """What is particular to cases of limits on one participant. Their steps are under `cases`."""

    queryset = VirtualLimitCase.objects.select_related("party", "imposed")
    serializer_class = VirtualLimitCaseSerializer
    form_class = OpenForm
    open_case = staticmethod(services.open_case)


class MarketLimitSerializer(serializers.ModelSerializer[MarketLimit]):
    status = serializers.CharField()
    limits = VirtualQuantitySerializer(source="limits.each", many=True)
    measure = ImposedSerializer(allow_null=True)

    class Meta:
        model = MarketLimit
        fields = ["number", "status", "finding", "why_this_period", "limits", "measure"]


@open_to(CASE_PARTICIPANTS)
class MarketLimitViewSet(VisibleViewSet):
    """Limits on the Virtual Bids of all participants."""

    queryset = MarketLimit.objects.select_related("imposed")
    serializer_class = MarketLimitSerializer
    lookup_field = "number"

    @open_to(ISO)
    @extend_schema(request=ProposalForm)
    def create(self, request: Request) -> Response:
        """Takes: finding, why_this_period, conduct_on, first_day, last_day, first_hour, last_hour, and a
        field such as `hud_vl_supply_mw` or `nyc_load_mw` for each limit. For other hours, repeat
        those fields with `_2` or `_3` added."""
        form = ProposalForm(form_data(request))
        require_valid(form)
        record = for_all.propose(self.user, **form.values())
        return self.created(record)

    @open_to(SUPERVISORS)
    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def approve(self, request: Request, number: str) -> Response:
        return Response(self.get_serializer(for_all.approve(self.get_object(), self.user)).data)

    @open_to(ISO)
    @extend_schema(request=DropForm)
    @action(detail=True, methods=["post"])
    def drop(self, request: Request, number: str) -> Response:
        record, form = self.get_object(), DropForm(form_data(request))
        require_valid(form)
        return Response(self.get_serializer(for_all.drop(record, self.user, **form.cleaned_data)).data)

    @open_to(SUPERVISORS)
    @extend_schema(request=RescindForAllForm)
    @action(detail=True, methods=["post"])
    def rescind(self, request: Request, number: str) -> Response:
        record, form = self.get_object(), RescindForAllForm(form_data(request))
        require_valid(form)
        return Response(self.get_serializer(for_all.rescind(record, self.user, **form.cleaned_data)).data)
