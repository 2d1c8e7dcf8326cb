from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from capacity_audits.justification.api import CaseNumberFilter
from capacity_audits.models.prices import PriceEffect, PriceTest
from capacity_audits.prices import services
from capacity_audits.prices.datasets import Dataset, RowFilter
from capacity_audits.prices.forms import RowForm
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO, ISO_AND_MMU
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import MoneyField, ScaledField, TraceStepSerializer, form_data, require_valid


class DemandCurveSerializer(serializers.Serializer[Any]):
    requirement_mw = ScaledField("requirement_kw", 3)
    zero_crossing_mw = ScaledField("zero_crossing_kw", 3)
    reference_price = MoneyField(source="reference")
    maximum_price = MoneyField(source="maximum")


class ZoneEffectSerializer(serializers.Serializer[Any]):
    zone = serializers.CharField()
    price_without = MoneyField(source="prices.without")
    price_with = MoneyField(source="prices.included")
    rise = MoneyField(source="prices.rise")
    is_rerun = serializers.BooleanField()
    curve = DemandCurveSerializer(allow_null=True)
    cleared_mw = serializers.ListField(
        source="cleared_kw",
        child=ScaledField(None, 3),
        allow_null=True,
        help_text="Without the withheld UCAP, and with it.",
    )


class PriceEffectSerializer(serializers.Serializer[PriceEffect]):
    month = serializers.DateField()
    effects = ZoneEffectSerializer(many=True)
    met_in = serializers.ListField(child=serializers.CharField())
    trace = TraceStepSerializer(many=True)


class PriceTestSerializer(serializers.ModelSerializer[PriceTest]):
    case = serializers.CharField()
    months = PriceEffectSerializer(many=True)

    class Meta:
        model = PriceTest
        fields = ["id", "case", "run_at", "test", "first_met", "months"]


@open_to(ISO_AND_MMU)
class PriceTestViewSet(VisibleViewSet):
    """Runs of an audit's price test, latest first. Running one is a step of the audit, under `cases`."""

    queryset = PriceTest.objects.select_related("case")
    serializer_class = PriceTestSerializer
    filterset_class = CaseNumberFilter


def _serializer(dataset: Dataset) -> type:
    fields = {c.heading: serializers.CharField(allow_null=c.optional) for c in dataset.layout.columns}
    return type(
        f"Auction{dataset.keeper.model.__name__}Serializer",
        (serializers.Serializer,),
        {
            "id": serializers.IntegerField(),
            **fields,
            "to_representation": lambda _, row: {"id": row.pk, **dataset.as_written(row)},
        },
    )


def viewset_for(dataset: Dataset) -> type[VisibleViewSet]:
    @open_to(ISO_AND_MMU)
    class RowViewSet(VisibleViewSet):
        __doc__ = dataset.layout.about
        queryset = dataset.rows
        serializer_class = _serializer(dataset)
        filterset_class = RowFilter

        @open_to(ISO)
        @extend_schema(
            request=RowForm(None, dataset),
            responses={204: None},
            description="Takes the columns of the file layout, and replaces any row held for the same thing.",
        )
        def create(self, request: Request) -> Response:
            form = RowForm(form_data(request), dataset)
            form.enter(self.user)
            require_valid(form)
            return Response(status=status.HTTP_204_NO_CONTENT)

        @open_to(ISO)
        def destroy(self, request: Request, **lookup: Any) -> Response:
            services.remove(self.get_object(), self.user)
            return Response(status=status.HTTP_204_NO_CONTENT)

    return RowViewSet
