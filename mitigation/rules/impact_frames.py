"""The results of the ISO's own market and settlement runs, and the words for them (23.3.2.2.1)."""

import polars as pl

from mitigation.rules.market_time import INSTANT
from mitigation.rules.terms import Term


class Conduct(Term):
    ECONOMIC_WITHHOLDING = "economic_withholding", "Economic withholding"
    PHYSICAL_WITHHOLDING = "physical_withholding", "Physical withholding"
    UNDER_GENERATION = "under_generation", "Under-generation"
    OVER_GENERATION = "over_generation", "Over-generation"
    UNECONOMIC_PRODUCTION = "uneconomic_production", "Uneconomic production"
    UNECONOMIC_WITHDRAWAL = "uneconomic_withdrawal", "Uneconomic withdrawal"
    TRANSMISSION_WITHHOLDING = "transmission_withholding", "Transmission withholding"


class Source(Term):
    SCUC = "scuc", "SCUC"
    RTC = "rtc", "RTC"
    RTD = "rtd", "RTD"
    ESTIMATE = "estimate", "Estimate"


class Product(Term):
    ENERGY = "energy", "LBMP"
    RESERVES = "reserves", "Operating Reserves price"
    REGULATION = "regulation", "Regulation Service price"
    OTHER = "other", "Other price"


CONDUCT_HOUR = ["conduct", "resource_id", "market", "hour"]

SENSITIVITIES = pl.Schema(
    {
        "conduct": pl.String(),
        "resource_id": pl.String(),
        "market": pl.String(),
        "hour": INSTANT,
        "source": pl.String(),
        "product": pl.String(),
        "location": pl.String(),
        "as_bid": pl.Int64(),
        "at_reference": pl.Int64(),
    }
)

SETTLEMENTS = pl.Schema(
    {
        "conduct": pl.String(),
        "resource_id": pl.String(),
        "market": pl.String(),
        "day": pl.Date(),
        "as_bid": pl.Int64(),
        "at_reference": pl.Int64(),
    }
)

ANCILLARY_REVENUE = pl.Schema(
    {"resource_id": pl.String(), "market": pl.String(), "hour": INSTANT, "net_revenue": pl.Int64()}
)
