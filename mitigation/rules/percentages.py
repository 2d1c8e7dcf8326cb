"""A ratio of two whole numbers, held in hundredths of a percent."""

from decimal import Decimal

import polars as pl

from mitigation.rules.units import divide_rounded


def hundredths_of_percent(part: pl.Expr, whole: pl.Expr) -> pl.Expr:
    """Null where the whole is not above zero."""
    return pl.when(whole > 0).then(divide_rounded(part * 10_000, whole))


def to_percent(hundredths: int) -> Decimal:
    return Decimal(hundredths).scaleb(-2)


def percent_written(hundredths: int | None) -> str:
    return "—" if hundredths is None else f"{to_percent(hundredths):,}%"
