"""What a stage of the screen hands on."""

from collections.abc import Callable
from dataclasses import dataclass, field

import polars as pl

from mitigation.screens.inputs import Inputs

Tables = dict[str, pl.DataFrame]

# A finding is about a resource, or else about the `subject`: a party's fleet, or a transmission facility.
FINDINGS = pl.Schema(
    {
        "kind": pl.String(),
        "party_id": pl.Int64(),
        "resource_id": pl.String(),
        "subject": pl.String(),
        "market": pl.String(),
        "component": pl.String(),
        "hours": pl.Int64(),
        # The size of what was found, in a few words with its unit.
        "extent": pl.String(),
        # The cents at stake, where the test gives a sum.
        "amount": pl.Int64(),
        # Physical withholding of MW that are all in economic withholding findings.
        "is_repeat": pl.Boolean(),
    }
)
FINDING_KEY = ["kind", "party_id", "resource_id", "subject", "market", "component"]

# `test` and `reason` are in words. `from_kw` and `to_kw` are null where the whole bid is meant.
NOT_TESTED = pl.Schema(
    {
        "reason": pl.String(),
        "resource_id": pl.String(),
        "market": pl.String(),
        "test": pl.String(),
        "hours": pl.Int64(),
        "from_kw": pl.Int64(),
        "to_kw": pl.Int64(),
    }
)


@dataclass(frozen=True)
class Lack:
    data: str
    effect: str
    blocks_posting: bool = False


@dataclass(frozen=True)
class Staged:
    """Frames may leave out columns. A finding's `party_id` is filled in from its resource."""

    tables: Tables = field(default_factory=dict)
    findings: list[pl.DataFrame] = field(default_factory=list)
    # A row for each `hour`, with `test_kw` for the top of the MW concerned. They are summed up into NOT_TESTED.
    not_tested: list[pl.DataFrame] = field(default_factory=list)
    lacks: list[Lack] = field(default_factory=list)


# Takes the tables of the stages before it.
Stage = Callable[[Inputs, Tables], Staged]


def worded(column: pl.Expr, write: Callable[[int], str]) -> pl.Expr:
    """For the few rows that become findings; too slow for a fleet's hours."""
    return column.map_elements(write, pl.String)
