"""Billing an approved month, and putting right what was billed for it before."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date

from capacity_audits.models.penalties import CapacityPenalty, MonthlyApproval, MonthlyPenalty
from capacity_audits.penalties import record
from mitigation.accounts.models import User
from mitigation.cases import letters
from mitigation.cases.models import Audience
from mitigation.cases.services.timeline import Entry
from mitigation.rules import wording
from mitigation.rules.capacity_auction import SECTION
from mitigation.rules.capacity_effect import month_name
from mitigation.rules.capacity_zones import CapacityZone
from mitigation.rules.pro_rata import share_out
from mitigation.sanctions.billing.assessments import Portion, assess, credit
from mitigation.sanctions.models.billing import Assessment, InvoiceLine

DESTINATION = "capacity-zone-lses"


def basis_for(zone: str, month: date) -> str:
    return f"{zone} {month.isoformat()}"


def read_basis(basis: str) -> tuple[CapacityZone, date]:
    zone, month = basis.split()
    return CapacityZone(zone), date.fromisoformat(month)


@dataclass(frozen=True)
class Difference:
    """What approving a version bills and credits, by zone."""

    was_approved_before: bool
    billed: Counter[str]
    credited: Counter[str]


def difference(case: CapacityPenalty, draft: MonthlyPenalty) -> Difference:
    """A later version bills only what it adds to a zone's part, and credits what it takes off."""
    earlier = case.months.filter(month=draft.month, approval__isnull=False).last()
    was = Counter({charge.zone: charge.amount for charge in earlier.reckoning.charges} if earlier else {})
    now = Counter({charge.zone: charge.amount for charge in draft.reckoning.charges})
    lines = {zone: _lines(case, basis_for(zone, draft.month)) for zone in CapacityZone}
    claimed: Counter[str] = Counter({zone: sum(line.claimed for line in lines[zone]) for zone in lines})
    # From what still stands, so that nothing is credited which a dispute has already taken off.
    standing: Counter[str] = Counter({zone: sum(line.remaining for line in lines[zone]) for zone in lines})
    credited = +Counter({zone: standing[zone] - now[zone] for zone in was - now})
    return Difference(bool(earlier), _to_bill(was, now, claimed - credited), credited)


def approve(case: CapacityPenalty, draft: MonthlyPenalty, user: User) -> Entry:
    change = difference(case, draft)
    for zone, amount in change.credited.items():
        _reduce(case, basis_for(zone, draft.month), amount, draft.reason, user)
    portions = [
        Portion(
            amount,
            f"Price rise in {CapacityZone(zone).label}, {month_name(draft.month)}",
            DESTINATION,
            basis_for(zone, draft.month),
        )
        for zone, amount in change.billed.items()
    ]
    assessment = None
    if portions:
        further = ", further amount" * change.was_approved_before
        assessment = assess(
            case,
            key=f"capacity:{case}:{draft.month:%Y-%m}:{draft.version}",
            title=f"Withholding of Installed Capacity, {month_name(draft.month)}{further}",
            section=SECTION,
            amount=sum(portion.amount for portion in portions),
            infraction_on=draft.month,
            by=user,
            portions=portions,
        )
    MonthlyApproval.objects.create(penalty=draft, by=user, assessment=assessment)
    statement = letters.issue(record.statement(draft, user), f"statement {draft.month:%Y-%m}")
    summary = f"Penalty for {draft} assessed at {wording.money(draft.amount)}"
    return Entry(summary, Audience.PARTY, draft.reason, [replace(statement, is_letter=False)])


def _to_bill(was: Counter[str], now: Counter[str], claimed: Counter[str]) -> Counter[str]:
    """A fall that a dispute had already covered was not credited, so no rise, in any zone, is billed up to it."""
    rises = (now - was) & (now - claimed)
    due = max(0, min(rises.total(), now.total() - claimed.total()))
    return +Counter(share_out(due, rises))


def cancel_from(case: CapacityPenalty, first: date, reason: str, user: User) -> None:
    cancel(case.assessments.filter(infraction_on__gte=first), reason, user)


def cancel(assessments: Iterable[Assessment], reason: str, user: User) -> None:
    for assessment in assessments:
        if assessment.remaining:
            credit(assessment, amount=assessment.remaining, reason=reason, by=user)


def _lines(case: CapacityPenalty, basis: str) -> list[InvoiceLine]:
    return list(InvoiceLine.objects.filter(invoice__assessment__case=case, basis=basis).order_by("-pk"))


def _reduce(case: CapacityPenalty, basis: str, excess: int, reason: str, user: User) -> None:
    for line in _lines(case, basis):
        if (amount := min(excess, line.remaining)) > 0:
            credit(line.invoice.assessment, amount=amount, reason=reason, by=user, basis=basis)
            excess -= amount
