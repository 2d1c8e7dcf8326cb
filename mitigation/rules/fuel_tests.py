"""Where the conduct and impact tests of 23.4.3.3.3 depart from the ordinary ones."""

from collections.abc import Collection

import polars as pl

from mitigation.rules import price_impact, wording
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.fuel_penalty import RealTimeHour
from mitigation.rules.guarantee_impact import impact_threshold
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import IN_CITY, Commitment, Market, Term
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import whole


class Standard(Term):
    """Which guarantee threshold a Generator takes. Those of one standard are totalled together."""

    GENERAL = "general", "Generators outside a Constrained Area"
    CONSTRAINED = "constrained", "Generators in a Constrained Area"
    COMMITTED = "committed", "Generators committed for reliability or by SRE outside a Constrained Area"
    ZERO = "zero", "In-City Generators committed for local reliability"


def standard_for(
    market: str, area: str | None, commitments: Collection[str], parameters: Parameters
) -> Standard:
    is_committed = (Commitment.RELIABILITY if market == Market.DA else Commitment.SRE) in commitments
    if area:
        is_zero = area == IN_CITY and market == Market.DA and is_committed
        return Standard.ZERO if is_zero else Standard.CONSTRAINED
    return (
        Standard.COMMITTED if is_committed and parameters.fuel_committed_as_constrained else Standard.GENERAL
    )


def at_higher_level(actual: pl.DataFrame, without: pl.DataFrame, key: list[str]) -> pl.DataFrame:
    """Of two versions of a table, each row from the one with the higher `reference`."""
    return pl.concat([actual, without]).sort("reference").unique(key, keep="last").sort(key)


def zero_threshold_hours(schedules: pl.DataFrame, resources: pl.DataFrame) -> pl.DataFrame:
    """23.4.3.3.3.1.3: In-City Generators committed day-ahead for local reliability."""
    committed = schedules.filter(market=Market.DA.value, commitment=Commitment.RELIABILITY.value)
    return committed.join(resources.filter(area=IN_CITY), on="resource_id").select(RESOURCE_HOUR)


def with_zero_thresholds(tested: pl.DataFrame, hours: pl.DataFrame) -> pl.DataFrame:
    """In these hours any bid above its level fails."""
    return (
        tested.join(hours.with_columns(is_zero=True), on=RESOURCE_HOUR, how="left")
        .with_columns(fails=pl.when("is_zero").then(pl.col("price") > pl.col("reference")).otherwise("fails"))
        .drop("is_zero")
    )


def day_ahead_lbmp_impact(
    lbmp: int, at_reference: int, area_threshold: int | None, parameters: Parameters
) -> bool:
    """23.4.3.3.3.1.2. An `area_threshold` of zero is the In-City threshold of 23.4.3.3.3.1.3."""
    prices = pl.select(
        as_bid=whole(lbmp), at_reference=whole(at_reference), area_threshold=whole(area_threshold)
    )
    return bool(price_impact.with_verdicts(prices, parameters)["price_impact"].item())


def real_time_lbmp_impact(hour: RealTimeHour, lbmp: int) -> bool:
    """23.4.3.3.3.2.2: the LBMP lies between the two levels, both ends included."""
    return hour.updated <= lbmp <= hour.original


def guarantee_impact(
    who: str, received: int, updated: int, standard: Standard, market: str, parameters: Parameters
) -> tuple[bool, TraceStep]:
    section = "23.4.3.3.3.1.2" if market == Market.DA else "23.4.3.3.3.2.3"
    if standard is Standard.ZERO:
        section, threshold, margin = "23.4.3.3.3.1.3", updated, "nothing"
    else:
        is_tighter = standard is not Standard.GENERAL
        threshold = pl.select(impact_threshold(whole(updated), pl.lit(is_tighter), parameters)).item()
        percent = (
            parameters.guarantee_constrained_percent if is_tighter else parameters.guarantee_increase_percent
        )
        margin = f"{wording.number(percent)}%"
    verdict = "exceeds it: there is an impact" if received > threshold else "does not exceed it"
    return received > threshold, TraceStep(
        section,
        f"{who}: the guarantee threshold is {wording.money(updated)} at the updated levels + {margin} = "
        f"{wording.money(threshold)}. The {wording.money(received)} received {verdict}.",
    )
