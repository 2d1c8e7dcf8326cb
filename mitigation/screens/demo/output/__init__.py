"""Yesterday's physical withholding, missed dispatch and uneconomic output, each beside its near misses."""

from datetime import date, datetime, time, timedelta
from functools import partial

from mitigation.accounts.demo import Staff
from mitigation.accounts.models import User
from mitigation.cases.demo import Story
from mitigation.market.demo.files import MarketFiles
from mitigation.market.demo.market import FictionalMarket
from mitigation.rules.market_time import EASTERN, HOUR
from mitigation.rules.outages import OutageKind, Standing
from mitigation.rules.terms import IN_CITY, Component, Market
from mitigation.rules.units import CENTS_PER_DOLLAR, KW_PER_MW
from mitigation.screens.demo.output import files, scenes
from mitigation.screens.models import (
    EnteredOutage,
    EnteredThreshold,
    IntermittentResource,
    Outage,
    OutageReview,
    ThresholdAdjustment,
)
from mitigation.screens.models.levels import EstimatedLevel


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    first_day, yesterday = market.next_day, story.today - timedelta(days=1)
    # One quiet day gives the units their LBMP-based reference levels.
    quiet = yesterday - timedelta(days=1)
    market.planted[quiet].append(partial(files.add_day, quiet, []))
    market.planted[yesterday] += [
        partial(files.add_day, yesterday, scenes.SCENES),
        partial(files.add_facilities, yesterday),
    ]
    story.on(first_day, "08:10", lambda: _set_up(first_day, staff.analyst))
    # Between the morning's import and its screen.
    story.on(story.today, "06:02", lambda: _verify_outage(staff.analyst))
    story.on(story.today, "06:03", lambda: _enter_derate(yesterday, staff.analyst))


def _set_up(day: date, analyst: User) -> None:
    listed = MarketFiles()
    files.add_units(listed)
    listed.import_all(analyst)
    for market in Market:
        EnteredThreshold.objects.create(
            area=scenes.EAST_END,
            market=market,
            effective_from=day,
            average_price=38,
            constrained_hours=2600,
            reason="The area is newly designated. These are the figures of the study that designated it.",
            entered_by=analyst,
        )
    ThresholdAdjustment.objects.create(
        area=IN_CITY,
        market=Market.RT,
        effective_from=day,
        hours_change=-120,
        reason="A cable that was out for repair last spring is back in service.",
        entered_by=analyst,
    )
    IntermittentResource.objects.create(
        resource_id=scenes.WIND.id, first_day=day, reason="A wind farm.", entered_by=analyst
    )
    EstimatedLevel.objects.create(
        resource_id=scenes.BATTERY.id,
        component=Component.WITHDRAWAL,
        first_day=day,
        amount=scenes.USUAL_LBMP * CENTS_PER_DOLLAR,
        reason="The usual off-peak price at its bus, until it has a history of bids.",
        entered_by=analyst,
    )


def _verify_outage(analyst: User) -> None:
    [unit] = scenes.VERIFIED_BY_ANALYST.mw
    outage = Outage.objects.get(resource=unit.id)
    OutageReview.objects.create(
        outage=outage,
        verdict=Standing.JUSTIFIED,
        kw=outage.kw,
        end=outage.end,
        reason="The control room log shows the feed pump trip.",
        entered_by=analyst,
    )


def _enter_derate(day: date, analyst: User) -> None:
    scene = scenes.ENTERED_BY_ANALYST
    [(unit, mw)], start = scene.mw.items(), datetime.combine(day, time(scene.hour), EASTERN)
    EnteredOutage.objects.create(
        resource_id=unit.id,
        kind=OutageKind.DERATE,
        start=start,
        end=start + HOUR,
        kw=mw * KW_PER_MW,
        verdict=Standing.JUSTIFIED,
        reason="Reported by telephone: cooling water was at its permit limit.",
        entered_by=analyst,
    )
