"""Any list as a download. Cells come from the table that the page shows, so they hold no more than it does."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from html import unescape
from io import BytesIO
from typing import Any

import django_tables2 as tables
from django.http import FileResponse, HttpRequest
from django.http.response import HttpResponseBase
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin
from django.utils.html import strip_tags
from django.utils.safestring import SafeData
from django.utils.text import slugify

from mitigation.core import sheets

MEDIA_TYPES = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}

_FIGURE = re.compile(r"(?P<figure>-?\$?\d[\d,]*(?:\.\d+)?)(?:; (?P<remark>.+))?")
_CONTROLS = re.compile(r"<(form|button)\b.*?</\1>|<a [^>]*class=\"(?:button|action)\b.*?</a>", re.DOTALL)
_BREAKS = re.compile(r"</?(?:small|br|li|p|div)\b[^>]*>")


class ExportColumn(tables.Column):
    """Only in the download, for what the page packs into another cell or has no room for."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, visible=False, orderable=False, **kwargs)


def offer(request: HttpRequest, table: tables.Table) -> None:
    request.exportable_table = table  # type: ignore[attr-defined]


def asked_for(request: HttpRequest) -> str:
    """The kind of download that the request wants in place of the page, if any."""
    kind = request.GET.get("export", "")
    return kind if request.method == "GET" and kind in sheets.WRITERS else ""


class ExportMiddleware(MiddlewareMixin):
    """Answers `?export=` once the view has run, and so has made its checks and hidden its columns."""

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        table = getattr(request, "exportable_table", None)
        if table is None or response.status_code != 200 or not (kind := asked_for(request)):
            return response
        table.before_render(request)
        return download(request.path, kind, *values_of(table))


def download(path: str, kind: str, headers: list[str], rows: sheets.Rows) -> FileResponse:
    name = f"{slugify(path.replace('/', ' '))}-{timezone.localdate()}.{kind}"
    content = BytesIO(sheets.WRITERS[kind](headers, rows))
    return FileResponse(content, as_attachment=True, filename=name, content_type=MEDIA_TYPES[kind])


def values_of(table: tables.Table) -> tuple[list[str], list[list[Any]]]:
    """The headers, and the rows of every page."""
    columns = [
        bound
        for bound in table.columns.iterall()
        if (bound.visible or isinstance(bound.column, ExportColumn)) and not bound.column.exclude_from_export
    ]
    rows = list(table.rows)
    exported = [part for bound in columns for part in _column(bound, rows)]
    return [header for header, _ in exported], [
        list(row) for row in zip(*(cells for _, cells in exported), strict=True)
    ]


def _column(bound: Any, rows: list[Any]) -> Iterator[tuple[str, list[Any]]]:
    """A remark under a figure gets a column of its own, so that the figure stays a number."""
    cells = [_plain(row.get_cell_value(bound.name)) for row in rows]
    if "num" not in bound.column.attrs.get("td", {}).get("class", ""):
        yield str(bound.header), cells
        return
    figures = list(map(_figure, cells))
    yield str(bound.header), [figure for figure, _ in figures]
    if any(remark for _, remark in figures):
        yield f"{bound.header}, remark", [remark for _, remark in figures]


def _figure(cell: Any) -> tuple[Any, str | None]:
    found = _FIGURE.fullmatch(cell) if isinstance(cell, str) else None
    return (Decimal(re.sub("[$,]", "", found["figure"])), found["remark"]) if found else (cell, None)


def _plain(value: Any) -> Any:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if value is None or isinstance(value, int | float | Decimal | date):
        return value
    text = _without_markup(str(value)) if isinstance(value, SafeData) else str(value)
    return None if text in ("", "—") else text


def _without_markup(markup: str) -> str:
    parts = (unescape(strip_tags(part)) for part in _BREAKS.split(_CONTROLS.sub("", markup)))
    return "; ".join(" ".join(part.split()) for part in parts if part.strip())
