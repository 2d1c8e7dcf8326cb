"""A calculation in words and tables, for the ISO and the MMU or, less Affiliates' data, for the party."""

from collections.abc import Iterator

from mitigation.cases import prose
from mitigation.rules import wording
from mitigation.rules.penalties import exactly, total
from mitigation.rules.penalty_grounds import FUEL_FORMULAS
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties.figures import BY_ZONE, Figure, figures_of
from mitigation.sanctions.penalties.instances import first_days
from mitigation.sanctions.penalties.worksheet import Entered, Result, Row
from mitigation.screens.models.levels import FuelType

MARK, MOST_COLUMNS = "*", 6


def calculation(case: PenaltyCase, entered: Entered, result: Result, *, for_party: bool) -> list[prose.Block]:
    steps = [f"{step.text} (Section {step.section})" for step in result.trace]
    return [
        *actual_costs(entered),
        *tables(case, result, for_party=for_party),
        *instances(case, result, for_party=for_party),
        *([prose.heading("Calculation"), prose.bullets(steps)] if steps else []),
    ]


def actual_costs(entered: Entered) -> list[prose.Block]:
    lines = []
    for costs in entered.actual_costs.values():
        facts = []
        if costs.fuel_price is not None:
            fuel = FuelType(costs.fuel_type).label.lower()
            facts.append(f"{fuel} at {wording.exact_dollars(costs.fuel_price)} per MMBtu")
        if costs.opportunity_cost is not None:
            facts.append(
                f"an opportunity cost of {wording.money(costs.opportunity_cost)} per MWh, and "
                f"{wording.money(costs.earlier_opportunity_cost)} without the submission"
            )
        if costs.is_exempt:
            facts.append("exempt under Section 4.1.9")
        lines.append(f"{costs.name}: {'; '.join(facts)}.")
    return [prose.heading("Actual costs"), prose.bullets(lines)] if lines else []


def tables(case: PenaltyCase, result: Result, *, for_party: bool) -> list[prose.Block]:
    """Each resource's hours, and then the payments for the day."""
    shown = [row for row in result.rows if not for_party or (row.is_own and not row.is_left_out)]
    hourly, daily = (figures_of(case.formula, daily=is_daily) for is_daily in (False, True))
    blocks = []
    for subject, first in {row.subject: row for row in shown if row.hour}.items():
        hours = [(wording.hour(row.hour), row) for row in shown if row.hour and row.subject == subject]
        title = f"Zone {first.name}" if case.formula in BY_ZONE else first.name
        blocks += [
            prose.heading(title + " (Affiliate)" * (not first.is_own)),
            *_tables("Hour", hourly, hours),
        ]
    if days := [(row.name, row) for row in shown if not row.hour]:
        blocks += [prose.heading("Payments for the day"), *_tables("Resource", daily, days)]
    if any(row.replaced for row in shown):
        blocks.append(prose.paragraph(f"{MARK} Entered by the ISO, and not taken from the market data."))
    others = [row.value for row in result.rows if not row.is_own and row.value is not None]
    if for_party and others:
        rows = wording.count(len(others), "row")
        blocks.append(
            prose.paragraph(f"Affiliates’ resources add {exactly(total(others))} in {rows}, not shown.")
        )
    return blocks


def _tables(first: str, figures: list[Figure], rows: list[tuple[str, Row]]) -> Iterator[prose.Block]:
    """In two parts where one would be wider than a page. The last column is what the row adds."""
    headers = [*(each.label for each in figures), "Adds"]
    places = max(len(exactly(row.value or 0).partition(".")[2]) for _, row in rows)
    cells = [
        [*(each.written(row.get(each.name)) + _mark(row, each) for each in figures), _adds(row, places)]
        for _, row in rows
    ]
    width = len(headers) if len(headers) <= MOST_COLUMNS else (len(headers) + 1) // 2
    for part in (slice(start, start + width) for start in range(0, len(headers), width)):
        lines = ([label, *line[part]] for (label, _), line in zip(rows, cells, strict=True))
        yield prose.table([first, *headers[part]], lines)


def _adds(row: Row, places: int) -> str:
    """To the same places in every row, so that the points line up."""
    if row.is_left_out or row.value is None:
        return "Left out" if row.is_left_out else "Not counted"
    dollars, _, fraction = exactly(row.value).partition(".")
    return f"{dollars}.{fraction.ljust(places, '0')}"


def _mark(row: Row, figure: Figure) -> str:
    return MARK if figure.name in row.replaced else " (estimate)" if figure.name in row.estimated else ""


def instances(case: PenaltyCase, result: Result, *, for_party: bool) -> list[prose.Block]:
    if not result.instances:
        return []
    shown = [each for each in result.instances if not for_party or each.party_id == case.party_id]
    lines = [
        f"{wording.day(each.market_day)}: {each.party}, {each.case or 'on the ISO’s earlier record'}"
        + f", continuing that of {wording.day(each.began_on)}" * (each.began_on < each.market_day)
        for each in shown
    ]
    if hidden := len(first_days(result.instances) - first_days(shown)):
        lines.append(f"{wording.count(hidden, 'instance')} by Affiliates")
    title = "Earlier penalized days" if case.formula in FUEL_FORMULAS else "Earlier instances counted"
    return [prose.heading(title), prose.bullets(lines)]
