"""One resource's reference levels on one day. Nothing that leaves here names another resource."""

from dataclasses import dataclass
from datetime import date
from typing import Any

import polars as pl
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.core import files
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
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

    @property
    def levels(self) -> pl.DataFrame:
        return every_level(self.tables)

    @property
    def has_fuel_submission(self) -> bool:
        return not self.tables["levels_without_submissions"].is_empty()

    @property
    def late_starts(self) -> list[dict[str, Any]]:
        return self.tables["start_hours"].filter(pl.col("next_day_hours") > 0).to_dicts()


def usual_day() -> date:
    """The latest day that was screened, or today."""
    return Run.objects.values_list("market_day", flat=True).first() or timezone.localdate()


def owner_in(run: Run, resource: Resource) -> int | None:
    listed = files.read_frame(run.manifest["records"]["resources"])
    return next(iter(listed.filter(resource_id=resource.pk)["party_id"]), None)


def may_read(user: User, party_id: int | None) -> bool:
    return not user.is_party or party_id in user.party_ids


def sheet_of(resource: Resource, day: date, user: User) -> Sheet:
    """The caller has found the resource among those that the user may see."""
    run, history = Run.objects.filter(market_day=day).first(), History(keep_excluded=True)
    owner = owner_in(run, resource) if run else None
    if run is None or owner is None:
        run, inputs = None, narrowed(Inputs.gather(day), [resource.pk])
        tables = level_tables(inputs, history)
    elif may_read(user, owner):
        inputs = narrowed(Inputs.from_manifest(day, run.manifest), [resource.pk])
        tables = {
            name: run.table(name) for name in (*LEVEL_TABLES, "levels_without_submissions", "start_hours")
        }
    else:
        raise Refusal(f"On {wording.day(day)} another Market Party answered for {resource}.")
    own = {name: table.filter(resource_id=resource.pk) for name, table in tables.items()}
    return Sheet(resource, inputs, own, run, history)
