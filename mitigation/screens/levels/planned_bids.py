"""Testing a bid before it is made, by the screen's own rules. Nothing is kept."""

from dataclasses import dataclass
from datetime import date

import polars as pl

from mitigation.market.models import Resource
from mitigation.rules import components, economic_withholding, wording
from mitigation.rules.bidding import Bidding
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component
from mitigation.screens.engine.economic_withholding import conduct_tables, every_test, why_not_tested
from mitigation.screens.engine.history import History
from mitigation.screens.engine.levels import level_tables, narrowed
from mitigation.screens.inputs import Inputs


@dataclass(frozen=True)
class PlannedBid:
    resource: Resource
    day: date
    # For one hour.
    bidding: Bidding
    constrained: bool


@dataclass(frozen=True)
class Outcome:
    tested: pl.DataFrame
    parameters: Parameters
    notes: list[str]


def try_out(planned: PlannedBid) -> Outcome:
    resource, bidding = planned.resource, planned.bidding
    inputs = narrowed(Inputs.gather(planned.day), [resource.pk])
    tables = level_tables(inputs, History(), bidding)
    tested = every_test(conduct_tables(inputs, tables, bidding, _constrained_hours(planned, inputs)))
    # The one start-up cost stands for one down time, and one hour has no spread over the day.
    down_time = bidding.start_ups["down_hours"].first()
    tested = tested.filter(
        ~components.is_one_of(Component.DAILY_SPREAD),
        pl.lit(down_time, pl.Int64).is_between("down_from", "down_to", closed="left").fill_null(True),
    )
    notes = []
    if economic_withholding.above_capability(bidding.bids, inputs.resources).height:
        capability = wording.megawatts(resource.capability_kw)
        notes.append(f"The MW above its capability, {capability} MW, have no level and were not tested.")
    return Outcome(why_not_tested(tested, tables), inputs.parameters, notes)


def _constrained_hours(planned: PlannedBid, inputs: Inputs) -> pl.DataFrame:
    thresholds = inputs.area_thresholds.filter(area=planned.resource.constrained_area)
    return (
        planned.bidding.bids.filter(planned.constrained)
        .join(thresholds.with_columns(threshold_known=True), on="market", how="left")
        .select(
            *RESOURCE_HOUR, "area_threshold", pl.col("threshold_known").fill_null(False), constrained=True
        )
    )
