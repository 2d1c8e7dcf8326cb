from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import exceptions, generics, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.accounts.viewsets import SignedInView
from mitigation.core.api import MoneyField, ScaledField, form_data, require_valid
from mitigation.market.models import Resource
from mitigation.screens.levels import planned_bids, workings
from mitigation.screens.levels.forms import DayForm, LevelForm, PlannedBidForm
from mitigation.screens.levels.sheets import Sheet, sheet_of

RESOURCE = OpenApiParameter("id", str, OpenApiParameter.PATH, description="The resource's id.")
DAY = OpenApiParameter("day", OpenApiTypes.DATE, description="By default the latest day screened.")
ONE_LEVEL = [
    OpenApiParameter("market"),
    OpenApiParameter("component"),
    OpenApiParameter("edge", int, description="A block's lowest MW, or a start-up band's lowest down time."),
    OpenApiParameter("source", enum=["bid", "lbmp"]),
]


class LevelSerializer(serializers.Serializer[Any]):
    market = serializers.CharField()
    component = serializers.CharField()
    from_mw = ScaledField("from_kw", 3, allow_null=True)
    down_hours = serializers.IntegerField(allow_null=True)
    reference = MoneyField(allow_null=True)
    method = serializers.CharField(allow_null=True)


class SheetSerializer(serializers.Serializer[Any]):
    day = serializers.DateField()
    screened = serializers.BooleanField()
    levels = LevelSerializer(many=True)
    without_fuel_submission = LevelSerializer(many=True)


class MethodTriedSerializer(serializers.Serializer[Any]):
    method = serializers.CharField()
    section = serializers.CharField()
    level = MoneyField(allow_null=True)
    basis = serializers.CharField()


class ObservationSerializer(serializers.Serializer[Any]):
    hour_beginning = serializers.DateTimeField(source="hour")
    price = MoneyField(allow_null=True)
    adjusted = MoneyField(allow_null=True)
    excluded = serializers.CharField(allow_null=True)


class PastLevelSerializer(serializers.Serializer[Any]):
    day = serializers.DateField()
    reference = MoneyField(allow_null=True)
    method = serializers.CharField(allow_null=True)


class WorkingsSerializer(LevelSerializer):
    methods = MethodTriedSerializer(many=True)
    observations = ObservationSerializer(many=True)
    history = PastLevelSerializer(many=True)


class TestedSerializer(LevelSerializer):
    bid = MoneyField(source="price")
    threshold = MoneyField(allow_null=True)
    fails = serializers.BooleanField(allow_null=True)
    not_tested = serializers.CharField(source="reason", allow_null=True)


class PlannedBidOutcomeSerializer(serializers.Serializer[Any]):
    tested = TestedSerializer(many=True)
    notes = serializers.ListField(child=serializers.CharField())


@open_to(CASE_PARTICIPANTS)
class ReferenceLevelViewSet(SignedInView, viewsets.ViewSet):
    lookup_value_regex = "[^/]+"

    def _sheet(self, pk: str, form: DayForm) -> Sheet:
        resource = generics.get_object_or_404(Resource.objects.known_to(self.user), pk=pk)
        require_valid(form)
        return sheet_of(resource, form.cleaned_data["day"], self.user)

    @extend_schema(parameters=[RESOURCE, DAY], responses=SheetSerializer)
    def retrieve(self, request: Request, pk: str) -> Response:
        """A resource's levels on a day: as screened, or else as they stand now."""
        sheet = self._sheet(pk, DayForm(request.query_params))
        shown = {
            "day": sheet.inputs.day,
            "screened": bool(sheet.run),
            "levels": sheet.levels.to_dicts(),
            "without_fuel_submission": sheet.tables["levels_without_submissions"].to_dicts(),
        }
        return Response(SheetSerializer(shown).data)

    @extend_schema(parameters=[RESOURCE, DAY, *ONE_LEVEL], responses=WorkingsSerializer)
    @action(detail=True, url_path="workings", url_name="workings")
    def level_workings(self, request: Request, pk: str) -> Response:
        """One level's methods, observations, exclusions and history."""
        form = LevelForm(request.query_params)
        sheet = self._sheet(pk, form)
        level = workings.chosen_level(sheet, *form.level())
        if level is None:
            raise exceptions.NotFound("The resource has no such level on that day.")
        source = workings.source_of(level, form.cleaned_data["source"])
        shown = level | {
            "methods": workings.methods_tried(sheet, level),
            "observations": workings.observations_of(sheet, level, source).to_dicts(),
            "history": workings.past_levels(sheet, level, self.user),
        }
        return Response(WorkingsSerializer(shown).data)


@open_to(CASE_PARTICIPANTS)
class PlannedBidViewSet(SignedInView, viewsets.ViewSet):
    @extend_schema(request=PlannedBidForm, responses=PlannedBidOutcomeSerializer)
    def create(self, request: Request) -> Response:
        """Test one hour's bid against the resource's levels. Nothing is kept.

        Takes resource, market, day and hour, and any of: constrained, mw_1 and price_1 to mw_12 and price_12,
        min_gen_mw and min_gen_cost, start_up_cost and down_hours, a reserve's or regulation's `<component>_price`,
        and a parameter by its component's name.
        """
        form = PlannedBidForm(form_data(request), user=self.user)
        require_valid(form)
        outcome = planned_bids.try_out(form.planned())
        shown = {"tested": outcome.tested.to_dicts(), "notes": outcome.notes}
        return Response(PlannedBidOutcomeSerializer(shown).data)
