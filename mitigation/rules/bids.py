"""Naming one bid, in stored records and in words."""

from collections.abc import Iterable
from datetime import UTC, datetime
from itertools import groupby
from typing import NamedTuple

from mitigation.rules import wording
from mitigation.rules.market_time import HOUR
from mitigation.rules.terms import Component


class Bid(NamedTuple):
    """One component of one hour's bid."""

    hour: datetime
    component: str

    @classmethod
    def from_code(cls, code: str) -> "Bid":
        hour, component = code.split("/")
        return cls(datetime.fromisoformat(hour), component)

    @property
    def code(self) -> str:
        return f"{self.hour.astimezone(UTC):%Y-%m-%dT%H:%MZ}/{self.component}"

    @property
    def label(self) -> str:
        return f"{wording.hour(self.hour)} {Component(self.component).label.lower()}"


def hours_in_words(hours: Iterable[datetime]) -> str:
    """Runs of hours by their beginnings, as in "06:00 EST to 09:00 EST and 14:00 EST"."""
    ordered = sorted({hour.astimezone(UTC) for hour in hours})
    runs = [
        [hour for _, hour in run]
        for _, run in groupby(enumerate(ordered), key=lambda at: at[1] - at[0] * HOUR)
    ]
    return wording.series([" to ".join(map(wording.hour, sorted({run[0], run[-1]}))) for run in runs])


def in_words(codes: Iterable[str]) -> str:
    bids = [Bid.from_code(code) for code in codes]
    hours = {component: [bid.hour for bid in bids if bid.component == component] for component in Component}
    return " ".join(
        f"{component.label}, {'hour' if len(bid_in) == 1 else 'hours'} beginning {hours_in_words(bid_in)}."
        for component, bid_in in hours.items()
        if bid_in
    )
