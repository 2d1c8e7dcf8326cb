"""Opening one participant's case, which starts by asking it to explain (23.4.6.3.2)."""

from datetime import date

from django.db import transaction

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.services import data, steps, timeline
from mitigation.measures.convergence import evidence, opening
from mitigation.measures.models.virtual_limits import VirtualLimitCase
from mitigation.rules.errors import Refusal


@transaction.atomic
def open_case(
    by: User,
    party: MarketParty,
    zones: list[str],
    first_day: date,
    last_day: date,
    question: str,
    wanted_by: date,
) -> VirtualLimitCase:
    bids = evidence.virtual_bids(zones, first_day, last_day).filter(party_id=party.pk)
    opening.require_each(zones, set(bids["zone"]), f"No Virtual Bids of {party} are held")
    case = opening.open_case(VirtualLimitCase, by, party, zones, first_day, last_day)
    if why := data.can_be_told(party):
        raise Refusal(why)
    timeline.record(case, by, "ask-for-data", data.ask(case, by, question, wanted_by))
    steps.settle_turn(case)
    return case
