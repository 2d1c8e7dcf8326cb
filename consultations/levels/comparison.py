"""A resource's levels for a day as they stand, and as they would be with further agreed levels."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

import polars as pl
from django.db import transaction

from mitigation.cases import prose
from mitigation.market.models import Resource
from mitigation.rules import components, wording
from mitigation.rules.bid_curves import ANY_LEVEL_KEY, block_kw
from mitigation.rules.terms import Market, Method
from mitigation.screens.engine.history import History
from mitigation.screens.engine.levels import every_level, level_tables, narrowed
from mitigation.screens.evidence.bids import level_bands
from mitigation.screens.inputs import Inputs
from mitigation.screens.levels.entry_forms import AgreedLevelForm
from mitigation.tariff.services import parameters_on


def _levels(resource: Resource, day: date, history: History) -> pl.DataFrame:
    tables = level_tables(narrowed(Inputs.gather(day), [resource.pk]), history)
    return every_level(tables).filter(resource_id=resource.pk)


def compare(resource: Resource, day: date, entries: Sequence[AgreedLevelForm]) -> pl.DataFrame:
    """The levels with the entries, each with the `was` and `was_by` that it has without them."""
    history = History()
    before = after = _levels(resource, day, history)
    if entries:
        # Made and taken back, so that they are read exactly as a screen will read them.
        with transaction.atomic():
            for entry in entries:
                entry.save()
            after = _levels(resource, day, history)
            transaction.set_rollback(True)
    earlier = before.select(*ANY_LEVEL_KEY, was="reference", was_by="method")
    return after.join(earlier, on=ANY_LEVEL_KEY, how="left", nulls_equal=True, maintain_order="left")


def _row(label: str, component: str, levels: Sequence[tuple[int | None, str | None]]) -> list[str]:
    """The method, or the change of method, and then each level."""
    methods = dict.fromkeys(Method(method).label if method else "None" for _, method in levels)
    figures = ("None" if level is None else components.written(level, component) for level, _ in levels)
    return [label, ", then ".join(methods), *figures]


def tables(compared: pl.DataFrame, day: date, *, with_after: bool) -> Iterator[prose.Block]:
    size = block_kw(parameters_on(day))
    for market in Market:
        rows = []
        own = compared.filter(market=market.value).to_dicts()
        for was, alike in groupby(own, lambda level: (level["was"], level["was_by"])):
            for band in level_bands(pl.DataFrame(list(alike), compared.schema), size):
                cells = [was, (band["reference"], band["method"])][: 1 + with_after]
                rows.append(_row(band["label"], band["component"], cells))
        headers = ["Before", "After"] if with_after else ["Level"]
        yield prose.table(
            [f"{market.label} Market, {wording.day(day)}", "Method", *headers], rows, text_columns=2
        )
