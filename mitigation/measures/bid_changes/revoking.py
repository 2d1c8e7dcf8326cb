"""Imposing a revocation, telling those whom it binds, and ending it early (23.4.7.3)."""

from dataclasses import asdict, dataclass
from datetime import date, timedelta

from django.db import transaction
from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, timeline
from mitigation.cases.services.steps import lock_parties
from mitigation.market.models import Resource
from mitigation.measures.bid_changes import binding
from mitigation.measures.bid_changes.conduct import Tested
from mitigation.measures.in_force.registry import EndReason, Status
from mitigation.measures.models.bid_changes import (
    BidChangeCase,
    Revocation,
    RevocationNotice,
    TransferNotice,
)
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import eastern_date, end_of
from mitigation.rules.revocations import Period, Revoked, revocation_period
from mitigation.rules.virtual_penalty import Side
from mitigation.tariff.services import business_calendar, parameters_on


@dataclass(frozen=True)
class Plan:
    """A revocation as it would be if the notice were given today."""

    kind: Revoked
    resource: Resource | None
    zones: list[str]
    period: Period

    @property
    def subject(self) -> str:
        return self.resource.pk if self.resource else wording.series(self.zones)


def forbids(resource: Resource | None, zones: list[str]) -> str:
    if resource:
        return (
            f"No bidder of {resource} may bid higher in real time than the day-ahead bid, or the mitigated "
            "day-ahead bid, for MW that were scheduled day-ahead."
        )
    return f"The Market Party and its Affiliates may submit no Virtual Bids in {wording.series(zones)}."


def plans(case: BidChangeCase, tested: Tested) -> list[Plan]:
    calendar, parameters = business_calendar(), parameters_on(case.market_day)

    def plan(kind: Revoked, resource: Resource | None, zones: list[str]) -> Plan:
        previous = previous_last_day(case.party, resource)
        period = revocation_period(
            kind, case.market_day, timezone.localdate(), previous, calendar, parameters
        )
        return Plan(kind, resource, zones, period)

    if tested.side == Side.SUPPLY:
        return [plan(Revoked.VIRTUAL_BIDS, None, tested.zones)]
    resources = Resource.objects.filter(pk__in=tested.resource_ids)
    return [plan(Revoked.REAL_TIME_INCREASE, resource, []) for resource in resources]


def previous_last_day(party: MarketParty, resource: Resource | None) -> date | None:
    """A resource's revocations count whoever bid it. A party's count in any zone, an Affiliate's included."""
    earlier = Revocation.objects.filter(resource=resource).exclude(early_ends__was_in_error=True)
    ends = [
        bound.end.at
        for revocation in earlier
        for bound in binding.bindings(revocation)
        if bound.starts_at < bound.end.at and (resource or bound.party == party)
    ]
    return eastern_date(max(ends) - timedelta.resolution) if ends else None


def impose(case: BidChangeCase, plan: Plan) -> Revocation:
    period = plan.period
    assert period.first_day
    assert period.last_day
    revocation = Revocation.objects.create(
        case=case,
        kind=plan.kind,
        resource=plan.resource,
        zones=plan.zones,
        notice_on=timezone.localdate(),
        days=period.days,
        first_day=period.first_day,
        last_day=period.last_day,
        full_last_day=period.full_last_day,
        limit=period.limit,
        trace=[asdict(step) for step in period.trace],
    )
    tell_those_concerned(revocation)
    return revocation


def dates(revocation: Revocation) -> str:
    runs = (
        f"It runs from {wording.weekday(revocation.first_day)} through {wording.weekday(revocation.last_day)}"
    )
    if revocation.end.reason == EndReason.EARLY:
        return f"It runs from {wording.weekday(revocation.first_day)} until {revocation.end.when}."
    if revocation.last_day == revocation.full_last_day:
        return f"{runs}, which is {revocation.days} days."
    return (
        f"{runs}. Its {revocation.days} days would have run through {wording.day(revocation.full_last_day)}, "
        "but Section 23.4.8 cuts them short."
    )


@transaction.atomic
def tell_those_concerned(revocation: Revocation) -> int:
    """Each party once. The notice has no bid, no case, and no other party's name."""
    lock_parties([revocation.case.party_id])
    told = set(revocation.notices.values_list("party", flat=True))
    untold = [party for party in binding.parties_concerned(revocation) if party.pk not in told]
    for party in untold:
        if party == revocation.case.party:
            why = "The decision letter in your case gives the reasons."
        elif revocation.resource:
            why = "It stays with the resource, so it binds you for the days on which you bid it."
        else:
            why = "It arises from an Affiliate’s conduct, and binds you while you are its Affiliate."
        text = f"{forbids(revocation.resource, revocation.zones)} {dates(revocation)} {why}"
        if revocation.resource:
            text += (
                " If you transfer the right to bid it, you must tell the new party of this and of its dates."
            )
        RevocationNotice.objects.create(
            revocation=revocation, party=party, addresses=notices.party_addresses(party)
        )
        notices.write_to_party(party, str(revocation), text, revocation.get_absolute_url())
    return len(untold)


@transaction.atomic
def end_early(
    revocation: Revocation, by: User, reason: str, was_in_error: bool = False, last_day: date | None = None
) -> None:
    """At once, or with the day given. One that is over can still be found to have been an error."""
    lock_parties([revocation.case.party_id])
    revocation.refresh_from_db()
    end, at = revocation.end, end_of(last_day) if last_day else timezone.now()
    if revocation.was_in_error or (revocation.status == Status.ENDED and not was_in_error):
        raise Refusal("It has already ended.")
    if last_day and was_in_error:
        raise Refusal("One that was imposed in error ends at once. Leave the last day empty.")
    if last_day and at >= end.at:
        raise Refusal(f"It runs only until {end.when} as it is. Give an earlier day.")
    revocation.early_ends.create(at=at, ended_by=by, reason=reason, was_in_error=was_in_error)
    if was_in_error:
        change, text = "found to be an error", "It has ended, and will not make a later revocation a repeat."
    else:
        change, text = "ended early", f"It applies only until {revocation.end.when}."
    for notice in revocation.notices.select_related("party"):
        notices.write_to_party(notice.party, f"{revocation}: {change}", text, revocation.get_absolute_url())
    entry = timeline.Entry(f"{revocation}: {change}", Audience.PARTY, f"{text}\n{reason}")
    timeline.record(revocation.case, by, "end-revocation", entry)


@transaction.atomic
def record_transfer_notice(
    revocation: Revocation, new_party: MarketParty, by: User, told_on: date, how: str
) -> None:
    lock_parties([revocation.case.party_id])
    if told_on < revocation.notice_on:
        raise Refusal(f"The ISO gave notice of the revocation only on {wording.day(revocation.notice_on)}.")
    if revocation.transfer_notices.filter(new_party=new_party).exists():
        raise Refusal("It is already recorded that the new party was told.")
    TransferNotice.objects.create(
        revocation=revocation, new_party=new_party, told_on=told_on, how=how, recorded_by=by
    )


def unended() -> list[Revocation]:
    running = Revocation.objects.filter(last_day__gte=timezone.localdate()).prefetch_related("early_ends")
    return [revocation for revocation in running if revocation.status != Status.ENDED]
