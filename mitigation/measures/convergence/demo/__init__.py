"""Prices for some zones that have no plants, and the load of the Load Serving Entities."""

from datetime import date, timedelta
from functools import partial
from math import pi, sin
from random import Random

from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story
from mitigation.market.demo.files import MarketFiles
from mitigation.market.demo.market import FictionalMarket
from mitigation.market.demo.published import add_zonal_files
from mitigation.measures.convergence.demo import entities
from mitigation.measures.convergence.demo.entities import FIVE_BRIDGES, LAMPLIGHTER, SERVED, ServedLoad
from mitigation.rules.market_time import EASTERN, days_from, hours_of
from mitigation.rules.terms import Market

SHORT_ZONE, VIRTUAL_ZONE, CALMED_ZONE = "DUNWOD", "CENTRL", "MILLWD"
ZONE_PRICES = {"MHK VL": 26, VIRTUAL_ZONE: 25, CALMED_ZONE: 35, SHORT_ZONE: 36}
# Real-time over day-ahead, between two counts of days before today.
DIVERGENCES = {SHORT_ZONE: (1.19, 62, 0), VIRTUAL_ZONE: (0.84, 55, 0), CALMED_ZONE: (1.16, 50, 18)}
# A real-time price that never came, so that the monitor has a gap to show.
GAP = ("MHK VL", 9, range(2, 5))
DAYS_OF_LOAD, DAYS_OF_ZONAL_FILES = 50, 28
# From the business day on which the ISO decides, Lamplighter keeps to its measure but for a few days.
DECIDED_DAYS_AGO = 13
UNDER_BIDDER, SLIPPING = ServedLoad(LAMPLIGHTER, SHORT_ZONE, 160), ServedLoad(FIVE_BRIDGES, SHORT_ZONE, 240)
PEAK = range(15, 20)


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    story.on(market.next_day, "09:00", entities.add_entities)
    decided_on = story.business_days_ago(DECIDED_DAYS_AGO)
    for day in days_from(market.next_day, story.today):
        age = (story.today - day).days
        market.planted[day].append(partial(_add_prices, day=day, age=age))
        if 0 < age <= DAYS_OF_ZONAL_FILES:
            market.planted[day].append(partial(add_zonal_files, day=day))
        if age <= DAYS_OF_LOAD:
            lapses = day <= decided_on + timedelta(days=4) or age == 1
            market.planted[day].append(partial(_add_load, day=day, lapses=lapses))


def last_day_held(market: FictionalMarket) -> date:
    return market.next_day - timedelta(days=1)


def _demand(clock_hour: int) -> float:
    return 1 + 0.24 * sin((clock_hour - 10) * pi / 12)


def _add_prices(files: MarketFiles, day: date, age: int) -> None:
    chance = Random(f"prices {day}")
    for zone, usual in ZONE_PRICES.items():
        ratio, since, until = DIVERGENCES.get(zone, (1, 0, 0))
        drift = (ratio if until <= age <= since else 1) * chance.uniform(0.93, 1.07)
        for hour in hours_of(day):
            clock = hour.astimezone(EASTERN).hour
            price = usual * _demand(clock)
            files.add_price(Market.DA, zone, hour, f"{price:.2f}")
            if (zone, age) != GAP[:2] or clock not in GAP[2]:
                files.add_price(Market.RT, zone, hour, f"{price * drift * chance.uniform(0.94, 1.06):.2f}")


def _add_load(files: MarketFiles, day: date, lapses: bool) -> None:
    chance = Random(f"load {day}")
    for served in [*SERVED, UNDER_BIDDER, SLIPPING]:
        forecast = chance.uniform(0.97, 1.02)
        for hour in hours_of(day):
            clock = hour.astimezone(EASTERN).hour
            share = 0.87 if served == SLIPPING else 1
            if served == UNDER_BIDDER and lapses:
                share = 0.55 if clock in PEAK else 0.78
            actual = served.usual_mw * _demand(clock) * chance.uniform(0.98, 1.02)
            place = {"market_party": served.party, "zone": served.zone, "hour_beginning": hour}
            files.add(
                "lse_load", **place, da_mwh=f"{actual * share * forecast:.1f}", actual_mwh=f"{actual:.1f}"
            )
