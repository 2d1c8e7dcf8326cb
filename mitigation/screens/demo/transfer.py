"""A plant that changed hands yesterday. Its seller keeps a posting, and an agent acts for its buyer and another."""

from datetime import date, timedelta
from functools import partial

from mitigation.accounts import members
from mitigation.accounts.demo import Staff, add_party_user
from mitigation.accounts.models import Affiliation, MarketParty, Membership
from mitigation.cases.demo import Story
from mitigation.market.demo import fleet
from mitigation.market.demo.files import MarketFiles
from mitigation.market.demo.market import FictionalMarket
from mitigation.market.models import Ownership
from mitigation.rules.market_time import EASTERN, days_from, hours_of
from mitigation.rules.terms import Commitment, Market
from mitigation.screens.demo.bid_conduct import DAYS_OF_HISTORY
from mitigation.screens.demo.postings import POSTING_LAG

PLANT, NAME = "900951", "Teasel Lock"
SELLER, BUYER = "Oxbow Holdings (fictional)", "Pennywort Energy (fictional)"
CALLED_OUT = range(7, 10)


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    first = story.today - timedelta(days=DAYS_OF_HISTORY)
    called_on = story.business_days_ago(1) - POSTING_LAG
    market.planted[first].append(_list_plant)
    for day in days_from(first, story.today):
        market.planted[day].append(partial(_bid, day, day == called_on))
    sold_on = story.today - timedelta(days=1)
    story.on(story.today - timedelta(days=8), "14:00", lambda: _sell(sold_on, staff))
    story.on(sold_on, "10:00", _add_agent)


def _list_plant(files: MarketFiles) -> None:
    files.add("resources", resource_id=PLANT, name=NAME, market_party=SELLER, zone="WEST", capability_mw=20)


def _bid(day: date, is_called_out: bool, files: MarketFiles) -> None:
    for hour in hours_of(day):
        is_called = is_called_out and hour.astimezone(EASTERN).hour in CALLED_OUT
        for market in Market:
            price = 160 if is_called and market is Market.RT else 16
            files.add_bid(PLANT, market, hour, [(20, price)], (10, 10 * price))
            if market is Market.RT or not is_called:
                commitment = Commitment.SRE if is_called else Commitment.ECONOMIC
                row = {"hour_beginning": hour, "scheduled_mw": 20, "commitment": commitment}
                metered = 20 if market is Market.RT else ""
                files.add("schedules", resource_id=PLANT, market=market, actual_mw=metered, **row)


def _sell(day: date, staff: Staff) -> None:
    add_party_user(SELLER, "Demo Seller")
    buyer = MarketParty.objects.create(name=BUYER)
    dated = {"party": buyer, "effective_from": day, "entered_by": staff.analyst}
    Ownership(resource_id=PLANT, reason="Both parties gave notice of the sale.", **dated).enter()
    reason = "Its parent company takes control with the purchase."
    Affiliation(group="Pennywort Group (fictional)", reason=reason, **dated).enter()


def _add_agent() -> None:
    agent, buyer = (
        add_party_user(BUYER, "Demo Agent", is_administrator=True),
        MarketParty.objects.get(name=BUYER),
    )
    Membership.objects.create(user=agent, party=MarketParty.objects.get(name=fleet.STILLWELL))
    members.invite(buyer, agent, "colleague@pennywort-energy.example")
