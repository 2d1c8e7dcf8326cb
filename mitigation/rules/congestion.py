"""Whether more output or more withdrawal at a place adds to transmission congestion.

NYISO's LBMP is energy plus losses less congestion. So a positive `congestion` marks a place that power
cannot get out of, and a negative one a place that it cannot get into. Each is null without a price.
"""

import polars as pl


def worsened_by_output() -> pl.Expr:
    return pl.col("congestion") > 0


def worsened_by_withdrawal() -> pl.Expr:
    return (pl.col("congestion") < 0) | pl.col("constrained")
