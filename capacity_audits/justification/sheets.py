"""The worksheet as a workbook, out and back. Its two layouts also name the fields of the page."""

from dataclasses import asdict
from decimal import Decimal
from io import BytesIO
from typing import Any

from capacity_audits.justification import results
from mitigation.core import sheets
from mitigation.market.reading.layout import Column, Layout, Table
from mitigation.market.reading.numbers import Megawatts, Money, Number, Percent, Whole
from mitigation.market.reading.problems import LINE, Problem, Report
from mitigation.market.reading.reader import read_tables
from mitigation.market.reading.sources import Source
from mitigation.rules import economic_justification as justification
from mitigation.rules.economic_justification import Figures, Year

YEAR = Whole(least=1990, most=2199)
COST = Money(least=0)

ASSUMPTIONS = Layout(
    "worksheet-assumptions",
    "Assumptions",
    "One row.",
    [
        Column("First year", YEAR, "Earlier years are the historical baseline.", into="first_year"),
        Column(
            "Remaining life, years",
            Whole(least=1, most=justification.LONGEST_LIFE),
            "From the start of the first year, with the time under repair.",
            into="remaining_life_years",
        ),
        Column(
            "Duration of the repair, months",
            Whole(most=600),
            "These months earn nothing and have no operating cost. 0 if there is no repair.",
            into="repair_months",
        ),
        Column(
            "Risk-adjusted cost of capital, percent",
            Percent(2, "Percent, to two decimals", least=0, most=100),
            "For 9.5%, write 9.5.",
            into="cost_of_capital_percent",
        ),
    ],
)
YEARS = Layout(
    "worksheet-years",
    "Years",
    "Fill a year’s whole row, with 0 for none. "
    "Give revenue and operating cost as for a whole year in service. Years before the first year are the "
    "historical baseline. A later year that is left out repeats the one before it, without its repair and "
    "capital spending.",
    [
        Column("Year", YEAR, into="year"),
        Column("UCAP, MW", Megawatts(least=0), "The capacity that would be sold.", into="ucap_kw"),
        Column("Capacity price, $/kW-month", COST, "The year's average.", into="capacity_price"),
        Column(
            "Energy revenue, $", Money(), "Net of fuel, unless operating cost has it.", into="energy_revenue"
        ),
        Column("Ancillary revenue, $", COST, into="ancillary_revenue"),
        Column("Operating cost, $", COST, "With maintenance.", into="operating_cost"),
        Column("Repair cost, $", COST, into="repair_cost"),
        Column(
            "Required capital spending, $",
            COST,
            "To meet environmental, safety or reliability requirements.",
            into="capital_spending",
        ),
        Column("Forgone use of the site, $", COST, "Such as repowering.", into="forgone_site_use"),
    ],
)


def places(column: Column) -> int:
    assert isinstance(column.cell, Number)
    return column.cell.places


def field_name(name: str) -> str:
    """What is kept in kW is typed in MW."""
    return name.replace("_kw", "_mw")


def as_typed(layout: Layout, record: Figures | Year) -> dict[str, Decimal]:
    """In dollars, MW and percent, by each column's name."""
    held = asdict(record)
    return {
        column.name: value
        if isinstance(value := held[column.name], Decimal)
        else Decimal(value).scaleb(-places(column))
        for column in layout.columns
    }


def figures_from(assumptions: dict[str, Any], years: list[dict[str, int]]) -> Figures:
    """From values as the columns' cells read them."""
    percent = Decimal(assumptions["cost_of_capital_percent"]).scaleb(-2)
    assumptions = assumptions | {"cost_of_capital_percent": percent}
    return Figures(
        **assumptions,
        years=[Year(**year) for year in sorted(years, key=lambda year: year["year"])],
    )


def write(figures: Figures | None) -> bytes:
    content = BytesIO()
    with sheets.workbook(content) as book:
        heading = book.add_format({"bold": True, "text_wrap": True, "valign": "top"})
        shapes = {n: book.add_format({"num_format": f"#,##0.{'0' * n}" if n else "0"}) for n in (0, 2, 3)}
        rows: dict[str, list[Any]] = {"Assumptions": [figures], "Years": [*figures.years]} if figures else {}
        for layout in (ASSUMPTIONS, YEARS):
            sheet = book.add_worksheet(layout.title)
            sheet.set_row(0, 32)
            sheet.freeze_panes(1, 0)
            for position, column in enumerate(layout.columns):
                sheet.set_column(position, position, 20, shapes[places(column)])
                sheet.write_string(0, position, column.heading, heading)
                if note := column.help or (position == 0 and layout.about):
                    sheet.write_comment(0, position, note, {"x_scale": 2.5, "y_scale": 1.5})
            for line, record in enumerate(rows.get(layout.title, []), start=1):
                sheet.write_row(line, 0, as_typed(layout, record).values())
        if figures:
            results.write(book.add_worksheet("Results"), figures, heading, shapes[2])
    return content.getvalue()


def read(name: str, content: bytes, report: Report | None = None) -> Figures:
    """Or raise FilesRefused, with the sheet, line and column of each fault. Warnings go to `report`."""
    report = report or Report()
    tables = read_tables([Source(name, len(content), lambda: BytesIO(content))], [ASSUMPTIONS, YEARS], report)
    report.raise_if_refused()
    report.warnings[:] = [each for each in report.warnings if not each.file.endswith("(sheet Results)")]
    assumptions, years = (_rows(tables, layout) for layout in (ASSUMPTIONS, YEARS))
    if len(assumptions) != 1:
        report.problems.append(Problem(name, "The Assumptions sheet must have one row under its headings."))
    if not years:
        report.problems.append(
            Problem(name, "The Years sheet is missing, or has no rows under its headings.")
        )
    report.raise_if_refused()
    figures = figures_from(assumptions[0], years)
    report.problems += [Problem(name, fault) for fault in figures.faults()]
    report.raise_if_refused()
    return figures


def _rows(tables: list[Table], layout: Layout) -> list[dict[str, Any]]:
    return [row for table in tables if table.layout is layout for row in table.rows.drop(LINE).to_dicts()]
