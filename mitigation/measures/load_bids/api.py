from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.cases.api.opening import OpeningViewSet
from mitigation.core.api import MoneyField, TraceStepSerializer, paged
from mitigation.measures.convergence.opening import OpenForm
from mitigation.measures.convergence.serializers import DivergenceCaseSerializer, ImposedSerializer
from mitigation.measures.load_bids import services
from mitigation.measures.load_bids.premiums import days
from mitigation.measures.models.load_bids import LoadBidCase


class LoadBidMeasureSerializer(ImposedSerializer):
    allowance_percent = serializers.DecimalField(5, 2)
    premium_percent = serializers.DecimalField(7, 2)


class LoadBidCaseSerializer(DivergenceCaseSerializer):
    measure = LoadBidMeasureSerializer(allow_null=True)

    class Meta(DivergenceCaseSerializer.Meta):
        model = LoadBidCase


class PremiumDaySerializer(serializers.Serializer[Any]):
    market_day = serializers.DateField(source="day")
    premium = MoneyField(allow_null=True)
    billed = MoneyField()
    lacks = serializers.CharField(allow_blank=True)
    hours_charged = serializers.IntegerField()
    hours_waived = serializers.IntegerField()
    trace = TraceStepSerializer(many=True)


@open_to(CASE_PARTICIPANTS)
class LoadBidCaseViewSet(OpeningViewSet):
    """What is particular to cases of the Load Bid Measure. Their steps are under `cases`."""

    queryset = LoadBidCase.objects.select_related("party", "imposed")
    serializer_class = LoadBidCaseSerializer
    form_class = OpenForm
    open_case = staticmethod(services.open_case)

    @extend_schema(responses=PremiumDaySerializer(many=True))
    @action(detail=True)
    def premiums(self, request: Request, number: str) -> Response:
        """Each market day's premium from the latest data, beside what has been billed."""
        measure = self.get_object().measure
        return paged(self, PremiumDaySerializer, days(measure) if measure else [])
