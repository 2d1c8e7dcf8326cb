"""Whether conduct moved a price enough to be mitigated (23.3.2.1), or to call for a filing (23.3.2.3.1).

A threshold here is the highest price with no impact.
"""

from typing import Any

import polars as pl

from mitigation.rules import wording
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.impact_frames import Conduct, Product
from mitigation.rules.parameters import Parameters
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import percent_of, to_cents

SECTION = "23.3.2.1.1"
# 23.3.2.1.3 names the thresholds for withholding, and not those for uneconomic production.
UNDER_THE_FORMULA = [Conduct.ECONOMIC_WITHHOLDING, Conduct.PHYSICAL_WITHHOLDING, Conduct.UNDER_GENERATION]


def with_verdicts(prices: pl.DataFrame, parameters: Parameters, per_cent: int = 1) -> pl.DataFrame:
    """Test `as_bid` against `at_reference`. Where there is an `area_threshold`, either threshold is enough.

    Prices are counted in parts of a cent, `per_cent` to each.
    """
    at_reference = pl.col("at_reference")
    margin = percent_of(at_reference, parameters.price_increase_percent).clip(
        upper_bound=to_cents(parameters.price_increase_dollars) * per_cent
    )
    return prices.with_columns(
        general_threshold=at_reference + margin,
        threshold=at_reference + pl.min_horizontal(margin, "area_threshold"),
        filing_threshold=at_reference + percent_of(at_reference, parameters.section_205_price_percent),
    ).with_columns(
        price_impact=pl.col("as_bid") > pl.col("threshold"),
        section_205=pl.col("as_bid") > pl.col("filing_threshold"),
    )


def price_impact(effects: pl.DataFrame, constrained: pl.DataFrame, parameters: Parameters) -> pl.DataFrame:
    """Test each price effect. `price_impact` is null where a missing area threshold could have decided it."""
    under_formula = pl.col("conduct").is_in([conduct.value for conduct in UNDER_THE_FORMULA]) & (
        pl.col("product") == Product.ENERGY.value
    )
    located = effects.join(constrained, on=RESOURCE_HOUR, how="left").with_columns(
        area_threshold=pl.when(under_formula).then("area_threshold")
    )
    is_sure = (
        pl.col("threshold_known").fill_null(True)
        | ~under_formula
        | pl.col("price_impact")
        | (pl.col("as_bid") <= pl.col("at_reference"))
    )
    return (
        with_verdicts(located, parameters)
        .with_columns(price_impact=pl.when(is_sure).then("price_impact"))
        .drop("threshold_known", "constrained")
    )


def explain(tested: dict[str, Any], parameters: Parameters) -> list[TraceStep]:
    """The steps of one row of `with_verdicts`."""
    money, at_reference = wording.money, wording.money(tested["at_reference"])
    steps = [
        TraceStep(
            SECTION,
            f"The general threshold is {at_reference} + the lower of "
            f"{wording.number(parameters.price_increase_percent)}% and "
            f"{money(to_cents(parameters.price_increase_dollars))} = {money(tested['general_threshold'])}.",
        )
    ]
    if tested["area_threshold"] is not None:
        steps.append(
            TraceStep(
                "23.3.2.1.3",
                f"In a constrained hour it is also enough to exceed {at_reference} + "
                f"{money(tested['area_threshold'])} = {money(tested['at_reference'] + tested['area_threshold'])}.",
            )
        )
    verdict = (
        "exceeds {}: there is an impact"
        if tested["price_impact"]
        else "does not exceed {}: there is no impact"
    )
    return [
        *steps,
        TraceStep(SECTION, f"{money(tested['as_bid'])} as bid {verdict.format(money(tested['threshold']))}."),
    ]


def explain_filing(tested: dict[str, Any], parameters: Parameters) -> TraceStep:
    return TraceStep(
        "23.3.2.3.1",
        f"The Section 205 threshold is {wording.money(tested['at_reference'])} + "
        f"{wording.number(parameters.section_205_price_percent)}% = {wording.money(tested['filing_threshold'])}, "
        f"which is {'' if tested['section_205'] else 'not '}exceeded.",
    )
