"""The Market Party's demonstration that its action is justified, and the ISO's decision on it."""

from collections.abc import Sequence
from datetime import date

from capacity_audits.common.correspondence import keep_clock
from capacity_audits.models.penalties import CapacityPenalty
from capacity_audits.penalties import billing
from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.models import Audience
from mitigation.cases.services import notices
from mitigation.cases.services.timeline import Entry
from mitigation.cases.terms import Terms
from mitigation.cases.uploads import StoredFile
from mitigation.rules import wording
from mitigation.rules.capacity_auction import SECTION
from mitigation.rules.capacity_audits import own_target
from mitigation.rules.capacity_effect import month_after, month_name
from mitigation.rules.terms import Term
from mitigation.tariff.services import parameters_on


class Outcome(Term):
    JUSTIFIED = "justified", "Justification demonstrated"
    NOT_JUSTIFIED = "not_justified", "Justification not demonstrated"


def demonstrate(
    case: CapacityPenalty, user: User, received_on: date, grounds: str, documents: Sequence[StoredFile]
) -> Entry:
    case.demonstrated_on, case.outcome = received_on, ""
    target = own_target(received_on, parameters_on(received_on).capacity_audit_target_days, SECTION)
    keep_clock(case, "Decision on the justification", target)
    notices.tell_iso(case, "justification offered", "The Market Party offers to demonstrate a justification.")
    summary = f"Justification offered on {wording.day(received_on)}"
    return Entry(summary, Audience.PARTY, grounds, documents, is_data=True)


def latest_end(case: CapacityPenalty) -> date:
    """The time that the ISO takes to decide does not count against the Market Party."""
    assert case.demonstrated_on
    return max(case.first_month, month_after(case.demonstrated_on))


class DemonstrationTerms(Terms):
    outcome: Outcome
    justified_from: date | None = None

    def obstacle(self, case: CapacityPenalty, user: User) -> str | None:
        if self.justified_from and not case.first_month <= self.justified_from <= latest_end(case):
            return (
                f"The first month not charged must be from {month_name(case.first_month)}, when the penalty began, "
                f"through {month_name(latest_end(case))}, the first auction after the demonstration."
            )
        return None

    def statement(self, case: CapacityPenalty, user: User) -> list[prose.Block]:
        shown = (
            "demonstrated that economic considerations other than the effect on Market-Clearing Prices justify "
            f"its action at {case.audit.resource}"
        )
        text = (
            f"The Market Party has {shown}. Nothing is charged from {month_name(self.justified_from)} on, and "
            "whatever was billed for those months is credited. Earlier months remain due."
            if self.justified_from
            else f"The Market Party has not {shown}. The penalty continues each month."
        )
        return [prose.heading(self.outcome.label), prose.paragraph(text)]

    def carry_out(self, case: CapacityPenalty, user: User) -> None:
        case.justified_from = self.justified_from
        if self.justified_from:
            reason = f"The ISO accepted the justification from {month_name(self.justified_from)} on."
            billing.cancel_from(case, self.justified_from, reason, user)
