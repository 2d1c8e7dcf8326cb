from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, PARTIES, SUPERVISORS
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import MoneyField, ScaledField, form_data, require_valid
from mitigation.measures.bid_changes import binding, revoking, services, transfers
from mitigation.measures.bid_changes.forms import EndForm, OpenForm
from mitigation.measures.bid_changes.views.cases import tests_shown
from mitigation.measures.models.bid_changes import BidChangeCase, OfferedLevel, Revocation
from mitigation.screens.api.findings import FindingCaseViewSet


class OfferedLevelSerializer(serializers.ModelSerializer[OfferedLevel]):
    from_mw = ScaledField("from_kw", 3)
    to_mw = ScaledField("to_kw", 3, allow_null=True)
    level = MoneyField()

    class Meta:
        model = OfferedLevel
        fields = ["id", "resource", "hours", "from_mw", "to_mw", "level", "offered_at"]


class BidChangeCaseSerializer(serializers.ModelSerializer[BidChangeCase]):
    side = serializers.CharField()

    class Meta:
        model = BidChangeCase
        fields = ["number", "market_day", "side", "outcome"]


class BidChangeCaseDetailSerializer(BidChangeCaseSerializer):
    offered_levels = OfferedLevelSerializer(many=True)
    tests = serializers.SerializerMethodField()

    class Meta(BidChangeCaseSerializer.Meta):
        fields = [*BidChangeCaseSerializer.Meta.fields, "offered_levels", "revocations", "tests"]

    def get_tests(self, case: BidChangeCase) -> dict[str, Any]:
        return tests_shown(case)


@open_to(CASE_PARTICIPANTS)
class BidChangeCaseViewSet(FindingCaseViewSet):
    """What is particular to cases on real-time bid changes. Their steps are under `cases`."""

    queryset = BidChangeCase.objects.all()
    serializer_class = BidChangeCaseSerializer
    detail_serializer_class = BidChangeCaseDetailSerializer
    form_class = OpenForm
    open_case = staticmethod(services.open_case)


class RevocationSerializer(serializers.ModelSerializer[Revocation]):
    kind = serializers.CharField()
    status = serializers.CharField()
    ends_at = serializers.DateTimeField(source="end.at")
    end_reason = serializers.CharField(source="end.reason")
    was_in_error = serializers.BooleanField()
    transfers = serializers.SerializerMethodField()

    class Meta:
        model = Revocation
        fields = [
            *[
                "id",
                "kind",
                "resource",
                "zones",
                "notice_on",
                "days",
                "first_day",
                "last_day",
                "full_last_day",
            ],
            *["status", "ends_at", "end_reason", "was_in_error", "transfers"],
        ]

    def get_transfers(self, revocation: Revocation) -> list[dict[str, Any]]:
        return [
            {"transfer": transfer.day, "told_on": transfer.notice and transfer.notice.told_on}
            for transfer in binding.transfers_shown(revocation, self.context["request"].user)
        ]


@open_to(CASE_PARTICIPANTS)
class RevocationViewSet(VisibleViewSet):
    """Revocations. `measures` says whom each binds in a given hour."""

    queryset = Revocation.objects.with_details()
    serializer_class = RevocationSerializer

    @open_to(SUPERVISORS)
    @extend_schema(request=EndForm)
    @action(detail=True, methods=["post"])
    def end(self, request: Request, pk: str) -> Response:
        revocation = self.get_object()
        form = EndForm(form_data(request), revocation)
        require_valid(form)
        revoking.end_early(revocation, self.user, **form.cleaned_data)
        return Response(self.get_serializer(self.get_object()).data)

    @open_to(ISO | PARTIES)
    @extend_schema(request=transfers.TransferNoticeForm)
    @action(detail=True, methods=["post"])
    def told(self, request: Request, pk: str) -> Response:
        """Record that a seller told the new party. Takes: transfer (its first day), told_on and how."""
        revocation = self.get_object()
        form = transfers.TransferNoticeForm(form_data(request), revocation, self.user)
        require_valid(form)
        form.save()
        return Response(self.get_serializer(self.get_object()).data)
