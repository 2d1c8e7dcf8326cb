"""The conduct test for energy and minimum generation bids (23.3.1.2).

A threshold here is the highest price that passes.
"""

import polars as pl

from mitigation.rules import wording
from mitigation.rules.bid_curves import LEVEL_KEY, curve_top, offers
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component, Market, Term
from mitigation.rules.units import percent_of, to_cents


class Threshold(Term):
    PERCENT = "percent", "Percentage increase"
    DOLLARS = "dollars", "Dollar increase"
    EXEMPT = "exempt", "Low bids are exempt"
    FORMULA = "formula", "Constrained Area formula"


def general_threshold(reference: pl.Expr, parameters: Parameters) -> pl.Expr:
    """23.3.1.2.1.1: the lower of two margins, and nothing fails below the exempt price."""
    margin = percent_of(reference, parameters.energy_increase_percent).clip(
        upper_bound=to_cents(parameters.energy_increase_dollars)
    )
    return (reference + margin).clip(lower_bound=to_cents(parameters.energy_exempt_below) - 1)


def with_threshold(tested: pl.LazyFrame, parameters: Parameters) -> pl.LazyFrame:
    """Add `threshold` and what set it, from `market`, `reference` and the hour's `area_threshold`."""
    reference, threshold = pl.col("reference"), pl.col("threshold")
    general = general_threshold(reference, parameters)
    formula = reference + pl.col("area_threshold")
    # 23.3.1.2.2.1 takes the lower of the two in real time; 23.3.1.2.2.3 the formula alone day-ahead.
    by_formula = formula.is_not_null() & ((pl.col("market") == Market.DA.value) | (formula < general))
    return tested.with_columns(threshold=pl.when(by_formula).then(formula).otherwise(general)).with_columns(
        set_by=pl.when(threshold.is_null())
        .then(None)
        .when(by_formula)
        .then(pl.lit(Threshold.FORMULA.value))
        .when(threshold == reference + to_cents(parameters.energy_increase_dollars))
        .then(pl.lit(Threshold.DOLLARS.value))
        .when(threshold == reference + percent_of(reference, parameters.energy_increase_percent))
        .then(pl.lit(Threshold.PERCENT.value))
        .otherwise(pl.lit(Threshold.EXEMPT.value))
    )


def conduct(
    bids: pl.DataFrame, levels: pl.DataFrame, constrained: pl.DataFrame, parameters: Parameters
) -> pl.DataFrame:
    """Every offer within the capability, scheduled or not. `fails` is null where it could not be tested."""
    tested = (
        offers(bids.lazy(), parameters)
        .join(levels.lazy().select(*LEVEL_KEY, "reference", "method"), on=LEVEL_KEY, nulls_equal=True)
        .join(constrained.lazy(), on=RESOURCE_HOUR, how="left")
        .with_columns(pl.col("constrained").fill_null(False), pl.col("threshold_known").fill_null(True))
    )
    exceeds = pl.col("price") > pl.col("threshold")
    # Without the area's threshold, only a real-time bid that fails the general test has a sure result.
    is_sure = pl.col("threshold_known") | ((pl.col("market") == Market.RT.value) & exceeds)
    return (
        with_threshold(tested, parameters)
        .with_columns(fails=pl.when(is_sure).then(exceeds))
        .sort(*RESOURCE_HOUR, "component", "from_kw")
        .collect()
    )


def failing_hours(tested: pl.DataFrame) -> pl.DataFrame:
    """An hour's energy bid fails if any of its blocks does."""
    return tested.filter("fails").select(*RESOURCE_HOUR, "component").unique(maintain_order=True)


def above_capability(bids: pl.DataFrame, resources: pl.DataFrame) -> pl.DataFrame:
    """Bids for more than the capability, where no reference level exists."""
    return (
        bids.join(resources.select("resource_id", "capability_kw"), on="resource_id")
        .filter(curve_top() > pl.col("capability_kw"))
        .select(
            *RESOURCE_HOUR,
            component=pl.lit(Component.ENERGY.value),
            from_kw="capability_kw",
            test_kw=curve_top(),
        )
    )


def describe_threshold(set_by: str, area_threshold: int | None, parameters: Parameters) -> tuple[str, str]:
    """How a threshold follows from its reference level, and the section that says so."""
    match Threshold(set_by):
        case Threshold.PERCENT:
            return f"Reference + {wording.number(parameters.energy_increase_percent)}%", "23.3.1.2.1.1"
        case Threshold.DOLLARS:
            return (
                f"Reference + {wording.money(to_cents(parameters.energy_increase_dollars))}",
                "23.3.1.2.1.1",
            )
        case Threshold.EXEMPT:
            return f"Exempt below {wording.money(to_cents(parameters.energy_exempt_below))}", "23.3.1.2.1.1"
        case Threshold.FORMULA:
            return f"Reference + {wording.money(area_threshold or 0)}, constrained", "23.3.1.2.2"
