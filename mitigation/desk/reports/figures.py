"""The rows of each report. Each takes what the reader may see, already filtered."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from datetime import date, datetime
from decimal import Decimal
from statistics import median
from typing import Any, TypeVar

from django.db.models import QuerySet

from mitigation.cases.models import Actor, Case, Deadline
from mitigation.cases.workflow import WORKFLOWS
from mitigation.rules.consultation import has_ended
from mitigation.rules.market_time import days_from, eastern_date

Row = dict[str, Any]
T = TypeVar("T")


def _grouped(rows: Iterable[T], key: Callable[[T], Any]) -> dict[Any, list[T]]:
    groups = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return dict(sorted(groups.items()))


def _month(moment: datetime) -> date:
    return eastern_date(moment).replace(day=1)


def _with_empty_months(groups: dict[date, list[Case]]) -> dict[date, list[Case]]:
    days = days_from(min(groups), max(groups)) if groups else []
    return {day: groups.get(day, []) for day in days if day.day == 1}


def _counted(cases: QuerySet[Case], groups: dict[Any, list[Case]]) -> list[Row]:
    amounts: dict[int, int] = {}
    for kind, workflow in WORKFLOWS.items():
        amounts |= workflow.amounts(cases.filter(kind=kind)) if workflow.amounts else {}

    def row(group: Any, members: list[Case]) -> Row:
        known = [amounts[case.pk] for case in members if case.pk in amounts]
        return {
            "group": group,
            "cases": len(members),
            "open": sum(case.closed_at is None for case in members),
            "with_amount": len(known),
            # A case that has no amount is not one of zero.
            "amount": sum(known) if known else None,
        }

    return [row(group, members) for group, members in groups.items()]


def by_month(cases: QuerySet[Case]) -> list[Row]:
    return _counted(cases, _with_empty_months(_grouped(cases, lambda case: _month(case.opened_at))))


def by_type(cases: QuerySet[Case]) -> list[Row]:
    return _counted(cases, _grouped(cases, lambda case: case.workflow.label))


def by_outcome(cases: QuerySet[Case]) -> list[Row]:
    def outcome(case: Case) -> str:
        return case.outcome or case.current_state.label if case.closed_at else "Still open"

    return _counted(cases, _grouped(cases, outcome))


def time_to_decide(cases: QuerySet[Case]) -> list[Row]:
    decided = [
        (_month(case.closed_at), (eastern_date(case.closed_at) - eastern_date(case.opened_at)).days)
        for case in cases
        if case.closed_at and case.outcome
    ]
    rows = []
    for month, members in _grouped(decided, lambda pair: pair[0]).items():
        days = [taken for _, taken in members]
        rows.append(
            {
                "group": month,
                "cases": len(days),
                "shortest": min(days),
                "median": median(map(Decimal, days)),
                "longest": max(days),
            }
        )
    return rows


def _result(deadline: Deadline) -> str:
    if deadline.met_at:
        return "late" if has_ended(deadline.due_on, deadline.met_at) else "in_time"
    if deadline.dropped_at:
        # Closing a case does not undo a deadline that had already been missed.
        return "missed" if has_ended(deadline.due_on, deadline.dropped_at) else "dropped"
    return "missed" if deadline.has_ended else "running"


def deadlines_met(deadlines: QuerySet[Deadline]) -> list[Row]:
    rows = []
    binding = deadlines.exclude(owed_by=Actor.PARTY).filter(reasonable_efforts=False)
    for name, members in _grouped(binding, lambda row: row.name).items():
        results = Counter(map(_result, members))
        ended = results["in_time"] + results["late"] + results["missed"]
        # Cut, not rounded, so that one miss never reads as 100%.
        share = Decimal(1000 * results["in_time"] // ended) / 10 if ended else None
        counts = {result: results[result] for result in ("in_time", "late", "missed", "running")}
        rows.append({"group": name, **counts, "percent_in_time": share})
    return rows
