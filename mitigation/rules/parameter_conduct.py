"""The conduct test for bid parameters in time and in physical units (23.3.1.2.1.4 and .5)."""

import polars as pl

from mitigation.rules import components, wording
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Term
from mitigation.rules.units import percent_of

HUNDREDTHS = 100
# In `set_by`, beside the kinds: the parameter passes alone, and fails in its hour's total.
TIME_TOTAL = "time_total"


class Kind(Term):
    TIME = "time", "A time, in hours"
    MINIMUM = "minimum", "A minimum value"
    MAXIMUM = "maximum", "A maximum value"


KINDS = {
    component.value: kind.value
    for kind, family in [
        (Kind.TIME, components.TIMES),
        (Kind.MINIMUM, components.MINIMUMS),
        (Kind.MAXIMUM, components.MAXIMUMS),
    ]
    for component in family
}


def with_verdict(offered: pl.LazyFrame, parameters: Parameters, per_hour: int = HUNDREDTHS) -> pl.LazyFrame:
    """From `kind`, `price` and `reference`. The threshold of a maximum is the lowest value that passes."""
    kind, bid, reference, threshold = map(pl.col, ("kind", "price", "reference", "threshold"))
    rise = pl.when(kind == Kind.TIME.value).then((bid - reference).clip(lower_bound=0)).otherwise(0)
    over_total = rise.sum().over(RESOURCE_HOUR) - parameters.time_total_hours * per_hour
    in_total = (pl.col("excess") <= 0) & (rise > 0)
    by_total = in_total & (over_total > 0)
    # A time that has no level may have risen by all that was bid, which could take the total over.
    most_unknown = (
        pl.when((kind == Kind.TIME.value) & reference.is_null()).then(bid).sum().over(RESOURCE_HOUR)
    )
    is_open = in_total & (over_total + most_unknown > 0)
    return (
        offered.with_columns(
            threshold=pl.when(kind == Kind.TIME.value)
            .then(reference + parameters.time_increase_hours * per_hour)
            .when(kind == Kind.MINIMUM.value)
            .then(reference + percent_of(reference, parameters.minimum_increase_percent))
            .otherwise(reference - percent_of(reference, parameters.maximum_decrease_percent))
        )
        .with_columns(
            excess=pl.when(kind == Kind.MAXIMUM.value).then(threshold - bid).otherwise(bid - threshold)
        )
        .with_columns(
            excess=pl.when(by_total).then(over_total).otherwise("excess"),
            set_by=pl.when(by_total).then(pl.lit(TIME_TOTAL)).when(reference.is_not_null()).then(kind),
        )
        .with_columns(fails=pl.when(~is_open).then(pl.col("excess") > 0))
        .drop("kind")
    )


def describe_threshold(set_by: str, parameters: Parameters) -> tuple[str, str]:
    total = wording.count(parameters.time_total_hours, "hour")
    described: dict[str, tuple[str, str]] = {
        Kind.TIME: (f"Reference + {wording.count(parameters.time_increase_hours, 'hour')}", "23.3.1.2.1.4"),
        TIME_TOTAL: (f"The time-based parameters rose by more than {total} in all", "23.3.1.2.1.4"),
        Kind.MINIMUM: (f"Reference + {wording.number(parameters.minimum_increase_percent)}%", "23.3.1.2.1.5"),
        Kind.MAXIMUM: (f"Reference − {wording.number(parameters.maximum_decrease_percent)}%", "23.3.1.2.1.5"),
    }
    return described[set_by]
