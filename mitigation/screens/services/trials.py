"""Screening a day with and without a change of parameter. Neither result is kept as a run."""

from collections.abc import Iterator
from datetime import date
from typing import Any

import polars as pl
from django.db.models import Max

from mitigation.accounts.models import MarketParty
from mitigation.market.models import DataKind, DayFile, Resource
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.terms import Component, Market
from mitigation.screens import engine
from mitigation.screens.engine.stage import FINDING_KEY
from mitigation.screens.finding_kinds import FINDING_KINDS
from mitigation.screens.inputs import Inputs
from mitigation.tariff.effects import DayTried, Difference, Supposition

Key = tuple[Any, ...]
LABELS = dict(Market.choices() + Component.choices())


class DailyScreen:
    def latest_day(self) -> date | None:
        day: date | None = DayFile.objects.filter(kind=DataKind.BIDS).aggregate(day=Max("market_day"))["day"]
        return day

    def compare(self, days: list[date], supposition: Supposition) -> Iterator[DayTried]:
        # A stored run may have read older data, so both sides are screened afresh.
        history, supposed_history = engine.History(), engine.History()
        for day in days:
            try:
                inputs = Inputs.gather(day)
                with supposition():
                    supposed = Inputs.gather(day)
                before = _figures(engine.screen(inputs, history).tables["findings"])
                after = _figures(engine.screen(supposed, supposed_history).tables["findings"])
            except Refusal as refusal:
                yield DayTried(day, [], refusal=str(refusal))
            else:
                same = sum(after.get(key) == figures for key, figures in before.items())
                yield DayTried(day, _differences(before, after), same)


def _figures(findings: pl.DataFrame) -> dict[Key, str]:
    def in_words(row: dict[str, Any]) -> str:
        hours = row["hours"] and wording.count(row["hours"], "hour")
        amount = "" if row["amount"] is None else wording.money(row["amount"])
        return "; ".join(filter(None, [hours, row["extent"], amount])) or "Found"

    return {tuple(row[name] for name in FINDING_KEY): in_words(row) for row in findings.iter_rows(named=True)}


def _differences(before: dict[Key, str], after: dict[Key, str]) -> list[Difference]:
    parties = dict(MarketParty.objects.values_list("pk", "name"))
    resources = dict(Resource.objects.values_list("pk", "name"))

    def difference(key: Key) -> Difference:
        about = dict(zip(FINDING_KEY, key, strict=True))
        named = [resources.get(about["resource_id"]), about["subject"]]
        tested = [LABELS.get(code, code) for code in (about["market"], about["component"])]
        return Difference(
            FINDING_KINDS[about["kind"]].label,
            parties.get(about["party_id"], ""),
            ", ".join(filter(None, named + tested)),
            before.get(key, ""),
            after.get(key, ""),
        )

    return [difference(key) for key in before | after if before.get(key) != after.get(key)]
