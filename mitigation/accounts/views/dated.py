"""The pages that enter and withdraw a dated entry, whatever it is about."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from mitigation.accounts.access import SignedInRequest
from mitigation.accounts.dated import DatedEntry
from mitigation.accounts.forms import DatedEntryForm, WithdrawalForm
from mitigation.core.forms import post_data, refusals_on


def enter(
    request: SignedInRequest, subject: Any, form_class: type[DatedEntryForm], title: str, lead: str
) -> HttpResponse:
    form = form_class(post_data(request))
    if form.is_valid():
        with refusals_on(form):
            _report(request, "Entered", form.enter(subject, request.user))
            return redirect(subject)
    context = {"subject": subject, "form": form, "title": title, "lead": lead, "button": "Save"}
    return render(request, "accounts/form.html", context)


def withdraw(request: SignedInRequest, entry: DatedEntry) -> HttpResponse:
    subject, form = getattr(entry, entry.SUBJECT), WithdrawalForm(post_data(request))
    if form.is_valid():
        with refusals_on(form):
            entry.withdraw(request.user, form.cleaned_data["reason"])
            _report(request, "Withdrawn", entry)
            return redirect(subject)
    lead = "It stays on the record, and the entry before it holds for its days."
    context = {"subject": subject, "form": form, "title": f"Withdraw: {entry}", "lead": lead}
    return render(request, "accounts/form.html", context | {"button": "Withdraw"})


def _report(request: SignedInRequest, done: str, entry: DatedEntry) -> None:
    messages.success(request, f"{done}: {entry}.")
    if entry.effective_from < timezone.localdate():
        messages.warning(
            request,
            f"Any day {entry.since} that has been screened keeps its results until it is screened again.",
        )
