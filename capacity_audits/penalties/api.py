from dataclasses import replace
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from capacity_audits.justification.api import CaseNumberFilter
from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty
from capacity_audits.penalties import record, schedule
from capacity_audits.prices.api import ZoneEffectSerializer
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import MoneyField, TraceStepSerializer


class CapacityPenaltySerializer(serializers.ModelSerializer[CapacityPenalty]):
    audit = serializers.CharField()

    class Meta:
        model = CapacityPenalty
        fields = ["number", "audit", "first_month", "justified_from"]


class CapacityPenaltyDetailSerializer(CapacityPenaltySerializer):
    months = serializers.SerializerMethodField()

    class Meta(CapacityPenaltySerializer.Meta):
        fields = [*CapacityPenaltySerializer.Meta.fields, "months"]

    def get_months(self, case: CapacityPenalty) -> list[dict[str, Any]]:
        return [
            {
                "month": line.month,
                "status": line.status,
                "id": line.draft and line.draft.pk,
                "notes": line.notes,
            }
            for line in schedule.lines(case, self.context["request"].user)
        ]


@open_to(CASE_PARTICIPANTS)
class CapacityPenaltyViewSet(VisibleViewSet):
    """What is particular to penalties for withholding capacity. Their steps are under `cases`."""

    queryset = CapacityPenalty.objects.select_related("audit")
    serializer_class = CapacityPenaltySerializer
    detail_serializer_class = CapacityPenaltyDetailSerializer
    lookup_field = "number"


class MonthlyPenaltySerializer(serializers.ModelSerializer[MonthlyPenalty]):
    case = serializers.CharField()
    amount = MoneyField()
    effects = serializers.SerializerMethodField()
    figures = serializers.SerializerMethodField()
    trace = serializers.SerializerMethodField()

    class Meta:
        model = MonthlyPenalty
        fields = ["id", "case", "month", "version", "amount", "is_approved", "effects", "figures", "trace"]

    @extend_schema_field(ZoneEffectSerializer(many=True))
    def get_effects(self, draft: MonthlyPenalty) -> Any:
        effects = draft.reckoning.price_effect.effects
        if not draft.reckoning.shows_clearing(for_party=self.context["request"].user.is_party):
            effects = [replace(effect, curve=None, cleared_kw=None) for effect in effects]
        return ZoneEffectSerializer(effects, many=True).data

    def get_figures(self, draft: MonthlyPenalty) -> list[dict[str, Any]]:
        return record.figures(draft, for_party=self.context["request"].user.is_party)

    @extend_schema_field(TraceStepSerializer(many=True))
    def get_trace(self, draft: MonthlyPenalty) -> Any:
        steps = draft.reckoning.steps(for_party=self.context["request"].user.is_party)
        return TraceStepSerializer(steps, many=True).data


@open_to(CASE_PARTICIPANTS)
class MonthlyPenaltyViewSet(VisibleViewSet):
    """Each version of each month's penalty. Only the ISO sees one that is not approved."""

    queryset = MonthlyPenalty.objects.select_related("case", "approval")
    serializer_class = MonthlyPenaltySerializer
    filterset_class = CaseNumberFilter
