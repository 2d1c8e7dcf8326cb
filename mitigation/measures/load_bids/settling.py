"""Billing premiums, and passing a payment on for its sanction."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

from django.db.models import QuerySet

from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.core import files
from mitigation.measures.load_bids import premiums
from mitigation.measures.load_bids.premiums import PremiumDay
from mitigation.measures.load_bids.rebates import REBATE
from mitigation.measures.models.load_bids import LoadBidCase, PremiumSettlement, PremiumWaiver
from mitigation.rules import load_premium, wording
from mitigation.rules.penalty_grounds import Ground
from mitigation.sanctions.billing.assessments import Portion, assess, credit
from mitigation.sanctions.models.billing import InvoiceLine
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties.opening import LoadHour, open_for_penalty_level


def was_imposed(case: LoadBidCase, user: User) -> str | None:
    return None if case.measure else "No measure was imposed."


def to_settle(case: LoadBidCase) -> list[PremiumDay]:
    return [day for day in premiums.days(case.measure) if day.change]


def days_with_waiver_asked(case: LoadBidCase) -> set[date]:
    return {day for waiver in PremiumWaiver.objects.asked().filter(measure__case=case) for day in waiver.days}


def has_days_to_settle(case: LoadBidCase, user: User) -> str | None:
    return None if to_settle(case) else "No day with whole data has a premium to bill or to correct."


def settle(case: LoadBidCase, user: User, days: Sequence[PremiumDay]) -> Entry:
    record_settlements(
        case, user, days, "The load, the prices or the waivers of the day changed after it was billed."
    )
    lines = (f"{wording.day(day.day)}: {wording.money(day.premium or 0)}" for day in days)
    return Entry(f"Premiums settled for {wording.count(len(days), 'day')}", Audience.PARTY, "\n".join(lines))


def record_settlements(case: LoadBidCase, user: User, days: Sequence[PremiumDay], why_credited: str) -> None:
    settlements = [
        case.measure.settlements.create(
            market_day=day.day,
            premium=day.premium,
            hours_path=files.keep_frame("measures", day.rows),
            settled_by=user,
        )
        for day in days
    ]
    if owed := [(day, amount) for day in days if (amount := further_due(case, day))]:
        assess(
            case,
            key=f"load-bid-premium:{case}:{settlements[0].pk}",
            title=f"Load Bid Measure premiums for {wording.count(len(owed), 'market day')}",
            section=load_premium.PREMIUM,
            amount=sum(amount for _, amount in owed),
            infraction_on=max(day.day for day, _ in owed),
            by=user,
            portions=[
                Portion(amount, _line(day, amount), REBATE.code, day.day.isoformat()) for day, amount in owed
            ],
        )
    for day in days:
        if day.change < 0:
            _credit(case, day, user, why_credited)
        _tell_penalty_case(case, day, user)


def _line(day: PremiumDay, amount: int) -> str:
    before = (day.premium or 0) - amount
    further = f", beyond the {wording.money(before)} billed before" if before else ""
    return f"Premium for {wording.day(day.day)}, {wording.count(day.hours_charged, 'hour')}{further}"


def standing(case: LoadBidCase) -> Counter[date]:
    """What credit notes have left of each day's premium."""
    left: Counter[date] = Counter()
    for line in InvoiceLine.objects.filter(invoice__assessment__case=case).prefetch_related("credits"):
        left[date.fromisoformat(line.basis)] += line.remaining
    return +left


def further_due(case: LoadBidCase, day: PremiumDay) -> int:
    """A fall that a dispute had already covered was not credited, so a rise back over it is not billed."""
    if day.change <= 0:
        return 0
    claimed = sum(line.claimed for line in _lines(case, day))
    return max(0, min(day.change, (day.premium or 0) - claimed))


def _lines(case: LoadBidCase, day: PremiumDay) -> QuerySet[InvoiceLine]:
    return InvoiceLine.objects.filter(invoice__assessment__case=case, basis=day.day.isoformat())


def credit_due(day: PremiumDay, left: Counter[date]) -> int:
    """Only down to the new premium, since a dispute may already have taken the same amount off."""
    return max(0, min(-day.change, left[day.day] - (day.premium or 0)))


def _credit(case: LoadBidCase, day: PremiumDay, user: User, reason: str) -> None:
    """From the day's latest invoice back."""
    left, basis = credit_due(day, standing(case)), day.day.isoformat()
    for line in _lines(case, day).order_by("-pk"):
        if amount := min(left, line.remaining):
            text = f"{wording.day(day.day)}: {reason}"
            credit(line.invoice.assessment, amount=amount, reason=text, by=user, basis=basis)
            left -= amount


def _penalty_cases(case: LoadBidCase) -> QuerySet[PenaltyCase]:
    """Those opened by hand too."""
    return PenaltyCase.objects.filter(party=case.party_id, ground=Ground.PENALTY_LEVEL)


def _tell_penalty_case(case: LoadBidCase, day: PremiumDay, user: User) -> None:
    for penalty in _penalty_cases(case).filter(market_day=day.day):
        text = (
            f"The premium for {wording.day(day.day)} in {case} went from {wording.money(day.billed)} to "
            f"{wording.money(day.premium or 0)}. Check the hours on which this penalty rests."
        )
        timeline.record(penalty, user, "premium-changed", Entry("The premium changed", Audience.MMU, text))
        notices.tell_iso(penalty, "the premium changed", "The premium behind this penalty has changed.")


def to_sanction(case: LoadBidCase) -> dict[date, PremiumSettlement]:
    """The days with a Penalty Level payment that still stands, and no penalty case.

    A day waits while its payment may change, since the penalty takes its hours from what was billed.
    """
    latest = {settlement.market_day: settlement for settlement in case.measure.settlements.all()}
    opened = set(_penalty_cases(case).values_list("market_day", flat=True))
    if not (days := standing(case).keys() - opened - days_with_waiver_asked(case)):
        return {}
    corrected = {each.day for each in premiums.days(case.measure, min(days), max(days)) if each.change}
    return {day: latest[day] for day in sorted(days - corrected)}


def has_days_to_sanction(case: LoadBidCase, user: User) -> str | None:
    if to_sanction(case):
        return None
    return "Each day billed has its penalty case, or waits for a correction or an answer on a waiver."


def sanction(case: LoadBidCase, user: User, settlements: Sequence[PremiumSettlement]) -> Entry:
    for day in map(PremiumDay.as_settled, settlements):
        hours = [
            LoadHour(
                zone=hour.row["zone"], hour=hour.row["hour"], kw=hour.excess_kwh or 0, lbmp=hour.row["rt"]
            )
            for hour in day.hours
            if hour.is_charged
        ]
        open_for_penalty_level(case.party, day.day, hours, by=user, origin=case)
    return Entry(f"{wording.count(len(settlements), 'day')} passed on for a penalty", Audience.MMU)
