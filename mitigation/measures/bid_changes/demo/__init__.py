"""One revocation of each kind, a sale under one of them, and yesterday's new conduct and breaches."""

from datetime import date, timedelta
from functools import partial

from mitigation.accounts.demo import Staff, add_party_user, user_for
from mitigation.accounts.models import Affiliation, MarketParty
from mitigation.cases.demo import Story, act, decide
from mitigation.market.demo.market import FictionalMarket
from mitigation.market.models import Ownership
from mitigation.measures.bid_changes import services
from mitigation.measures.bid_changes.demo.market import (
    AFFILIATE,
    BATTERY,
    GROUP,
    PARTY,
    TURBINE,
    UNITS,
    add_day,
    list_units,
)
from mitigation.measures.bid_changes.forms import QUESTION
from mitigation.measures.bid_changes.screen import KINDS
from mitigation.measures.models.bid_changes import BidChangeCase
from mitigation.rules.market_time import days_from
from mitigation.rules.virtual_penalty import Side
from mitigation.screens.demo.postings import POSTING_LAG
from mitigation.screens.services.runs import latest_run

BUYER = "Leeward Generation (fictional)"
DAYS_OF_HISTORY = 7
OFFERS = {
    Side.LOAD: ("36", "Intraday gas cost about a third more than the day-ahead index."),
    Side.SUPPLY: ("9", "We expected lower evening prices, so stored energy was worth less."),
}


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    conduct_on, yesterday = story.business_days_ago(13) - POSTING_LAG, story.today - timedelta(days=1)
    first, changing = (
        conduct_on - timedelta(days=DAYS_OF_HISTORY),
        {conduct_on: [TURBINE, BATTERY], yesterday: UNITS},
    )
    market.planted[first].append(list_units)
    for day in days_from(first, yesterday):
        market.planted[day].append(partial(add_day, day, changing.get(day, [])))

    story.ago(13, "10:00", lambda: _add_users(staff))
    for side in Side:
        story.ago(12, "10:00", partial(_ask, conduct_on, side, staff, story.business_days_ago(8)))
        story.ago(10, "11:00", partial(_offer, conduct_on, side, *OFFERS[side]))
        decide(
            story,
            staff,
            partial(BidChangeCase.objects.get, market_day=conduct_on, side=side),
            story.business_days_ago(9),
            "14:00",
            "The change in cost is far smaller than the change in the bids.",
            reasons="The level offered is not borne out by Data, and the bids would fail on it too.",
        )
    story.ago(4, "15:00", lambda: _sell(story.business_days_ago(3), staff))
    story.on(
        story.today, "06:40", partial(_ask, yesterday, Side.LOAD, staff, story.today + timedelta(days=14))
    )
    why = "The converter’s supply was bought intraday at a much higher price."
    story.on(story.today, "06:55", partial(_offer, yesterday, Side.LOAD, "62", why))


def _add_users(staff: Staff) -> None:
    add_party_user(PARTY, "Demo Virtual Trader")
    affiliate = MarketParty.objects.get(name=AFFILIATE)
    reason = "It is the group’s trading arm, and has no resources."
    Affiliation(party=affiliate, group=GROUP, reason=reason, entered_by=staff.analyst).enter()
    add_party_user(AFFILIATE, "Demo Trading Affiliate")


def _ask(day: date, side: Side, staff: Staff, wanted_by: date) -> None:
    finding = latest_run(day).findings.get(kind=KINDS[side], party__name=PARTY)
    services.open_case(finding, staff.analyst, QUESTION, wanted_by)


def _offer(day: date, side: Side, level: str, explanation: str) -> None:
    case = BidChangeCase.objects.get(market_day=day, side=side)
    act(case, "offer-level", user_for(case.party), level=level, explanation=explanation)


def _sell(day: date, staff: Staff) -> None:
    """The seller has yet to say that it told the buyer."""
    buyer = MarketParty.objects.create(name=BUYER)
    add_party_user(BUYER, "Demo Turbine Buyer")
    reason = "The turbine’s bidding rights were assigned under a tolling agreement."
    Ownership(
        resource_id=TURBINE.id, party=buyer, effective_from=day, reason=reason, entered_by=staff.analyst
    ).enter()
