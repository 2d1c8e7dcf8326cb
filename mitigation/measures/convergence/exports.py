from datetime import date

import polars as pl

from mitigation.market.exports import as_dollars, export_kind
from mitigation.measures.convergence import monitor
from mitigation.rules import wording
from mitigation.rules.errors import Refusal


@export_kind("convergence")
def zonal_convergence(day: date) -> pl.DataFrame:
    zones = monitor.deviations_on(day).filter(pl.col("priced_hours") > 0)
    if zones.is_empty():
        raise Refusal(f"No zonal prices are held for the averaging period that ends on {wording.day(day)}.")
    # Hundredths of a percent are written as cents are.
    figures = as_dollars("mean_deviation"), as_dollars("percent_deviation")
    return zones.select("zone", "hours", *figures)
