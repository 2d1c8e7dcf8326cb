from io import BytesIO
from typing import Any

from django.forms import Form
from django.http import FileResponse
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.models import MarketParty
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import A_FILE, form_data, paged, require_valid
from mitigation.sanctions.billing import assessments, forms, payments, restating, serializers, statements
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.balances import with_balances
from mitigation.sanctions.billing.quotes import quote
from mitigation.sanctions.billing.roles import GIVE_BACK, RECORD_PAYMENTS, require_may_reverse
from mitigation.sanctions.billing.tables import InvoiceFilter, LedgerFilter
from mitigation.sanctions.billing.views.invoices import pdf_response
from mitigation.sanctions.models.billing import CreditNote, Invoice
from mitigation.sanctions.models.ledger import LedgerEntry

ADDED = {201: serializers.LedgerEntrySerializer}


def _valid(form: Form) -> dict[str, Any]:
    require_valid(form)
    return form.cleaned_data


def _added(entry: LedgerEntry) -> Response:
    return Response(serializers.LedgerEntrySerializer(entry).data, status.HTTP_201_CREATED)


class IssuedViewSet(VisibleViewSet):
    lookup_field = "number"

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True, filter_backends=[])
    def pdf(self, request: Request, number: str) -> FileResponse:
        """The document as it was issued."""
        return pdf_response(self.get_object())


@open_to(CASE_PARTICIPANTS)
class InvoiceViewSet(IssuedViewSet):
    queryset = with_balances(Invoice.objects.all()).with_accounts().prefetch_related("lines")
    serializer_class = serializers.InvoiceSerializer
    filterset_class = InvoiceFilter

    @extend_schema(
        parameters=[OpenApiParameter("on", OpenApiTypes.DATE)], responses=serializers.QuoteSerializer
    )
    @action(detail=True, filter_backends=[])
    def payoff(self, request: Request, number: str) -> Response:
        """What would clear the account on a day, today by default, with interest."""
        account, asked = Account(self.get_object()), _valid(forms.SettlementDayForm(request.GET))
        return Response(serializers.QuoteSerializer(quote(account, asked["on"] or timezone.localdate())).data)

    @open_to(RECORD_PAYMENTS)
    @extend_schema(request=forms.PaymentForm, responses=ADDED)
    @action(detail=True, methods=["post"])
    def pay(self, request: Request, number: str) -> Response:
        """Takes: amount, received_on and reference. The same payment sent again is recorded once."""
        invoice = self.get_object()
        return _added(payments.pay(invoice, by=self.user, **_valid(forms.PaymentForm(form_data(request)))))

    @open_to(GIVE_BACK)
    @extend_schema(request=forms.RefundForm, responses=ADDED)
    @action(detail=True, methods=["post"])
    def refund(self, request: Request, number: str) -> Response:
        """Takes: refunded_on, reference, and amount, which must be the refund with its interest unless is_part."""
        invoice = self.get_object()
        return _added(payments.refund(invoice, by=self.user, **_valid(forms.RefundForm(form_data(request)))))

    @open_to(GIVE_BACK)
    @extend_schema(request=forms.CreditForm, responses={201: serializers.CreditNoteSerializer})
    @action(detail=True, methods=["post"])
    def credit(self, request: Request, number: str) -> Response:
        """Takes: amount, reason and optionally line. With the same `once`, a repeat is refused."""
        invoice = self.get_object()
        form = forms.CreditForm(form_data(request), user=self.user, invoice=invoice)
        require_valid(form)
        note = assessments.credit(invoice.assessment, by=self.user, **form.values())
        return Response(serializers.CreditNoteSerializer(note).data, status.HTTP_201_CREATED)

    @open_to(GIVE_BACK)
    @extend_schema(request=None, responses=ADDED)
    @action(detail=True, methods=["post"], url_path="restate-interest")
    def restate_interest(self, request: Request, number: str) -> Response:
        """Bring the interest that was entered into line with today's rates."""
        return _added(restating.restate(self.get_object(), by=self.user))

    @extend_schema(
        parameters=[OpenApiParameter("as_of", OpenApiTypes.DATE)],
        responses=serializers.AgingSerializer(many=True),
    )
    @action(detail=False)
    def aging(self, request: Request) -> Response:
        """What each Market Party owed at the end of a day, today by default, by how late it was."""
        day = _valid(forms.AsOfForm(request.GET))["as_of"]
        rows = statements.aging(Invoice.objects.visible_to(self.user), day)
        return paged(self, serializers.AgingSerializer, rows)


@open_to(CASE_PARTICIPANTS)
class CreditNoteViewSet(IssuedViewSet):
    queryset = CreditNote.objects.select_related("invoice")
    serializer_class = serializers.CreditNoteSerializer


@open_to(CASE_PARTICIPANTS)
class LedgerViewSet(VisibleViewSet):
    """Every entry, for the settlement system. A Market Party gets those on its own account."""

    queryset = LedgerEntry.objects.select_related("invoice", "party").order_by("pk")
    serializer_class = serializers.LedgerEntrySerializer
    filterset_class = LedgerFilter

    @open_to(RECORD_PAYMENTS)
    @extend_schema(request=forms.ReversalForm, responses=ADDED)
    @action(detail=True, methods=["post"])
    def reverse(self, request: Request, pk: str) -> Response:
        """Take back a payment or, as a supervisor, a refund. Takes: reason."""
        entry = self.get_object()
        require_may_reverse(self.user, entry)
        return _added(payments.reverse(entry, by=self.user, **_valid(forms.ReversalForm(form_data(request)))))

    @extend_schema(
        parameters=[OpenApiParameter(name, OpenApiTypes.DATE) for name in ("first_day", "last_day")],
        responses=serializers.AccountStatementSerializer,
    )
    @action(detail=False, url_path=r"statements/(?P<party>\d+)", pagination_class=None, filter_backends=[])
    def statement(self, request: Request, party: str) -> Response:
        """One Market Party's statement of account."""
        found = generics.get_object_or_404(MarketParty.objects.visible_to(self.user), pk=party)
        period = _valid(forms.PeriodForm(request.GET))
        return Response(serializers.AccountStatementSerializer(statements.statement(found, **period)).data)

    @extend_schema(
        parameters=[OpenApiParameter(name, OpenApiTypes.DATE) for name in ("first_day", "last_day")],
        responses=A_FILE,
    )
    @action(detail=False, url_path=r"statements/(?P<party>\d+)/pdf")
    def statement_pdf(self, request: Request, party: str) -> FileResponse:
        found = generics.get_object_or_404(MarketParty.objects.visible_to(self.user), pk=party)
        shown = statements.statement(found, **_valid(forms.PeriodForm(request.GET)))
        return FileResponse(
            BytesIO(statements.as_pdf(shown)), as_attachment=True, filename=f"statement-{shown.last_day}.pdf"
        )
