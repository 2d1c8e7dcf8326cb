"""The CSV exports of a market day. Apps further up add their own kinds at start-up."""

from collections.abc import Callable
from datetime import date

import polars as pl

from mitigation.core import sheets
from mitigation.market import store
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import in_eastern
from mitigation.rules.units import CENTS_PER_DOLLAR

Export = Callable[[date], pl.DataFrame]

EXPORTS: dict[str, Export] = {}


def export_kind(kind: str) -> Callable[[Export], Export]:
    def register(export: Export) -> Export:
        EXPORTS[kind] = export
        return export

    return register


def as_csv(kind: str, day: date) -> str:
    """Text that a spreadsheet would run as a formula is marked as text. Negative amounts stay numbers."""
    text = pl.col(pl.String)
    is_formula = text.str.contains(sheets.FORMULA) & ~text.str.contains(sheets.NEGATIVE_AMOUNT)
    safe = pl.when(is_formula).then("'" + text).otherwise(text).name.keep()
    return EXPORTS[kind](day).with_columns(safe).write_csv()


def as_dollars(column: str) -> pl.Expr:
    cents = pl.col(column)
    return pl.concat_str(
        pl.when(cents < 0).then(pl.lit("-")).otherwise(pl.lit("")),
        cents.abs() // CENTS_PER_DOLLAR,
        pl.lit("."),
        (cents.abs() % CENTS_PER_DOLLAR).cast(pl.String).str.zfill(2),
    ).alias(column)


def hour_beginning() -> pl.Expr:
    return in_eastern(pl.col("hour")).dt.to_string("%Y-%m-%dT%H:%M:%S%:z").alias("hour_beginning")


@export_kind("prices")
def prices(day: date) -> pl.DataFrame:
    held = store.read_prices(store.current_files(day, day))
    if held.is_empty():
        raise Refusal(f"No prices are held for {wording.day(day)}.")
    return held.sort("market", "ptid", "hour").select("market", "ptid", hour_beginning(), as_dollars("lbmp"))
