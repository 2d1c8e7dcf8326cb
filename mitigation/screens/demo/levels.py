"""An entry in each register that reference levels rest on, most of them for a peaker that has never run."""

from datetime import date, timedelta
from functools import partial
from typing import Any

from mitigation.accounts.demo import Staff, add_party_user
from mitigation.accounts.models import User
from mitigation.cases.demo import Story
from mitigation.core.api import require_valid
from mitigation.market.demo import fleet
from mitigation.market.demo.files import MarketFiles
from mitigation.market.demo.market import FictionalMarket
from mitigation.registers.registry import REGISTERS
from mitigation.registers.services import enter
from mitigation.rules.market_time import days_from, hours_of
from mitigation.rules.terms import Market
from mitigation.screens.demo import bid_conduct
from mitigation.screens.demo.bid_conduct import PARTY, TWINS

PEAKER = "900815"


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    bid_conduct.add_to(story, market)
    first = story.today - timedelta(days=bid_conduct.DAYS_OF_HISTORY)
    market.planted[first].append(_list_peaker)
    for day in days_from(first, story.today):
        market.planted[day].append(partial(_bid_peaker, day))
    entered_on = story.today - timedelta(days=8)
    story.on(entered_on, "10:00", lambda: _enter_levels(entered_on, first, staff.analyst))
    story.on(entered_on, "11:00", lambda: _submit_fuel(story.today))


def _list_peaker(files: MarketFiles) -> None:
    listed = {"name": "Sandpiper Peaker", "market_party": PARTY, "zone": "WEST", "capability_mw": 40}
    files.add("resources", resource_id=PEAKER, fuel_index=fleet.UPSTATE_GAS, **listed)


def _bid_peaker(day: date, files: MarketFiles) -> None:
    for hour in hours_of(day):
        for market in Market:
            files.add_bid(PEAKER, market, hour, [(20, 55), (40, 62)], (10, 580))


def _enter(slug: str, by: User, reason: str, **typed: Any) -> None:
    form = REGISTERS[slug].form(typed | {"reason": reason}, user=by)
    require_valid(form)
    enter(form)


def _enter_levels(today: date, commenced_on: date, analyst: User) -> None:
    dated = {"first_day": today + timedelta(days=1), "agreed_on": today}
    agree = partial(
        _enter, "agreed-levels", analyst, "Agreed from the heat-rate tests that the owner sent.", **dated
    )
    for steam in (twin.id for twin in TWINS if not twin.stores):
        start_up = {"resource": steam, "component": "start_up"}
        agree(**start_up, warmth="hot", heat_rate=500, fuel_price=4, variable_om=1000)
        reason = "It has not started from cold this year, so this is taken from the maker's figures."
        _enter("estimated-levels", analyst, reason, **start_up, **dated, warmth="cold", amount=6000)
    emissions = {"emissions_rate": "0.7", "allowance_price": 15}
    agree(resource=PEAKER, component="min_gen", heat_rate="12.5", variable_om=6, **emissions)
    _enter(
        "similar-facilities",
        analyst,
        "Both burn upstate gas and run often enough to have bid-based levels.",
        resource=PEAKER,
        facilities=[fleet.LARCH_CREEK.id, fleet.ORCHARD_HILL.id],
        **dated,
    )
    _enter(
        "new-capacity",
        analyst,
        "It replaces a 20 MW unit. The average is from the zone's published prices.",
        resource=PEAKER,
        first_day=commenced_on,
        **{"added_mw": 40, "retired_mw": 20, "first_hour": 14, "last_hour": 19, "peak_lbmp": "48.60"},
    )
    _enter(
        "level-exclusions",
        analyst,
        "It ran for an emissions test, and its bids were set to make sure that it cleared.",
        resource=TWINS[0].id,
        **{"first_day": today - timedelta(days=7), "last_day": today - timedelta(days=4)},
        **{"covers": "energy", "first_hour": 8, "last_hour": 12},
    )


def _submit_fuel(today: date) -> None:
    _enter(
        "fuel-submissions",
        add_party_user(PARTY, "Demo Fuel Buyer"),
        "The pipeline has announced maintenance, so it will burn oil from its tank.",
        resource=PEAKER,
        **{"first_day": today - timedelta(days=1), "last_day": today + timedelta(days=2)},
        **{"fuel_type": "distillate", "price": "14.25"},
    )
