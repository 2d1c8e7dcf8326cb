"""Physical withholding of a transmission facility (23.3.1.1.3)."""

import polars as pl

from mitigation.rules.market_time import INSTANT

SECTION = "23.3.1.1.3"

OPERATIONS = pl.Schema(
    {
        "facility": pl.String(),
        "party_id": pl.Int64(),
        "start": INSTANT,
        "end": INSTANT,
        "instruction": pl.String(),
        "followed": pl.Boolean(),
        # Of the constraint that the facility's state caused or added to.
        "shadow_microdollars": pl.Int64(),
        # Empty, or the kind of outage that it was on.
        "outage": pl.String(),
        "kw": pl.Int64(),
    }
)


def conduct(operations: pl.DataFrame) -> pl.DataFrame:
    return operations.with_columns(
        fails=~pl.col("followed") & (pl.col("shadow_microdollars") > 0) & (pl.col("outage") == "")
    )
