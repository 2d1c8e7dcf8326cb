"""Lists that filter, sort, page and export alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import QuerySet
from django.forms import BaseForm
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.text import capfirst

from mitigation.core import exports
from mitigation.core.forms import DayField
from mitigation.rules import wording

PAGE_SIZE = 50
PARTY = "Market Party"
NUMERIC = {"th": {"class": "num"}, "td": {"class": "num"}}
UNBROKEN = {"td": {"class": "nowrap"}}


class WordedColumn(tables.Column):
    wording: Callable[[Any], str]
    cell_attrs = UNBROKEN

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, attrs=self.cell_attrs, **kwargs)

    def render(self, value: Any) -> str:
        return self.wording(value)


class MoneyColumn(WordedColumn):
    wording = staticmethod(wording.money)
    cell_attrs = NUMERIC


class MegawattColumn(WordedColumn):
    wording = staticmethod(wording.megawatts)
    cell_attrs = NUMERIC


class CountColumn(WordedColumn):
    wording = staticmethod("{:,}".format)
    cell_attrs = NUMERIC


class DayColumn(WordedColumn):
    wording: Callable[[Any], str] = staticmethod(wording.day)

    def value(self, value: Any) -> Any:
        """Exported as a date, not as words."""
        return value


class MomentColumn(DayColumn):
    wording = staticmethod(wording.moment)


class SubjectColumn(tables.Column):
    """A row's subject under its Market Party's name. A download has a column for each instead."""

    def __init__(self, subject: str, **kwargs: Any) -> None:
        super().__init__(f"{PARTY} and {subject}", exclude_from_export=True, **kwargs)
        self.subject, self.names_party = subject, True

    def leave_out_party(self) -> None:
        self.verbose_name, self.names_party = self.subject.capitalize(), False

    def render(self, record: Any, value: Any) -> str:
        return format_html("{}<small>{}</small>", record.party, value) if self.names_party else str(value)


class EndColumn(DayColumn):
    @staticmethod
    def wording(value: Any) -> str:
        return capfirst(wording.ending(value).removeprefix("the "))


class DayFilter(django_filters.DateFilter):
    field_class = DayField


def badge(text: str, tone: str = "") -> str:
    """A status in words. The tones are `good`, `warn`, `bad` and `info`."""
    return format_html('<span class="badge {}">{}</span>', tone, text)


def listing(
    request: HttpRequest,
    rows: QuerySet[Any] | Sequence[Any],
    table_class: type[tables.Table],
    filter_class: type[django_filters.FilterSet] | None = None,
) -> dict[str, Any]:
    """The context that `core/listing.html` shows. The same address with `?export=` downloads every page."""
    filters = filter_class(request.GET, rows, request=request) if filter_class else None
    return _listed(request, table_class(filters.qs if filters else rows), filters)


@dataclass(frozen=True)
class _FormFilters:
    form: BaseForm


def form_listing(
    request: HttpRequest, rows: Sequence[Any], table_class: type[tables.Table], form: BaseForm
) -> dict[str, Any]:
    """The same for rows that are not in the database, and that a form of their own has already chosen."""
    return _listed(request, table_class(rows), _FormFilters(form))


def _leave_out_party(table: tables.Table, filters: Any) -> None:
    """Every row would name the same one. A column that is the way into its row stays, as does a filter in use."""
    for bound in table.columns.iterall():
        if isinstance(bound.column, SubjectColumn):
            bound.column.leave_out_party()
        elif bound.header == PARTY and not bound.link:
            table.columns.hide(bound.name)
    for field in list(filters.form) if filters else []:
        if field.label == PARTY and not field.data:
            del filters.form.fields[field.name]


def _listed(request: HttpRequest, table: tables.Table, filters: Any) -> dict[str, Any]:
    tables.RequestConfig(request, paginate={"per_page": PAGE_SIZE}).configure(table)
    # A download keeps the column: it is passed on, and read by programs that expect the same ones each time.
    if getattr(request.user, "acts_for_one_party", False) and not exports.asked_for(request):
        _leave_out_party(table, filters)
    if filters and filters.form.has_changed():
        table.empty_text = "Nothing matches these filters."
    # A filter that is not understood is left out, and a download would not show that.
    can_export = filters is None or not filters.form.errors
    if can_export:
        exports.offer(request, table)
    return {"table": table, "filters": filters, "can_export": can_export}
