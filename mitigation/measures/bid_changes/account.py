"""The tests in words and figures. All of it is the party's own, so the finding, case and letter show the same."""

from collections.abc import Iterable
from typing import Any

import polars as pl

from mitigation.cases import prose
from mitigation.market.models import Resource
from mitigation.measures.bid_changes.conduct import Tested
from mitigation.rules import bid_changes, wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.virtual_penalty import Side

RESULTS = {True: "Fails", False: "Passes", None: "Not tested"}
BID_HEADERS = ["Hour", "MW", "Day-ahead bid", "Real-time bid"]


def tests(tested: Tested, parameters: Parameters) -> list[prose.Block]:
    direction = "inject were raised" if tested.side == Side.LOAD else "withdraw were lowered"
    blocks = [
        prose.paragraph(
            f"These real-time bids to {direction} on MW scheduled day-ahead, in hours with scheduled "
            f"{tested.side.label}. {bid_changes.describe_test(tested.side, parameters)} "
            f"(Section {bid_changes.SECTION[tested.side]})"
        )
    ]
    for resource in Resource.objects.filter(pk__in=set(tested.pieces["resource_id"])):
        pieces = _joined(tested.pieces.filter(resource_id=resource.pk))
        rows = ([*_bid_cells(piece), *_verdict_cells(piece)] for piece in pieces)
        kind = "Internal Controllable Line" if resource.internal_controllable_line else "Generator"
        blocks += [
            prose.heading(f"{resource} ({kind}, {resource.zone})"),
            prose.table([*BID_HEADERS, "Level", "Threshold", "Result"], rows, text_columns=2),
        ]
    return [*blocks, *_penalty(tested)]


def raised_bids(pieces: pl.DataFrame) -> prose.Block:
    return prose.table(BID_HEADERS, map(_bid_cells, _joined(pieces.drop("reference"))), text_columns=2)


def verdict(tested: Tested) -> str:
    if tested.failing.is_empty():
        return "No bid fails, so the measure does not apply."
    hours = wording.count(tested.failing["hour"].n_unique(), "hour")
    return f"Bids fail in {hours}. {' '.join(step.text for step in tested.penalty.trace[-2:])}"


def _penalty(tested: Tested) -> list[prose.Block]:
    if tested.failing.is_empty():
        return [prose.paragraph(verdict(tested))]
    unpriced = (
        f"{wording.hour(hour)}, {zone}: not counted, because a price is missing."
        for hour, zone in tested.unpriced.select("hour", "zone").iter_rows()
    )
    return [
        prose.heading("Virtual market penalty (Section 23.4.3.3.4)"),
        prose.bullets([*unpriced, *(step.text for step in tested.penalty.trace)]),
    ]


def _joined(pieces: pl.DataFrame) -> Iterable[dict[str, Any]]:
    """Neighbouring pieces that would read the same become one row."""
    others = pl.struct(pl.exclude("low_kw", "high_kw"))
    starts = others.ne_missing(others.shift()) | pl.col("low_kw").ne_missing(pl.col("high_kw").shift())
    runs = pieces.group_by(run=starts.cum_sum(), maintain_order=True)
    return runs.agg(pl.exclude("high_kw").first(), pl.col("high_kw").last()).iter_rows(named=True)


def _bid_cells(piece: dict[str, Any]) -> list[str]:
    day_ahead = wording.money(piece["da_price"])
    if piece["da_price"] != piece["da_bid"]:
        day_ahead += f", mitigated from {wording.money(piece['da_bid'])}"
    megawatts = f"{wording.megawatts(piece['low_kw'])} to {wording.megawatts(piece['high_kw'])}"
    return [wording.hour(piece["hour"]), megawatts, day_ahead, wording.money(piece["rt_price"])]


def _verdict_cells(piece: dict[str, Any]) -> list[str]:
    if piece["level"] is None:
        return ["None", "None", RESULTS[None]]
    level, threshold = wording.money(piece["level"]), wording.money(piece["threshold"])
    if piece["level"] != piece["reference"]:
        level += ", justified"
    if abs(piece["threshold"] - piece["level"]) == piece["area_threshold"]:
        threshold += ", constrained"
    return [level, threshold, RESULTS[piece["fails"]]]
