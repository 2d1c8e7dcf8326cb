"""Rows of plain values as CSV or xlsx. Text stays text: a spreadsheet never runs it as a formula."""

import csv
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO, StringIO
from typing import Any

import xlsxwriter

from mitigation.rules.market_time import EASTERN

Rows = Iterable[Sequence[Any]]

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_WIDEST_COLUMN_PIXELS = 420


def to_csv(headers: Sequence[str], rows: Rows) -> bytes:
    text = StringIO()
    csv.writer(text).writerows([_csv_cell(value) for value in row] for row in (headers, *rows))
    # Without the mark, Excel misreads everything outside ASCII.
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(value: Any) -> Any:
    if isinstance(value, datetime):
        return value.astimezone(EASTERN).isoformat(timespec="seconds")
    if isinstance(value, str) and value.lstrip(" \n").startswith(_FORMULA_STARTS):
        return f"'{value}"
    return value


def to_xlsx(headers: Sequence[str], rows: Rows) -> bytes:
    content = BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "remove_timezone": True}) as book:
        sheet, bold = book.add_worksheet(), book.add_format({"bold": True})
        moment, day, cents = (
            book.add_format({"num_format": shape}) for shape in ("yyyy-mm-dd hh:mm", "yyyy-mm-dd", "#,##0.00")
        )
        for column, header in enumerate(headers):
            sheet.write_string(0, column, header, bold)
        for line, row in enumerate(rows, start=1):
            for column, value in enumerate(row):
                if isinstance(value, datetime):
                    sheet.write_datetime(line, column, value.astimezone(EASTERN), moment)
                elif isinstance(value, date):
                    sheet.write_datetime(line, column, value, day)
                elif isinstance(value, int | Decimal):
                    has_cents = isinstance(value, Decimal) and value.as_tuple().exponent == -2
                    sheet.write_number(line, column, value, cents if has_cents else None)
                elif value is not None:
                    sheet.write_string(line, column, str(value))
        sheet.freeze_panes(1, 0)
        sheet.autofit(_WIDEST_COLUMN_PIXELS)
    return content.getvalue()


WRITERS: dict[str, Callable[[Sequence[str], Rows], bytes]] = {"csv": to_csv, "xlsx": to_xlsx}
