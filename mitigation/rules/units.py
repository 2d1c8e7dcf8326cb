"""Exact amounts. Rounding is half away from zero everywhere."""

from decimal import ROUND_HALF_UP, Decimal

import polars as pl

KW_PER_MW = 1000
CENTS_PER_DOLLAR = 100
# Fuel prices need more places than cents.
MICRODOLLARS_PER_DOLLAR = 1_000_000
MICRODOLLARS_PER_CENT = MICRODOLLARS_PER_DOLLAR // CENTS_PER_DOLLAR


def _whole(amount: Decimal) -> int:
    return int(amount.to_integral_value(ROUND_HALF_UP))


def to_cents(dollars: Decimal) -> int:
    return _whole(dollars * CENTS_PER_DOLLAR)


def to_dollars(cents: int | Decimal) -> Decimal:
    return Decimal(cents).scaleb(-2)


def to_kw(mw: Decimal) -> int:
    return _whole(mw * KW_PER_MW)


def to_mw(kw: int | Decimal) -> Decimal:
    return Decimal(kw) / KW_PER_MW


def divide_rounded(numerator: pl.Expr, denominator: pl.Expr | int) -> pl.Expr:
    """Integer division by a positive denominator, with no float on the way."""
    return numerator.sign() * ((2 * numerator.abs() + denominator) // (2 * denominator))


def scaled(amount: pl.Expr, numerator: pl.Expr, denominator: pl.Expr) -> pl.Expr:
    """An amount times a ratio, rounded. The product on the way may need more than 64 bits."""
    return divide_rounded(amount.cast(pl.Int128) * numerator, denominator).cast(pl.Int64)


def percent_of(amount: pl.Expr, percent: Decimal) -> pl.Expr:
    """A percentage of an amount's size, cut to a whole unit.

    A whole number exceeds the cut figure exactly when it exceeds the uncut one.
    """
    numerator, denominator = percent.as_integer_ratio()
    return amount.abs() * numerator // (denominator * 100)


def whole(number: int | None) -> pl.Expr:
    """One figure as an expression, so that a calculator runs the same rule as the fleet."""
    return pl.lit(number, dtype=pl.Int64)
