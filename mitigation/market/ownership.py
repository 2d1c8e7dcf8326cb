"""Who bid a resource on a market day. For one resource and one day, there is `Resource.party_on`."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby

from mitigation.accounts.dated import THE_START
from mitigation.accounts.models import MarketParty
from mitigation.market.models import Ownership, Resource
from mitigation.rules import wording
from mitigation.rules.errors import Refusal


@dataclass(frozen=True)
class Tenure:
    """An unbroken run of market days under one party. An open end is `date.min` or `date.max`."""

    party: MarketParty
    first_day: date
    last_day: date

    @property
    def days(self) -> str:
        ends = [
            self.first_day != THE_START and f"from {wording.day(self.first_day)}",
            self.last_day != date.max and f"through {wording.day(self.last_day)}",
        ]
        return " ".join(end for end in ends if end) or "every market day"


def owners_on(day: date) -> dict[str, int]:
    """The id of each resource's Market Party."""
    return dict(Ownership.objects.on(day).order_by().values_list("resource_id", "party_id"))


def tenures(resource: Resource) -> list[Tenure]:
    """Oldest first. It sifts the entries here, so that a list can prefetch them."""
    standing = (entry for entry in resource.ownerships.all() if not entry.withdrawn_at)
    entries = sorted(standing, key=lambda entry: entry.effective_from)
    starts = [next(run) for _, run in groupby(entries, lambda each: each.party_id)]
    ends = [*(entry.effective_from - timedelta(days=1) for entry in starts[1:]), date.max]
    return [Tenure(entry.party, entry.effective_from, end) for entry, end in zip(starts, ends, strict=True)]


def tenure_on(resource: Resource, day: date) -> Tenure:
    return next(tenure for tenure in tenures(resource) if day <= tenure.last_day)


def sole_owner(resource: Resource, first: date, last: date) -> MarketParty:
    """The party of all those days. The refusal names nobody, so a Market Party may be shown it."""
    tenure = tenure_on(resource, first)
    if last > tenure.last_day:
        changes_on = wording.day(tenure.last_day + timedelta(days=1))
        raise Refusal(f"Another Market Party bids {resource} from {changes_on}. Keep to one party’s days.")
    return tenure.party
