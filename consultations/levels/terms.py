"""Revising a resource's reference levels, or leaving them as they are."""

from datetime import date

import polars as pl
from django.utils import timezone

from consultations.common import deciding, requests
from consultations.levels import comparison, costs
from consultations.models import LevelReview
from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.terms import Terms
from mitigation.rules import wording
from mitigation.rules.terms import Term
from mitigation.screens.levels.entry_forms import AgreedLevelForm


class Outcome(Term):
    REVISED = "revised", "Reference levels revised"
    UNCHANGED = "unchanged", "Reference levels unchanged"


class LevelTerms(Terms):
    outcome: Outcome
    levels: list[costs.Typed] = []
    overriding: bool = False
    # The review may outlast it. The levels then start on the day after the decision, as they do without one.
    first_day: date | None = None
    last_day: date | None = None

    @property
    def starts_on(self) -> date:
        return costs.earliest_day(self.first_day)

    def entries(self, case: LevelReview, user: User, **more: str) -> list[AgreedLevelForm]:
        terms = {"first_day": self.starts_on, "last_day": self.last_day, "overriding": self.overriding}
        return [costs.entry_form(typed, case.resource, user, **terms, **more) for typed in self.levels]

    def obstacle(self, case: LevelReview, user: User) -> str | None:
        if not self.levels:
            return None
        if self.last_day and self.last_day < self.starts_on:
            return f"The last day is before {wording.day(self.starts_on)}, the first on which the levels can apply."
        faults = (str(errors[0]) for entry in self.entries(case, user) for errors in entry.errors.values())
        return requests.not_its_resource(case, self.starts_on, self.last_day or self.starts_on) or next(
            faults, None
        )

    def statement(self, case: LevelReview, user: User) -> list[prose.Block]:
        day, blocks = self.starts_on, [prose.heading(self.outcome.label)]
        if requests.not_its_resource(case, day, day):
            # They would be the new owner's levels.
            return [*blocks, prose.paragraph(f"The Market Party no longer bids {case.resource}.")]
        compared = comparison.compare(case.resource, day, self.entries(case, user))
        if self.levels:
            blocks += [prose.paragraph(self._period(case)), costs.in_words(self.levels)]
            if compared.filter(pl.col("reference").ne_missing(pl.col("was"))).is_empty():
                blocks.append(
                    prose.paragraph(f"On {wording.day(day)} these costs change none of the levels.")
                )
        caveat = (
            f"The figures below were worked out on {wording.day(timezone.localdate())}, each with its method. "
            "Levels move from day to day with fuel prices and new data."
        )
        return [
            *blocks,
            prose.paragraph(caveat),
            *comparison.tables(compared, day, with_after=bool(self.levels)),
        ]

    def _period(self, case: LevelReview) -> str:
        start = "the day after the decision"
        if self.first_day:
            start = f"{wording.day(self.first_day)}, or {start} if that is later"
        end = f", through {wording.day(self.last_day)}" if self.last_day else ""
        rank = (
            "They come before every other method."
            if self.overriding
            else "They set a level only where accepted bids and LBMPs give too little data (Section 23.3.1.4.1)."
        )
        return (
            f"These costs of {case.resource} are agreed under Section 23.3.1.4.1.3, from {start}{end}. {rank}"
        )

    def carry_out(self, case: LevelReview, user: User) -> None:
        for entry in self.entries(
            case, user, reason=f"Decided in case {case}, whose letter gives the reasons."
        ):
            entry.instance.case = case
            entry.save()
        if self.levels:
            deciding.ask_to_screen_again(case, self.starts_on, self.last_day)
