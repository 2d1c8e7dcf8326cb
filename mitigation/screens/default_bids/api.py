from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import MoneyField, PartyNameField, form_data, paged, require_valid, with_record
from mitigation.screens.api.findings import finding_in
from mitigation.screens.default_bids import corrections, services
from mitigation.screens.default_bids.forms import CorrectionForm, EndForm, ImposeForm
from mitigation.screens.default_bids.levels import levels_of
from mitigation.screens.default_bids.tables import DefaultBidFilter
from mitigation.screens.engine import automated
from mitigation.screens.levels.api import LevelSerializer
from mitigation.screens.models import Correction, DefaultBid


class CorrectionSerializer(serializers.ModelSerializer[Correction]):
    market_day = serializers.DateField(source="run.market_day")
    payment = MoneyField(allow_null=True)

    class Meta:
        model = Correction
        fields = ["market_day", "payment", "restored", "corrected", "trace", "reason", "made_at"]


class DefaultBidSerializer(serializers.ModelSerializer[DefaultBid]):
    party_name = PartyNameField()
    ends_at = serializers.DateTimeField()
    status = serializers.CharField()
    corrections = CorrectionSerializer(many=True)

    class Meta:
        model = DefaultBid
        fields = [
            *["id", "party", "party_name", "resource", "market", "component", "manner"],
            *["conduct_on", "starts_at"],
            *["expires_at", "ends_at", "status", "automated_hours", "corrections"],
        ]


@open_to(CASE_PARTICIPANTS)
class DefaultBidViewSet(VisibleViewSet):
    """Default bids. The export `default-bids` gives their levels for a market day."""

    queryset = DefaultBid.objects.with_owners().prefetch_related("corrections__run")
    serializer_class = DefaultBidSerializer
    filterset_class = DefaultBidFilter

    @extend_schema(responses=LevelSerializer(many=True))
    @action(detail=True)
    def levels(self, request: Request, pk: str) -> Response:
        """The reference levels that it held the resource to on the day of the conduct."""
        default_bid = self.get_object()
        return paged(self, LevelSerializer, levels_of(default_bid, default_bid.finding.run).to_dicts())

    @open_to(ISO)
    @extend_schema(request=with_record(ImposeForm, finding=int))
    def create(self, request: Request) -> Response:
        finding = finding_in(request)
        if finding.kind == automated.KIND:
            made = services.record_automated(finding, self.user)
        else:
            form = ImposeForm(form_data(request), finding)
            require_valid(form)
            made = services.impose(finding, self.user, **form.cleaned_data)
        return self.created(made)

    @open_to(ISO)
    @extend_schema(request=EndForm)
    @action(detail=True, methods=["post"])
    def end(self, request: Request, pk: str) -> Response:
        default_bid, form = self.get_object(), EndForm(form_data(request))
        require_valid(form)
        services.end_early(default_bid, self.user, **form.cleaned_data)
        return Response(self.get_serializer(default_bid).data)

    @open_to(ISO)
    @extend_schema(request=CorrectionForm, responses=CorrectionSerializer)
    @action(detail=True, methods=["post"])
    def correct(self, request: Request, pk: str) -> Response:
        default_bid, form = self.get_object(), CorrectionForm(form_data(request))
        require_valid(form)
        return Response(
            CorrectionSerializer(corrections.correct(default_bid, by=self.user, **form.cleaned_data)).data
        )
