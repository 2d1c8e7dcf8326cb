"""One resource's conduct test for one market and component."""

from dataclasses import dataclass
from itertools import groupby
from typing import Any

import polars as pl
from django.http import QueryDict

from mitigation.core.charts import Chart
from mitigation.rules import components, economic_withholding, parameter_conduct, start_ups, wording
from mitigation.rules.bid_curves import block_kw
from mitigation.rules.bids import Bid
from mitigation.rules.other_conduct import EXCESS
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component, Method
from mitigation.rules.units import KW_PER_MW
from mitigation.screens.engine.economic_withholding import KIND, every_test
from mitigation.screens.engine.levels import LEVEL_TABLES, every_level
from mitigation.screens.evidence import charts, published
from mitigation.screens.finding_kinds import finding_kind
from mitigation.screens.models import Finding

Row = dict[str, Any]
IN_ORDER = pl.col("component").cast(pl.Enum(list(map(str, Component))))


@dataclass(frozen=True)
class BidEvidence:
    component: Component
    # For a curve, each hour's part that is furthest beyond its threshold, or nearest to it.
    hours: list[Row]
    day_chart: Chart
    chosen: Row
    # The chosen hour's whole curve.
    blocks: list[Row]
    curve_chart: Chart | None

    @property
    def unit(self) -> str:
        return components.UNITS[self.component]

    @property
    def is_maximum(self) -> bool:
        return self.component in components.MAXIMUMS


def bid_evidence(tested: pl.DataFrame, parameters: Parameters, chosen_code: str = "") -> BidEvidence | None:
    if tested.is_empty():
        return None
    component, shown = Component(tested["component"][0]), _low_to_high(tested, parameters)
    hours = [
        _described(row, parameters)
        for row in shown.sort(
            "hour", "excess", descending=[False, True], nulls_last=True, maintain_order=True
        )
        .unique("hour", keep="first", maintain_order=True)
        .iter_rows(named=True)
    ]
    worst = max(hours, key=lambda row: (bool(row["fails"]), row["excess"] or 0))
    chosen = next((row for row in hours if row["code"] == chosen_code), worst)
    by_block = component in components.BY_BLOCK
    has_curve = by_block or component is Component.START_UP
    return BidEvidence(
        component,
        hours,
        charts.by_hour(hours),
        chosen,
        tested_bands(tested.filter(hour=chosen["hour"]), parameters) if has_curve else [],
        charts.by_block(shown.filter(hour=chosen["hour"]).sort("from_kw").to_dicts()) if by_block else None,
    )


def tested_bands(tested: pl.DataFrame, parameters: Parameters) -> list[Row]:
    """One hour's tests. Neighbouring blocks that are alike make one row."""
    rows = _low_to_high(tested, parameters).sort(IN_ORDER, "from_kw", maintain_order=True).to_dicts()
    same = ("component", "down_from", "price", "reference", "method", "threshold")
    return [_described(band, parameters) for band in _bands(rows, same, "test_kw")]


def level_bands(levels: pl.DataFrame, block_size: int) -> list[Row]:
    """Reference levels with how each came about. Neighbouring blocks that are alike make one row."""
    tops = levels.with_columns(to_kw=pl.col("from_kw").cast(pl.Int64) + block_size)
    rows = tops.sort(IN_ORDER, "from_kw", maintain_order=True).to_dicts()
    same = (
        "component",
        "down_hours",
        "reference",
        "method",
        "own_level",
        "bid_hours",
        "bid_mean",
        "bid_median",
    )
    return [band | _named(band) for band in _bands(rows, same, "to_kw")]


def _low_to_high(tested: pl.DataFrame, parameters: Parameters) -> pl.DataFrame:
    """Make `from_kw` to `test_kw` the MW bid. A withdrawal block's test point is its lower end."""
    withdraws = components.is_one_of(Component.WITHDRAWAL)
    return tested.with_columns(
        "excess" if "excess" in tested.columns else EXCESS,
        from_kw=pl.when(withdraws).then("test_kw").otherwise("from_kw"),
        test_kw=pl.when(withdraws).then(pl.col("from_kw") + block_kw(parameters)).otherwise("test_kw"),
    )


def _bands(blocks: list[Row], same: tuple[str, ...], top: str) -> list[Row]:
    runs = [list(run) for _, run in groupby(blocks, key=lambda block: [block.get(name) for name in same])]
    return [run[0] | {top: run[-1][top]} for run in runs]


def _named(level: Row) -> Row:
    label, edge = Component(level["component"]).label, level.get("down_hours")
    if level["from_kw"] is not None:
        label += f", {wording.megawatts(level['from_kw'])} to {wording.megawatts(level['to_kw'])} MW"
        edge = level["from_kw"] // KW_PER_MW
    elif edge is not None:
        label += f", from {wording.count(edge, 'hour')} off line"
    return {
        "label": label,
        "edge": edge,
        "method_label": Method(level["method"]).label if level["method"] else "",
    }


def _described(row: Row, parameters: Parameters) -> Row:
    component, rule, section = Component(row["component"]), "", ""
    if row["set_by"] and component in components.NOT_IN_DOLLARS:
        rule, section = parameter_conduct.describe_threshold(row["set_by"], parameters)
    elif row["set_by"]:
        rule, section = economic_withholding.describe_threshold(
            row["set_by"], row["area_threshold"], parameters, component
        )
    code = Bid(row["hour"], component).code
    return row | {
        "label": component.label,
        "part": _part(row),
        "rule": rule,
        "section": section,
        "code": code,
    }


def _part(row: Row) -> str:
    """Which part of the bid a row is about."""
    if row["test_kw"] is not None:
        ends = (wording.megawatts(kw) for kw in (row["from_kw"], row["test_kw"]) if kw is not None)
        return f"{' to '.join(ends)} MW"
    if row["component"] in components.SPREADS:
        return f"{wording.money(row['highest'])} less {wording.money(row['highest'] - row['price'])}"
    if row["component"] == Component.START_UP:
        top = "or more" if row["down_to"] == start_ups.FOR_EVER else f"to {row['down_to'] - 1}"
        return f"{row['down_from']} {top} hours off line"
    return ""


@finding_kind(KIND, "Economic withholding", "23.3.1.2", "screens/findings/economic_withholding.html")
def of_finding(finding: Finding, query: QueryDict) -> dict[str, Any]:
    run, component = finding.run, finding.component
    own = {"resource_id": finding.resource_id, "market": finding.market}
    tables = {name: run.table(name).filter(**own) for name in (*LEVEL_TABLES, "conduct", "other_conduct")}
    rests_on = components.BY_BLOCK if component in components.SPREADS else [Component(component)]
    bids = bid_evidence(every_test(tables).filter(component=component), run.parameters, query.get("bid", ""))
    return {
        **published.beside(finding, bids.hours if bids else []),
        "bids": bids,
        "levels": level_bands(
            every_level(tables).filter(components.is_one_of(*rests_on)), block_kw(run.parameters)
        ),
        "is_provisional": component in components.PROVISIONAL,
    }
