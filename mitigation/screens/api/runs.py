from typing import Any

import polars as pl
from django.http import Http404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO, ISO_AND_MMU
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import form_data, paged, require_known, require_valid
from mitigation.jobs.api import JobSerializer
from mitigation.screens.forms import ScreenForm
from mitigation.screens.models import Run
from mitigation.screens.serializers import (
    PostingSerializer,
    RunInputsSerializer,
    RunSerializer,
    ScreenSerializer,
    TableRowSerializer,
)
from mitigation.screens.services import postings, runs
from mitigation.screens.tables import RunFilter

TABLE_FILTERS = ["resource_id", "market", "component", "reason"]


class FrameRows:
    """So that only one page of a large table becomes Python objects."""

    def __init__(self, frame: pl.DataFrame) -> None:
        self.frame = frame

    def __len__(self) -> int:
        return self.frame.height

    def __getitem__(self, page: slice) -> list[dict[str, Any]]:
        return self.frame[page].fill_nan(None).to_dicts()


@open_to(ISO_AND_MMU)
class RunViewSet(VisibleViewSet):
    queryset = Run.objects.all()
    serializer_class = RunSerializer
    filterset_class = RunFilter

    @open_to(ISO)
    @extend_schema(request=ScreenSerializer, responses={202: JobSerializer})
    def create(self, request: Request) -> Response:
        """Screen days in the background."""
        form = ScreenForm(form_data(request))
        require_valid(form)
        return Response(
            JobSerializer(runs.ask_for_screen(**form.days(), by=self.user)).data, status.HTTP_202_ACCEPTED
        )

    @open_to(ISO)
    @extend_schema(request=None, responses=PostingSerializer(many=True))
    @action(
        detail=True,
        methods=["post"],
        url_path="post",
        url_name="post",
        pagination_class=None,
        filter_backends=[],
    )
    def post_results(self, request: Request, pk: str) -> Response:
        """Post the run. The answer lists what was new or revised."""
        return Response(PostingSerializer(postings.post(self.get_object(), self.user), many=True).data)

    @extend_schema(responses=RunInputsSerializer)
    @action(detail=True)
    def inputs(self, request: Request, pk: str) -> Response:
        """What the run read, and the names of the tables that it made."""
        return Response(RunInputsSerializer(self.get_object()).data)

    @extend_schema(
        parameters=[
            OpenApiParameter("name", str, OpenApiParameter.PATH),
            *map(OpenApiParameter, TABLE_FILTERS),
        ],
        responses=TableRowSerializer(many=True),
    )
    @action(detail=True, url_path=r"tables/(?P<name>\w+)")
    def table(self, request: Request, pk: str, name: str) -> Response:
        """The evidence for the findings, and `not_tested`. As stored: money in cents, and power in kW."""
        run = self.get_object()
        if name not in run.tables:
            raise Http404
        rows = run.table(name)
        usable = [column for column in TABLE_FILTERS if column in rows.columns]
        require_known(request, usable)
        for column in request.query_params.keys() & usable:
            rows = rows.filter(pl.col(column).cast(pl.String) == request.query_params[column])
        return paged(self, TableRowSerializer, FrameRows(rows))
