"""What the administrator sets up for billing, and the payments on the two penalties that were imposed."""

from datetime import timedelta
from decimal import Decimal

from django.utils import timezone

from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story
from mitigation.market.demo.market import FictionalMarket
from mitigation.rules.penalty_grounds import Ground
from mitigation.sanctions.billing import payments, reminders
from mitigation.sanctions.funds.distribution import distribute
from mitigation.sanctions.models.billing import Invoice
from mitigation.sanctions.models.ledger import InterestRate, LedgerEntry, Remittance
from mitigation.sanctions.penalties.demo import FUEL_IMPOSED, INFORMATION_IMPOSED, case_on

# Each from so many days ago.
RATES = {730: "4.85", 30: "5.10"}


def invoice_for(ground: Ground) -> Invoice:
    return case_on(ground).assessments.get().invoice


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    def set_up() -> None:
        for days_ago, percent in RATES.items():
            InterestRate.objects.create(
                effective_from=story.today - timedelta(days=days_ago),
                percent=Decimal(percent),
                reason="A made-up rate for the demo.",
                entered_by=staff.administrator,
            )
        Remittance.objects.create(
            instructions="Example ISO (fictional)\nExample Bank, routing 000000000, account 0000-0000",
            reason="Made-up bank details for the demo.",
            entered_by=staff.administrator,
        )

    def pay(invoice: Invoice, amount: int, reference: str) -> LedgerEntry:
        today = timezone.localdate()
        return payments.pay(invoice, amount=amount, received_on=today, reference=reference, by=staff.analyst)

    def pay_half() -> None:
        invoice = invoice_for(Ground.OTHER_INFORMATION)
        pay(invoice, invoice.amount // 2, "FW-20418")

    def pay_the_rest() -> None:
        invoice = invoice_for(Ground.OTHER_INFORMATION)
        pay(invoice, invoice.amount - invoice.amount // 2, "FW-20977")
        distribute([invoice], by=staff.analyst)

    def mistype() -> None:
        invoice = invoice_for(Ground.FUEL)
        wrong = pay(invoice, 25_000, "ACH-5531")
        payments.reverse(wrong, reason="The amount was mistyped.", by=staff.analyst)
        pay(invoice, 250_000, "ACH-5531")

    story.on(market.next_day, "09:30", set_up)
    story.ago(INFORMATION_IMPOSED - 5, "11:00", pay_half)
    story.ago(INFORMATION_IMPOSED - 12, "11:00", pay_the_rest)
    story.ago(FUEL_IMPOSED - 6, "11:00", mistype)
    story.on(story.today, "07:00", reminders.send_due)
