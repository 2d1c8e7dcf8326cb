"""Each report: what it reads, its table and its charts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import F, QuerySet
from django.db.models.functions import TruncDate
from django.http import QueryDict

from mitigation.accounts.models import User
from mitigation.cases.models import Case, Deadline
from mitigation.cases.workflow import kinds
from mitigation.core.tables import NUMERIC, CountColumn, DayFilter, MoneyColumn
from mitigation.desk.reports import figures
from mitigation.desk.reports.charts import Bars, group_label


class ReportFilter(django_filters.FilterSet):
    first_day = DayFilter("day", "gte", label="From")
    last_day = DayFilter("day", "lte", label="Through")
    kind = django_filters.ChoiceFilter("case_kind", label="Type", choices=kinds)


class ReportTable(tables.Table):
    group = tables.Column()

    def __init__(self, rows: list[figures.Row]) -> None:
        # Not in `Meta`, which a subclass does not inherit.
        super().__init__(rows, empty_text="There is nothing to report for these dates.")

    def render_group(self, value: date | str) -> str:
        return group_label(value)


class CasesTable(ReportTable):
    cases = CountColumn()
    open = CountColumn("Still open")
    with_amount = CountColumn("With an amount")
    amount = MoneyColumn("Dollars at stake")


class TimeTable(ReportTable):
    cases = CountColumn("Cases decided")
    shortest = CountColumn("Shortest, days")
    median = CountColumn("Median, days")
    longest = CountColumn("Longest, days")


class DeadlinesTable(ReportTable):
    in_time = CountColumn("Met in time")
    late = CountColumn("Met late")
    missed = CountColumn("Not met")
    running = CountColumn("Still running")
    percent_in_time = tables.Column("In time, %", attrs=NUMERIC)


def _opened(user: User) -> QuerySet[Any]:
    return Case.objects.visible_to(user).alias(day=TruncDate("opened_at"), case_kind=F("kind"))


def _closed(user: User) -> QuerySet[Any]:
    return Case.objects.visible_to(user).alias(day=TruncDate("closed_at"), case_kind=F("kind"))


def _due(user: User) -> QuerySet[Any]:
    return Deadline.objects.visible_to(user).alias(day=F("due_on"), case_kind=F("case__kind"))


@dataclass(frozen=True)
class Report:
    title: str
    about: str
    grouped_by: str
    # Gives each row the `day` and the `case_kind` that the filter reads.
    source: Callable[[User], QuerySet[Any]]
    rows: Callable[[Any], list[figures.Row]]
    table: type[ReportTable]
    charts: Sequence[Bars]

    def filtered(self, user: User, query: QueryDict) -> ReportFilter:
        return ReportFilter(query, self.source(user))


def _of_cases(grouped_by: str, rows: Callable[[Any], list[figures.Row]]) -> Report:
    about = "Cases by the day they were opened, with the dollars at stake in them before any relief."
    bars = [Bars("Cases", {"cases": "Cases opened"}), Bars("Dollars", {"amount": "Dollars at stake"}, True)]
    return Report(f"By {grouped_by.lower()}", about, grouped_by, _opened, rows, CasesTable, bars)


REPORTS = {
    "months": _of_cases("Month", figures.by_month),
    "types": _of_cases("Type", figures.by_type),
    "outcomes": _of_cases("Outcome", figures.by_outcome),
    "time-to-decide": Report(
        "Time to decide",
        "Calendar days from opening to decision, by the day of the decision.",
        "Month decided",
        _closed,
        figures.time_to_decide,
        TimeTable,
        [Bars("Calendar days", {"median": "Median", "longest": "Longest"})],
    ),
    "deadlines": Report(
        "Deadlines met",
        "The ISO’s and the MMU’s deadlines, by their last day. Targets are left out, as is one that "
        "fell away before that day.",
        "Deadline",
        _due,
        figures.deadlines_met,
        DeadlinesTable,
        [Bars("Deadlines", {"in_time": "Met in time", "late": "Met late", "missed": "Not met"})],
    ),
}
