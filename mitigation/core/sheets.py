"""Rows of plain values as CSV or xlsx. Text stays text: a spreadsheet never runs it as a formula."""

import csv
import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO, StringIO
from itertools import islice
from typing import TYPE_CHECKING, Any

from mitigation.core.written.dates import is_at_clock_change
from mitigation.rules.market_time import EASTERN

if TYPE_CHECKING:
    from xlsxwriter import Workbook

Rows = Iterable[Sequence[Any]]

FORMULA = r"^\s*[-+=@\t\r]"
NEGATIVE_AMOUNT = r"^-[0-9]+(\.[0-9]+)?$"

_MOMENT, _DAY, _CENTS = "yyyy-mm-dd hh:mm", "yyyy-mm-dd", "#,##0.00"
_ROWS_A_SHEET = 1_000_000
_WIDEST_COLUMN_PIXELS = 420


def to_csv(headers: Sequence[str], rows: Rows) -> bytes:
    text = StringIO()
    csv.writer(text).writerows([_csv_cell(value) for value in row] for row in (headers, *rows))
    # Without the mark, Excel misreads everything outside ASCII.
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(value: Any) -> Any:
    if isinstance(value, datetime):
        return value.astimezone(EASTERN).isoformat(timespec="seconds")
    if isinstance(value, Decimal):
        return f"{value:f}"
    if value is None or isinstance(value, int | float):
        return value
    text = str(value)
    return f"'{text}" if re.match(FORMULA, text) and not re.match(NEGATIVE_AMOUNT, text) else text


def workbook(content: BytesIO, **options: bool) -> "Workbook":
    # Imported here, so that commands start without it.
    from xlsxwriter import Workbook

    return Workbook(content, {"in_memory": True, **options})


def to_xlsx(headers: Sequence[str], rows: Rows) -> bytes:
    content = BytesIO()
    with workbook(content, remove_timezone=True, nan_inf_to_errors=True) as book:
        formats = {shape: book.add_format({"num_format": shape}) for shape in (_MOMENT, _DAY, _CENTS)}
        bold, rest = book.add_format({"bold": True}), iter(rows)
        # A sheet drops without a word the rows that it has no room for.
        while (some := list(islice(rest, _ROWS_A_SHEET))) or not book.worksheets():
            sheet = book.add_worksheet()
            for column, header in enumerate(headers):
                sheet.write_string(0, column, header, bold)
            for line, row in enumerate(some, start=1):
                for column, value in enumerate(row):
                    _write(sheet, line, column, value, formats)
            sheet.freeze_panes(1, 0)
            sheet.autofit(_WIDEST_COLUMN_PIXELS)
    return content.getvalue()


def _write(sheet: Any, line: int, column: int, value: Any, formats: dict[str, Any]) -> None:
    if isinstance(value, datetime):
        clock = value.astimezone(EASTERN)
        if is_at_clock_change(clock):
            # A spreadsheet's times have no zone, so the two 01:00 hours would be alike.
            sheet.write_string(line, column, f"{clock:%Y-%m-%d %H:%M:%S %Z}")
        else:
            sheet.write_datetime(line, column, clock, formats[_MOMENT])
    elif isinstance(value, date):
        sheet.write_datetime(line, column, value, formats[_DAY])
    elif isinstance(value, int | float | Decimal):
        has_cents = isinstance(value, Decimal) and value.as_tuple().exponent == -2
        sheet.write_number(line, column, value, formats[_CENTS] if has_cents else None)
    elif value is not None:
        text = str(value)
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take it for its own markup, and put it in the workbook unescaped.
            sheet.write_rich_string(line, column, text[0], text[1], text[2:])
        else:
            sheet.write_string(line, column, text)


WRITERS: dict[str, Callable[[Sequence[str], Rows], bytes]] = {"csv": to_csv, "xlsx": to_xlsx}
