from typing import Any

import django_filters
from django.http import FileResponse
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from capacity_audits.justification import sheets
from capacity_audits.justification.views import workbook
from capacity_audits.models.justification import EconomicWorksheet
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import A_FILE, MoneyField
from mitigation.rules.economic_justification import sensitivities
from mitigation.rules.units import to_dollars
from mitigation.tariff.services import parameters_on


class EconomicWorksheetSerializer(serializers.ModelSerializer[EconomicWorksheet]):
    case = serializers.CharField()
    side = serializers.CharField()
    net_present_value = MoneyField(source="valuation.net_present_value")
    break_even_price = MoneyField(source="valuation.break_even_price", allow_null=True)
    assumptions = serializers.SerializerMethodField()
    years = serializers.SerializerMethodField()

    class Meta:
        model = EconomicWorksheet
        fields = [
            *("id", "case", "side", "version", "entered_at", "notes"),
            *("net_present_value", "break_even_price", "assumptions", "years"),
        ]

    def get_assumptions(self, sheet: EconomicWorksheet) -> dict[str, str]:
        return {
            name: str(typed) for name, typed in sheets.as_typed(sheets.ASSUMPTIONS, sheet.figures).items()
        }

    def get_years(self, sheet: EconomicWorksheet) -> list[dict[str, str]]:
        years = (sheets.as_typed(sheets.YEARS, year) for year in sheet.figures.years)
        return [{sheets.field_name(name): str(typed) for name, typed in year.items()} for year in years]


class FlowSerializer(serializers.Serializer[Any]):
    year = serializers.IntegerField(source="year.year")
    months_in_service = serializers.IntegerField()
    spending = MoneyField()
    earnings = MoneyField()
    present_value = MoneyField()


class EconomicWorksheetDetailSerializer(EconomicWorksheetSerializer):
    expected_price = MoneyField(source="valuation.expected_price", allow_null=True)
    flows = FlowSerializer(source="valuation.flows", many=True)
    sensitivity = serializers.SerializerMethodField(
        help_text="The net present value with one thing lower, and with it higher."
    )

    class Meta(EconomicWorksheetSerializer.Meta):
        fields = [*EconomicWorksheetSerializer.Meta.fields, "expected_price", "flows", "sensitivity"]

    def get_sensitivity(self, sheet: EconomicWorksheet) -> dict[str, list[str]]:
        varied = sensitivities(sheet.figures, parameters_on(timezone.localdate()))
        return {label: [str(to_dollars(cents)) for cents in values] for label, values in varied.items()}


class CaseNumberFilter(django_filters.FilterSet):
    case = django_filters.CharFilter("case__number", label="Case number")


@open_to(CASE_PARTICIPANTS)
class EconomicWorksheetViewSet(VisibleViewSet):
    """Economic worksheets. They are entered and uploaded as steps of the audit, under `cases`."""

    queryset = EconomicWorksheet.objects.select_related("case")
    serializer_class = EconomicWorksheetSerializer
    detail_serializer_class = EconomicWorksheetDetailSerializer
    filterset_class = CaseNumberFilter

    @extend_schema(responses=A_FILE)
    @action(detail=False)
    def blank(self, request: Request) -> FileResponse:
        """The workbook to fill in."""
        return workbook("economic worksheet", sheets.write(None))

    @extend_schema(responses=A_FILE)
    @action(detail=True, filter_backends=[])
    def xlsx(self, request: Request, **lookup: Any) -> FileResponse:
        sheet = self.get_object()
        return workbook(f"{sheet.case} worksheet {sheet.side} {sheet.version}", sheets.write(sheet.figures))
