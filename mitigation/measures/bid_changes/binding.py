"""Whom a revocation binds, and on which days. It follows transfers and affiliations as they are entered."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import groupby, pairwise

from mitigation.accounts.models import Affiliation, MarketParty, User
from mitigation.market.ownership import Tenure, tenures
from mitigation.measures.in_force.registry import End, EndReason
from mitigation.measures.models.bid_changes import Revocation, TransferNotice
from mitigation.rules.market_time import end_of, hours_of, start_of

Affiliations = Iterable[Affiliation]


@dataclass(frozen=True)
class Binding:
    party: MarketParty
    starts_at: datetime
    end: End

    def hours_on(self, day: date) -> list[datetime]:
        return [hour for hour in hours_of(day) if self.starts_at <= hour < self.end.at]


@dataclass(frozen=True)
class Transfer:
    """One that takes effect after the written notice and before the revocation ends."""

    seller: MarketParty
    new_party: MarketParty
    day: date
    notice: TransferNotice | None


def affiliations() -> Affiliations:
    """It is read once, when first needed, so a list passes the same one for all its revocations."""
    return Affiliation.objects.standing().select_related("party").order_by("effective_from", "pk")


def bindings(revocation: Revocation, entries: Affiliations | None = None) -> list[Binding]:
    if revocation.resource:
        spans, leaving = tenures(revocation.resource), EndReason.TRANSFER
    else:
        entries = affiliations() if entries is None else entries
        spans, leaving = _group_members(revocation, entries), EndReason.AFFILIATION
    note = "It goes on for the next bidder." if revocation.resource else ""
    found = []
    for span in spans:
        first_day, end = max(span.first_day, revocation.first_day), revocation.end
        if span.last_day < revocation.last_day and end_of(span.last_day) < end.at:
            end = End(end_of(span.last_day), leaving, note)
        # One that the ISO ended before it began is still listed, for those whom it would have bound.
        is_first = span.first_day <= revocation.first_day <= span.last_day
        if is_first or start_of(first_day) < end.at:
            found.append(Binding(span.party, start_of(first_day), end))
    return found


def _group_members(revocation: Revocation, entries: Affiliations) -> list[Tenure]:
    """The party of the conduct throughout, and each Affiliate for the days on which it is one."""
    party, first, last = revocation.case.party, revocation.first_day, revocation.last_day
    starts = sorted(
        {first, *(each.effective_from for each in entries if first < each.effective_from <= last)}
    )
    ends = [*(day - timedelta(days=1) for day in starts[1:]), last]
    periods = [
        (start, end, _affiliates(party, start, entries)) for start, end in zip(starts, ends, strict=True)
    ]
    spans = [Tenure(party, first, last)]
    for affiliate in dict.fromkeys(each for _, _, affiliates in periods for each in affiliates):
        marked = [(affiliate in affiliates, start, end) for start, end, affiliates in periods]
        for is_affiliate, grouped in groupby(marked, lambda period: period[0]):
            if is_affiliate:
                run = list(grouped)
                spans.append(Tenure(affiliate, run[0][1], run[-1][2]))
    return spans


def _affiliates(party: MarketParty, day: date, entries: Affiliations) -> list[MarketParty]:
    groups = {each.party: each.group for each in entries if each.effective_from <= day}
    own = groups.pop(party, "")
    return [other for other, group in groups.items() if own and group == own]


def transfers(revocation: Revocation) -> list[Transfer]:
    if not revocation.resource:
        return []
    held = tenures(revocation.resource)
    notices = {notice.new_party_id: notice for notice in revocation.transfer_notices.all()}
    return [
        Transfer(seller.party, buyer.party, buyer.first_day, notices.get(buyer.party.pk))
        for seller, buyer in pairwise(held)
        if buyer.first_day > revocation.notice_on and start_of(buyer.first_day) < revocation.end.at
    ]


def parties_concerned(revocation: Revocation) -> list[MarketParty]:
    """The party of the conduct, all that are bound, and any that must tell a buyer."""
    bound = (binding.party for binding in bindings(revocation))
    sellers = (transfer.seller for transfer in transfers(revocation))
    return list(dict.fromkeys([revocation.case.party, *bound, *sellers]))


def bindings_shown(revocation: Revocation, user: User, entries: Affiliations | None = None) -> list[Binding]:
    """A Market Party is shown its own days, and not who else is bound."""
    return [binding for binding in bindings(revocation, entries) if user.may_read(binding.party.pk)]


def transfers_shown(revocation: Revocation, user: User) -> list[Transfer]:
    return [
        transfer
        for transfer in transfers(revocation)
        if user.may_read(transfer.seller.pk) or user.may_read(transfer.new_party.pk)
    ]
