"""A reference-level review's letter, and what it adds to its record."""

from collections.abc import Iterator

from consultations.common import deciding, requests
from consultations.levels import costs
from consultations.levels.terms import LevelTerms
from consultations.models import LevelReview
from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.letters import Letter
from mitigation.cases.models import Audience, Determination
from mitigation.cases.record import Enclosure
from mitigation.core import sheets


def letter(case: LevelReview, determination: Determination, signer: User | None) -> Letter:
    terms = LevelTerms.model_validate(determination.terms)
    follows = [
        "The portal shows each level with its workings. You may ask again, with further Data, at any time."
    ]
    if terms.levels:
        days = costs.days_in_words(terms.starts_on, terms.last_day)
        follows.insert(0, f"The screens use these costs {days}. Earlier market days keep their levels.")
    return deciding.letter(case, determination, signer, requests.opening(case), follows)


def calculations(case: LevelReview, audience: Audience) -> Iterator[Enclosure]:
    def as_csv(rows: list[costs.Typed]) -> bytes:
        return sheets.to_csv(costs.FIELDS, ([typed.get(name, "") for name in costs.FIELDS] for typed in rows))

    if case.costs:
        yield Enclosure("costs submitted.csv", as_csv(case.costs))
    # Until it is the decision, a determination is not for every reader.
    if case.outcome and (decided := case.latest_determination()):
        yield Enclosure("levels.txt", prose.as_text(decided.statement).encode())
        if agreed := LevelTerms.model_validate(decided.terms).levels:
            yield Enclosure("costs agreed.csv", as_csv(agreed))
