"""One resource's reference levels on one day. Nothing that leaves here names another resource."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import polars as pl
from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.core import files
from mitigation.market import ownership
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import days_from
from mitigation.rules.terms import Market
from mitigation.screens.engine.history import History
from mitigation.screens.engine.levels import LEVEL_TABLES, every_level, level_tables, narrowed
from mitigation.screens.engine.stage import Tables
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import Run


@dataclass(frozen=True)
class Sheet:
    resource: Resource
    inputs: Inputs
    tables: Tables
    # None where the day has not been screened, and the levels are as they stand now.
    run: Run | None
    history: History
    # Who bids the resource on the day.
    party: MarketParty
    # Earlier days of the window that were another party's, where the reader is a Market Party.
    closed_days: list[date]

    @property
    def levels(self) -> pl.DataFrame:
        return every_level(self.tables)

    @property
    def markets_on_submitted_fuel(self) -> list[Market]:
        return [market for market in Market if market in self.tables["levels_without_submissions"]["market"]]

    @property
    def late_starts(self) -> list[dict[str, Any]]:
        return self.tables["start_hours"].filter(pl.col("next_day_hours") > 0).to_dicts()


def usual_day() -> date:
    """The latest day that was screened, or today."""
    return Run.objects.values_list("market_day", flat=True).first() or timezone.localdate()


def owner_in(run: Run, resource: Resource) -> int | None:
    listed = files.read_frame(run.manifest["records"]["resources"])
    return next(iter(listed.filter(resource_id=resource.pk)["party_id"]), None)


def opening_day(resource: Resource, user: User) -> date:
    """The usual day, or the nearest on which the resource is the user's."""
    usual = usual_day()
    own = (each for each in ownership.tenures(resource) if user.may_read(each.party.pk))
    nearest = (min(max(usual, each.first_day), each.last_day) for each in own)
    return min(nearest, key=lambda day: abs(day - usual))


def _closed_days(resource: Resource, inputs: Inputs, user: User) -> list[date]:
    others = [each for each in ownership.tenures(resource) if not user.may_read(each.party.pk)]
    window = days_from(inputs.first_history_day, inputs.day - timedelta(days=1))
    return [day for day in window if any(each.first_day <= day <= each.last_day for each in others)]


def sheet_of(resource: Resource, day: date | None, user: User) -> Sheet:
    """The caller has found the resource among those that are known to the user."""
    day = day or opening_day(resource, user)
    party = resource.party_on(day)
    run, history = Run.objects.filter(market_day=day).first(), History(keep_excluded=True)
    owner = owner_in(run, resource) if run else None
    # A screen names the party of the record as it then stood, which may have been corrected since.
    if not (user.may_read(party.pk) and user.may_read(owner or party.pk)):
        raise Refusal(f"On {wording.day(day)} another Market Party answered for {resource}.")
    if run is None or owner is None:
        run, inputs = None, narrowed(Inputs.gather(day), [resource.pk])
        tables = level_tables(inputs, history)
    else:
        inputs = narrowed(Inputs.from_manifest(day, run.manifest), [resource.pk])
        tables = {
            name: run.table(name) for name in (*LEVEL_TABLES, "levels_without_submissions", "start_hours")
        }
    own = {name: table.filter(resource_id=resource.pk) for name, table in tables.items()}
    return Sheet(resource, inputs, own, run, history, party, _closed_days(resource, inputs, user))
