"""What a determination would do to each result, in the form in which it is stored."""

from pydantic import BaseModel

from consultations.models import Outcome


class LevelChange(BaseModel):
    label: str
    component: str
    # Each block's lower edge in kW. Minimum generation has the one entry None.
    blocks: list[int | None]
    was: int | None
    now: int


class CostFinding(BaseModel):
    accepted: int
    # Why it is less than was claimed.
    reason: str = ""


class ResultTerms(BaseModel):
    outcome: Outcome
    levels: list[LevelChange] = []
    bids: list[str] = []
    # By the id of the CostClaim.
    costs: dict[int, CostFinding] = {}

    @property
    def accepted_costs(self) -> int:
        return sum(finding.accepted for finding in self.costs.values())

    @property
    def grants_relief(self) -> bool:
        return self.outcome != Outcome.MITIGATED or self.accepted_costs > 0


class Terms(BaseModel):
    # By the id of the ConsultedResult.
    results: dict[int, ResultTerms]

    def summary(self) -> str:
        reached = {terms.outcome for terms in self.results.values()}
        reached |= {Outcome.COSTS_ACCEPTED for terms in self.results.values() if terms.accepted_costs}
        return "; ".join(outcome.label.lower() for outcome in Outcome if outcome in reached).capitalize()
