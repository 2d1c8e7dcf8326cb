"""A list of the API as a spreadsheet. Cells come from its JSON, so they hold no more than that does."""

import json
from collections.abc import Iterator, Mapping
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.utils.encoders import JSONEncoder

from mitigation.core import exports
from mitigation.core.api import MoneyField

EXPORT = OpenApiParameter(
    "export", enum=list(exports.MEDIA_TYPES), description="Every row as a spreadsheet, in place of JSON."
)
SPREADSHEETS = {(200, media_type): OpenApiTypes.BINARY for media_type in exports.MEDIA_TYPES.values()}
# A workbook cuts off the rest without a word.
LONGEST_CELL = 32_767


def kind_asked(request: Request) -> str | None:
    kind = request.query_params.get("export")
    if kind is not None and kind not in exports.MEDIA_TYPES:
        raise serializers.ValidationError({"export": [f"Use {' or '.join(exports.MEDIA_TYPES)}."]})
    return kind


def spreadsheet(request: Request, kind: str, listed: Any) -> FileResponse:
    """Takes the `data` of a serializer of many rows."""
    each = listed.serializer.child
    rows = [dict(_cells(row, each)) for row in listed]
    named = [name for row in rows for name in row] or [name for name, _ in _cells({}, each)]
    headers = list(dict.fromkeys(named))
    cells = [[row.get(header) for header in headers] for row in rows]
    if kind == "xlsx" and any(len(str(cell)) > LONGEST_CELL for row in cells for cell in row):
        raise serializers.ValidationError({"export": ["A value is too long for a workbook’s cell. Use csv."]})
    return exports.download(request.path.removeprefix("/api/v1"), kind, headers, cells)


def _cells(value: Any, field: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[str, Any]]:
    """A record within a row gives columns such as `job.state`."""
    if isinstance(field, serializers.Serializer):
        for name, inner in field.fields.items():
            if not inner.write_only:
                yield from _cells((value or {}).get(name), inner, (*path, name))
    elif isinstance(value, Mapping):
        for name, inner in value.items():
            yield from _cells(inner, None, (*path, str(name)))
    else:
        yield ".".join(path), None if value in (None, "", []) else _typed(value, field)


def _typed(value: Any, field: Any) -> Any:
    """JSON has amounts and dates as text, which a spreadsheet could neither sum nor sort."""
    if isinstance(value, list | tuple | bool):
        return json.dumps(value, cls=JSONEncoder, ensure_ascii=False)
    if isinstance(field, MoneyField | serializers.DecimalField):
        return Decimal(value)
    if isinstance(field, serializers.DateTimeField):
        return datetime.fromisoformat(value)
    return date.fromisoformat(value) if isinstance(field, serializers.DateField) else value
