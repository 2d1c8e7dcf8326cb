"""Everything that was bid, and its components other than energy, minimum generation and start-up."""

from dataclasses import dataclass, field

import polars as pl

from mitigation.rules import components, frames
from mitigation.rules.bid_curves import withdrawal_offers
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component
from mitigation.rules.units import divide_rounded, whole

KW_PER_HUNDREDTH = 10
STATED_PARAMETERS = [name for name in frames.BID_PARAMETERS if name not in RESOURCE_HOUR]


@dataclass(frozen=True)
class Bidding:
    """The bids of one or more days, and what the markets accepted of them."""

    bids: pl.DataFrame = field(default_factory=frames.BIDS.to_frame)
    start_ups: pl.DataFrame = field(default_factory=frames.START_UP_BIDS.to_frame)
    bid_parameters: pl.DataFrame = field(default_factory=frames.BID_PARAMETERS.to_frame)
    schedules: pl.DataFrame = field(default_factory=frames.SCHEDULES.to_frame)
    awards: pl.DataFrame = field(default_factory=frames.ANCILLARY_AWARDS.to_frame)


def other_offers(bidding: Bidding, resources: pl.DataFrame, parameters: Parameters) -> pl.LazyFrame:
    """Withdrawal, reserves, regulation and parameters, in the columns of `bid_curves.offers`."""
    bids, min_gen_kw = bidding.bids.lazy(), pl.col("min_gen_kw")
    storage = bids.join(resources.lazy().filter("withdrawal_eligible"), on="resource_id", how="semi")
    in_the_bid = bids.select(
        *RESOURCE_HOUR,
        *(pl.col(f"{component}_price").alias(component.value) for component in components.ANCILLARY),
        min_gen_mw=pl.when(min_gen_kw > 0).then(divide_rounded(min_gen_kw, KW_PER_HUNDREDTH)),
    )
    return pl.concat(
        [
            withdrawal_offers(storage, parameters),
            _one_a_row(in_the_bid, [*map(str, components.ANCILLARY), Component.MIN_GEN_MW.value]),
            _one_a_row(bidding.bid_parameters.lazy(), STATED_PARAMETERS),
        ]
    )


def _one_a_row(bids: pl.LazyFrame, columns: list[str]) -> pl.LazyFrame:
    return (
        bids.unpivot(columns, index=RESOURCE_HOUR, variable_name="component", value_name="price")
        .drop_nulls("price")
        .select(*RESOURCE_HOUR, "component", from_kw=whole(None), test_kw=whole(None), price="price")
    )
