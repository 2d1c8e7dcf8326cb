"""Accepting an advance explanation, for all or part of what was asked, or not accepting it."""

from datetime import date

from consultations.common import deciding, requests
from consultations.models import AdvanceExplanation
from consultations.models.advance import bids_in_words
from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.terms import Terms
from mitigation.rules.justification import PRICED, limit_in_words
from mitigation.rules.market_time import HOUR, end_of, start_of
from mitigation.rules.terms import Component, Term
from mitigation.screens.services import safeguards


class Outcome(Term):
    ACCEPTED = "accepted", "Explanation accepted"
    NOT_ACCEPTED = "not_accepted", "Explanation not accepted"


class AdvanceTerms(Terms):
    outcome: Outcome
    # The bids that are accepted or not. A blank market is both.
    market: str
    components: list[str]
    first_day: date
    last_day: date
    # In cents, for the components that are accepted only up to a price.
    highest_prices: dict[str, int] = {}

    def headline(self, case: AdvanceExplanation) -> str:
        return f"{self.outcome.label} in part" if self._accepts_only_part(case) else self.outcome.label

    def _accepts_only_part(self, case: AdvanceExplanation) -> bool:
        accepted = bids_in_words(self.market, self.components, self.first_day, self.last_day)
        asked = bids_in_words(case.market, case.components, case.first_day, case.last_day)
        return self.outcome is Outcome.ACCEPTED and accepted != asked

    def obstacle(self, case: AdvanceExplanation, user: User) -> str | None:
        if self.outcome is Outcome.NOT_ACCEPTED:
            return None
        return requests.not_its_resource(case, self.first_day, self.last_day)

    def statement(self, case: AdvanceExplanation, user: User) -> list[prose.Block]:
        bids = bids_in_words(self.market, self.components, self.first_day, self.last_day)
        if self.outcome is Outcome.NOT_ACCEPTED:
            sentences = [f"The ISO is not satisfied with the explanation for {case.resource}’s {bids}."]
        else:
            sentences = [f"The ISO accepts as consistent with competitive behavior {case.resource}’s {bids}."]
            if self.first_day == case.received_on:
                sentences.append(
                    "On the first day, this covers only the hours that began after the request arrived."
                )
            if self._accepts_only_part(case):
                sentences.append("For the rest of the request, the explanation is not accepted.")
            sentences += self._limits()
        return [prose.heading(self.headline(case)), prose.paragraph(" ".join(sentences))]

    def _limits(self) -> list[str]:
        sentences = [
            f"{Component(each).label} bids are accepted {limit_in_words(each, self.highest_prices.get(each))}."
            for each in self.components
            if each in PRICED
        ]
        if self.highest_prices:
            sentences.append(
                "In an hour in which a bid goes above its price, all of that bid is screened as usual."
            )
        return sentences

    def carry_out(self, case: AdvanceExplanation, user: User) -> None:
        if self.outcome is Outcome.NOT_ACCEPTED:
            return
        next_hour = case.received_at.replace(minute=0, second=0, microsecond=0) + HOUR
        hours = max(start_of(self.first_day), next_hour), end_of(self.last_day)
        reason = deciding.register_reason(case)
        for component in self.components:
            safeguards.justify(
                case.resource,
                *hours,
                reason,
                user,
                market=self.market,
                component=component,
                highest_price=self.highest_prices.get(component),
                case=case,
            )
        deciding.ask_to_screen_again(case, self.first_day, self.last_day)
