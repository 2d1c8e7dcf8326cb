"""Bar charts of a report's rows. Series differ in hatching as well as colour."""

from dataclasses import dataclass
from datetime import date
from textwrap import fill

from mitigation.core import charts
from mitigation.core.remembering import remembered
from mitigation.desk.reports.figures import Row
from mitigation.rules.units import CENTS_PER_DOLLAR

LOOKS = [(charts.BLUE, ""), (charts.GREY, "///"), (charts.RED, "xxx")]
MOST_LABELS = 12
FEWEST_PLACES = 4


def group_label(group: date | str) -> str:
    return f"{group:%b %Y}" if isinstance(group, date) else group


@dataclass(frozen=True)
class Bars:
    unit: str
    # The label of each series, by its key in the rows.
    series: dict[str, str]
    is_money: bool = False

    @remembered
    def draw(self, title: str, rows: list[Row]) -> charts.Chart:
        chart = charts.Chart(f"{title}: {self.unit.lower()}, as a bar chart. The table has the same figures.")
        width, scale = 0.7 / len(self.series), CENTS_PER_DOLLAR if self.is_money else 1
        with charts.drawing(chart, "", self.unit) as axes:
            for index, ((key, label), (colour, hatch)) in enumerate(
                zip(self.series.items(), LOOKS, strict=False)
            ):
                shift = (index - (len(self.series) - 1) / 2) * width
                known = {
                    at + shift: float(row[key]) / scale for at, row in enumerate(rows) if row[key] is not None
                }
                axes.bar(
                    list(known),
                    list(known.values()),
                    width,
                    label=label,
                    color=colour,
                    hatch=hatch,
                    edgecolor="white",
                )
            is_by_month = isinstance(rows[0]["group"], date)
            labelled = range(0, len(rows), 1 + (len(rows) - 1) // MOST_LABELS if is_by_month else 1)
            labels = [fill(group_label(rows[at]["group"]), max(10, 110 // len(labelled))) for at in labelled]
            axes.set_xticks(labelled, labels)
            spare = max(0, FEWEST_PLACES - len(rows)) / 2
            axes.set_xlim(-0.6 - spare, len(rows) - 0.4 + spare)
            axes.locator_params(axis="y", integer=True)
            axes.yaxis.set_major_formatter("${x:,.0f}" if self.is_money else "{x:,.0f}")
        return chart
