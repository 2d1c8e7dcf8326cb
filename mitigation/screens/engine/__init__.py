"""A day's screen: inputs in, tables out. Nothing here touches the database, so a run can be replayed."""

from dataclasses import dataclass

import polars as pl

from mitigation.screens.engine import (
    automated,
    dispatch_deviation,
    economic_withholding,
    guarantee,
    impact,
    physical_withholding,
    readiness,
    section_205,
    transmission,
    uneconomic,
)
from mitigation.screens.engine.history import History
from mitigation.screens.engine.levels import level_tables
from mitigation.screens.engine.stage import FINDING_KEY, FINDINGS, NOT_TESTED, Lack, Stage, Staged, Tables
from mitigation.screens.inputs import Inputs

__all__ = ["STAGES", "History", "Screened", "screen"]

# In order, after the reference levels: conduct, then impact, then default bids.
# Packages further down append theirs at start-up.
STAGES: list[Stage] = [
    readiness.stage,
    economic_withholding.stage,
    physical_withholding.stage,
    dispatch_deviation.stage,
    uneconomic.stage,
    transmission.stage,
    guarantee.stage,
    impact.stage,
    section_205.stage,
    automated.stage,
]


@dataclass(frozen=True)
class Screened:
    tables: Tables
    lacks: list[Lack]


def screen(inputs: Inputs, history: History | None = None) -> Screened:
    readiness.require_screenable(inputs)
    tables = level_tables(inputs, history or History())
    staged = []
    for stage in STAGES:
        staged.append(stage(inputs, tables))
        tables |= staged[-1].tables
    tables |= {"findings": _findings(staged, inputs), "not_tested": _not_tested(staged)}
    return Screened(tables, [lack for done in staged for lack in done.lacks])


def _findings(staged: list[Staged], inputs: Inputs) -> pl.DataFrame:
    found = pl.concat(
        [FINDINGS.to_frame(), *(frame for done in staged for frame in done.findings)], how="diagonal_relaxed"
    )
    owners = inputs.resources.select("resource_id", owner="party_id")
    return (
        found.join(owners, on="resource_id", how="left")
        .with_columns(
            pl.col("party_id").fill_null(pl.col("owner")),
            pl.col("subject", "component").fill_null(""),
            pl.col("is_repeat").fill_null(False),
        )
        .select(list(FINDINGS))
        .sort(FINDING_KEY)
    )


def _not_tested(staged: list[Staged]) -> pl.DataFrame:
    key = ["reason", "resource_id", "market", "test"]
    frames = [
        NOT_TESTED.to_frame().rename({"to_kw": "test_kw"}),
        *(frame for done in staged for frame in done.not_tested),
    ]
    return (
        pl.concat((frame.lazy() for frame in frames), how="diagonal_relaxed")
        .group_by(key)
        .agg(hours=pl.col("hour").n_unique(), from_kw=pl.col("from_kw").min(), to_kw=pl.col("test_kw").max())
        .cast(NOT_TESTED)
        .sort(key)
        .collect()
    )
