"""Payment reminders. They go by the due dates and by what has been told, so a turn can be missed or repeated."""

from collections.abc import Iterator
from datetime import date

from django.db import transaction
from django.utils import timezone

from mitigation.cases.services import notices
from mitigation.rules import wording
from mitigation.rules.parameters import Parameters
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.assessments import tell_party
from mitigation.sanctions.billing.balances import unsettled
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.ledger import PaymentReminder
from mitigation.tariff.services import parameters_on

Stage = PaymentReminder.Stage


def send_due() -> None:
    now = timezone.localtime()
    parameters = parameters_on(now.date())
    if now.hour < parameters.reminder_hour:
        return
    for seen in unsettled(Invoice.objects.prefetch_related("reminders")):
        if any(_owed(seen, parameters)):
            with transaction.atomic():
                # Read again under the lock, which a payment, a dispute and any other turn also take.
                account = Account.locked(seen.invoice)
                for stage, due_on in list(_owed(account, parameters)):
                    _remind(account, stage, due_on)


def _owed(account: Account, parameters: Parameters) -> Iterator[tuple[Stage, date]]:
    """Nothing for what is withheld. A later stage stands in for an earlier one that was missed."""
    told = {(reminder.stage, reminder.due_on) for reminder in account.invoice.reminders.all()}
    for part in account.instalments:
        late = (timezone.localdate() - part.due_on).days
        if late < -parameters.invoice_reminder_days:
            continue
        overdue = Stage.FINAL if late >= parameters.invoice_final_reminder_days else Stage.OVERDUE
        stage = overdue if late > 0 else Stage.DUE_SOON
        if (stage, part.due_on) not in told:
            yield stage, part.due_on


def _remind(account: Account, stage: Stage, due_on: date) -> None:
    invoice = account.invoice
    PaymentReminder.objects.create(invoice=invoice, stage=stage, due_on=due_on)
    text = f"Payment on invoice {invoice} {'is' if stage == Stage.DUE_SOON else 'was'} due {wording.weekday(due_on)}."
    aside = " This does not concern the part that you withhold in your dispute." if account.withheld else ""
    tell_party(invoice, stage.label.lower(), text + aside)
    if stage != Stage.DUE_SOON:
        for address in notices.iso_addresses(invoice.assessment.case):
            notices.write(address, f"{invoice}: unpaid", text, invoice.get_absolute_url())
