from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.core.forms import refusals_on
from mitigation.sanctions.billing.roles import FILE_DISPUTES
from mitigation.sanctions.billing.views.invoices import quote_context, visible_account
from mitigation.sanctions.disputes import filing
from mitigation.sanctions.disputes.forms import DisputeForm
from mitigation.sanctions.models.disputes import Dispute


@open_to(FILE_DISPUTES)
def dispute_invoice(request: SignedInRequest, number: str) -> HttpResponse:
    user = request.user
    account = visible_account(user, number)
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    if not sent and (cause := filing.obstacle(account)):
        messages.error(request, cause)
        return redirect(account.invoice)
    form = DisputeForm(*sent, user=user, account=account)
    if form.is_valid():
        with refusals_on(form):
            dispute = filing.file_dispute(
                account.invoice, by=user, submission=form.submission, **form.values()
            )
            messages.success(request, f"The dispute is filed as {dispute}.")
            return redirect(dispute)
    words = {
        "title": "Dispute this invoice" if user.is_party else "Record a dispute",
        "lead": "The dispute starts in negotiation (Section 23.4.3.5). Whatever is not withheld stays due.",
        "button": "File the dispute",
    }
    return render(request, "sanctions/billing/form.html", {"form": form, "account": account, **words})


def subject(case: Dispute, request: SignedInRequest) -> dict[str, Any]:
    shows_outcome = case.forum and not (case.is_open and request.user.is_party)
    account = visible_account(request.user, case.invoice.number)
    return quote_context(request, account) | {"shows_outcome": shows_outcome}
