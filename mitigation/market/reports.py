"""The account of an import, which is kept as JSON and shown alike before and after the commit."""

import hashlib
from collections import defaultdict
from dataclasses import asdict
from datetime import date
from typing import Any

import polars as pl

from mitigation.accounts.models import MarketParty
from mitigation.market import display
from mitigation.market.changes import Change, Span, joined
from mitigation.market.display import Display
from mitigation.market.keeping import ByDay, Keeper
from mitigation.market.reading.layout import Table
from mitigation.market.reading.problems import LINE, LISTED_IN_ALL, Problem, Report
from mitigation.market.registry import KEEPERS
from mitigation.rules import wording
from mitigation.rules.market_time import INSTANT, market_day_of

SAMPLE_ROWS = 5

Json = dict[str, Any]


def written(
    tables: list[Table],
    changes: dict[Keeper, Change],
    days: list[date],
    known_parties: set[int],
    report: Report,
) -> Json:
    parties = dict(MarketParty.objects.values_list("pk", "name"))
    new_parties = sorted(name for pk, name in parties.items() if pk not in known_parties)
    warnings = [*_emptied(changes), *report.warnings]
    overwritten = [(change.label, change.overwritten) for change in changes.values() if change.replaced]
    return {
        "files": [{"name": t.report.file, "layout": t.layout.title, "rows": t.rows_in_file} for t in tables],
        "changes": [
            {"label": c.label, "added": c.added, "replaced": c.replaced, "unchanged": c.unchanged}
            for c in changes.values()
        ],
        "replacements": [_replacements(c, Display(k, parties)) for k, c in changes.items() if c.replaced],
        "changed_days": [_changed_days(keeper, change) for keeper, change in changes.items() if change.spans],
        "new_parties": new_parties,
        # The same for two runs over the same files only if they overwrite the same values.
        "fingerprint": hashlib.sha256(repr((overwritten, new_parties)).encode()).hexdigest(),
        "first_day": min(days).isoformat() if days else None,
        "last_day": max(days).isoformat() if days else None,
        "warnings": [asdict(warning) for warning in warnings[:LISTED_IN_ALL]],
        "warning_count": len(warnings),
    }


def _emptied(changes: dict[Keeper, Change]) -> list[Problem]:
    return [
        Problem(
            "",
            f"{change.label}: a value that is held is emptied in {wording.count(rows, 'row')}, "
            "because a row replaces the held one whole.",
            column=Display(keeper).heading(name),
        )
        for keeper, change in changes.items()
        for name, rows in change.emptied.items()
    ]


def _replacements(change: Change, shown: Display) -> Json:
    rows = [
        {
            "key": " · ".join(shown.value(name, value) for name, value in key.items()),
            "values": [
                {"column": shown.heading(name), "old": shown.value(name, old), "new": shown.value(name, new)}
                for name, (old, new) in differences.items()
            ],
        }
        for key, differences in change.shown
    ]
    return {"label": change.label, "count": change.replaced, "rows": rows}


def _changed_days(keeper: Keeper, change: Change) -> Json:
    spans = joined(change.spans)
    return {
        "label": change.label,
        "spans": [[day.isoformat() for day in span] for span in spans],
        "in_words": wording.series([display.days(span) for span in spans]),
        "is_screened": keeper.is_screened,
        "is_history": keeper.is_history,
    }


def with_readings(report: Json, tables: list[Table]) -> Json:
    """Add how the files were understood. Those of one kind with the same columns go together."""
    alike = defaultdict(list)
    for table in tables:
        alike[table.layout.kind, table.absent, table.ignored].append(table)
    return report | {"readings": [_reading(same) for same in alike.values()]}


def _reading(tables: list[Table]) -> Json:
    first = max(tables, key=lambda table: bool(table.rows.height))
    layout, shown = first.layout, Display(KEEPERS[first.layout.kind])
    sample = first.rows.sort(LINE, maintain_order=True).head(SAMPLE_ROWS)
    names = [name for name in sample.columns if name != LINE and sample[name].is_not_null().any()]
    return {
        "kind": layout.kind,
        "title": layout.title,
        "files": [{"name": t.report.file, "rows": t.rows_in_file, "days": _days(t)} for t in tables],
        "rows": sum(table.rows_in_file for table in tables),
        "used": [column.heading for column in layout.columns if column.name not in first.absent],
        "ignored": list(dict.fromkeys(first.ignored)),
        "sample": {
            "file": first.report.file,
            "headings": ["Line", *map(shown.heading, names)],
            "rows": [
                [str(row[LINE]), *(shown.value(name, row[name]) for name in names)]
                for row in sample.iter_rows(named=True)
            ],
        },
    }


def _days(table: Table) -> str:
    keeper, schema = KEEPERS[table.layout.kind], table.rows.schema
    if isinstance(keeper, ByDay):
        dated = [keeper.day]
    else:
        dated = [pl.col(name) for name in schema if schema[name] == pl.Date]
        dated += [market_day_of(pl.col(name)) for name in schema if schema[name] == INSTANT]
    columns = (table.rows.select(expression).to_series() for expression in dated)
    days = {
        day
        for column in columns
        for day in (column if column.dtype == pl.Date else column.explode()).drop_nulls().unique()
    }
    return display.days(Span(min(days), max(days))) if days else ""
