"""The impact tests and daily formulas of 23.4.3.3.3, on a worksheet's rows, so that an override reaches both."""

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from mitigation.rules import fuel_penalty, fuel_tests, wording
from mitigation.rules.errors import Refusal
from mitigation.rules.fuel_penalty import DayAheadHour, RealTimeHour
from mitigation.rules.fuel_tests import Standard
from mitigation.rules.penalties import Penalty
from mitigation.rules.terms import Market
from mitigation.rules.trace import TraceStep
from mitigation.sanctions.penalties.pricing.conduct import after, count
from mitigation.sanctions.penalties.pricing.sheet import Sheet
from mitigation.sanctions.penalties.worksheet import Row

SECTION = "23.4.3.3.3"
OUTPUT = ("da_mw", "rt_mw", "actual_mw")
ONLY_ENERGY = TraceStep(
    fuel_penalty.REAL_TIME,
    "A real-time penalty needs an impact from a minimum generation or energy bid. None that failed was guaranteed.",
)


@dataclass
class Guarantees:
    # The Generators whose guarantee fell, in a total with an impact.
    with_impact: set[str] = field(default_factory=set)
    trace: list[TraceStep] = field(default_factory=list)


def day_ahead(sheet: Sheet) -> Penalty:
    trace, rows = _exemptions(sheet), sheet.hours
    if not sheet.rows and trace:
        return _none(trace)
    sheet.require(rows, "da_mw", "fails", "lbmp", "lbmp_at_reference")
    failing, guarantees = [row for row in rows if row["fails"]], _guarantees(sheet, Market.DA)
    moved = [
        row
        for row in failing
        if fuel_tests.day_ahead_lbmp_impact(
            row["lbmp"], row["lbmp_at_reference"], row.area_threshold, sheet.parameters
        )
    ]
    trace.append(_conduct("23.4.3.3.3.1.1", failing, sheet))
    if zero := [row for row in failing if row.area_threshold == 0]:
        text = f"In {_hours(zero)} of In-City commitment for local reliability, both thresholds are zero."
        trace.append(TraceStep("23.4.3.3.3.1.3", text))
    trace += [TraceStep("23.4.3.3.3.1.2", f"There is an LBMP impact in {_hours(moved)}."), *guarantees.trace]
    if not moved and not (guarantees.with_impact and (failing or _failing_start_ups(sheet))):
        return _none(trace)
    if sheet.entered.tcc_change is None:
        raise Refusal("Enter the change in the party’s TCC revenue over the day: 0 if it holds no TCCs.")
    sheet.rests_on_estimate = any(row.estimated for row in rows)
    hours = [DayAheadHour(row["da_mw"], row["lbmp"] - row["lbmp_at_reference"]) for row in rows]
    count(rows, hours)
    tccs = [sheet.entered.tcc_change]
    return after(
        trace,
        fuel_penalty.day_ahead_penalty(_changes(sheet), hours, tccs, sheet.multiplier, sheet.parameters),
    )


def real_time(sheet: Sheet) -> Penalty:
    trace = _exemptions(sheet)
    if not sheet.rows and trace:
        return _none(trace)
    sheet.require(sheet.hours, "fails")
    failing, guarantees = [row for row in sheet.hours if row["fails"]], _guarantees(sheet, Market.RT)
    _require_levels(sheet, failing, "lbmp", "da_mw", "rt_mw")
    moved = [
        row
        for row in failing
        if row.other_block_has_impact or fuel_tests.real_time_lbmp_impact(_real_time_hour(row), row["lbmp"])
    ]
    between = (
        f"The LBMP lies between the updated and the original level, which is an impact, in {_hours(moved)}."
    )
    trace += [
        _conduct("23.4.3.3.3.2.1", failing, sheet),
        TraceStep("23.4.3.3.3.2.2", between),
        *guarantees.trace,
    ]
    guaranteed = [row for row in failing if row.subject in guarantees.with_impact and _is_guaranteed(row)]
    with_impact = {row.hour for row in (*moved, *guaranteed)}
    if not with_impact:
        return _none(trace + [ONLY_ENERGY] * bool(guarantees.with_impact))
    rows = [row for row in sheet.hours if row.hour in with_impact]
    _require_levels(sheet, rows, *OUTPUT)
    hours = list(map(_real_time_hour, rows))
    count(rows, hours)
    return after(
        trace, fuel_penalty.real_time_penalty(_changes(sheet), hours, sheet.multiplier, sheet.parameters)
    )


def _is_guaranteed(row: Row) -> bool:
    """A real-time guarantee pays only for MW above the day-ahead schedule."""
    return row["rt_mw"] > row["da_mw"]


def _require_levels(sheet: Sheet, rows: list[Row], *others: str) -> None:
    sheet.require(rows, "bid", "level_used", *others)
    sheet.require((row for row in rows if row.get("level_without") is None), "level_actual")


def _real_time_hour(row: Row) -> RealTimeHour:
    levels = row["bid"], row["level_used"], row.get("level_actual"), row.get("level_without")
    return RealTimeHour(*levels, *(row.get(name) or 0 for name in OUTPUT))


def _guarantees(sheet: Sheet, market: Market) -> Guarantees:
    sheet.require(sheet.days, "guarantee", "guarantee_updated")
    totals: dict[tuple[str, Standard], list[Row]] = defaultdict(list)
    for row in sheet.days:
        totals[
            row.name if sheet.parameters.guarantee_by_resource else row.standard.label, row.standard
        ].append(row)
    found = Guarantees()
    for (who, standard), rows in totals.items():
        received, updated = (sum(row[name] for row in rows) for name in ("guarantee", "guarantee_updated"))
        has_impact, step = fuel_tests.guarantee_impact(
            who, received, updated, standard, market, sheet.parameters
        )
        found.trace.append(step)
        if has_impact:
            found.with_impact |= {row.subject for row in rows if row["guarantee"] > row["guarantee_updated"]}
    return found


def _changes(sheet: Sheet) -> list[Decimal]:
    changes = [Decimal(row["guarantee"] - row["guarantee_updated"]) for row in sheet.days]
    for row, change in zip(sheet.days, changes, strict=True):
        row.value = change
    return changes


def _exemptions(sheet: Sheet) -> list[TraceStep]:
    exempt = sum(costs.is_exempt for costs in sheet.entered.actual_costs.values())
    text = (
        f"For {wording.count(exempt, 'Generator')} the Market Party showed that its submission complied with "
        "Section 4.1.9 of the Services Tariff. Those submissions are not penalized."
    )
    return [TraceStep(SECTION, text)] if exempt else []


def _failing_start_ups(sheet: Sheet) -> int:
    return sum(bool(row.get("start_up_fails")) for row in sheet.days)


def _conduct(section: str, failing: list[Row], sheet: Sheet) -> TraceStep:
    text = (
        "Against the higher of the level at actual cost and the level without the submission, energy or minimum "
        f"generation bids fail the conduct test in {_hours(failing)}."
    )
    if start_ups := _failing_start_ups(sheet):
        text += f" Start-up bids fail for {wording.count(start_ups, 'Generator')}."
    return TraceStep(section, text)


def _hours(rows: list[Row]) -> str:
    return wording.count(len({row.hour for row in rows}), "hour")


def _none(trace: list[TraceStep]) -> Penalty:
    return Penalty(0, [*trace, TraceStep(SECTION, "No impact is left to penalize, so no penalty applies.")])
