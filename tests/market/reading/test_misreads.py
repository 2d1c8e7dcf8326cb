"""Files that could be read wrongly without a word, or could stop the reader."""

from datetime import date, datetime
from decimal import Decimal
from io import BytesIO
from zipfile import ZIP_BZIP2, ZipFile

import pytest
import xlsxwriter

from mitigation.core import sheets
from mitigation.market.reading import limits, workbook_parts
from mitigation.market.reading.grids import FEW
from mitigation.market.reading.problems import LINE
from tests.downloads import unzipped
from tests.market.reading import saving
from tests.market.samples import FUEL_PRICES, PRICE_HEADER, RESOURCES, as_bytes, cells_of, workbook, zipped
from tests.markets import eastern

HEADER, *ROWS = RESOURCES.splitlines()
FUEL_HEADER = cells_of(FUEL_PRICES)[0]
SHEET, TEXTS = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"
LIST = workbook({"List": cells_of(RESOURCES)})
MARCH_11 = datetime.fromisoformat("2019-03-11")


def read(content, name="20191103damlbmp.csv"):
    return saving.read(name, as_bytes(content), saving.READERS["resources"][1])


def rows_of(content):
    [table], report = read(content)
    assert report.problems == []
    return table.rows.drop(LINE)


def altered(part, old, new, content=LIST):
    parts = unzipped(content)
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new, 1)})


def with_a_percent(header, row, percent):
    content = BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, header)
        sheet.write_row(1, 0, row)
        sheet.write(1, len(row), percent, book.add_format({"num_format": "0.0%"}))
    return content.getvalue()


def in_bzip2():
    content = BytesIO()
    with ZipFile(content, "w", ZIP_BZIP2) as archive:
        archive.writestr("a.csv", RESOURCES)
    return content.getvalue()


REFUSED = {
    "above the header": f"{ROWS[0]}\n{HEADER}\n{ROWS[1]}",
    "never closed": f'{HEADER}\n102,",P,WEST,1,,,,\n103,",P,WEST,2,,,,',
    "10 cells": f"{HEADER}\n102,Lakeside,P,WEST,1,200.5,,,,",
    "neither all UTF-8": RESOURCES.replace("Café", "東京").encode("cp932"),
    "nor Windows-1252": RESOURCES.encode("mac-roman"),
    "or the year first": "date,fuel_index,price\n24-06-01,GAS,4",
    "swapped by a spreadsheet": workbook({"S": [FUEL_HEADER, [MARCH_11, "G", 4], ["11/25/2019", "G", 4]]}),
    "day and month swapped": workbook({"S": [*cells_of(PRICE_HEADER), [MARCH_11, "X", 1, 2, 3, 4]]}),
    "F2:F3 are merged": workbook({"S": cells_of(RESOURCES)}, finish=lambda s: s.merge_range("F2:F3", "G")),
    "formula but no result": altered(
        SHEET, b"</row></sheetData>", b'<c r="I3"><f>I2</f><v/></c></row></sheetData>'
    ),
    "shortened": workbook({"S": [FUEL_HEADER, ["2019-12-19", 1234567890123456789, 4]]}),
    "%” is not a number": with_a_percent(FUEL_HEADER, ["2019-12-19", "GAS"], 0.04),
    "other than Deflate": in_bzip2(),
    "too large": altered(TEXTS, b'uniqueCount="', b'uniqueCount="400000000'),
    "spans more": altered(
        SHEET, b"</sheetData>", b'<row r="1048576">%b</row></sheetData>' % (b"<c><v>1</v></c>" * 30)
    ),
    "damaged": altered(SHEET, b"<v>0</v>", b"<v>999</v>"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_it_is_refused_with_its_cause(cause):
    _, report = read(REFUSED[cause])
    [problem] = report.problems
    assert cause in problem.cause


def test_a_percent_cell_is_read_as_it_is_shown():
    shares = with_a_percent(["month", "capacity_zone", "lse", "share_percent"], ["Jul-25", "NYC", "R"], 0.315)
    assert rows_of(shares).select("month", "percent").row(0) == (date(2025, 7, 1), 31_500_000)
    storage = with_a_percent([*cells_of(HEADER)[0][:5], "roundtrip_efficiency"], [1, "N", "P", "J", 5], 0.85)
    assert rows_of(storage)["roundtrip_efficiency"].item() == 850_000


def test_windows_1252_is_reported_with_a_name_to_check():
    _, report = read(RESOURCES.encode("cp1252"))
    assert "“Café”" in report.warnings[0].cause


@pytest.mark.parametrize(
    ("limit", "size", "content", "cause"),
    [
        ("ZIP_DIRECTORY_BYTES", 60, zipped({"a.csv": RESOURCES, "b.csv": RESOURCES}), "too many files"),
        ("WORKBOOK_BYTES", 10_000, LIST, "too large"),
        ("WORKBOOK_BYTES", 100_000, workbook({"S": [["x" * 5000] * 50]}), "too large"),
        ("WORKBOOK_CELLS", 40, workbook(dict.fromkeys("AB", cells_of(RESOURCES))), "spans more"),
    ],
    ids=["entries", "unpacked", "one long text in many cells", "cells of all sheets"],
)
def test_a_limit_is_held(monkeypatch, limit, size, content, cause):
    monkeypatch.setattr(limits, limit, size)
    monkeypatch.setattr(workbook_parts, "LARGE_SHEET_BYTES", 0)
    assert cause in read(content)[1].problems[0].cause


def test_a_long_file_is_read_as_its_rows_are_in_a_short_one():
    amounts = ["{}.25", '"$1,{:03}.50"', "({})", " {} "]
    lines = [f'2019-12-19,"G, {n}",{amounts[n % 4].format(n)}' for n in range(2 * FEW)]
    whole, *parts = (
        rows_of("\n".join([",".join(FUEL_HEADER), *some])).rows()
        for some in (lines, *(lines[n : n + FEW // 2] for n in range(0, len(lines), FEW // 2)))
    )
    assert whole == [row for part in parts for row in part]


@pytest.mark.parametrize("kind", sheets.WRITERS)
def test_an_export_is_read_back_as_it_was(kind):
    texts = ["-1+1", "@home", "+1", "'76 Power", "<r>a & b</r>"]
    hours = [eastern("2019-11-03 00:00").replace(hour=hour) for hour in range(4, 9)]
    rows = [[text, "RT", hour, hour, Decimal("-1.25E+2")] for text, hour in zip(texts, hours, strict=True)]
    rows.append(["Z", "RT", hours[0], hours[0], -0.5])
    found = rows_of(sheets.WRITERS[kind](["area", "market", "start", "end", "shadow_price"], rows))
    assert found.select("area", "start", "shadow_price").rows() == [(r[0], r[2], r[4] * 10**6) for r in rows]


def test_commas_in_amounts_do_not_hide_the_separator_of_a_file_with_no_header():
    layout, _ = saving.READERS["weekly-fuel-prices"]
    rows, way = saving.sample_of(layout), saving.Way(separator="\t", amounts="grouped", headings="missing")
    assert saving.written_and_read(layout.kind, rows, way) == (rows, [])
