"""Worksheets side by side, as tables and a chart. Each function shows only the worksheets that it is given."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from capacity_audits.justification.sheets import YEARS
from capacity_audits.models.justification import EconomicWorksheet, Side
from mitigation.cases import prose
from mitigation.core.charts import BLUE, GREY, RED, Chart, drawing
from mitigation.core.remembering import remembered
from mitigation.rules import economic_justification as justification
from mitigation.rules import wording
from mitigation.rules.capacity_auction import rounded
from mitigation.rules.economic_justification import Year
from mitigation.rules.parameters import Parameters

CENTS_PER_MILLION = 100_000_000
_STYLES = {Side.PARTY.value: (RED, "--"), Side.ISO.value: (BLUE, "-")}


def _money(cents: int | None, absent: str) -> str:
    return absent if cents is None else wording.money(cents)


def _over_life(name: str) -> Callable[[EconomicWorksheet], str]:
    return lambda sheet: wording.money(sum(getattr(flow.year, name) for flow in sheet.valuation.flows))


def _in_service(name: str) -> Callable[[EconomicWorksheet], str]:
    def total(sheet: EconomicWorksheet) -> str:
        twelfths = sum(getattr(flow.year, name) * flow.months_in_service for flow in sheet.valuation.flows)
        return wording.money(rounded(Fraction(twelfths, justification.MONTHS)))

    return total


_SUMMARY: dict[str, Callable[[EconomicWorksheet], str]] = {
    "Net present value": lambda sheet: wording.money(sheet.valuation.net_present_value),
    "The cost is recouped": lambda sheet: "Yes" if sheet.valuation.net_present_value >= 0 else "No",
    "Break-even capacity price, per kW-month": lambda s: _money(s.valuation.break_even_price, "None sold"),
    "Expected capacity price, levelized": lambda s: _money(s.valuation.expected_price, "None sold"),
    "Risk-adjusted cost of capital": lambda s: f"{wording.number(s.figures.cost_of_capital_percent)}%",
    "Remaining life": lambda s: f"{s.figures.first_year} through {s.figures.last_year}",
    "Duration of the repair": lambda sheet: wording.count(sheet.figures.repair_months, "month"),
    "Repair cost": _over_life("repair_cost"),
    "Required capital spending": _over_life("capital_spending"),
    "Capacity revenue over the life": _in_service("capacity_revenue"),
    "Energy revenue over the life": _in_service("energy_revenue"),
    "Ancillary revenue over the life": _in_service("ancillary_revenue"),
    "Operating cost over the life": _in_service("operating_cost"),
    "Forgone use of the site over the life": _over_life("forgone_site_use"),
    "Baseline: mean yearly revenue less operating cost": lambda sheet: _money(
        justification.baseline_margin(sheet.figures), "Not given"
    ),
}
HEADLINES = 4


def summary(worksheets: Sequence[EconomicWorksheet], lines: int | None = None) -> prose.Block:
    headers = ["Figure", *(f"{sheet.get_side_display()}, version {sheet.version}" for sheet in worksheets)]
    return prose.table(headers, [[label, *map(text, worksheets)] for label, text in _SUMMARY.items()][:lines])


def by_year(worksheets: Sequence[EconomicWorksheet]) -> prose.Block:
    """Each year has a row for each side, so that the figures can be compared."""

    def cells(year: Year) -> list[str]:
        money = (
            wording.money(getattr(year, column.name)).removesuffix(".00") for column in YEARS.columns[3:]
        )
        return [wording.megawatts(year.ucap_kw), wording.money(year.capacity_price), *money]

    rows = []
    for sheet in worksheets:
        side, given = (
            "ISO" if sheet.side == Side.ISO else "Party",
            {year.year for year in sheet.figures.years},
        )
        rows += [[f"{y.year}, baseline", side, *cells(y), "—"] for y in sheet.figures.baseline]
        for flow in sheet.valuation.flows:
            label = f"{flow.year.year}{'' if flow.year.year in given else ', repeated'}"
            rows.append([label, side, *cells(flow.year), wording.money(flow.present_value)])
    headings = [column.heading.removesuffix(", $") for column in YEARS.columns[1:]]
    ordered = sorted(rows, key=lambda row: row[0][:4])
    return prose.table(["Year", "Whose", *headings, "Present value"], ordered, text_columns=2)


def sensitivity(worksheets: Sequence[EconomicWorksheet], parameters: Parameters) -> prose.Block:
    varied = [justification.sensitivities(sheet.figures, parameters) for sheet in worksheets]
    headers = [f"{sheet.get_side_display()}: {way}" for sheet in worksheets for way in ("lower", "higher")]
    rows = (
        [label, *(wording.money(cents) for each in varied for cents in each[label])] for label in varied[0]
    )
    return prose.table(["Net present value with", *headers], rows)


@remembered
def chart(worksheets: Sequence[EconomicWorksheet], parameters: Parameters) -> Chart:
    points = parameters.worksheet_swing_points
    marked = [p for s in worksheets for p in (s.valuation.break_even_price, s.valuation.expected_price) if p]
    prices = [0, max([*marked, 100]) * 3 // 2]
    breaks = (
        f"{sheet.get_side_display()} {_money(sheet.valuation.break_even_price, 'never')}"
        for sheet in worksheets
    )
    picture = Chart(f"Net present value against the capacity price. It breaks even at: {'; '.join(breaks)}.")

    def line(valuation: justification.Valuation) -> list[float]:
        return [valuation.at_price(price) / CENTS_PER_MILLION for price in prices]

    with drawing(picture, "Level capacity price, $/kW-month", "Net present value, $ million") as axes:
        dollars = [price / 100 for price in prices]
        axes.axhline(0, color=GREY, linewidth=0.8)
        for sheet in worksheets:
            colour, pattern = _STYLES[sheet.side]
            low, high = (
                line(justification.value(justification.at_cost_of_capital(sheet.figures, change)))
                for change in (-points, points)
            )
            axes.fill_between(dollars, low, high, color=colour, alpha=0.12, linewidth=0)
            axes.plot(dollars, line(sheet.valuation), pattern, color=colour, label=sheet.get_side_display())
            _mark(axes, sheet, colour)
        axes.plot([], [], "o", color=GREY, label="At the expected price")
        axes.plot([], [], "D", color=GREY, markerfacecolor="white", label="Break-even")
        axes.fill_between(
            [], [], [], color=GREY, alpha=0.2, label=f"Cost of capital ±{wording.number(points)} points"
        )
    return picture


def _mark(axes: Any, sheet: EconomicWorksheet, colour: str) -> None:
    valuation = sheet.valuation
    if valuation.expected_price is not None:
        axes.plot(
            valuation.expected_price / 100, valuation.net_present_value / CENTS_PER_MILLION, "o", color=colour
        )
    if valuation.break_even_price:
        axes.plot(valuation.break_even_price / 100, 0, "D", color=colour, markerfacecolor="white")
