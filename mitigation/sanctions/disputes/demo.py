"""A dispute that ended in a refund, still to be recovered from the funds, and one in mediation."""

from typing import Any

from django.utils import timezone

from mitigation.accounts.demo import Staff, user_for
from mitigation.cases.demo import Story, act, attachment
from mitigation.market.demo.market import FictionalMarket
from mitigation.rules.penalty_grounds import Ground
from mitigation.rules.units import to_dollars
from mitigation.sanctions.billing import payments
from mitigation.sanctions.billing.demo import invoice_for
from mitigation.sanctions.disputes.filing import file_dispute
from mitigation.sanctions.models.disputes import Dispute
from mitigation.sanctions.penalties.demo import FUEL_IMPOSED, INFORMATION_IMPOSED


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    _refunded(story, staff)
    _in_mediation(story, staff)


def _file(ground: Ground, parts: int, **stated: Any) -> None:
    invoice = invoice_for(ground)
    file_dispute(invoice, by=user_for(invoice.party), amount=invoice.amount // parts, **stated)


def _dispute(ground: Ground) -> Dispute:
    return invoice_for(ground).disputes.get()


def _refunded(story: Story, staff: Staff) -> None:
    ground = Ground.OTHER_INFORMATION

    def file() -> None:
        grounds = "A corrected heat rate was sent before the last two of the four hours."
        _file(ground, 2, grounds=grounds, calculation="Two hours in place of four, or half the penalty.")

    def arbitrate() -> None:
        act(_dispute(ground), "arbitrate", staff.analyst, details="Before a single arbitrator.")

    def conclude() -> None:
        case, award = _dispute(ground), attachment("award.txt", "One hour is excused (fictional).")
        reasons = "The correction reached the ISO in time for the last hour only. Neither side seeks review."
        reduction = to_dollars(case.amount // 2)
        act(
            case,
            "record-outcome",
            staff.analyst,
            award,
            result="reduced",
            reduction=reduction,
            reasons=reasons,
        )
        act(case, "approve", staff.supervisor)

    def refund() -> None:
        today = timezone.localdate()
        payments.refund(invoice_for(ground), refunded_on=today, reference="FW-OUT-311", by=staff.supervisor)

    story.ago(INFORMATION_IMPOSED - 15, "10:00", file)
    story.ago(INFORMATION_IMPOSED - 22, "10:00", arbitrate)
    story.ago(6, "10:00", conclude)
    story.ago(3, "10:00", refund)


def _in_mediation(story: Story, staff: Staff) -> None:
    def file() -> None:
        grounds = "The pipeline had warned of curtailment, so expecting to burn oil was reasonable."
        _file(
            Ground.FUEL,
            3,
            withholds=True,
            grounds=grounds,
            calculation="A third less: nothing is due for the hours in which the warning stood.",
        )

    def mediate() -> None:
        act(_dispute(Ground.FUEL), "mediate", staff.analyst, details="Both sides have agreed on a mediator.")

    story.ago(FUEL_IMPOSED - 3, "10:00", file)
    story.ago(2, "10:00", mediate)
