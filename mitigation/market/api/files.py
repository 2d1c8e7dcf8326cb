"""The layouts of files, blank ones, and the day's exports."""

from io import BytesIO
from typing import Any, cast

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.accounts.viewsets import ComputedViewSet
from mitigation.core.api import A_FILE, paged, require_known, require_valid
from mitigation.market import exports, registry
from mitigation.market.forms import ExportForm
from mitigation.market.views import importing

KIND = OpenApiParameter("kind", str, OpenApiParameter.PATH)


class ColumnSerializer(serializers.Serializer[Any]):
    heading = serializers.CharField()
    holds = serializers.CharField(source="help")
    written_as = serializers.CharField(source="cell.form")
    example = serializers.CharField()
    optional = serializers.BooleanField()


class LayoutSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    title = serializers.CharField()
    about = serializers.CharField()
    columns = ColumnSerializer(many=True)


@open_to(ISO_AND_MMU)
class LayoutViewSet(ComputedViewSet):
    """The kinds of file that can be imported."""

    lookup_field = "kind"

    @extend_schema(parameters=[OpenApiParameter("kind")], responses=LayoutSerializer(many=True))
    def list(self, request: Request) -> Response:
        require_known(request, ["kind"])
        kind = request.GET.get("kind")
        found = [layout for layout in registry.importable() if not kind or layout.kind == kind]
        return paged(self, LayoutSerializer, found)

    @extend_schema(
        parameters=[KIND, OpenApiParameter("type", enum=["csv", "xlsx"], default="csv")], responses=A_FILE
    )
    @action(detail=True)
    def template(self, request: Request, kind: str) -> FileResponse:
        """A file to fill in."""
        return importing.template(cast(Any, request), kind, request.GET.get("type", "csv"))


@open_to(ISO_AND_MMU)
class ExportViewSet(viewsets.ViewSet):
    lookup_field = "kind"

    @extend_schema(
        parameters=[
            OpenApiParameter("kind", str, OpenApiParameter.PATH, enum=list(exports.EXPORTS)),
            OpenApiParameter("day", OpenApiTypes.DATE, required=True),
        ],
        responses=A_FILE,
    )
    def retrieve(self, request: Request, kind: str) -> FileResponse:
        """One market day's data or results, as CSV."""
        form = ExportForm({"kind": kind, "day": request.GET.get("day")})
        require_valid(form)
        day = form.cleaned_data["day"]
        return FileResponse(
            BytesIO(exports.as_csv(kind, day).encode()), as_attachment=True, filename=f"{kind}-{day}.csv"
        )
