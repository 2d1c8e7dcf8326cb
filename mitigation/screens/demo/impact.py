"""Conduct with impact on one day, the same just short of it on the day before, and what came of it."""

from datetime import date, datetime, time, timedelta
from functools import partial

from django.utils import timezone

from mitigation.accounts.demo import Staff, add_party_user
from mitigation.accounts.models import MarketParty
from mitigation.cases.demo import Story
from mitigation.market.coverage import next_open_hour
from mitigation.market.demo.files import MarketFiles
from mitigation.market.demo.fleet import Plant
from mitigation.market.demo.market import FictionalMarket
from mitigation.market.models import Resource
from mitigation.rules.market_time import EASTERN, HOUR, end_of, hours_of, start_of
from mitigation.rules.terms import Component, Market
from mitigation.screens.default_bids import services as default_bids
from mitigation.screens.engine import automated, economic_withholding, section_205
from mitigation.screens.models import CommissionOrder, ContactAttempt, DefaultBid, Finding, MethodConsultation
from mitigation.screens.section_205 import services as filings
from mitigation.screens.services import safeguards
from mitigation.screens.services.runs import latest_run

IRONBARK, VALLEY = "Ironbark Energy (fictional)", "Cinder Valley (fictional)"
GANTRY = Plant("900701", "Gantry Point", IRONBARK, "HUD VL", 60, 20, 20)
CINDER = Plant("900702", "Cinder Falls", IRONBARK, "HUD VL", 50, 20, 20)
TANNERY = Plant("900703", "Tannery Brook", IRONBARK, "HUD VL", 40, 10, 20)
SLATE = Plant("900704", "Slate Quarry", IRONBARK, "CAPITL", 50, 20, 18)
HEMLOCK = Plant("900705", "Hemlock Ridge", IRONBARK, "CAPITL", 50, 20, 18)
IN_THE_VALLEY = [GANTRY, CINDER, TANNERY]
PEAK = (17, 18)
CINDER_BUS = 990702


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    first, day = market.next_day, story.today - timedelta(days=1)
    plants = [*IN_THE_VALLEY, SLATE, HEMLOCK]
    market.plants += plants
    market.bids_from |= dict.fromkeys(plants, day - timedelta(days=8))
    market.planted[first].append(partial(_add_valley, first))
    market.planted[day].append(partial(_plant, day, over=1))
    market.planted[day - timedelta(days=1)].append(partial(_plant, day - timedelta(days=1), over=0))
    story.on(first, "10:00", lambda: _set_up(day, staff))
    story.on(story.today, "06:40", lambda: _act(day, staff))


def add_min_run(files: MarketFiles, resource_id: str, market: str, hour: datetime, hours: object) -> None:
    unstated = dict.fromkeys(["start_up_hours", "min_down_hours", "ramp_mw_per_min", "max_stops"], "")
    files.add(
        "bid_parameters",
        resource_id=resource_id,
        market=market,
        hour_beginning=hour,
        min_run_hours=hours,
        **unstated,
    )


def _peak(day: date) -> list[datetime]:
    return [datetime.combine(day, time(hour), EASTERN) for hour in PEAK]


def _add_valley(first: date, files: MarketFiles) -> None:
    """A Constrained Area whose formula threshold is $10.00 in both markets."""
    for plant in IN_THE_VALLEY:
        listed = {
            "name": plant.name,
            "market_party": IRONBARK,
            "zone": plant.zone,
            "constrained_area": VALLEY,
        }
        bus = CINDER_BUS if plant is CINDER else ""
        files.add("resources", resource_id=plant.id, capability_mw=plant.capability_mw, ptid=bus, **listed)
    for market in Market:
        figures = {"average_price": "50", "constrained_hours": "876"}
        files.add("area_thresholds", area=VALLEY, market=market, effective_from=first, **figures)


def _plant(day: date, files: MarketFiles, *, over: int) -> None:
    """Each imported effect is `over` cents above its threshold."""

    def bid(plant: Plant, market: Market, hour: datetime, price: int) -> None:
        min_gen = (plant.min_gen_mw, plant.min_gen_mw * price)
        files.add_bid(plant.id, market, hour, [(plant.capability_mw, price)], min_gen)

    def sensitivity(plant: Plant, market: Market, hour: datetime, at_reference: int, threshold: int) -> None:
        files.add(
            "sensitivities",
            resource_id=plant.id,
            market=market,
            hour_beginning=hour,
            model="scuc" if market is Market.DA else "rtc",
            price_as_bid=f"{threshold}.{over:02d}",
            price_at_reference=at_reference,
            location=plant.zone,
        )

    for hour in _peak(day):
        for market in Market:
            files.add(
                "constraints", area=VALLEY, market=market, start=hour, end=hour + HOUR, shadow_price="6.50"
            )
        for plant in (GANTRY, TANNERY):
            bid(plant, Market.DA, hour, 45)
            sensitivity(plant, Market.DA, hour, 32, 42)
        add_min_run(files, GANTRY.id, Market.DA, hour, 4)
        bid(SLATE, Market.RT, hour, 140)
        sensitivity(SLATE, Market.RT, hour, 40, 120)
        for market in Market:
            bid(HEMLOCK, market, hour, 40)
            sensitivity(HEMLOCK, market, hour, 20, 40)
        if over:
            bid(CINDER, Market.RT, hour, 160)
    if over:
        for hour in hours_of(day):
            files.add_price(Market.RT, CINDER_BUS, hour, 160 if hour.astimezone(EASTERN).hour in PEAK else 34)
    settled = {"guarantee_as_bid": f"3000.{over:02d}", "guarantee_at_reference": "2000"}
    files.add("guarantee_settlements", resource_id=GANTRY.id, market=Market.DA, market_day=day, **settled)


def _set_up(day: date, staff: Staff) -> None:
    add_party_user(IRONBARK, "Demo Bidder")
    today, entered = timezone.localdate(), {"entered_by": staff.analyst}
    for method in safeguards.ESTIMATES:
        reason = "The MMU was shown worked examples, and accepts it wherever the ISO has no run of its own."
        MethodConsultation.objects.create(method=method, consulted_on=today, reason=reason, **entered)
    CommissionOrder.objects.create(
        docket="EL00-000 (fictional)",
        issued_on=today,
        party=MarketParty.objects.get(name=IRONBARK),
        first_day=today - timedelta(days=60),
        last_day=today - timedelta(days=58),
        reason="Allows the prices of three days to be revised with default bids.",
        **entered,
    )
    safeguards.justify(
        Resource.objects.get(pk=TANNERY.id),
        start_of(day - timedelta(days=1)),
        end_of(day),
        "It will burn oil while its gas lateral is repaired, as the pipeline's notice shows.",
        staff.analyst,
        market=Market.DA,
    )


def _act(day: date, staff: Staff) -> None:
    def finding(kind: str, plant: Plant, market: Market, component: str = "") -> Finding:
        return latest_run(day).findings.get(kind=kind, resource=plant.id, market=market, component=component)

    default_bids.record_automated(finding(automated.KIND, GANTRY, Market.DA, Component.ENERGY), staff.analyst)
    withholding = finding(economic_withholding.KIND, SLATE, Market.RT, Component.ENERGY)
    safeguards.log_attempt(
        withholding.party,
        timezone.now(),
        ContactAttempt.Channel.CALL,
        "The bidding desk",
        "Asked whether its reference levels understate its costs. It said that they do not.",
        staff.analyst,
        resource=withholding.resource,
        was_reached=True,
    )
    default_bids.impose(
        withholding,
        staff.analyst,
        manner=DefaultBid.Manner.SUBSTITUTED,
        starts_at=next_open_hour(Market.RT),
        last_day=day + timedelta(days=30),
        reason="The evening bids tripled the zone's price, and no cost explains them.",
    )
    filings.open_case(
        finding(section_205.KIND, HEMLOCK, Market.DA),
        staff.analyst,
        "Please explain why the evening day-ahead bids were about twice their usual level.",
    )
