"""The scenes as rows of market files. In every other hour a unit bids, and runs at, its capability."""

from collections.abc import Sequence
from datetime import date, datetime

from mitigation.market.demo.files import MarketFiles
from mitigation.rules.market_time import EASTERN, HOUR, hours_of
from mitigation.rules.terms import Commitment, Market
from mitigation.screens.demo.output import scenes
from mitigation.screens.demo.output.scenes import BATTERY, UNITS, USUAL_LBMP, Scene, Unit
from mitigation.screens.engine.dispatch_deviation import OVER, UNDER
from mitigation.screens.engine.physical_withholding import KIND as WITHHELD
from mitigation.screens.engine.uneconomic import WITHDRAWAL


def add_units(files: MarketFiles) -> None:
    for unit in UNITS:
        files.add(
            "resources",
            resource_id=unit.id,
            name=unit.name,
            market_party=unit.party,
            affiliate_group=scenes.GROUPS.get(unit.party, ""),
            zone="LONGIL" if unit.area else "NORTH",
            ptid=unit.bus,
            capability_mw=unit.capability_mw,
            response_rate_mw_per_min=unit.response_rate,
            constrained_area=unit.area,
            withdrawal_eligible="yes" if unit is BATTERY else "no",
        )


def add_day(day: date, played: Sequence[Scene], files: MarketFiles) -> None:
    for hour in hours_of(day):
        on_the_clock = hour.astimezone(EASTERN).hour
        for unit in UNITS:
            scene = next((each for each in played if each.hour == on_the_clock and unit in each.mw), None)
            _add_hour(files, unit, hour, scene)
        if on_the_clock in scenes.EAST_END_CONSTRAINED:
            for market in Market:
                span = {"start": hour, "end": hour + HOUR}
                files.add("constraints", area=scenes.EAST_END, market=market, shadow_price="18.40", **span)


def add_facilities(day: date, files: MarketFiles) -> None:
    start = hours_of(day)[14]
    for facility, (followed, shadow_price, outage) in scenes.FACILITIES.items():
        files.add(
            "transmission_operations",
            facility=facility,
            market_party=scenes.OSPREY,
            start=start,
            end=start + 3 * HOUR,
            instruction="Return to service",
            followed=followed,
            shadow_price=shadow_price,
            outage=outage,
            lost_mw=180,
        )


def _add_hour(files: MarketFiles, unit: Unit, hour: datetime, scene: Scene | None) -> None:
    kind, mw = (scene.kind, scene.mw[unit]) if scene else ("", 0)
    offered = unit.capability_mw - (mw if kind == WITHHELD else 0)
    scheduled = {OVER: offered - mw, WITHDRAWAL: -mw}.get(kind, offered)
    actual = scheduled + {OVER: mw, UNDER: -mw}.get(kind, 0)
    points = [-offered, offered] if unit is BATTERY else [offered]
    for market in Market:
        files.add_price(market, unit.bus, hour, *(scene.price if scene else (USUAL_LBMP, 0)))
        files.add_bid(unit.id, market, hour, [(point, USUAL_LBMP) for point in points])
        files.add(
            "schedules",
            resource_id=unit.id,
            market=market,
            hour_beginning=hour,
            scheduled_mw=scheduled,
            commitment=Commitment.SELF,
            actual_mw=actual if market is Market.RT else "",
        )
    if scene and scene.outage:
        span = {"start": hour, "end": hour + HOUR}
        files.add("outages", resource_id=unit.id, outage_type=scene.outage, unavailable_mw=mw, **span)
