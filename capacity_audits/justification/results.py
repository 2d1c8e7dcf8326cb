"""The workbook's Results sheet. Its formulas follow the other two sheets; each holds the server's own value."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from mitigation.rules.economic_justification import LONGEST_LIFE, MONTHS, Figures, value

_FIRST_YEAR, _LIFE, _REPAIR, _PERCENT = (f"Assumptions!${column}$2" for column in "ABCD")
_HEADINGS = [
    *("Period", "Line of the Years sheet", "Months in service", "Spending", "Earnings", "Present value"),
    *("Discounted kW-months", "Discounted capacity revenue"),
]
_FIRST_LINE = 7


def write(sheet: Any, figures: Figures, heading: Any, money: Any) -> None:
    valuation = value(figures)
    sheet.set_column(0, 2, 24)
    sheet.set_column(3, len(_HEADINGS) - 1, 20, money)
    sheet.write_string(
        "A1", "This sheet follows your changes. It is not read back: an upload is worked out afresh."
    )

    present, sold, revenue = (f"SUM({c}{_FIRST_LINE}:{c}{_FIRST_LINE + LONGEST_LIFE - 1})" for c in "FGH")
    break_even = "None sold" if valuation.break_even_price is None else _dollars(valuation.break_even_price)
    sheet.write_column("A3", ["Net present value, $", "Break-even, $/kW-month"], heading)
    sheet.write_formula("B3", f"={present}", money, _dollars(valuation.net_present_value))
    sheet.write_formula(
        "B4", f'=IF({sold}=0,"None sold",MAX(0,({revenue}-{present})/{sold}))', money, break_even
    )

    sheet.write_row(_FIRST_LINE - 2, 0, _HEADINGS, heading)
    held = list(_held(figures))
    for passed in range(LONGEST_LIFE):
        for column, formula in enumerate(_formulas(passed)):
            shown = held[passed][column] if passed < len(held) else ""
            sheet.write_formula(
                _FIRST_LINE - 1 + passed, column, f'=IF({passed}<{_LIFE},{formula},"")', None, shown
            )


def _formulas(passed: int) -> list[str]:
    line, growth = _FIRST_LINE + passed, f"(1+{_PERCENT}/100)"

    def given(column: str) -> str:
        return f"INDEX(Years!${column}$1:${column}$200,B{line})"

    match = f"MATCH(A{line},Years!$A$1:$A$200,0)"
    margin = f"{given('B')}*1000*{given('C')}*{MONTHS}+{given('D')}+{given('E')}-{given('F')}"
    return [
        f"{_FIRST_YEAR}+{passed}",
        f"IFERROR({match},B{line - 1})" if passed else match,
        f"MAX(0,MIN({MONTHS},{(passed + 1) * MONTHS}-{_REPAIR}))",
        f"IF({given('A')}=A{line},{given('G')}+{given('H')},0)",
        f"({margin})*C{line}/{MONTHS}-{given('I')}",
        f"(E{line}/{growth}-D{line})/{growth}^{passed}",
        f"{given('B')}*1000*C{line}/{growth}^{passed + 1}",
        f"G{line}*{given('C')}",
    ]


def _held(figures: Figures) -> Iterator[list[int | Decimal]]:
    """For readers that do not calculate."""
    lines, line = {each.year: line for line, each in enumerate(figures.years, start=2)}, 0
    for flow in value(figures).flows:
        line = lines.get(flow.year.year, line)
        amounts = map(_dollars, (flow.spending, flow.earnings, flow.present_value))
        sold = Decimal(flow.kw_months.numerator) / flow.kw_months.denominator
        yield [
            flow.year.year,
            line,
            flow.months_in_service,
            *amounts,
            sold,
            sold * _dollars(flow.year.capacity_price),
        ]


def _dollars(cents: int) -> Decimal:
    return Decimal(cents).scaleb(-2)
