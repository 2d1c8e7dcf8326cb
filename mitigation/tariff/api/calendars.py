from typing import Any

from django.http import Http404
from django.utils import timezone
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ADMINISTRATORS, SIGNED_IN
from mitigation.accounts.viewsets import SignedInView
from mitigation.core.api import form_data, require_valid
from mitigation.tariff.effects import Move
from mitigation.tariff.forms.calendars import HolidayForm, RemovalForm, YearForm
from mitigation.tariff.models import HolidayChange
from mitigation.tariff.services import calendars

NAMES = HolidayChange.CalendarName.values
NAME = OpenApiParameter("name", str, OpenApiParameter.PATH, enum=NAMES)


class HolidaySerializer(serializers.Serializer[Any]):
    day = serializers.DateField()
    name = serializers.CharField()
    is_added = serializers.BooleanField()
    is_removed = serializers.BooleanField()


class HolidayChangeSerializer(serializers.Serializer[Any]):
    day = serializers.DateField()
    holiday = serializers.CharField(required=False, help_text="Its name. Leave it out to remove the day.")
    reason = serializers.CharField()
    shorten = serializers.BooleanField(required=False, help_text="Bring forward dates told to parties too.")


class MoveSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    due_on = serializers.DateField()
    recounted = serializers.DateField()
    told_to_party = serializers.BooleanField()
    moves = serializers.SerializerMethodField()

    def get_moves(self, move: Move) -> bool:
        return move.happens(shorten=self.context["shorten"])


def _known(name: str) -> str:
    if name not in NAMES:
        raise Http404
    return name


def _typed(request: Request) -> dict[str, Any]:
    data = form_data(request)
    form = (HolidayForm if data.get("holiday") else RemovalForm)(data)
    require_valid(form)
    return form.values()


@open_to(SIGNED_IN)
class CalendarViewSet(SignedInView, viewsets.ViewSet):
    lookup_field = "name"

    @extend_schema(parameters=[NAME, OpenApiParameter("year", int)], responses=HolidaySerializer(many=True))
    def retrieve(self, request: Request, name: str) -> Response:
        """A year's holidays, with the default ones that were removed."""
        asked = YearForm(request.GET)
        require_valid(asked)
        holidays = calendars.year_of(_known(name), asked.cleaned_data["year"] or timezone.localdate().year)
        return Response(HolidaySerializer(holidays, many=True).data)

    @open_to(ADMINISTRATORS)
    @extend_schema(parameters=[NAME], request=HolidayChangeSerializer, responses=MoveSerializer(many=True))
    @action(detail=True, methods=["post"])
    def preview(self, request: Request, name: str) -> Response:
        """The open deadlines that a change would count differently. Nothing is saved."""
        typed = _typed(request)
        preview = calendars.preview(_known(name), typed["day"], typed["holiday"])
        return Response(MoveSerializer(preview.moves, many=True, context=typed).data)

    @open_to(ADMINISTRATORS)
    @extend_schema(parameters=[NAME], request=HolidayChangeSerializer, responses=MoveSerializer(many=True))
    @action(detail=True, methods=["post"])
    def change(self, request: Request, name: str) -> Response:
        """Add or remove a holiday, and move the open deadlines."""
        typed = _typed(request)
        done = calendars.change(_known(name), by=self.user, **typed)
        return Response(MoveSerializer(done.moves, many=True, context=typed).data)
