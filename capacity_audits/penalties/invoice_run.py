"""Approving several months at once. A worker issues their invoices, each in a transaction of its own."""

from django.core.exceptions import PermissionDenied
from django.db import transaction

from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty
from capacity_audits.penalties import months
from mitigation.accounts.models import User
from mitigation.cases.services import steps
from mitigation.cases.services.timeline import Entry
from mitigation.jobs.registry import Progress
from mitigation.jobs.services import enqueue
from mitigation.rules import wording
from mitigation.rules.errors import Refusal

INVOICE_RUN = "capacity_audits.invoice_run"


def has_several_to_approve(case: CapacityPenalty, user: User) -> str | None:
    return None if len(months.to_approve(case)) > 1 else "Fewer than two months are waiting for approval."


def start(case: CapacityPenalty, user: User, drafts: list[MonthlyPenalty]) -> Entry:
    title = f"Invoice {wording.count(len(drafts), 'month')} of {case}"
    enqueue(
        INVOICE_RUN,
        title,
        by=user,
        case_id=case.pk,
        draft_ids=[draft.pk for draft in drafts],
        user_id=user.pk,
    )
    listed = "\n".join(f"{draft}: {wording.money(draft.amount)}" for draft in drafts)
    return Entry(f"Invoice run started for {wording.count(len(drafts), 'month')}", body=listed)


def issue(drafts: list[MonthlyPenalty], user: User, progress: Progress) -> None:
    """A month that is refused holds up no other, and one that is approved already is passed over."""
    refusals = []
    for done, draft in enumerate(drafts):
        progress(done, len(drafts), f"Invoicing {draft}")
        try:
            _approve(draft, user)
        except steps.InvalidInput as invalid:
            refusals.append(f"{draft}: {invalid.form.errors['draft'][0]}")
        except PermissionDenied:
            refusals.append(f"{draft}: {user} may no longer approve it.")
        except Refusal as refusal:
            refusals.append(f"{draft}: {refusal}")
    if refusals:
        raise Refusal("\n".join(["Not every month was invoiced.", *refusals]))


@transaction.atomic
def _approve(draft: MonthlyPenalty, user: User) -> None:
    """Through the step itself, so that each month meets every check of one approved by hand."""
    case = draft.case
    steps.lock_parties([case.party_id])
    if case.months.filter(pk=draft.pk, approval=None).exists():
        if not user.is_active:
            raise PermissionDenied
        steps.take_step(case, case.workflow.steps["approve-month"], user, {"draft": months.key_of(draft)})
