"""Day after day of bids, prices and schedules. The plants bid their costs, except on planted call-outs."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from math import pi, sin
from random import Random

from mitigation.accounts.models import User
from mitigation.market.demo import published
from mitigation.market.demo.files import MarketFiles
from mitigation.market.demo.fleet import AFFILIATE_GROUPS, CITY_GAS, PLANTS, UPSTATE_GAS, Plant
from mitigation.rules.market_time import EASTERN, HOUR, days_from, hours_of
from mitigation.rules.terms import IN_CITY, Commitment, Market

USUAL_FUEL_PRICES = {CITY_GAS: 3.60, UPSTATE_GAS: 2.90}
ZONE_PRICES = {"WEST": 22, "CAPITL": 32, "HUD VL": 34, "N.Y.C.": 43, "LONGIL": 44}
CONSTRAINED_HOURS = range(16, 19)
# Each step's share of the MW above minimum generation, and its price over the plant's cost.
STEPS = [(0.4, 1.0), (0.75, 1.08), (1.0, 1.2)]


@dataclass(frozen=True)
class CallOut:
    """The ISO commits a plant out of merit, and it bids a multiple of its cost in real time."""

    plant: Plant
    hours: range
    markup: float
    commitment: Commitment = Commitment.SRE


@dataclass
class FictionalMarket:
    """Floats only shape the invented figures; they are written to the cent before anything reads them."""

    next_day: date
    call_outs: dict[date, list[CallOut]] = field(default_factory=lambda: defaultdict(list))
    plants: list[Plant] = field(default_factory=lambda: list(PLANTS))
    # A plant named here bids only from that day, which keeps the demo quick to load.
    bids_from: dict[Plant, date] = field(default_factory=dict)
    # Run on a day's files after its usual rows are in, to add rows or to replace bids and schedules.
    planted: dict[date, list[Callable[[MarketFiles], None]]] = field(
        default_factory=lambda: defaultdict(list)
    )

    def import_fleet(self, by: User) -> None:
        files = MarketFiles()
        for plant in self.plants:
            files.add(
                "resources",
                resource_id=plant.id,
                name=plant.name,
                market_party=plant.party,
                affiliate_group=AFFILIATE_GROUPS.get(plant.party, ""),
                zone=plant.zone,
                capability_mw=plant.capability_mw,
                response_rate_mw_per_min=plant.capability_mw / 50,
                fuel_index=plant.fuel_index,
                constrained_area=plant.area,
            )
            published.add_commitment_data(files, plant)
        for market, price, hours in [(Market.DA, "41.20", "1085"), (Market.RT, "40.35", "812.5")]:
            figures = {"average_price": price, "constrained_hours": hours}
            files.add("area_thresholds", area=IN_CITY, market=market, effective_from=self.next_day, **figures)
        files.import_all(by)

    def import_through(self, last: date, by: User) -> None:
        if last < self.next_day:
            return
        files = MarketFiles()
        for day in days_from(self.next_day, last):
            self._add_day(files, day)
            for plant_conduct in self.planted[day]:
                plant_conduct(files)
        files.import_all(by)
        self.next_day = last + timedelta(days=1)

    def _add_day(self, files: MarketFiles, day: date) -> None:
        chance = Random(day.toordinal())
        fuel = 1 + 0.09 * sin(day.toordinal() / 9) + chance.uniform(-0.02, 0.02)
        for index, usual in USUAL_FUEL_PRICES.items():
            files.add("fuel_prices", date=day, fuel_index=index, price=f"{usual * fuel:.3f}")
        bidding = [plant for plant in self.plants if self.bids_from.get(plant, day) <= day]
        for hour in hours_of(day):
            local = hour.astimezone(EASTERN)
            calls = {call.plant.id: call for call in self.call_outs[day] if local.hour in call.hours}
            demand = fuel * (1 + 0.24 * sin((local.hour - 10) * pi / 12))
            for market in Market:
                noise = chance.uniform(0.94, 1.06) if market is Market.RT else 1
                prices = {zone: usual * demand * noise for zone, usual in ZONE_PRICES.items()}
                for zone, price in prices.items():
                    files.add_price(market, zone, hour, f"{price:.2f}")
                if local.hour in CONSTRAINED_HOURS and day.weekday() < 5:
                    span = {"start": hour, "end": hour + HOUR, "shadow_price": f"{chance.uniform(2, 9):.2f}"}
                    files.add("constraints", area=IN_CITY, market=market, **span)
                for plant in bidding:
                    cost = plant.cost * (fuel if plant.fuel_index else 1) * chance.uniform(0.99, 1.01)
                    self._add_offer(files, plant, market, hour, cost, prices[plant.zone], calls.get(plant.id))

    def _add_offer(
        self,
        files: MarketFiles,
        plant: Plant,
        market: Market,
        hour: datetime,
        cost: float,
        lbmp: float,
        call: CallOut | None,
    ) -> None:
        if call and market is Market.RT:
            cost *= call.markup
        spare = plant.capability_mw - plant.min_gen_mw
        curve = [(plant.min_gen_mw + round(spare * share), cost * rise) for share, rise in STEPS]
        min_gen = (plant.min_gen_mw, f"{plant.min_gen_mw * cost * 1.05:.2f}")
        files.add_bid(plant.id, market, hour, [(mw, f"{price:.2f}") for mw, price in curve], min_gen)

        if call:
            mw, commitment = (curve[1][0] if market is Market.RT else 0), call.commitment
        else:
            mw, commitment = max((mw for mw, price in curve if price <= lbmp), default=0), Commitment.ECONOMIC
        if mw:
            row = {"hour_beginning": hour, "scheduled_mw": mw, "commitment": commitment}
            metered = mw if market is Market.RT else ""
            files.add("schedules", resource_id=plant.id, market=market, actual_mw=metered, **row)
