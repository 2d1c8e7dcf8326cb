"""Sharing an amount so that the shares add up to the cent."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from math import floor
from typing import TypeVar

from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.trace import TraceStep

SECTION = "23.4.3.6"
Name = TypeVar("Name", str, int)


def share_out(amount: int, weights: Mapping[Name, Decimal | int]) -> dict[Name, int]:
    """Each share is cut to the cent. The cents left go to the largest remainders, ties by name."""
    if amount < 0:
        return {name: -share for name, share in share_out(-amount, weights).items()}
    exact = _exact(amount, weights)
    shares = {name: floor(share) for name, share in exact.items()}
    in_turn = sorted(shares, key=lambda name: (shares[name] - exact[name], name))
    for name in in_turn[: amount - sum(shares.values())]:
        shares[name] += 1
    return shares


def explain(amount: int, weights: Mapping[str, Decimal | int]) -> list[TraceStep]:
    shares, exact = share_out(amount, weights), _exact(amount, weights)
    total = wording.number(Decimal(sum(weights.values())))
    lines = [
        f"{name}: {wording.money(amount)} × {wording.number(Decimal(weights[name]))} / {total} gives "
        f"{wording.money(shares[name])}{', with an odd cent' if abs(shares[name]) > abs(exact[name]) else ''}."
        for name in sorted(shares)
    ]
    rule = "Each share is cut to the cent. The odd cents go to the largest remainders, ties by name."
    return [TraceStep(SECTION, text) for text in (rule, *lines)]


def _exact(amount: int, weights: Mapping[Name, Decimal | int]) -> dict[Name, Fraction]:
    if negative := [str(name) for name, weight in weights.items() if weight < 0]:
        raise Refusal(f"The weights cannot be below zero, as for {wording.series(negative)}.")
    total = sum(map(Fraction, weights.values()))
    if amount and not total:
        raise Refusal(f"{wording.money(amount)} cannot be shared: none of the weights is above zero.")
    return {name: amount * Fraction(weight) / (total or 1) for name, weight in weights.items()}
