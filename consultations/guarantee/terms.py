"""What a determination would do to each result, in the form in which it is stored."""

from collections import defaultdict
from datetime import date

from pydantic import BaseModel

from consultations.models import ConsultedResult, Outcome
from mitigation.rules.bids import Bid
from mitigation.screens.models import CompetitiveBid, RevisedLevel
from mitigation.screens.relief import Relief


class LevelChange(BaseModel):
    label: str
    component: str
    # Each block's lower edge in kW. Minimum generation has the one entry None.
    blocks: list[int | None]
    was: int | None
    now: int


class ResultTerms(BaseModel):
    outcome: Outcome
    levels: list[LevelChange] = []
    bids: list[str] = []

    @property
    def grants_relief(self) -> bool:
        return self.outcome != Outcome.MITIGATED


class Terms(BaseModel):
    # By the id of the ConsultedResult.
    results: dict[int, ResultTerms]

    def relief_by_day(self, consulted: list[ConsultedResult]) -> dict[date, Relief]:
        by_day: dict[date, Relief] = defaultdict(Relief)
        for result in consulted:
            posting, terms = result.posting, self.results[result.pk]
            granted = {
                "case": result.consultation,
                "resource": posting.resource,
                "market_day": posting.market_day,
            }
            relief = by_day[posting.market_day]
            relief.levels.extend(
                RevisedLevel(component=change.component, from_kw=block, reference=change.now, **granted)
                for change in terms.levels
                for block in change.blocks
            )
            relief.bids.extend(
                CompetitiveBid(**Bid.from_code(code)._asdict(), **granted) for code in terms.bids
            )
        return dict(sorted(by_day.items()))

    def summary(self) -> str:
        reached = {terms.outcome for terms in self.results.values()}
        return "; ".join(outcome.label.lower() for outcome in Outcome if outcome in reached).capitalize()
