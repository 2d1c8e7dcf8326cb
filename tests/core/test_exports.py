from datetime import date, datetime
from decimal import Decimal

import django_tables2 as tables
import polars as pl
from django.utils.html import format_html

from mitigation.accounts.models import MarketParty
from mitigation.core import sheets
from mitigation.core.exports import ExportColumn, values_of
from mitigation.core.tables import (
    PAGE_SIZE,
    CountColumn,
    DayColumn,
    MegawattColumn,
    MomentColumn,
    MoneyColumn,
)
from tests.downloads import body_of, csv_rows, unzipped
from tests.markets import eastern
from tests.people import make_party_user

LATE = eastern("2026-03-04 23:30")
ROW = ["=1+1", "007", Decimal("-1234.50"), 1200, date(2026, 3, 4), LATE, None]
HEADERS = list("abcdefg")


class Sample(tables.Table):
    typed = tables.Column()
    marked_up = tables.Column(accessor="typed")
    secret = tables.Column()
    extra = ExportColumn(accessor="count")
    cents = MoneyColumn()
    count = CountColumn()
    kw = MegawattColumn()
    day = DayColumn()
    at = MomentColumn()
    missing = MoneyColumn()

    def render_marked_up(self, value):
        return format_html(
            '<a href="/">{}</a><small>More</small><a class="action" href="/">Withdraw</a>', value
        )


def test_cells_are_plain_and_hidden_columns_stay_hidden():
    row = {"typed": "<b> & c", "secret": "x", "cents": -123450, "count": 1200, "kw": 1500, "day": LATE.date()}
    table = Sample([row | {"at": LATE}])
    table.columns.hide("secret")
    headers, rows = values_of(table)
    assert "Secret" not in headers
    assert rows == [
        ["<b> & c", "<b> & c; More", 1200, Decimal("-1234.50"), 1200, Decimal("1.5"), LATE.date(), LATE, None]
    ]


def test_csv_keeps_text_from_running_and_times_eastern():
    expected = ["'=1+1", "007", "-1234.50", "1200", "2026-03-04", "2026-03-04T23:30:00-05:00", ""]
    assert list(csv_rows(sheets.to_csv(HEADERS, [ROW]))[0].values()) == expected


def test_xlsx_holds_numbers_as_numbers_and_text_as_text():
    book = sheets.to_xlsx(HEADERS, [ROW])
    late = datetime.fromisoformat("2026-03-04 23:30")
    assert pl.read_excel(book).row(0)[:6] == ("=1+1", "007", -1234.5, 1200, date(2026, 3, 4), late)
    assert b"<f>" not in unzipped(book)["xl/worksheets/sheet1.xml"]


def test_an_export_has_every_page_in_the_order_and_filter_of_the_list(client_for, analyst):
    MarketParty.objects.bulk_create(MarketParty(name=f"Party {n:03}") for n in range(PAGE_SIZE + 1))
    trader, client = make_party_user("Other"), client_for(analyst)
    rows = csv_rows(body_of(client.get("/parties/?name=party&sort=-name&page=2&export=csv")))
    assert (len(rows), rows[0]["Market Party"], rows[0]["Users"]) == (PAGE_SIZE + 1, "Party 050", "0")
    assert "valid choice" in client.get("/parties/?lacks=x&export=csv").text
    assert client_for(trader).get("/users/?export=csv").status_code == 403


def test_a_remark_under_a_figure_leaves_it_a_number():
    class Estimates(tables.Table):
        amount = MoneyColumn()

        def render_amount(self, value):
            return format_html("{}<small>{}</small>", "$1,200.50", value)

    assert values_of(Estimates([{"amount": "Estimate"}])) == (
        ["Amount", "Amount, remark"],
        [[Decimal("1200.50"), "Estimate"]],
    )


def test_negative_amounts_stay_numbers_whatever_their_type():
    row = [-1.5, Decimal("-1E+2"), "-3.25", " =1", "-3-2"]
    written = csv_rows(sheets.to_csv(HEADERS[:5], [row]))[0]
    assert list(written.values()) == ["-1.5", "-100", "-3.25", "' =1", "'-3-2"]
    assert pl.read_excel(sheets.to_xlsx(HEADERS[:2], [row[:2]])).row(0) == (-1.5, -100)


def test_rows_that_a_sheet_has_no_room_for_go_on_the_next(monkeypatch):
    monkeypatch.setattr(sheets, "_ROWS_A_SHEET", 2)
    book = pl.read_excel(sheets.to_xlsx(["n"], [[1], [2], [3]]), sheet_id=0)
    assert [sheet["n"].to_list() for sheet in book.values()] == [[1, 2], [3]]
