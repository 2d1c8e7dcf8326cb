from typing import cast

from django.http import FileResponse, Http404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, routers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mitigation.accounts.access import open_to
from mitigation.accounts.api import VisibleViewSet
from mitigation.accounts.models import User
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO_AND_MMU, SIGNED_IN
from mitigation.cases.overview import SEARCH, TODAY
from mitigation.core import exports
from mitigation.core.api import asked, form_data, gives_access, require_valid
from mitigation.core.api_exports import EXPORT, SPREADSHEETS, kind_asked
from mitigation.desk import serializers
from mitigation.desk.forms import SavedFilterForm, SearchForm
from mitigation.desk.models import SavedFilter
from mitigation.desk.reports import REPORTS
from mitigation.desk.services import feeds
from mitigation.rules.units import to_dollars


class DeskView(APIView):
    @property
    def user(self) -> User:
        return cast(User, self.request.user)


@open_to(SIGNED_IN)
class TodayView(DeskView):
    @extend_schema(responses=serializers.PanelSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The caller's home page."""
        return Response(serializers.PanelSerializer(TODAY.for_user(self.user), many=True).data)


@open_to(SIGNED_IN)
class SearchView(DeskView):
    @extend_schema(
        parameters=[OpenApiParameter("q", required=True)], responses=serializers.PanelSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """Cases, parties, resources and text that hold every word."""
        form = SearchForm(request.GET)
        require_valid(form)
        found = SEARCH.for_user(self.user, form.cleaned_data["q"])
        return Response(serializers.PanelSerializer(found, many=True).data)


@open_to(CASE_PARTICIPANTS)
class FeedView(DeskView):
    @gives_access
    @extend_schema(request=None, responses={201: serializers.FeedSerializer})
    def post(self, request: Request) -> Response:
        """Make the caller's iCal address, and end the one before. It cannot be read again."""
        return Response({"url": feeds.issue(self.user)}, status.HTTP_201_CREATED)

    @extend_schema(responses={204: None})
    def delete(self, request: Request) -> Response:
        """End the caller's iCal address."""
        feeds.revoke(self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)


@open_to(ISO_AND_MMU)
class ReportView(DeskView):
    @extend_schema(
        parameters=[
            OpenApiParameter("name", location="path", enum=list(REPORTS)),
            OpenApiParameter("first", OpenApiTypes.DATE),
            OpenApiParameter("last", OpenApiTypes.DATE),
            OpenApiParameter("kind"),
            EXPORT,
        ],
        responses={200: serializers.ReportSerializer, **SPREADSHEETS},
    )
    def get(self, request: Request, name: str) -> Response | FileResponse:
        """A report's figures. An `amount` is in dollars."""
        report = REPORTS.get(name)
        if report is None:
            raise Http404
        filters = report.filtered(self.user, request.GET)
        asked(request, filters.form)
        found = report.rows(filters.qs)
        table = report.table(found)
        table.columns["group"].column.verbose_name = report.grouped_by
        if kind := kind_asked(request):
            return exports.download(f"reports/{name}", kind, *exports.values_of(table))
        rows = [
            row if row.get("amount") is None else row | {"amount": str(to_dollars(row["amount"]))}
            for row in found
        ]
        columns = {column.name: column.header for column in table.columns}
        return Response({"title": report.title, "columns": columns, "rows": rows})


@open_to(SIGNED_IN)
class SavedFilterViewSet(mixins.DestroyModelMixin, VisibleViewSet):
    queryset = SavedFilter.objects.all()
    serializer_class = serializers.SavedFilterSerializer

    def create(self, request: Request) -> Response:
        form = SavedFilterForm(form_data(request))
        require_valid(form)
        return Response(self.get_serializer(form.save_for(self.user)).data, status.HTTP_201_CREATED)


router = routers.SimpleRouter()
router.register("saved-filters", SavedFilterViewSet)
