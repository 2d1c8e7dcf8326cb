"""What a formula is given, and how it says that something is lacking."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.parameters import Parameters
from mitigation.rules.penalty_grounds import Formula
from mitigation.sanctions.penalties.figures import FIGURES
from mitigation.sanctions.penalties.worksheet import Entered, Row

ROWS_NAMED = 4


@dataclass
class Sheet:
    """A formula sets `value` on the rows that it counts, and `rests_on_estimate` here."""

    formula: Formula
    rows: list[Row]
    entered: Entered
    multiplier: Decimal
    side: str
    parameters: Parameters
    rests_on_estimate: bool = False

    @property
    def hours(self) -> list[Row]:
        return [row for row in self.rows if row.hour and not row.is_left_out]

    @property
    def days(self) -> list[Row]:
        return [row for row in self.rows if not row.hour and not row.is_left_out]

    def require(self, rows: Iterable[Row], *names: str) -> None:
        rows, labels = list(rows), {figure.name: figure.label for figure in FIGURES[self.formula]}
        lacks = [
            f"“{labels[name]}” is missing for {_some(lacking)}."
            for name in names
            if (lacking := [row for row in rows if row.get(name) is None])
        ]
        if lacks:
            raise Refusal(f"{' '.join(lacks)} Import the data, enter the figure, or leave the row out.")

    def require_hours(self) -> list[Row]:
        if not self.hours:
            raise Refusal("The worksheet has no Mitigated Hours. Add them, or upload them.")
        return self.hours

    def with_impact(self) -> list[Row]:
        """The hours with an impact (23.3.2.1), of which there must be one."""
        found = [row for row in self.require_hours() if row.get("impact")]
        if not found:
            raise no_impact(row.get("impact") for row in self.hours)
        self.rests_on_estimate = any("impact" in row.estimated for row in found)
        return found

    def of_resources_with_impact(self) -> list[Row]:
        """Every hour of each resource that had an impact in any."""
        found = self.with_impact()
        subjects = {row.subject for row in found}
        self.rests_on_estimate = subjects != {row.subject for row in found if "impact" not in row.estimated}
        return [row for row in self.hours if row.subject in subjects]


def no_impact(verdicts: Iterable[int | None]) -> Refusal:
    if None in verdicts:
        return Refusal(
            "The impact of the conduct has not been tested (Section 23.3.2.1). Import the market or settlement run and "
            "screen the day again, or enter its result as an override: choose “Override or add rows”, "
            "tick the hours, and set the impact to Yes or No."
        )
    return Refusal(
        "The conduct had no impact (Section 23.3.2.1), so it does not meet the standards for a penalty."
    )


def _some(rows: list[Row]) -> str:
    more = [wording.count(len(rows) - ROWS_NAMED, "more row")] if len(rows) > ROWS_NAMED else []
    return "; ".join([*(row.label for row in rows[:ROWS_NAMED]), *more])
