from typing import Any

from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import User
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.core import files
from mitigation.core.tables import listing
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing import roles
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.balances import with_balances
from mitigation.sanctions.billing.forms import SettlementDayForm
from mitigation.sanctions.billing.quotes import quote
from mitigation.sanctions.billing.restating import restated
from mitigation.sanctions.billing.tables import InvoiceFilter, InvoiceTable
from mitigation.sanctions.models.billing import CreditNote, Invoice, Issued
from mitigation.sanctions.models.funds import Distribution


def visible_account(user: User, number: str) -> Account:
    return Account(get_object_or_404(Invoice.objects.visible_to(user).with_accounts(), number=number))


def quote_context(request: SignedInRequest, account: Account) -> dict[str, Any]:
    """What `quote.html` shows, for the day in the address or today."""
    today = timezone.localdate()
    form = SettlementDayForm({"on": request.GET.get("on") or today})
    context = {"account": account, "day_form": form}
    try:
        return (
            context | {"quote": quote(account, form.cleaned_data["on"] or today)}
            if form.is_valid()
            else context
        )
    except Refusal as refusal:
        return context | {"no_quote": str(refusal)}


def pdf_response(document: Issued) -> FileResponse:
    return files.download(document.pdf_path, f"{document}.pdf")


@open_to(CASE_PARTICIPANTS)
def index(request: SignedInRequest) -> HttpResponse:
    invoices = with_balances(Invoice.objects.visible_to(request.user)).with_accounts()
    return render(
        request, "sanctions/billing/invoices.html", listing(request, invoices, InvoiceTable, InvoiceFilter)
    )


@open_to(CASE_PARTICIPANTS)
def detail(request: SignedInRequest, number: str) -> HttpResponse:
    user = request.user
    account = visible_account(user, number)
    invoice = account.invoice
    context = {
        "invoice": invoice,
        "lines": invoice.lines.prefetch_related("credits"),
        "entries": invoice.entries.visible_to(user).on_account().select_related("entered_by"),
        "distributions": Distribution.objects.visible_to(user)
        .filter(allocations__invoice=invoice)
        .distinct(),
        "reversible": [e for e in account.standing if user.role in roles.REVERSE.get(e.kind, ())],
        "restated": None if user.is_party else restated(account),
        "may_record": user.role in roles.RECORD_PAYMENTS,
        "may_give_back": user.role in roles.GIVE_BACK,
        "may_dispute": user.role in roles.FILE_DISPUTES and account.disputable and not account.open_dispute,
    }
    return render(request, "sanctions/billing/invoice.html", context | quote_context(request, account))


@open_to(CASE_PARTICIPANTS)
def invoice_pdf(request: SignedInRequest, number: str) -> FileResponse:
    return pdf_response(get_object_or_404(Invoice.objects.visible_to(request.user), number=number))


@open_to(CASE_PARTICIPANTS)
def credit_note_pdf(request: SignedInRequest, number: str) -> FileResponse:
    return pdf_response(get_object_or_404(CreditNote.objects.visible_to(request.user), number=number))
