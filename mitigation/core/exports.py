"""Any list as a download. Cells come from the table that the page shows, so they hold no more than it does."""

import re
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

_FIGURE = re.compile(r"-?\$?\d[\d,]*(\.\d+)?")
_CONTROLS = re.compile(r"<(form|button)\b.*?</\1>|<a [^>]*class=\"(?:button|action)\b.*?</a>", re.DOTALL)
_BREAKS = re.compile(r"</?(?:small|br|li|p|div)\b[^>]*>")


class ExportColumn(tables.Column):
    """Only in the download, for what the page packs into another cell or has no room for."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, visible=False, orderable=False, **kwargs)


def offer(request: HttpRequest, table: tables.Table) -> None:
    request.exportable_table = table  # type: ignore[attr-defined]


class ExportMiddleware(MiddlewareMixin):
    """Answers `?export=` once the view has run, and so has made its checks and hidden its columns."""

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        table = getattr(request, "exportable_table", None)
        if table is None or request.method != "GET" or response.status_code != 200:
            return response
        if (kind := request.GET.get("export", "")) not in sheets.WRITERS:
            return response
        table.before_render(request)
        name = f"{slugify(request.path.replace('/', ' '))}-{timezone.localdate()}.{kind}"
        return FileResponse(
            BytesIO(sheets.WRITERS[kind](*values_of(table))), as_attachment=True, filename=name
        )


def values_of(table: tables.Table) -> tuple[list[str], list[list[Any]]]:
    """The headers, and the rows of every page."""
    columns = [
        bound
        for bound in table.columns.iterall()
        if (bound.visible or isinstance(bound.column, ExportColumn)) and not bound.column.exclude_from_export
    ]
    figures = {bound.name for bound in columns if "num" in bound.column.attrs.get("td", {}).get("class", "")}
    rows = [
        [_plain(row.get_cell_value(bound.name), bound.name in figures) for bound in columns]
        for row in table.rows
    ]
    return [str(bound.header) for bound in columns], rows


def _plain(value: Any, is_figure: bool) -> Any:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if value is None or isinstance(value, int | Decimal | date):
        return value
    text = _without_markup(str(value)) if isinstance(value, SafeData) else str(value)
    if is_figure and _FIGURE.fullmatch(text):
        return Decimal(re.sub("[$,]", "", text))
    return None if text in ("", "—") else text


def _without_markup(markup: str) -> str:
    parts = (unescape(strip_tags(part)) for part in _BREAKS.split(_CONTROLS.sub("", markup)))
    return "; ".join(" ".join(part.split()) for part in parts if part.strip())
