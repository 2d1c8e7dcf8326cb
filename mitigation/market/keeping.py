"""The two ways in which imported rows are kept: in a file for each market day, or as database rows.

Either way a row replaces the held row with the same key, and nothing is written where nothing differs.
"""

import hashlib
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import KW_ONLY, dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from typing import Any, ClassVar

import polars as pl
from django.db import models

from mitigation.accounts.models import User
from mitigation.core import authors, files
from mitigation.market.changes import REPLACEMENTS_SHOWN, Change, Differences, Replacement, Span
from mitigation.market.models import DayFile
from mitigation.market.reading.problems import Row
from mitigation.rules.market_time import market_day_of

DAY = "market_day"
HELD = "_held"


@dataclass(frozen=True)
class DayPlan:
    """A day's new rows against the version that was current. `file` is None where nothing was written."""

    keeper: "ByDay"
    day: date
    rows: pl.DataFrame
    based_on: DayFile | None
    file: DayFile | None
    change: Change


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
    # A column, such as the PTID, each of whose values is warned of if it lacks some of a day's hours.
    series: str = ""
    # Whether a daily screen may read it. If not, an import of it leaves earlier screens up to date.
    is_screened: bool = True

    @property
    def is_history(self) -> bool:
        return self.is_screened

    @property
    def names_parties(self) -> bool:
        """Its files have a `market_party`, which is kept as `party_id` so that a party can change its name."""
        return "party_id" in self.schema

    def by_day(self, rows: pl.DataFrame) -> dict[date, pl.DataFrame]:
        dated = rows.select(*self.schema, self.day.alias(DAY))
        if dated.schema[DAY] != pl.Date:
            dated = dated.explode(DAY)
        dated = dated.match_to_schema({**self.schema, DAY: pl.Date()})
        days = dated.partition_by(DAY, as_dict=True, include_key=False)
        return {day: frame for (day,), frame in sorted(days.items())}

    def plan(self, day: date, rows: pl.DataFrame, current: DayFile | None, *, writes: bool) -> DayPlan:
        """Write the merged file. Nobody sees it until its DayFile is saved."""
        held = files.read_frame(current.path) if current else None
        change = Change(str(self.label), added=rows.height) if held is None else self._compared(rows, held)
        if change.unchanged < rows.height:
            change.spans.add(Span(day, day))
        file = None
        if writes and change.spans:
            others = [] if held is None else [held.join(rows, self.key, how="anti", nulls_equal=True)]
            merged = pl.concat([*others, rows]).sort(self.key)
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
        return DayPlan(self, day, rows, current, file, change)

    def _compared(self, rows: pl.DataFrame, held: pl.DataFrame) -> Change:
        values = [name for name in self.schema if name not in self.key]
        pairs = rows.join(held, self.key, suffix=HELD, nulls_equal=True)
        differs = pl.any_horizontal(False, *(pl.col(name).ne_missing(pl.col(name + HELD)) for name in values))
        replaced = pairs.filter(differs).sort(self.key)
        change = Change(
            str(self.label), rows.height - pairs.height, replaced.height, pairs.height - replaced.height
        )
        if replaced.height:
            change.overwritten = [hashlib.sha256(replaced.write_ndjson().encode()).hexdigest()]
            change.emptied = Counter(
                {n: int((replaced[n].is_null() & replaced[n + HELD].is_not_null()).sum()) for n in values}
            )
            change.shown = [
                Replacement(
                    {name: row[name] for name in self.key},
                    {name: (row[name + HELD], row[name]) for name in values if row[name + HELD] != row[name]},
                )
                for row in replaced.head(REPLACEMENTS_SHOWN).iter_rows(named=True)
            ]
        return change

    def _hours_by_part(self, rows: pl.DataFrame) -> dict[str, int | None]:
        if self.part is None:
            return {}
        hours = pl.col("hour").n_unique() if self.expects_every_hour else pl.lit(None)
        return dict(sorted(rows.group_by(self.part.alias("part")).agg(hours).rows()))


@dataclass(eq=False)
class InRows:
    """Each column is kept in the model's field of the same name."""

    model: type[models.Model]
    label: str
    key: list[str]
    _: KW_ONLY
    # Turns the columns into the model's fields, where that takes the database.
    prepare: Callable[[pl.DataFrame, User | None], pl.DataFrame] = lambda rows, by: rows
    # The market days that a row bears on. It is asked once all of the import's rows are saved.
    days: Callable[[Row], Span | None] = lambda row: None
    # Whether the screens of those days read it, and whether later ones do too, for their reference levels.
    is_screened: bool = False
    is_history: bool = False
    names_parties: ClassVar[bool] = False

    def save(self, rows: pl.DataFrame, by: User | None) -> Change:
        rows = self.prepare(rows, by)
        change, new, touched = Change(self.label), [], []
        held = {self._identity(vars(record)): record for record in self.model._default_manager.all()}
        for row in rows.iter_rows(named=True):
            key = {name: self._field_value(name, row[name]) for name in self.key}
            record = held.get(self._identity(key))
            if record is None:
                new.append(row)
            elif differences := self.keep(record, row, by):
                change.note(Replacement(key, differences))
                touched += self.touched(row, differences)
            else:
                change.unchanged += 1
        if new:
            self.add(new, by)
        change.added = len(new)
        change.spans = set(filter(None, self.spans([*new, *touched])))
        return change

    def add(self, rows: list[Row], by: User | None) -> None:
        create_as(by, self.model, [self.model(**self._field_values(row)) for row in rows])

    def keep(self, record: Any, row: Row, by: User | None) -> Differences:
        values = self._field_values(row)
        differences = {n: (getattr(record, n), v) for n, v in values.items() if getattr(record, n) != v}
        if differences:
            save_as(by, record, values)
        return differences

    def spans(self, rows: list[Row]) -> Iterable[Span | None]:
        return map(self.days, rows)

    def touched(self, row: Row, differences: Differences) -> list[Row]:
        """The row as it is and as it was: an interval that is cut short bears on the days that it gave up."""
        return [row, row | {name: old for name, (old, _) in differences.items()}]

    def _identity(self, values: Row) -> tuple[Any, ...]:
        return tuple(
            tuple(value) if isinstance(value, list) else value for value in map(values.get, self.key)
        )

    def _field_values(self, row: Row) -> Row:
        return {name: self._field_value(name, value) for name, value in row.items()}

    def _field_value(self, name: str, value: Any) -> Any:
        target = self.model._meta.get_field(name)
        if value is None and isinstance(target, models.Field) and not target.null:
            return target.get_default()
        if isinstance(value, int) and isinstance(target, models.DecimalField):
            # The column was read with as many places as the field has.
            return Decimal(value).scaleb(-target.decimal_places)
        return value


class UntilTheNext(InRows):
    """Values that each hold until the next one's date, which is the last column of the key."""

    def spans(self, rows: list[Row]) -> Iterator[Span]:
        *subject, dated_by = self.key
        dates = defaultdict(list)
        for *which, day in self.model._default_manager.order_by(dated_by).values_list(*self.key):
            dates[tuple(which)].append(day)
        for row in rows:
            day, alike = row[dated_by], dates[tuple(row[name] for name in subject)]
            later = bisect_right(alike, day)
            yield Span(day, alike[later] - timedelta(days=1) if later < len(alike) else date.max)


Keeper = ByDay | InRows


def create_as(by: User | None, model: Any, records: list[Any]) -> None:
    """As `save_as` does for each, in a few queries. No signal is sent."""
    model._default_manager.bulk_create(records)
    if hasattr(model, "history"):
        model.history.bulk_history_create(
            records, default_user=authors.author() or by, default_change_reason=None
        )


def save_as(by: User | None, record: models.Model, values: Row) -> None:
    """Save with the user named in the row's history. In a job there is no request to name them."""
    for name, value in {**values, "_history_user": by}.items():
        setattr(record, name, value)
    record.save()
