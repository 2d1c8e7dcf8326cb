"""Filing a dispute, and tracking it through the ISO's dispute resolution provisions (23.4.3.5.1)."""

from collections.abc import Sequence
from datetime import date

from django.db import transaction
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile
from mitigation.core.arrival import arrived_at
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.disputes.states import NEGOTIATION
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.disputes import Dispute


def obstacle(account: Account) -> str | None:
    if account.open_dispute:
        return f"This invoice is already in dispute, in case {account.open_dispute}. Add to that case."
    if not account.disputable:
        return "Nothing is left to dispute: the penalty has been cancelled, or an earlier dispute decided it."
    return None


@transaction.atomic
def file_dispute(
    invoice: Invoice,
    *,
    by: User,
    amount: int,
    grounds: str,
    withholds: bool = False,
    calculation: str = "",
    documents: Sequence[StoredFile] = (),
    filed_on: date | None = None,
    submission: str = "",
) -> Dispute:
    account, filed_on = Account.locked(invoice), filed_on or timezone.localdate(arrived_at())
    if submission and (same := invoice.disputes.filter(events__submission=submission).first()):
        return same
    if cause := obstacle(account):
        raise Refusal(cause)
    if not 0 < amount <= account.disputable:
        raise Refusal(f"The amount disputed must be between $0.01 and {wording.money(account.disputable)}.")
    if filed_on < invoice.issued_on:
        raise Refusal(
            f"The dispute cannot have come before the invoice, of {wording.day(invoice.issued_on)}."
        )
    penalty_case = account.invoice.assessment.case
    dispute = Dispute(
        party=account.invoice.party,
        title=f"Invoice {invoice}: {account.invoice.assessment}"[:300],
        assignee=penalty_case.handler,
        invoice=invoice,
        filed_on=filed_on,
        filed_by=by,
        penalty=account.totals.penalty,
        amount=amount,
        withheld=min(amount, account.withholdable) if withholds else 0,
        grounds=grounds,
        calculation=calculation,
    )
    steps.open_case(dispute, NEGOTIATION)
    summary = f"Disputed {wording.money(amount)} of invoice {invoice}, withholding {wording.money(dispute.withheld)}"
    timeline.record(dispute, by, "file", Entry(summary, Audience.PARTY, grounds, documents, True), submission)
    timeline.record(
        penalty_case, by, "dispute", Entry(f"Invoice {invoice} disputed in case {dispute}", Audience.PARTY)
    )
    notices.tell_iso(dispute, "invoice disputed", f"{dispute.party} disputes invoice {invoice}.")
    notices.tell_party(
        dispute, "dispute received", f"The ISO has received your dispute of invoice {invoice}."
    )
    return dispute


def advance(
    case: Dispute,
    user: User,
    on: date,
    details: str,
    documents: list[StoredFile],
    what: str,
    docket: str = "",
) -> Entry:
    """Either side may record a stage, and the other is told. It overtakes an outcome that awaits approval."""
    case.forget_outcome()
    case.ferc_docket = docket or case.ferc_docket
    summary = f"{what} on {wording.day(on)}" + (f", in {docket}" if docket else "")
    tell = notices.tell_iso if user.is_party else notices.tell_party
    tell(case, "the dispute has moved on", f"{summary}.")
    return Entry(summary, Audience.PARTY, details, documents)
