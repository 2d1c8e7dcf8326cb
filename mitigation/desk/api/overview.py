from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import SIGNED_IN
from mitigation.accounts.viewsets import SignedInView
from mitigation.cases.overview import SEARCH, TODAY
from mitigation.core.api import require_valid
from mitigation.desk import serializers
from mitigation.desk.forms import SearchForm


@open_to(SIGNED_IN)
class TodayView(SignedInView):
    @extend_schema(responses=serializers.PanelSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The caller's home page."""
        return Response(serializers.PanelSerializer(TODAY.for_user(self.user), many=True).data)


@open_to(SIGNED_IN)
class SearchView(SignedInView):
    @extend_schema(
        parameters=[OpenApiParameter("q", required=True)], responses=serializers.PanelSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """Cases, parties, resources and text that hold every word."""
        form = SearchForm(request.GET)
        require_valid(form)
        found = SEARCH.for_user(self.user, form.cleaned_data["q"])
        return Response(serializers.PanelSerializer(found, many=True).data)
