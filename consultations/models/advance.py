from datetime import date

from django.db import models

from consultations.models.party_request import PartyRequest
from mitigation.rules import wording
from mitigation.rules.terms import Component, Market


def bids_in_words(market: str, components: list[str], first_day: date, last_day: date) -> str:
    which = wording.series([Component(component).label.lower() for component in components])
    where = f"the {Market(market).label} Market" if market else "both markets"
    days = " to ".join(map(wording.day, sorted({first_day, last_day})))
    return f"{which} bids in {where}, {days}"


class AdvanceExplanation(PartyRequest):
    """Bids that a Market Party expects to exceed a conduct threshold, explained before it makes them."""

    # Blank for both.
    market = models.CharField(max_length=2, choices=Market.choices, blank=True)
    components = models.JSONField()
    first_day = models.DateField()
    last_day = models.DateField()

    @property
    def asked(self) -> list[str]:
        bids = bids_in_words(self.market, self.components, self.first_day, self.last_day)
        return [f"{self.resource}: {bids}."]
