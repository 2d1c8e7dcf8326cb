from typing import Any

from django.http import Http404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ADMINISTRATORS, ISO, ISO_AND_MMU, SIGNED_IN
from mitigation.accounts.viewsets import ComputedViewSet, VisibleViewSet
from mitigation.core.api import asked, form_data, paged, require_valid
from mitigation.jobs.api import JobSerializer
from mitigation.tariff.catalogue import PARAMETERS, Parameter
from mitigation.tariff.forms.parameters import (
    CHANGE_FIELDS,
    TRIAL_FIELDS,
    ConfirmationForm,
    ParameterFilterForm,
    ParameterForm,
)
from mitigation.tariff.models import Trial, TrialFinding
from mitigation.tariff.services import parameters, trials

NAME = OpenApiParameter("name", str, OpenApiParameter.PATH, enum=list(PARAMETERS))


class PeriodSerializer(serializers.Serializer[Any]):
    value = serializers.JSONField()
    first_day = serializers.DateField()
    last_day = serializers.DateField(allow_null=True)
    reason = serializers.CharField(source="change.reason", allow_null=True)
    is_replaced = serializers.BooleanField()
    is_confirmed = serializers.BooleanField()


class ParameterSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(source="parameter.name")
    title = serializers.CharField(source="parameter.title")
    section = serializers.CharField(source="parameter.section")
    basis = serializers.CharField(source="parameter.basis")
    unit = serializers.CharField(source="parameter.unit")
    value = serializers.JSONField(source="current.value")
    awaits_confirmation = serializers.BooleanField()
    periods = PeriodSerializer(many=True)


class ReasonSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField()


class ParameterChangeSerializer(ReasonSerializer):
    value = serializers.JSONField()
    effective_from = serializers.DateField()


class TrialSerializer(serializers.ModelSerializer[Trial]):
    job = JobSerializer(read_only=True)
    totals = serializers.DictField(child=serializers.IntegerField(), read_only=True)

    class Meta:
        model = Trial
        fields = ["id", "name", "value", "first_day", "last_day", "asked_at", "job", "days", "totals"]
        read_only_fields = ["name", "asked_at", "days"]


class TrialFindingSerializer(serializers.ModelSerializer[TrialFinding]):
    party_name = serializers.CharField(source="party")

    class Meta:
        model = TrialFinding
        fields = ["market_day", "effect", "kind", "party_name", "subject", "before", "after"]


def _parameter(name: str) -> Parameter:
    if name not in PARAMETERS:
        raise Http404
    return PARAMETERS[name]


def _standing(name: str) -> Response:
    return Response(ParameterSerializer(parameters.standings()[_parameter(name).name]).data)


@open_to(SIGNED_IN)
class ParameterViewSet(ComputedViewSet):
    lookup_field = "name"

    @extend_schema(
        parameters=[
            OpenApiParameter("on", OpenApiTypes.DATE, description="Today, unless given."),
            *(OpenApiParameter(name) for name in ParameterFilterForm.base_fields if name != "on"),
        ],
        responses=ParameterSerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        filters = ParameterFilterForm(request.GET)
        standings = parameters.standings(asked(request, filters)["on"]).values()
        return paged(self, ParameterSerializer, list(filter(filters.admits, standings)))

    @extend_schema(parameters=[NAME], responses=ParameterSerializer)
    def retrieve(self, request: Request, name: str) -> Response:
        return _standing(name)

    @open_to(ADMINISTRATORS)
    @extend_schema(parameters=[NAME], request=ParameterChangeSerializer, responses=ParameterSerializer)
    @action(detail=True, methods=["post"])
    def change(self, request: Request, name: str) -> Response:
        """Set a value from a date. Stored runs keep the value that they read."""
        form = ParameterForm(_parameter(name), form_data(request), CHANGE_FIELDS)
        require_valid(form)
        parameters.change(form.parameter, by=self.user, **form.values(*CHANGE_FIELDS))
        return _standing(name)

    @open_to(ADMINISTRATORS)
    @extend_schema(parameters=[NAME], request=ReasonSerializer, responses=ParameterSerializer)
    @action(detail=True, methods=["post"])
    def confirm(self, request: Request, name: str) -> Response:
        """Confirm a Provisional parameter, or mark a Procedure one as looked at."""
        form = ConfirmationForm(form_data(request))
        require_valid(form)
        parameters.confirm(_parameter(name).name, self.user, form.cleaned_data["reason"])
        return _standing(name)

    @open_to(ADMINISTRATORS | ISO)
    @extend_schema(parameters=[NAME], request=TrialSerializer, responses={202: TrialSerializer})
    @action(detail=True, methods=["post"], url_path="try", url_name="try")
    def try_value(self, request: Request, name: str) -> Response:
        """Try a value on past days, in the background."""
        form = ParameterForm(_parameter(name), form_data(request), TRIAL_FIELDS)
        require_valid(form)
        trial = trials.ask_for_trial(form.parameter, by=self.user, **form.values(*TRIAL_FIELDS))
        return Response(TrialSerializer(trial).data, status.HTTP_202_ACCEPTED)


@open_to(ADMINISTRATORS | ISO_AND_MMU)
class TrialViewSet(VisibleViewSet):
    queryset = Trial.objects.select_related("job")
    serializer_class = TrialSerializer

    @open_to(ISO_AND_MMU)
    @extend_schema(responses=TrialFindingSerializer(many=True))
    @action(detail=True)
    def findings(self, request: Request, pk: str) -> Response:
        """The findings that would differ, by name."""
        page = self.paginate_queryset(self.get_object().findings.visible_to(self.user))
        return self.get_paginated_response(TrialFindingSerializer(page, many=True).data)
