"""A worksheet's rows: what the market data give, with the analysts' overrides on top."""

from collections.abc import Callable, Iterable
from datetime import date, datetime

from mitigation.accounts.models import MarketParty
from mitigation.rules.market_time import end_of
from mitigation.rules.penalty_grounds import SPREADS, UNECONOMIC, Ground
from mitigation.sanctions.penalties.filling import conduct, fuel
from mitigation.sanctions.penalties.filling.day import MarketDay
from mitigation.sanctions.penalties.worksheet import Entered, Row

# Each is given the party, day and side, and yields the zone, hour and kW of its virtual positions in the hours
# in which its real-time bids failed 23.4.7.2. The package that keeps them registers here.
VIRTUAL_POSITIONS: list[Callable[[MarketParty, date, str], Iterable[tuple[str, datetime, int]]]] = []

FROM_THE_SCREEN: dict[str, Callable[[MarketDay], Iterable[Row]]] = {
    Ground.PHYSICAL_WITHHOLDING: conduct.physical_withholding,
    Ground.PARAMETERS: conduct.operating_parameters,
    Ground.DISPATCH: conduct.dispatch,
    **dict.fromkeys(UNECONOMIC, conduct.uneconomic),
    **dict.fromkeys(SPREADS, conduct.price_spread),
}


def fill(day: MarketDay, entered: Entered) -> list[Row]:
    rows = {row.key: row for row in _from_market_data(day, entered)}
    exempt = {key for key, costs in entered.actual_costs.items() if costs.is_exempt}
    for override in entered.overrides:
        if override.subject in exempt and override.key not in rows:
            continue
        row = rows.setdefault(override.key, day.row(*override.key))
        row.is_left_out = override.leaves_out
        for name, value in override.figures.items():
            row.replaced.setdefault(name, row.get(name))
            row.figures[name] = value
        row.estimated = [name for name in row.estimated if name not in row.replaced]
    last = end_of(day.case.market_day)
    return sorted(rows.values(), key=lambda row: (not row.is_own, row.name, row.subject, row.hour or last))


def _from_market_data(day: MarketDay, entered: Entered) -> Iterable[Row]:
    case = day.case
    if case.ground == Ground.PENALTY_LEVEL:
        return [day.row(each.zone, each.hour, mw=each.kw, lbmp=each.lbmp) for each in entered.load_hours]
    if case.ground == Ground.REVOCATION:
        held = (
            each for source in VIRTUAL_POSITIONS for each in source(case.party, case.market_day, case.side)
        )
        return [day.row(zone, hour, mw=kw) for zone, hour, kw in held]
    if case.ground == Ground.OTHER_INFORMATION:
        day.notes.append(
            "No screen finds this conduct. Enter its hours and MW, and the prices are looked up."
        )
        return []
    day.note_source()
    if case.ground == Ground.FUEL:
        return fuel.fill(day, entered.actual_costs)
    return FROM_THE_SCREEN[case.ground](day) if day.run else []
