"""The virtual market penalty (23.4.3.3.4), and the sum that it must exceed for a revocation (23.4.7.2)."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from mitigation.rules import wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Term
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import to_cents, to_dollars, to_mw

SECTION = "23.4.3.3.4"


class Side(Term):
    LOAD = "load", "Virtual Load"
    SUPPLY = "supply", "Virtual Supply"


@dataclass(frozen=True)
class Position:
    """The virtual MW scheduled in one zone for one hour. Prices are that zone's, in cents per MWh."""

    # Which hour and zone, in words.
    label: str
    kw: int | Decimal
    da_lbmp: int | Decimal
    rt_lbmp: int | Decimal

    def spread(self, side: Side) -> int | Decimal:
        """What each MWh gained. Virtual Load gains when real time is dearer, and Virtual Supply when cheaper."""
        rise = self.rt_lbmp - self.da_lbmp
        return rise if side == Side.LOAD else -rise

    def gain(self, side: Side) -> Decimal:
        """In cents, not rounded. A loss counts as nothing."""
        return to_mw(self.kw) * max(self.spread(side), 0)


@dataclass(frozen=True)
class VirtualPenalty:
    amount: int
    measure_applies: bool
    trace: list[TraceStep]


def virtual_penalty(side: Side, positions: Iterable[Position], parameters: Parameters) -> VirtualPenalty:
    """For one Market Party and day, from its positions in the hours in which its bids failed."""
    positions = list(positions)
    amount = to_cents(to_dollars(sum((position.gain(side) for position in positions), Decimal())))
    least = to_cents(parameters.virtual_penalty_dollars)
    verdict = (
        f"That exceeds {wording.money(least)}, so the measure applies."
        if amount > least
        else f"That does not exceed {wording.money(least)}, so the measure does not apply."
    )
    return VirtualPenalty(
        amount,
        amount > least,
        [
            *(TraceStep(SECTION, _explain(position, side)) for position in positions),
            TraceStep(SECTION, f"The virtual market penalty comes to {wording.money(amount)}."),
            TraceStep("23.4.7.2.1" if side == Side.LOAD else "23.4.7.2.2", verdict),
        ],
    )


def _explain(position: Position, side: Side) -> str:
    prices = [f"real-time {wording.money(position.rt_lbmp)}", f"day-ahead {wording.money(position.da_lbmp)}"]
    higher, lower = prices if side == Side.LOAD else reversed(prices)
    held = f"{position.label}: {wording.megawatts(position.kw)} MW of {side.label}"
    if position.spread(side) <= 0:
        return f"{held} adds nothing, because {higher} does not exceed {lower}."
    return f"{held} × ({higher} − {lower}) = {wording.exact_dollars(to_dollars(position.gain(side)))}."
