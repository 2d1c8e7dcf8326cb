"""A bid as the prices that are tested: one for each energy block, and one for minimum generation."""

import polars as pl

from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component
from mitigation.rules.units import KW_PER_MW, divide_rounded, whole

# What a reference level is kept for. `from_kw` is the block's lower edge, and null for other components.
LEVEL_KEY = ["resource_id", "market", "component", "from_kw"]
# A start-up level is kept for a band of down times, named by its lower edge.
ANY_LEVEL_KEY = [*LEVEL_KEY, "down_hours"]
# What `offers` reads of a bid.
CURVE = ["min_gen_kw", "min_gen_cost", "curve_kw", "curve_price"]


def block_kw(parameters: Parameters) -> int:
    return parameters.reference_block_mw * KW_PER_MW


def curve_top() -> pl.Expr:
    return pl.col("curve_kw").list.last()


def steps(bids: pl.LazyFrame) -> pl.LazyFrame:
    """A row for each step of each curve. `step_from_kw` is null on the first, which has no lower edge."""
    bid = pl.col("bid")
    return (
        bids.filter(pl.col("curve_kw").list.len() > 0)
        .with_columns(top_kw=curve_top())
        .with_row_index("bid")
        .explode("curve_kw", "curve_price")
        .with_columns(step_from_kw=pl.when(bid == bid.shift()).then(pl.col("curve_kw").shift()))
        .rename({"curve_kw": "step_to_kw", "curve_price": "price"})
        .drop("bid")
    )


def offers(bids: pl.LazyFrame, parameters: Parameters, *carried: str) -> pl.LazyFrame:
    """Each tested price, with `test_kw`, the output at which it counts as accepted, and its bid's `carried` columns."""
    columns = [*RESOURCE_HOUR, "component", "from_kw", "test_kw", "price", *carried]
    bids = bids.select(*RESOURCE_HOUR, *CURVE, *carried)
    return pl.concat(
        [_min_gen_offers(bids).select(columns), _energy_offers(bids, parameters).select(columns)]
    )


def mirrored(bids: pl.LazyFrame) -> pl.LazyFrame:
    """Bids to withdraw, counted up from zero. A point below zero prices the MW from it to the next, or to zero."""
    below_zero = pl.col("curve_kw").list.eval(pl.element().filter(pl.element() < 0))
    return bids.filter(pl.col("curve_kw").list.first() < 0).select(
        *RESOURCE_HOUR,
        curve_kw=below_zero.list.reverse() * -1,
        curve_price=pl.col("curve_price").list.head(below_zero.list.len()).list.reverse(),
        min_gen_kw=whole(None),
    )


def withdrawal_offers(bids: pl.LazyFrame, parameters: Parameters) -> pl.LazyFrame:
    """The mirror image of the energy blocks."""
    return _energy_offers(mirrored(bids), parameters).select(
        *RESOURCE_HOUR,
        component=pl.lit(Component.WITHDRAWAL.value),
        from_kw=-pl.col("from_kw") - block_kw(parameters),
        test_kw=-pl.col("test_kw"),
        price="price",
    )


def _min_gen_offers(bids: pl.LazyFrame) -> pl.LazyFrame:
    return bids.filter(pl.col("min_gen_kw") > 0, pl.col("min_gen_cost").is_not_null()).with_columns(
        component=pl.lit(Component.MIN_GEN.value),
        from_kw=whole(None),
        test_kw="min_gen_kw",
        price=divide_rounded(pl.col("min_gen_cost") * KW_PER_MW, pl.col("min_gen_kw")),
    )


def _energy_offers(bids: pl.LazyFrame, parameters: Parameters) -> pl.LazyFrame:
    size = block_kw(parameters)
    step_top = pl.col("step_to_kw")
    # A step prices the blocks whose tops it reaches. The last also prices the block that it ends inside.
    first_block = pl.col("step_from_kw").fill_null(0).clip(lower_bound=0) // size
    end_block = pl.when(step_top == pl.col("top_kw")).then(step_top + size - 1).otherwise(step_top) // size
    return (
        steps(bids)
        .filter(end_block > first_block)
        .with_columns(block=pl.int_ranges(first_block, end_block))
        .explode("block")
        .with_columns(
            component=pl.lit(Component.ENERGY.value),
            from_kw=pl.col("block") * size,
            test_kw=pl.min_horizontal((pl.col("block") + 1) * size, "top_kw"),
        )
        .filter(pl.col("test_kw") > pl.col("min_gen_kw").fill_null(0))
    )
