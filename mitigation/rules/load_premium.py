"""The premium on real-time purchases above the Allowance Level (23.4.4.3)."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext

from mitigation.rules import wording
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_cents

ALLOWANCE, PREMIUM, WAIVER = "23.4.4.3.1", "23.4.4.3.2", "23.4.4.3.3"
# Enough for the product of the largest figures that may be entered, so that only the total is rounded.
DIGITS = 60


@dataclass(frozen=True)
class Levels:
    allowance_percent: Decimal
    premium_percent: Decimal


@dataclass(frozen=True)
class Purchase:
    """One hour in one zone. The price is in dollars."""

    actual_mwh: Decimal
    da_mwh: Decimal
    rt_lbmp: Decimal
    waived: bool = False


def allowance_mwh(actual_mwh: Decimal, levels: Levels) -> Decimal:
    return actual_mwh * levels.allowance_percent / 100


def excess_mwh(actual_mwh: Decimal, da_mwh: Decimal, levels: Levels) -> Decimal:
    """The Penalty Level: what was bought in real time beyond the allowance."""
    return max(Decimal(0), actual_mwh - da_mwh - allowance_mwh(actual_mwh, levels))


def hourly_premium(purchase: Purchase, levels: Levels) -> Decimal:
    """In dollars, unrounded."""
    if purchase.waived or purchase.rt_lbmp <= 0:
        return Decimal(0)
    with localcontext(prec=DIGITS):
        excess = excess_mwh(purchase.actual_mwh, purchase.da_mwh, levels)
        return excess * purchase.rt_lbmp * levels.premium_percent / 100


def premium(purchases: Sequence[Purchase], levels: Levels) -> int:
    with localcontext(prec=DIGITS):
        return to_cents(sum((hourly_premium(purchase, levels) for purchase in purchases), Decimal(0)))


def explain_hour(name: str, purchase: Purchase, levels: Levels) -> TraceStep:
    mwh, price = wording.number, wording.exact_dollars
    bought = (
        f"{name}: {mwh(max(Decimal(0), purchase.actual_mwh - purchase.da_mwh))} of "
        f"{mwh(purchase.actual_mwh)} MWh was bought in real time, and "
        f"{mwh(allowance_mwh(purchase.actual_mwh, levels))} MWh is allowed."
    )
    excess = excess_mwh(purchase.actual_mwh, purchase.da_mwh, levels)
    if not excess:
        return TraceStep(ALLOWANCE, f"{bought} No premium is due.")
    if purchase.waived:
        return TraceStep(WAIVER, f"{bought} The premium is waived for unexpected system conditions.")
    if purchase.rt_lbmp <= 0:
        return TraceStep(PREMIUM, f"{bought} The LBMP was not above zero, so the hour adds nothing.")
    return TraceStep(
        PREMIUM,
        f"{bought} {mwh(excess)} MWh × {price(purchase.rt_lbmp)} × {mwh(levels.premium_percent)}% = "
        f"{price(hourly_premium(purchase, levels))}.",
    )


def explain_total(purchases: Sequence[Purchase], levels: Levels) -> TraceStep:
    return TraceStep(
        PREMIUM,
        f"The hours add up to a premium of {wording.money(premium(purchases, levels))}, rounded once.",
    )
