"""The real-time guarantee test, under whatever consultations have granted for the day."""

from dataclasses import dataclass, fields

import polars as pl

from mitigation.core import files
from mitigation.rules import economic_withholding, guarantees, reference_levels
from mitigation.rules.guarantee_impact import guarantee_impact
from mitigation.rules.terms import Market
from mitigation.screens.engine.stage import Staged, Tables
from mitigation.screens.inputs import Inputs

KIND = "guarantee_impact"


@dataclass(frozen=True)
class GuaranteeTest:
    levels: pl.DataFrame
    conduct: pl.DataFrame
    costs: pl.DataFrame
    impact: pl.DataFrame

    @classmethod
    def read(cls, paths: dict[str, str]) -> "GuaranteeTest":
        return cls(*(files.read_frame(paths[f"guarantee_{table.name}"]) for table in fields(cls)))

    def tables(self) -> dict[str, pl.DataFrame]:
        return {f"guarantee_{name}": frame for name, frame in vars(self).items()}

    def of_resource(self, resource_id: str) -> "GuaranteeTest":
        return GuaranteeTest(*(frame.filter(resource_id=resource_id) for frame in vars(self).values()))


def guarantee_test(inputs: Inputs, day_levels: pl.DataFrame) -> GuaranteeTest:
    parameters = inputs.parameters
    hours = guarantees.real_time_hours(inputs.bids, inputs.schedules, inputs.resources, inputs.prices)
    scheduled = pl.col("resource_id").is_in(hours["resource_id"].implode())
    in_test = scheduled & (pl.col("market") == Market.RT.value)
    levels = reference_levels.revised(day_levels.filter(in_test), inputs.records["revised_levels"])
    found_competitive = inputs.records["competitive_bids"].unique().with_columns(competitive=True)
    conduct = (
        economic_withholding.conduct(
            inputs.bids.filter(in_test), levels, inputs.constrained_hours, parameters
        )
        .join(found_competitive, on=["resource_id", "hour", "component"], how="left", maintain_order="left")
        .with_columns(pl.col("competitive").fill_null(False))
    )
    failing = economic_withholding.failing_hours(conduct.filter(~pl.col("competitive")))
    costs = guarantees.hourly_costs(hours, failing, levels, parameters)
    impact = guarantee_impact(guarantees.daily_guarantees(costs), inputs.resources, parameters)
    return GuaranteeTest(levels, conduct, costs, impact)


def stage(inputs: Inputs, tables: Tables) -> Staged:
    test = guarantee_test(inputs, tables["levels"])
    hours = guarantees.mitigated_bids(test.costs).group_by("resource_id").agg(hours=pl.col("hour").n_unique())
    findings = (
        test.impact.filter(pl.col("adjustment") > 0)
        .join(hours, on="resource_id")
        .select("resource_id", "hours", amount="adjustment")
        .with_columns(kind=pl.lit(KIND), market=pl.lit(Market.RT.value), extent=pl.lit("Guarantee mitigated"))
    )
    gaps = test.costs.drop_nulls("gap").with_columns(
        test=pl.lit("Guarantee"), reason=pl.col("gap").replace(dict(guarantees.Gap.choices()))
    )
    return Staged(test.tables(), [findings], [gaps])
