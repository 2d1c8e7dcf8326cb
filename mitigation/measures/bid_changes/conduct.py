"""The two tests of 23.4.7.2 on one party's day, for the screen and again for the case."""

from dataclasses import dataclass

import polars as pl

from mitigation.rules import bid_changes, wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.virtual_penalty import Position, Side, VirtualPenalty, virtual_penalty

IS_PRICED = pl.col("da_lbmp").is_not_null() & pl.col("rt_lbmp").is_not_null()


@dataclass(frozen=True)
class Tested:
    side: Side
    # The changed bids, each with its verdict.
    pieces: pl.DataFrame
    # The party's virtual schedules in the hours that fail, with their prices.
    positions: pl.DataFrame
    penalty: VirtualPenalty

    @property
    def failing(self) -> pl.DataFrame:
        return self.pieces.filter("fails")

    @property
    def resource_ids(self) -> list[str]:
        return sorted(set(self.failing["resource_id"]))

    @property
    def zones(self) -> list[str]:
        """Where the failing resources are."""
        return sorted(set(self.failing["zone"]))

    @property
    def unpriced(self) -> pl.DataFrame:
        return self.positions.filter(~IS_PRICED)


def run_tests(side: Side, pieces: pl.DataFrame, positions: pl.DataFrame, parameters: Parameters) -> Tested:
    """An hour's position counts once, however many of the party's resources fail in it."""
    pieces = bid_changes.with_verdict(side, pieces, parameters)
    positions = positions.join(pieces.filter("fails"), on="hour", how="semi").sort("hour", "zone")
    priced = [
        Position(
            f"{wording.hour(row['hour'])}, {row['zone']}", row["scheduled_kw"], row["da_lbmp"], row["rt_lbmp"]
        )
        for row in positions.filter(IS_PRICED).iter_rows(named=True)
    ]
    return Tested(side, pieces, positions, virtual_penalty(side, priced, parameters))
