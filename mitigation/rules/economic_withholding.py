"""The conduct test for bids in dollars (23.3.1.2).

A threshold here is the highest price that passes.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

import polars as pl

from mitigation.rules import components, wording
from mitigation.rules.bid_curves import CURVE, LEVEL_KEY, curve_top, offers
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.parameters import Parameters
from mitigation.rules.shortcuts import first_hour_like, once_when_empty
from mitigation.rules.terms import Component, Market, Term
from mitigation.rules.units import percent_of, to_cents, whole


class Threshold(Term):
    PERCENT = "percent", "Percentage increase"
    DOLLARS = "dollars", "Dollar increase"
    EXEMPT = "exempt", "Low bids are exempt"
    FORMULA = "formula", "Constrained Area formula"
    NEAR_ZERO = "near_zero", "Dollar increase on a level near zero"
    CONSTRAINED_PERCENT = "constrained_percent", "Percentage increase when constrained"


@dataclass(frozen=True)
class Margin:
    """How far above its reference level one family of bids may go. Amounts are cents."""

    section: str
    percent: Decimal
    dollars: int | None = None
    exempt_below: int | None = None
    # A level no further from zero than this has `near_zero_dollars` as its margin.
    near_zero: int | None = None
    near_zero_dollars: int = 0
    # In a constrained hour: another percentage, or the area's formula threshold.
    constrained_percent: Decimal | None = None
    takes_formula: bool = False


def margin_of(component: str, parameters: Parameters) -> Margin:
    if component == Component.START_UP:
        return Margin(
            "23.3.1.2.1.3",
            parameters.start_up_increase_percent,
            constrained_percent=parameters.start_up_constrained_percent,
        )
    if component in components.ANCILLARY:
        return Margin(
            "23.3.1.2.1.2",
            parameters.ancillary_increase_percent,
            to_cents(parameters.ancillary_increase_dollars),
            to_cents(parameters.ancillary_exempt_below),
        )
    if component in components.PROVISIONAL:
        return Margin(
            "23.3.1.2.1.1",
            parameters.withdrawal_increase_percent,
            to_cents(parameters.withdrawal_increase_dollars),
            near_zero=to_cents(parameters.withdrawal_near_zero),
            near_zero_dollars=to_cents(parameters.withdrawal_near_zero_dollars),
            takes_formula=True,
        )
    return Margin(
        "23.3.1.2.1.1",
        parameters.energy_increase_percent,
        to_cents(parameters.energy_increase_dollars),
        to_cents(parameters.energy_exempt_below),
        takes_formula=True,
    )


def with_threshold(
    tested: pl.LazyFrame, parameters: Parameters, component: str = Component.ENERGY, per_cent: int = 1
) -> pl.LazyFrame:
    """Add `threshold` and what set it, from `market`, `reference`, `constrained` and `area_threshold`.

    Amounts are whole numbers, `per_cent` of which make a cent.
    """
    margin, reference = margin_of(component, parameters), pl.col("reference")
    tested = tested.with_columns(
        threshold=reference + percent_of(reference, margin.percent),
        set_by=pl.when(reference.is_not_null()).then(pl.lit(Threshold.PERCENT.value)),
    )
    for set_by, applies, threshold in _departures(margin, per_cent):
        applies &= reference.is_not_null()
        tested = tested.with_columns(
            threshold=pl.when(applies).then(threshold).otherwise("threshold"),
            set_by=pl.when(applies).then(pl.lit(set_by.value)).otherwise("set_by"),
        )
    return tested


def _departures(margin: Margin, per_cent: int) -> Iterator[tuple[Threshold, pl.Expr, pl.Expr]]:
    """In order: each rule that can take the place of the threshold so far, when it does, and its figure."""
    reference, so_far = pl.col("reference"), pl.col("threshold")
    if margin.dollars is not None:
        by_dollars = reference + margin.dollars * per_cent
        yield Threshold.DOLLARS, by_dollars <= so_far, by_dollars
    if margin.near_zero is not None:
        is_near_zero = reference.abs() <= margin.near_zero * per_cent
        yield Threshold.NEAR_ZERO, is_near_zero, reference + margin.near_zero_dollars * per_cent
    if margin.exempt_below is not None:
        highest_exempt = margin.exempt_below * per_cent - 1
        yield Threshold.EXEMPT, so_far < highest_exempt, whole(highest_exempt)
    if margin.constrained_percent is not None:
        tighter = reference + percent_of(reference, margin.constrained_percent)
        yield Threshold.CONSTRAINED_PERCENT, pl.col("constrained"), tighter
    if margin.takes_formula:
        formula = reference + pl.col("area_threshold")
        # 23.3.1.2.2.1 takes the lower of the two in real time; 23.3.1.2.2.3 the formula alone day-ahead.
        governs = (pl.col("market") == Market.DA.value) | (formula < so_far)
        yield Threshold.FORMULA, formula.is_not_null() & governs, formula


def with_verdict(
    offered: pl.LazyFrame, constrained: pl.DataFrame, parameters: Parameters, component: str
) -> pl.LazyFrame:
    """Test prices of one family against their `reference`. `fails` is null where there is no sure result."""
    tested = offered.join(constrained.lazy(), on=RESOURCE_HOUR, how="left").with_columns(
        pl.col("constrained").fill_null(False), pl.col("threshold_known").fill_null(True)
    )
    exceeds = pl.col("price") > pl.col("threshold")
    # Without the area's threshold, only a real-time bid that fails the general test has a sure result.
    is_sure = pl.col("threshold_known") | ((pl.col("market") == Market.RT.value) & exceeds)
    fails = pl.when(is_sure).then(exceeds) if margin_of(component, parameters).takes_formula else exceeds
    return with_threshold(tested, parameters, component).with_columns(fails=fails)


@once_when_empty
def conduct(
    bids: pl.DataFrame, levels: pl.DataFrame, constrained: pl.DataFrame, parameters: Parameters
) -> pl.DataFrame:
    """Every energy and minimum generation offer within the capability, scheduled or not."""
    hours = (
        bids.select(*RESOURCE_HOUR, *CURVE)
        .join(constrained, on=RESOURCE_HOUR, how="left")
        .with_columns(like=first_hour_like([*CURVE, "constrained", "area_threshold", "threshold_known"]))
    )
    offered = offers(hours.filter(hour=pl.col("like")).lazy(), parameters).join(
        levels.lazy().select(*LEVEL_KEY, "reference", "method"), on=LEVEL_KEY, nulls_equal=True
    )
    tested = with_verdict(offered, constrained, parameters, Component.ENERGY).sort("component", "from_kw")
    return (
        hours.lazy()
        .select(*RESOURCE_HOUR, "like")
        .sort(RESOURCE_HOUR)
        .join(
            tested.rename({"hour": "like"}), on=["resource_id", "market", "like"], maintain_order="left_right"
        )
        .drop("like")
        .collect()
    )


@once_when_empty
def failing_hours(tested: pl.DataFrame) -> pl.DataFrame:
    """An hour's energy bid fails if any of its blocks does."""
    return (
        tested.lazy()
        .filter("fails")
        .select(*RESOURCE_HOUR, "component")
        .unique(maintain_order=True)
        .collect()
    )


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


def describe_threshold(
    set_by: str,
    area_threshold: int | Decimal | None,
    parameters: Parameters,
    component: str = Component.ENERGY,
) -> tuple[str, str]:
    """How a threshold follows from its reference level, and the section that says so."""
    margin, money = margin_of(component, parameters), wording.money
    match Threshold(set_by):
        case Threshold.PERCENT:
            return f"Reference + {wording.number(margin.percent)}%", margin.section
        case Threshold.DOLLARS:
            return f"Reference + {money(margin.dollars or 0)}", margin.section
        case Threshold.NEAR_ZERO:
            return f"Reference + {money(margin.near_zero_dollars)}, near zero", margin.section
        case Threshold.EXEMPT:
            return f"Exempt below {money(margin.exempt_below or 0)}", margin.section
        case Threshold.CONSTRAINED_PERCENT:
            percent = wording.number(parameters.start_up_constrained_percent)
            return f"Reference + {percent}%, constrained", "23.3.1.2.2.4"
        case Threshold.FORMULA:
            return f"Reference + {money(area_threshold or 0)}, constrained", "23.3.1.2.2"
