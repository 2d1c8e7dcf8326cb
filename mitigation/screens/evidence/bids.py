"""One resource's conduct test for one market and component."""

from dataclasses import dataclass
from itertools import groupby
from typing import Any

import polars as pl
from django.http import QueryDict

from mitigation.core.charts import Chart
from mitigation.rules.bid_curves import block_kw
from mitigation.rules.bids import Bid
from mitigation.rules.economic_withholding import describe_threshold
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component, Method
from mitigation.screens.engine.economic_withholding import KIND
from mitigation.screens.evidence import charts
from mitigation.screens.finding_kinds import finding_kind
from mitigation.screens.models import Finding

Row = dict[str, Any]


@dataclass(frozen=True)
class BidEvidence:
    component: Component
    # For energy, each hour's block that is furthest above its threshold, or nearest to it.
    hours: list[Row]
    day_chart: Chart
    chosen: Row
    blocks: list[Row]
    curve_chart: Chart | None


def bid_evidence(tested: pl.DataFrame, parameters: Parameters, chosen_code: str = "") -> BidEvidence | None:
    if tested.is_empty():
        return None
    component = Component(tested["component"][0])
    excess = pl.col("price") - pl.col("threshold")
    hours = [
        _described(row, parameters)
        for row in tested.with_columns(excess=excess)
        .sort("hour", "excess", descending=[False, True], nulls_last=True, maintain_order=True)
        .unique("hour", keep="first", maintain_order=True)
        .iter_rows(named=True)
    ]
    worst = max(hours, key=lambda row: (bool(row["fails"]), row["excess"] or 0))
    chosen = next((row for row in hours if row["code"] == chosen_code), worst)
    if component is not Component.ENERGY:
        return BidEvidence(component, hours, charts.by_hour(hours), chosen, [], None)
    blocks = tested.filter(hour=chosen["hour"]).with_columns(excess=excess).sort("from_kw").to_dicts()
    same = ("price", "reference", "method", "threshold")
    described = [_described(band, parameters) for band in _bands(blocks, same, "test_kw")]
    return BidEvidence(component, hours, charts.by_hour(hours), chosen, described, charts.by_block(blocks))


def level_bands(levels: pl.DataFrame, block_size: int) -> list[Row]:
    """Reference levels with how each came about. Neighbouring blocks that are alike make one row."""
    rows = levels.with_columns(to_kw=pl.col("from_kw") + block_size).sort("from_kw").to_dicts()
    same = ("component", "reference", "method", "own_level", "bid_hours", "bid_mean", "bid_median")
    return [band | {"method_label": _method(band)} for band in _bands(rows, same, "to_kw")]


def _bands(blocks: list[Row], same: tuple[str, ...], top: str) -> list[Row]:
    runs = [list(run) for _, run in groupby(blocks, key=lambda block: [block[name] for name in same])]
    return [run[0] | {top: run[-1][top]} for run in runs]


def _method(row: Row) -> str:
    return Method(row["method"]).label if row["method"] else ""


def _described(row: Row, parameters: Parameters) -> Row:
    rule, section = (
        describe_threshold(row["set_by"], row["area_threshold"], parameters) if row["set_by"] else ("", "")
    )
    code = Bid(row["hour"], row["component"]).code
    return row | {"rule": rule, "section": section, "code": code, "method_label": _method(row)}


@finding_kind(KIND, "Economic withholding", "23.3.1.2")
def of_finding(finding: Finding, query: QueryDict) -> dict[str, Any]:
    run = finding.run
    own = {"resource_id": finding.resource_id, "market": finding.market, "component": finding.component}
    return {
        "bids": bid_evidence(run.table("conduct").filter(**own), run.parameters, query.get("bid", "")),
        "levels": level_bands(run.table("levels").filter(**own), block_kw(run.parameters)),
    }
