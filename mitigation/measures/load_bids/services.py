from datetime import date

from django.db import transaction

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.models import Audience
from mitigation.cases.services import timeline
from mitigation.measures.convergence import evidence, opening
from mitigation.measures.models.load_bids import LoadBidCase


@transaction.atomic
def open_case(by: User, party: MarketParty, zones: list[str], first_day: date, last_day: date) -> LoadBidCase:
    metered = evidence.own_load(party.pk, zones, first_day, last_day).drop_nulls("actual_kwh")
    opening.require_each(zones, set(metered["zone"]), f"No metered load of {party} is held")
    case = opening.open_case(LoadBidCase, by, party, zones, first_day, last_day)
    timeline.record(case, by, "open", timeline.Entry("Opened from the convergence monitor", Audience.MMU))
    return case
