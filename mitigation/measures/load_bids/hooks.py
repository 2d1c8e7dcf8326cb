from collections.abc import Iterator
from datetime import datetime

from mitigation.accounts.models import User
from mitigation.measures.in_force.registry import Measure, measure_source
from mitigation.measures.models.load_bids import LoadBidMeasure

KIND = "load_bid_measure"


@measure_source(KIND, "Load Bid Measure", "23.4.4")
def load_bid_measures(user: User, since: datetime | None) -> Iterator[Measure]:
    for measure in LoadBidMeasure.objects.visible_to(user).select_related("case", "party"):
        yield Measure(
            KIND,
            measure.terms,
            measure.get_absolute_url(),
            party=measure.party,
            starts_at=measure.starts_at,
            end=measure.end,
            zones=tuple(measure.case.zones),
            details={name: str(percent) for name, percent in vars(measure.levels).items()},
        )
