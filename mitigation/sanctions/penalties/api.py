from typing import Any

from django.http import FileResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.cases.models import Audience
from mitigation.core.api import A_FILE, PartyNameField, form_data, require_valid, with_record
from mitigation.rules.calculators.base import dollars
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties import record, sheets, views
from mitigation.sanctions.penalties.forms.opening import OpenForm
from mitigation.sanctions.penalties.tables import SharedFilter
from mitigation.screens.api.findings import finding_in


class PenaltySerializer(serializers.ModelSerializer[PenaltyCase]):
    party_name = PartyNameField()
    ground = serializers.CharField()
    market = serializers.CharField()

    class Meta:
        model = PenaltyCase
        fields = ["number", "party", "party_name", "ground", "market", "market_day", "side", "outcome"]


class PenaltyDetailSerializer(PenaltySerializer):
    calculation = serializers.SerializerMethodField()

    class Meta(PenaltySerializer.Meta):
        fields = [*PenaltySerializer.Meta.fields, "calculation"]

    def get_calculation(self, case: PenaltyCase) -> dict[str, Any] | None:
        """Null while it is being calculated, and for a Market Party until a penalty is imposed."""
        audience = Audience.of(self.context["request"].user)
        calculation = record.shown_to(case, audience)
        if calculation is None:
            return None
        result = calculation.result
        headings, rows = sheets.exported(case.formula, record.rows_for(calculation, audience))
        shown = {
            "amount": dollars(result.amount),
            "multiplier": result.multiplier and str(result.multiplier),
            "rows": [{name: _text(cell) for name, cell in zip(headings, row, strict=True)} for row in rows],
            "trace": [vars(step) for step in result.trace],
            "statement": record.blocks_for(case, calculation, audience),
        }
        if audience == Audience.PARTY:
            return shown
        flags = [flag.cause for flag in case.flags.open()]
        return shown | {
            "notes": result.notes,
            "obstacles": views.obstacles(case),
            "cautions": views.cautions(case),
            "flags": flags,
        }


def _text(cell: Any) -> str | None:
    return cell.isoformat() if hasattr(cell, "isoformat") else None if cell is None else str(cell)


@open_to(CASE_PARTICIPANTS)
class PenaltyViewSet(VisibleViewSet):
    """What is particular to penalty cases. Their steps are under `cases`."""

    queryset = PenaltyCase.objects.select_related("party")
    serializer_class = PenaltySerializer
    detail_serializer_class = PenaltyDetailSerializer
    filterset_class = SharedFilter
    lookup_field = "number"

    @open_to(ISO)
    @extend_schema(request=with_record(OpenForm, finding=int))
    def create(self, request: Request) -> Response:
        """Takes a reason, with either finding, or party (its name), ground, market, market_day, side and origin.

        With last_day it opens a case for each day, and gives the first. is_one_instance counts them as one.
        """
        data = form_data(request)
        form = OpenForm(data, user=self.user, finding=finding_in(request) if "finding" in data else None)
        require_valid(form)
        return self.created(form.open()[0])

    @extend_schema(
        parameters=[OpenApiParameter("type", enum=["csv", "xlsx"], default="csv")], responses=A_FILE
    )
    @action(detail=True)
    def worksheet(self, request: Request, number: str) -> FileResponse:
        """The rows, in the layout that the step `upload` takes."""
        return views.worksheet_response(self.get_object(), self.user, request.GET.get("type", "csv"))
