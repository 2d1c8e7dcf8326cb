from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, SUPERVISORS
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import form_data, require_valid
from mitigation.measures.convergence.serializers import ImposedSerializer
from mitigation.measures.market_limits import services
from mitigation.measures.market_limits.forms import DropForm, ProposalForm, RescindForm
from mitigation.measures.models.virtual_limits import MarketLimit
from mitigation.measures.virtual_limits.api import VirtualQuantitySerializer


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
        record = services.propose(self.user, **form.values())
        return self.created(record)

    @open_to(SUPERVISORS)
    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def approve(self, request: Request, number: str) -> Response:
        return Response(self.get_serializer(services.approve(self.get_object(), self.user)).data)

    @open_to(ISO)
    @extend_schema(request=DropForm)
    @action(detail=True, methods=["post"])
    def drop(self, request: Request, number: str) -> Response:
        record, form = self.get_object(), DropForm(form_data(request))
        require_valid(form)
        return Response(self.get_serializer(services.drop(record, self.user, **form.cleaned_data)).data)

    @open_to(SUPERVISORS)
    @extend_schema(request=RescindForm)
    @action(detail=True, methods=["post"])
    def rescind(self, request: Request, number: str) -> Response:
        record, form = self.get_object(), RescindForm(form_data(request))
        require_valid(form)
        return Response(self.get_serializer(services.rescind(record, self.user, **form.cleaned_data)).data)
