"""The two ways in which imported rows are kept: in a file for each market day, or as database rows.

Either way a row replaces the held row with the same key, and nothing is written where nothing differs.
"""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any, ClassVar

import polars as pl
from django.db import models

from mitigation.accounts.models import User
from mitigation.core import files
from mitigation.market.models import DayFile
from mitigation.rules.market_time import market_day_of

DAY = "market_day"


@dataclass
class Change:
    """What an import did to one kind of data."""

    label: str
    added: int = 0
    replaced: int = 0
    unchanged: int = 0


@dataclass(frozen=True)
class DayPlan:
    """A day's new rows merged with the version that was current. `file` is None where nothing differs."""

    keeper: "ByDay"
    day: date
    rows: pl.DataFrame
    based_on: DayFile | None
    file: DayFile | None
    added: int
    unchanged: int


@dataclass(eq=False)
class ByDay:
    kind: str
    label: str
    schema: pl.Schema
    key: list[str]
    _: KW_ONLY
    # A row's market day, or a list of them.
    day: pl.Expr = field(default_factory=lambda: market_day_of(pl.col("hour")))
    # The part of a day that a row belongs to, such as its market.
    part: pl.Expr | None = None
    # Whether a part that lacks some of the day's hours is shown as incomplete.
    expects_every_hour: bool = False
    # Whether a daily screen may read it. If not, an import of it leaves earlier screens up to date.
    is_screened: bool = True

    @property
    def names_parties(self) -> bool:
        """Its files have a `market_party`, which is kept as `party_id` so that a party can change its name."""
        return "party_id" in self.schema

    def by_day(self, rows: pl.DataFrame) -> dict[date, pl.DataFrame]:
        dated = rows.select(*self.schema, self.day.alias(DAY))
        if dated.schema[DAY] != pl.Date:
            dated = dated.explode(DAY)
        days = dated.partition_by(DAY, as_dict=True, include_key=False)
        return {day: frame.match_to_schema(self.schema) for (day,), frame in sorted(days.items())}

    def plan(self, day: date, rows: pl.DataFrame, current: DayFile | None) -> DayPlan:
        """Write the merged file. Nobody sees it until its DayFile is saved."""
        held = files.read_frame(current.path) if current else rows.clear()
        added = rows.join(held, self.key, how="anti", nulls_equal=True).height
        unchanged = pl.concat([held, rows]).is_duplicated().sum() // 2 if current else 0
        file = None
        if unchanged < rows.height:
            merged = pl.concat([held.join(rows, self.key, how="anti", nulls_equal=True), rows]).sort(self.key)
            hours = self._hours_by_part(merged)
            file = DayFile(
                kind=self.kind,
                market_day=day,
                version=current.version + 1 if current else 1,
                path=files.keep_frame(f"market/{self.kind}", merged),
                rows=merged.height,
                parts=sorted(hours),
                hours=hours,
            )
        return DayPlan(self, day, rows, current, file, added, int(unchanged))

    def _hours_by_part(self, rows: pl.DataFrame) -> dict[str, int | None]:
        if self.part is None:
            return {}
        hours = pl.col("hour").n_unique() if self.expects_every_hour else pl.lit(None)
        return dict(rows.group_by(self.part.alias("part")).agg(hours).iter_rows())


@dataclass(eq=False)
class InRows:
    """Each column is kept in the model's field of the same name."""

    model: type[models.Model]
    label: str
    key: list[str]
    _: KW_ONLY
    # Turns the columns into the model's fields, where that takes the database.
    prepare: Callable[[pl.DataFrame, User | None], pl.DataFrame] = lambda rows, by: rows
    names_parties: ClassVar[bool] = False

    def save(self, rows: pl.DataFrame, by: User | None) -> Change:
        rows = self.prepare(rows, by)
        change = Change(self.label)
        held = {
            tuple(getattr(record, name) for name in self.key): record
            for record in self.model._default_manager.all()
        }
        for row in rows.iter_rows(named=True):
            record = held.get(tuple(self._field_value(name, row[name]) for name in self.key))
            has_changed = self.keep(record or self.model(), row, by)
            if record is None:
                change.added += 1
            elif has_changed:
                change.replaced += 1
            else:
                change.unchanged += 1
        return change

    def keep(self, record: Any, row: dict[str, Any], by: User | None) -> bool:
        """Returns whether anything was written."""
        values = {name: self._field_value(name, value) for name, value in row.items()}
        differs = record._state.adding or any(
            getattr(record, name) != value for name, value in values.items()
        )
        if differs:
            save_as(by, record, values)
        return differs

    def _field_value(self, name: str, value: Any) -> Any:
        target = self.model._meta.get_field(name)
        if value is None and isinstance(target, models.Field) and not target.null:
            return target.get_default()
        if isinstance(value, int) and isinstance(target, models.DecimalField):
            # The column was read with as many places as the field has.
            return Decimal(value).scaleb(-target.decimal_places)
        return value


Keeper = ByDay | InRows


def save_as(by: User | None, record: models.Model, values: dict[str, Any]) -> None:
    """Save with the user named in the row's history. In a job there is no request to name them."""
    for name, value in {**values, "_history_user": by}.items():
        setattr(record, name, value)
    record.save()
