"""The guarantee test of either market. In real time it runs under whatever consultations have granted."""

from dataclasses import dataclass, fields

import polars as pl

from mitigation.core import files
from mitigation.rules import economic_withholding, guarantees, reference_levels
from mitigation.rules.default_bids import IS_ENERGY, IS_MIN_GEN
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.guarantee_impact import guarantee_impact
from mitigation.rules.impact_frames import Conduct
from mitigation.rules.shortcuts import once_when_empty
from mitigation.rules.terms import Component, Market
from mitigation.screens.engine.stage import Staged, Tables
from mitigation.screens.inputs import Inputs

KIND, DAY_AHEAD_KIND = "guarantee_impact", "day_ahead_guarantee_impact"
BID = [*RESOURCE_HOUR, "component"]
# The tables of earlier stages that the test reads.
READS = ["levels", "conduct", "start_up_conduct"]
_PREFIXES = {Market.RT: "guarantee", Market.DA: "day_ahead_guarantee"}


def table_name(market: Market, part: str) -> str:
    return f"{_PREFIXES[market]}_{part}"


@dataclass(frozen=True)
class GuaranteeTest:
    levels: pl.DataFrame
    conduct: pl.DataFrame
    # The start-up bids of the hours with a start that the guarantee pays for.
    start_ups: pl.DataFrame
    costs: pl.DataFrame
    # The bids whose defaults lower the guarantee.
    bids: pl.DataFrame
    impact: pl.DataFrame

    @classmethod
    def read(cls, paths: dict[str, str], market: Market = Market.RT) -> "GuaranteeTest":
        return cls(*(files.read_frame(paths[table_name(market, table.name)]) for table in fields(cls)))

    def tables(self, market: Market = Market.RT) -> Tables:
        return {table_name(market, name): frame for name, frame in vars(self).items()}

    def of_resource(self, resource_id: str) -> "GuaranteeTest":
        return GuaranteeTest(*(frame.filter(resource_id=resource_id) for frame in vars(self).values()))


def unknown_hours(costs: pl.DataFrame, impact: pl.DataFrame) -> pl.DataFrame:
    """The gaps that left a resource with no guarantee figure. A settlement figure makes up for them."""
    return costs.drop_nulls("gap").join(impact, on="resource_id", how="anti")


def settled_bids(inputs: Inputs, market: Market) -> pl.DataFrame:
    return inputs.settlements.filter(conduct=Conduct.ECONOMIC_WITHHOLDING.value, market=market.value)


def guarantee_test(inputs: Inputs, tables: Tables, market: Market = Market.RT) -> GuaranteeTest:
    hours, settled = inputs.guaranteed_hours[market], settled_bids(inputs, market)
    tested = pl.concat([hours["resource_id"], settled["resource_id"]]).implode()
    in_test = pl.col("resource_id").is_in(tested) & (pl.col("market") == market.value)
    starting = hours.filter(pl.col("starts") > 0)
    start_ups = tables["start_up_conduct"].join(starting, on=RESOURCE_HOUR, how="semi")
    unchanged = (
        inputs,
        hours,
        tables["levels"].filter(in_test),
        tables["conduct"].filter(in_test),
        start_ups,
    )

    revisions, excused = inputs.records["revised_levels"], inputs.excused_bids
    test = _estimated(*unchanged, revisions, excused)
    before = _estimated(*unchanged, revisions.clear(), excused.clear()) if settled.height else test
    # Where our own costs name no bid, the settlement's fall is put down to all that failed.
    unexplained = _failing(before.conduct, before.start_ups).join(before.bids, on="resource_id", how="anti")
    at_issue = pl.concat([before.bids, unexplained]).join(settled, on="resource_id", how="semi")
    remaining = at_issue.join(_failing(test.conduct, test.start_ups), on=BID, how="semi")
    remaining = remaining.filter(~_is_outside(inputs))
    amounts = guarantees.with_settlements(test.impact, before.impact, settled, remaining)
    return GuaranteeTest(
        test.levels,
        test.conduct,
        test.start_ups,
        test.costs,
        pl.concat([test.bids, remaining]).unique().sort(BID),
        guarantee_impact(
            amounts,
            inputs.resources,
            inputs.parameters,
            set(unknown_hours(test.costs, amounts)["resource_id"]),
        ),
    )


def _estimated(
    inputs: Inputs,
    hours: pl.DataFrame,
    day_levels: pl.DataFrame,
    conduct: pl.DataFrame,
    start_ups: pl.DataFrame,
    revisions: pl.DataFrame,
    excused: pl.DataFrame,
) -> GuaranteeTest:
    """Our own figures. `impact` has each resource's amounts, not yet tested."""

    def with_competitive(tested: pl.DataFrame) -> pl.DataFrame:
        if excused.is_empty():
            return tested.with_columns(competitive=False)
        found = excused.with_columns(competitive=True)
        return tested.join(found, on=BID, how="left", maintain_order="left").with_columns(
            pl.col("competitive").fill_null(False)
        )

    parameters = inputs.parameters
    levels = reference_levels.revised(day_levels.filter(IS_ENERGY | IS_MIN_GEN), revisions)
    if not revisions.is_empty():
        conduct = economic_withholding.conduct(inputs.bids, levels, inputs.constrained_hours, parameters)
    conduct = with_competitive(conduct)
    start_ups = with_competitive(_revised_start_ups(start_ups, revisions, inputs))
    failing = _failing(conduct, start_ups).filter(~_is_outside(inputs))
    costs = guarantees.hourly_costs(hours, failing, levels, start_ups, inputs.resources, parameters)
    amounts = guarantees.daily_guarantees(costs, inputs.ancillary_revenue)
    return GuaranteeTest(levels, conduct, start_ups, costs, guarantees.mitigated_bids(costs), amounts)


@once_when_empty
def _revised_start_ups(start_ups: pl.DataFrame, revisions: pl.DataFrame, inputs: Inputs) -> pl.DataFrame:
    """A revised start-up level holds for each of the day's starts, whatever the down time."""
    is_revised = pl.col("revised").is_not_null()
    offered = (
        start_ups.select(
            *RESOURCE_HOUR, "price", "reference", failed="fails", component=pl.lit(Component.START_UP.value)
        )
        .join(revisions, on=["resource_id", "market", "component"], how="left", maintain_order="left")
        .with_columns(reference=pl.coalesce("revised", "reference"))
    )
    return (
        economic_withholding.with_verdict(
            offered.lazy(), inputs.constrained_hours, inputs.parameters, Component.START_UP
        )
        .with_columns(fails=pl.when(is_revised).then("fails").otherwise("failed"))
        .drop("failed")
        .sort(RESOURCE_HOUR)
        .collect()
    )


def _is_outside(inputs: Inputs) -> pl.Expr:
    """23.4.2.2.7: such a Generator's bids are never replaced."""
    return pl.col("resource_id").is_in(
        inputs.resources.filter("outside_control_area")["resource_id"].implode()
    )


def _failing(*tested: pl.DataFrame) -> pl.DataFrame:
    return pl.concat(
        economic_withholding.failing_hours(rows.filter("fails", ~pl.col("competitive"))) for rows in tested
    )


def stage(inputs: Inputs, tables: Tables) -> Staged:
    staged = Staged()
    for market, kind, extent in (
        (Market.RT, KIND, "Guarantee mitigated"),
        (Market.DA, DAY_AHEAD_KIND, "Guarantee raised"),
    ):
        test = guarantee_test(inputs, tables, market)
        hours = test.bids.group_by("resource_id", "market").agg(hours=pl.col("hour").n_unique())
        label = pl.when("is_estimate").then(pl.lit(f"{extent} (estimate)")).otherwise(pl.lit(extent))
        staged.tables.update(test.tables(market))
        staged.findings.append(
            test.impact.filter(pl.col("adjustment") > 0)
            .join(hours, on="resource_id")
            .select("resource_id", "market", "hours", amount="adjustment", kind=pl.lit(kind), extent=label)
        )
        staged.not_tested.append(
            unknown_hours(test.costs, test.impact).select(
                *RESOURCE_HOUR,
                test=pl.lit("Guarantee"),
                reason=pl.col("gap").replace(dict(guarantees.Gap.choices())),
            )
        )
    return staged
