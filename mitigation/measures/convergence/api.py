from typing import Any, cast

from django.http import FileResponse, Http404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.models import MarketParty
from mitigation.accounts.roles import ISO_AND_MMU, PUBLIC
from mitigation.accounts.viewsets import ComputedViewSet
from mitigation.core.api import A_FILE, asked, paged
from mitigation.measures.convergence import monitor
from mitigation.measures.convergence.forms import AveragingForm, LoadPeriodForm, ZonalLoadForm
from mitigation.measures.convergence.serializers import (
    DayAheadShareSerializer,
    DayShareSerializer,
    DeviationSerializer,
    PublicNoticesSerializer,
    ZonalLoadSerializer,
)
from mitigation.measures.convergence.views import CHARTED
from mitigation.measures.market_limits.views import notice
from mitigation.measures.models.load_bids import OperationalProblem
from mitigation.measures.models.virtual_limits import MarketLimit
from mitigation.rules import load_shares
from mitigation.rules.terms import LOAD_ZONES
from mitigation.tariff.services import parameters_on

AVERAGING = [OpenApiParameter("day", OpenApiTypes.DATE), OpenApiParameter("days", int)]
PERIOD = [OpenApiParameter(name, OpenApiTypes.DATE) for name in ("first_day", "last_day")]


@open_to(ISO_AND_MMU)
class ConvergenceViewSet(ComputedViewSet):
    """Each load zone's rolling deviation of real-time from day-ahead LBMPs."""

    @extend_schema(
        parameters=AVERAGING,
        responses=DeviationSerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        form = AveragingForm(request.query_params)
        asked(request, form)
        day, parameters = form.chosen()
        return paged(self, DeviationSerializer, monitor.deviations(day, day, parameters).to_dicts())

    @extend_schema(
        parameters=[OpenApiParameter("zone", str, OpenApiParameter.PATH, enum=[*LOAD_ZONES]), *AVERAGING],
        responses=DeviationSerializer(many=True),
        operation_id="convergence_days_list",
    )
    @action(detail=False, url_path="zones/(?P<zone>[^/]+)")
    def days(self, request: Request, zone: str) -> Response:
        """One zone's deviation on each day that its page charts, latest first."""
        if zone not in LOAD_ZONES:
            raise Http404
        form = AveragingForm(request.query_params)
        asked(request, form)
        day, parameters = form.chosen()
        days = monitor.deviations(day - CHARTED, day, parameters).filter(zone=zone)
        return paged(self, DeviationSerializer, days.reverse().to_dicts())


@open_to(ISO_AND_MMU)
class LoadShareViewSet(ComputedViewSet):
    """The share of each Load Serving Entity's load that was scheduled day-ahead, by zone."""

    @extend_schema(
        parameters=PERIOD,
        responses=DayAheadShareSerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        form = LoadPeriodForm(request.query_params)
        asked(request, form)
        return paged(self, DayAheadShareSerializer, monitor.shares(*form.period))

    @extend_schema(
        parameters=[OpenApiParameter("party", int, OpenApiParameter.PATH), *PERIOD],
        responses=DayShareSerializer(many=True),
        operation_id="load_shares_days_list",
    )
    @action(detail=False, url_path=r"parties/(?P<party>\d+)")
    def days(self, request: Request, party: str) -> Response:
        """One entity's share in each zone on each day."""
        found = generics.get_object_or_404(MarketParty.objects.visible_to(self.user), pk=party)
        form = LoadPeriodForm(request.query_params)
        asked(request, form)
        first, last = form.period
        days = load_shares.daily(monitor.load(first, last).filter(party_id=found.pk), parameters_on(last))
        return paged(self, DayShareSerializer, days.to_dicts())


@open_to(PUBLIC)
class PublicNoticeViewSet(viewsets.ViewSet):
    """What the ISO has told the public. It needs no token."""

    lookup_field = "number"

    @extend_schema(responses=PublicNoticesSerializer)
    @action(detail=False)
    def current(self, request: Request) -> Response:
        """The operational problems, and the limits on all participants' Virtual Bids."""
        notices = {
            "problems": OperationalProblem.objects.order_by("-pk"),
            "limits": MarketLimit.objects.public().select_related("imposed"),
        }
        return Response(PublicNoticesSerializer(notices).data)

    @extend_schema(parameters=[OpenApiParameter("number", str, OpenApiParameter.PATH)], responses=A_FILE)
    @action(detail=True)
    def pdf(self, request: Request, number: str) -> FileResponse:
        """The notice of a limit, as it was published."""
        return notice(cast(Any, request), number)


@open_to(ISO_AND_MMU)
class ZonalLoadViewSet(ComputedViewSet):
    """Each load zone's day-ahead load against its actual load, from NYISO's public files."""

    @extend_schema(
        parameters=[OpenApiParameter("day", OpenApiTypes.DATE), OpenApiParameter("days", int)],
        responses=ZonalLoadSerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        form = ZonalLoadForm(request.query_params)
        asked(request, form)
        return paged(self, ZonalLoadSerializer, form.rows())
