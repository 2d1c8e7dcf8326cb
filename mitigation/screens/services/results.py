"""How a guarantee test differs from what Market Parties have been told."""

from dataclasses import dataclass
from datetime import date

from mitigation.market.models import Resource
from mitigation.rules.bids import Bid
from mitigation.screens.engine.guarantee import GuaranteeTest, unknown_hours
from mitigation.screens.models import Posting


@dataclass(frozen=True)
class Result:
    """What would be posted for one resource."""

    resource: Resource
    party_id: int
    previous: Posting | None
    as_bid: int
    adjustment: int
    bids: list[str]
    test: GuaranteeTest
    from_consultation: bool

    @property
    def mitigated(self) -> int:
        return self.as_bid - self.adjustment

    @property
    def is_estimate(self) -> bool:
        return self.test.impact["is_estimate"].any()

    @property
    def is_news(self) -> bool:
        previous = self.previous
        if previous is None or previous.adjustment == 0:
            return self.adjustment > 0
        told = (previous.guarantee_as_bid, previous.adjustment, previous.mitigated_bids, previous.is_estimate)
        return told != (self.as_bid, self.adjustment, self.bids, self.is_estimate)


def results(
    test: GuaranteeTest, day: date, party_id: int | None = None, *, from_consultation: bool = False
) -> list[Result]:
    """One for each resource that is mitigated now or was posted before, of one party or of all."""
    told = {(p.resource_id, p.party_id): p for p in Posting.objects.current().filter(market_day=day)}
    tested = {(row["resource_id"], row["party_id"]): row for row in test.impact.iter_rows(named=True)}
    # A posting stands while its guarantee cannot be worked out again.
    unknown = set(unknown_hours(test.costs, test.impact)["resource_id"])
    keys = {key for key, row in tested.items() if row["adjustment"] > 0} | {
        k for k in told if k[0] not in unknown
    }
    resources = Resource.objects.in_bulk([resource_id for resource_id, _ in keys])

    def result(resource_id: str, party: int) -> Result:
        row = tested.get((resource_id, party))
        # A resource that now belongs to another party leaves nothing of the new owner's in the old one's posting.
        own = test.of_resource(resource_id if row else "")
        as_bid, adjustment = (row["as_bid"], row["adjustment"]) if row else (0, 0)
        bids = own.bids.select("hour", "component").rows() if adjustment else []
        codes = [Bid(*bid).code for bid in bids]
        previous = told.get((resource_id, party))
        return Result(
            resources[resource_id], party, previous, as_bid, adjustment, codes, own, from_consultation
        )

    return [result(*key) for key in sorted(keys) if party_id in (None, key[1])]
