"""Running a stored screen's tests again, on levels justified after the fact."""

from collections.abc import Iterable

import polars as pl

from mitigation.measures.bid_changes.conduct import Tested, run_tests
from mitigation.measures.bid_changes.screen import KINDS, POSITIONS
from mitigation.measures.models.bid_changes import OfferedLevel
from mitigation.rules import bid_changes
from mitigation.rules.virtual_penalty import Side
from mitigation.screens.models import Run

TOP_OF_THE_CURVE = 2**62


def retest(run: Run, party_id: int, side: Side, levels: Iterable[OfferedLevel] = ()) -> Tested | None:
    """None where the screen found no changed bid. Where two levels overlap, the later one counts."""
    if KINDS[side] not in run.tables:
        return None
    pieces = run.table(KINDS[side]).filter(party_id=party_id)
    if pieces.is_empty():
        return None
    for each in levels:
        applies = (pl.col("resource_id") == each.resource_id) & pl.col("hour").is_in(each.instants)
        to_kw = TOP_OF_THE_CURVE if each.to_kw is None else each.to_kw
        pieces = bid_changes.with_level(pieces, applies, each.from_kw, to_kw, each.level)
    positions = run.table(POSITIONS).filter(party_id=party_id, side=side.value)
    return run_tests(side, pieces, positions, run.parameters)
