"""Ways to spare work without changing a result."""

from collections.abc import Callable, Hashable, Sequence
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

import polars as pl

More = ParamSpec("More")
Result = TypeVar("Result")
Rule = Callable[Concatenate[pl.DataFrame, More], Result]


def once_when_empty(rule: Rule[More, Result]) -> Rule[More, Result]:
    """For a rule that gives no rows when its first frame has none. Its columns are then worked out only once.

    Most tests find nothing on most days, and each step of a rule costs time even with no rows.
    """
    results: dict[Hashable, Result] = {}

    @wraps(rule)
    def remembering(rows: pl.DataFrame, /, *more: More.args, **named: More.kwargs) -> Result:
        if not rows.is_empty():
            return rule(rows, *more, **named)
        key = tuple(map(_shape, (rows, *more, *named.values())))
        if key not in results:
            results[key] = rule(rows, *more, **named)
        return results[key]

    return remembering


def _shape(argument: object) -> Hashable:
    """What of an argument could bear on the names and types of a result's columns."""
    if isinstance(argument, pl.DataFrame):
        return (*argument.columns, *argument.dtypes)
    return repr(argument) if isinstance(argument, str | list) else None


def first_hour_like(columns: Sequence[str | pl.Expr]) -> pl.Expr:
    """Most resources bid the same hour after hour, so one hour can stand for all that are alike in `columns`."""
    return pl.col("hour").min().over("resource_id", "market", *columns)


def with_columns_of(rows: pl.DataFrame, other: pl.DataFrame, key: list[str]) -> pl.DataFrame:
    """A left join, in which nulls match, to a frame that is most often empty."""
    if other.is_empty():
        return rows.with_columns(
            pl.lit(None, dtype).alias(name) for name, dtype in other.drop(key).schema.items()
        )
    return rows.join(other, on=key, how="left", nulls_equal=True, maintain_order="left")
