from dataclasses import fields
from typing import Any

from django.http import FileResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO_AND_MMU
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import MoneyField, asked, form_data, paged, require_known, require_valid
from mitigation.core.api_exports import EXPORT, SPREADSHEETS, kind_asked, spreadsheet
from mitigation.sanctions.billing.roles import DISTRIBUTE
from mitigation.sanctions.funds import distribution, reconciliation
from mitigation.sanctions.funds.forms import DistributionForm
from mitigation.sanctions.funds.tables import ReconciliationFilter, ShareFilter
from mitigation.sanctions.funds.verification import check_books
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.funds import Allocation, Distribution, Share


class FundShareSerializer(serializers.ModelSerializer[Share]):
    distribution = serializers.CharField(source="allocation.distribution")
    on = serializers.DateField(source="allocation.distribution.on")
    recipient = serializers.CharField()
    purpose = serializers.CharField(source="allocation.purpose")
    section = serializers.CharField(source="allocation.section")
    amount = MoneyField()

    class Meta:
        model = Share
        fields = ["id", "distribution", "on", "recipient", "purpose", "section", "amount"]


class AllocationSerializer(serializers.ModelSerializer[Allocation]):
    invoice = serializers.CharField()
    amount = MoneyField()
    shares = FundShareSerializer(many=True)

    class Meta:
        model = Allocation
        fields = ["invoice", "purpose", "amount", "shares", "trace"]


class DistributionSerializer(serializers.ModelSerializer[Distribution]):
    allocations = AllocationSerializer(many=True)

    class Meta:
        model = Distribution
        fields = ["number", "on", "allocations"]


class PendingFundsSerializer(serializers.Serializer[distribution.Pending]):
    invoice = serializers.CharField(source="account.invoice")
    amount = MoneyField()
    obstacle = serializers.CharField()


class FiguresSerializer(serializers.Serializer[reconciliation.Figures]):
    def get_fields(self) -> dict[str, Any]:
        return {
            name: MoneyField() for name in (*(f.name for f in fields(reconciliation.Figures)), "difference")
        }


class ReconciledInvoiceSerializer(serializers.Serializer[Any]):
    invoice = serializers.CharField()
    figures = FiguresSerializer()


class ReconciliationSerializer(serializers.Serializer[Any]):
    total = FiguresSerializer()
    invoices = ReconciledInvoiceSerializer(many=True)
    faults = serializers.ListField(child=serializers.CharField())


@open_to(ISO_AND_MMU)
class DistributionViewSet(VisibleViewSet):
    queryset = Distribution.objects.prefetch_related("allocations__invoice", "allocations__shares__party")
    serializer_class = DistributionSerializer
    lookup_field = "number"

    @open_to(DISTRIBUTE)
    @extend_schema(request=DistributionForm)
    def create(self, request: Request) -> Response:
        form = DistributionForm(form_data(request))
        require_valid(form)
        run = distribution.distribute(form.cleaned_data["invoices"], by=self.user)
        return self.created(run)

    @extend_schema(parameters=[OpenApiParameter("invoice")], responses=PendingFundsSerializer(many=True))
    @action(detail=False)
    def pending(self, request: Request) -> Response:
        """What waits to be distributed, or below zero to be recovered."""
        require_known(request, ["invoice"])
        number, waiting = (
            request.GET.get("invoice"),
            distribution.pending(Invoice.objects.visible_to(self.user)),
        )
        waiting = [each for each in waiting if not number or each.account.invoice.number == number]
        return paged(self, PendingFundsSerializer, waiting)

    @extend_schema(
        parameters=[*map(OpenApiParameter, ReconciliationFilter.base_filters), EXPORT],
        responses={200: ReconciliationSerializer, **SPREADSHEETS},
    )
    @action(detail=False, pagination_class=None, filter_backends=[])
    def reconciliation(self, request: Request) -> Response | FileResponse:
        """The report. `party`, `first` and `last` choose the invoices, and `as_of` an earlier day."""
        filters = ReconciliationFilter(request.GET, Invoice.objects.visible_to(self.user), request=request)
        asked(request, filters.form)
        rows = reconciliation.rows(filters.qs, filters.day)
        if kind := kind_asked(request):
            return spreadsheet(request, kind, ReconciledInvoiceSerializer(rows, many=True).data)
        report = {
            "total": reconciliation.total(rows),
            "invoices": rows,
            "faults": check_books(read_files=False),
        }
        return Response(ReconciliationSerializer(report).data)


@open_to(CASE_PARTICIPANTS)
class ShareViewSet(VisibleViewSet):
    """Each recipient's part of a distribution. A Market Party gets its own."""

    queryset = Share.objects.select_related("party", "allocation__distribution")
    serializer_class = FundShareSerializer
    filterset_class = ShareFilter
