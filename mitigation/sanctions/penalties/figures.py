"""The columns of each formula's worksheet. Pages, forms, files and the notice all follow them."""

from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto

from mitigation.rules import wording
from mitigation.rules.penalty_grounds import Formula
from mitigation.rules.units import to_dollars, to_mw


class Measure(Enum):
    MEGAWATTS = auto()
    DOLLARS = auto()
    YES_NO = auto()


@dataclass(frozen=True)
class Figure:
    # Also its heading in a file. MW are held as kW, dollars as cents, and yes and no as 1 and 0.
    name: str
    label: str
    measure: Measure = Measure.DOLLARS
    is_daily: bool = False
    is_signed: bool = True

    def written(self, value: int | None) -> str:
        if value is None:
            return "Not tested" if self.measure is Measure.YES_NO else "–"
        if self.measure is Measure.YES_NO:
            return "Yes" if value else "No"
        return wording.megawatts(value) if self.measure is Measure.MEGAWATTS else wording.money(value)

    def exported(self, value: int | None) -> Decimal | str | None:
        if value is None:
            return None
        if self.measure is Measure.YES_NO:
            return "yes" if value else "no"
        return to_mw(value) if self.measure is Measure.MEGAWATTS else to_dollars(value)


def _megawatts(name: str, label: str) -> Figure:
    return Figure(name, label, Measure.MEGAWATTS)


def _payment(name: str, label: str) -> Figure:
    return Figure(name, label, is_daily=True, is_signed=False)


MW = Figure("mw", "MW", Measure.MEGAWATTS, is_signed=False)
DA_MW, RT_MW = _megawatts("da_mw", "Day-ahead MW"), _megawatts("rt_mw", "Real-time MW")
ACTUAL_MW = _megawatts("actual_mw", "Actual MW")
LBMP = Figure("lbmp", "LBMP")
AT_REFERENCE = Figure("lbmp_at_reference", "LBMP at reference")
IMPACT = Figure("impact", "Impact", Measure.YES_NO)
FAILS = Figure("fails", "Fails conduct", Measure.YES_NO)
GUARANTEES = [
    Figure("start_up_fails", "Start-up bid fails", Measure.YES_NO, is_daily=True),
    _payment("guarantee", "Guarantee received"),
    _payment("guarantee_updated", "Guarantee at updated levels"),
]

FIGURES = {
    Formula.GENERAL: [MW, replace(LBMP, label="Penalty price"), IMPACT],
    Formula.LOAD: [replace(MW, label="MW over the allowance"), replace(LBMP, label="Zonal LBMP")],
    Formula.SPREAD: [replace(MW, label="Scheduled MW"), LBMP, AT_REFERENCE, IMPACT],
    Formula.UNECONOMIC: [
        MW,
        Figure("congestion", "Congestion Component"),
        replace(IMPACT, label="Price impact"),
        _payment("payment_increase", "Increase in payments"),
        Figure("payment_impact", "Payment impact", Measure.YES_NO, is_daily=True),
    ],
    Formula.DISPATCH: [
        DA_MW,
        replace(RT_MW, label="Dispatch MW"),
        ACTUAL_MW,
        LBMP,
        replace(AT_REFERENCE, label="LBMP if followed"),
        Figure("ancillary_increase", "Added ancillary revenue"),
        IMPACT,
    ],
    Formula.FUEL_DAY_AHEAD: [
        DA_MW,
        FAILS,
        LBMP,
        replace(AT_REFERENCE, label="LBMP at updated levels"),
        *GUARANTEES,
    ],
    Formula.FUEL_REAL_TIME: [
        Figure("bid", "Bid"),
        Figure("level_used", "Level used"),
        Figure("level_actual", "Level at actual cost"),
        Figure("level_without", "Level but for the submission"),
        FAILS,
        LBMP,
        DA_MW,
        RT_MW,
        ACTUAL_MW,
        *GUARANTEES,
    ],
    Formula.VIRTUAL: [
        replace(MW, label="Virtual MW"),
        Figure("da_lbmp", "Day-ahead LBMP"),
        replace(LBMP, label="Real-time LBMP"),
    ],
}
# Their rows are load zones, not resources.
BY_ZONE = [Formula.LOAD, Formula.VIRTUAL]


def figures_of(formula: Formula, *, daily: bool) -> list[Figure]:
    return [figure for figure in FIGURES[formula] if figure.is_daily == daily]
