from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import routers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.core.api import require_valid
from mitigation.measures.convergence import monitor
from mitigation.measures.convergence.forms import AveragingForm, LoadPeriodForm
from mitigation.measures.convergence.serializers import DayAheadShareSerializer, DeviationSerializer
from mitigation.measures.convergence.zonal_load import ZonalLoadViewSet


@open_to(ISO_AND_MMU)
class ConvergenceViewSet(viewsets.ViewSet):
    """Each load zone's rolling deviation of real-time from day-ahead LBMPs."""

    @extend_schema(
        parameters=[OpenApiParameter("day", OpenApiTypes.DATE), OpenApiParameter("days", int)],
        responses=DeviationSerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        form = AveragingForm(request.query_params)
        require_valid(form)
        day, parameters = form.chosen()
        return Response(
            DeviationSerializer(monitor.deviations(day, day, parameters).to_dicts(), many=True).data
        )


@open_to(ISO_AND_MMU)
class LoadShareViewSet(viewsets.ViewSet):
    """The share of each Load Serving Entity's load that was scheduled day-ahead, by zone."""

    @extend_schema(
        parameters=[OpenApiParameter(name, OpenApiTypes.DATE) for name in ("first_day", "last_day")],
        responses=DayAheadShareSerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        form = LoadPeriodForm(request.query_params)
        require_valid(form)
        return Response(DayAheadShareSerializer(monitor.shares(*form.period), many=True).data)


router = routers.SimpleRouter()
router.register("convergence", ConvergenceViewSet, "convergence")
router.register("load-shares", LoadShareViewSet, "load-shares")
router.register("zonal-load", ZonalLoadViewSet, "zonal-load")
