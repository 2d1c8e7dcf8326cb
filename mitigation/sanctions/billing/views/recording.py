"""The forms that add an entry to an invoice's account."""

from collections.abc import Callable

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.core.forms import post_data, refusals_on
from mitigation.rules import wording
from mitigation.rules.units import to_dollars
from mitigation.sanctions.billing import assessments, payments, restating
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.forms import CreditForm, PaymentForm, RefundForm, ReversalForm
from mitigation.sanctions.billing.roles import GIVE_BACK, RECORD_PAYMENTS, REVERSE, require_may_reverse
from mitigation.sanctions.billing.views.invoices import quote_context, visible_account


def _record(
    request: SignedInRequest, account: Account, form: forms.Form, save: Callable[[], object], **words: str
) -> HttpResponse:
    if form.is_valid():
        with refusals_on(form):
            messages.success(request, f"Recorded: {save()}.")
            return redirect(account.invoice)
    return render(
        request, "sanctions/billing/form.html", {"form": form, **words} | quote_context(request, account)
    )


@open_to(RECORD_PAYMENTS)
def pay(request: SignedInRequest, number: str) -> HttpResponse:
    account, form = visible_account(request.user, number), PaymentForm(post_data(request))
    return _record(
        request,
        account,
        form,
        lambda: payments.pay(account.invoice, by=request.user, **form.cleaned_data),
        title="Record a payment",
        lead="It may be a part payment. Anything over the balance is held as owed back to the Market Party.",
        button="Record the payment",
    )


@open_to(RECORD_PAYMENTS)
def reverse(request: SignedInRequest, number: str, pk: int) -> HttpResponse:
    account, form = visible_account(request.user, number), ReversalForm(post_data(request))
    entry = get_object_or_404(account.invoice.entries, kind__in=REVERSE, amount__gt=0, pk=pk)
    require_may_reverse(request.user, entry)
    return _record(
        request,
        account,
        form,
        lambda: payments.reverse(entry, by=request.user, **form.cleaned_data),
        title=f"Reverse a {entry.label.lower()}",
        lead=f"{entry}, reference {entry.reference}. It stays in the ledger, and a new entry takes it back.",
        button=f"Reverse the {entry.label.lower()}",
    )


@open_to(GIVE_BACK)
def restate_interest(request: SignedInRequest, number: str) -> HttpResponse:
    account = visible_account(request.user, number)
    due, entered = restating.restated(account), wording.money(account.totals.interest)
    now = wording.money(due.amount) if due else "no other amount"
    return _record(
        request,
        account,
        forms.Form(post_data(request)),
        lambda: restating.restate(account.invoice, by=request.user),
        title="Restate the interest",
        lead=f"{entered} was entered, and today’s rates give {now}. "
        "A new entry makes up any difference, and the Market Party is told.",
        button="Restate the interest",
    )


@open_to(GIVE_BACK)
def credit(request: SignedInRequest, number: str) -> HttpResponse:
    account = visible_account(request.user, number)
    form = CreditForm(post_data(request), user=request.user, invoice=account.invoice)
    return _record(
        request,
        account,
        form,
        lambda: (
            f"credit note {assessments.credit(account.invoice.assessment, by=request.user, **form.values())}"
        ),
        title="Issue a credit note",
        lead="It cannot be undone. Crediting all that stands cancels the penalty.",
        button="Issue the credit note",
    )


@open_to(GIVE_BACK)
def refund(request: SignedInRequest, number: str) -> HttpResponse:
    account = visible_account(request.user, number)
    quoted = quote_context(request, account).get("quote")
    due = quoted and quoted.refund
    form = RefundForm(
        post_data(request), initial=due and {"refunded_on": due.on, "amount": to_dollars(due.total)}
    )

    def save() -> str:
        entry = payments.refund(account.invoice, by=request.user, **form.cleaned_data)
        # The entry is the principal alone, so it is less than the amount that was typed.
        interest = form.cleaned_data["amount"] - entry.size
        return f"{entry}, with {wording.money(interest)} of interest" if interest else str(entry)

    return _record(
        request,
        account,
        form,
        save,
        title="Record the refund",
        lead="Record it once the money has been sent.",
        button="Record the refund",
    )
