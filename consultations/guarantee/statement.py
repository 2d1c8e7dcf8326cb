"""A determination in words and figures, with each market day re-tested under it."""

from collections.abc import Sequence
from datetime import date

from consultations.guarantee.relief import Effect, relief_by_day
from consultations.guarantee.terms import LevelChange, ResultTerms, Terms
from consultations.models import ConsultedResult, Outcome
from mitigation.cases import prose
from mitigation.cases.models import Determination
from mitigation.rules import bids, extraordinary_costs, wording
from mitigation.rules.errors import Refusal
from mitigation.screens.relief import Relief
from mitigation.screens.services.results import Result
from mitigation.screens.services.retests import retest

THIS_DAY_ONLY = "These levels apply to the real-time guarantee test of this market day, and to nothing else."


def statement(party_id: int, terms: Terms, effects: list[Effect]) -> list[prose.Block]:
    blocks = []
    for effect in effects:
        own = terms.results[effect.result.pk]
        blocks += [*_finding(effect.result, own), *_claims(effect.result, own), *costs_in_levels(effect)]
    return blocks + settlements(party_id, effects)


def require_as_reviewed(determination: Determination, now: list[prose.Block]) -> None:
    if now != determination.statement:
        raise Refusal(
            "The re-test no longer gives the figures that the MMU reviewed, because other results for the day "
            "have been posted since. Return the determination, so that it is drafted and reviewed again."
        )


def settlements(party_id: int, effects: list[Effect]) -> list[prose.Block]:
    by_day = relief_by_day(effects).items()
    return [block for day, relief in by_day for block in _settlement(day, party_id, relief)]


def costs_in_levels(effect: Effect, section: str = extraordinary_costs.SECTION) -> list[prose.Block]:
    if effect.spread is None:
        return []
    step = effect.spread.explain(section)
    if not effect.cost_levels:
        return [prose.paragraph(f"{step.text} No level changes (Section {step.section}).")]
    if not effect.spread.cents:
        text = f"The levels no longer hold anything for extraordinary costs (Section {step.section})."
        return [prose.paragraph(text), _levels(effect.cost_levels, "Before")]
    text = (
        f"{step.text} The energy and minimum generation levels hold that much for extraordinary costs (Section "
        f"{step.section}). {THIS_DAY_ONLY} A bid that is no longer mitigated under them is paid as bid."
    )
    return [prose.paragraph(text), _levels(effect.cost_levels, "Before")]


def _levels(changes: Sequence[LevelChange], earlier: str) -> prose.Block:
    rows = [
        [change.label, "None" if change.was is None else wording.money(change.was), wording.money(change.now)]
        for change in changes
    ]
    return prose.table(["Level, per MWh", earlier, "Revised"], rows)


def _finding(result: ConsultedResult, terms: ResultTerms) -> list[prose.Block]:
    title = prose.heading(f"{result}: {terms.outcome.label.lower()}")
    if terms.outcome == Outcome.COMPETITIVE:
        text = "These bids were consistent with competitive behavior and are not mitigated."
        return [title, prose.paragraph(f"{text} {bids.in_words(terms.bids)}")]
    if terms.outcome == Outcome.LEVELS_REVISED:
        return [title, prose.paragraph(THIS_DAY_ONLY), _levels(terms.levels, "As posted")]
    if terms.outcome == Outcome.COSTS_ACCEPTED:
        return [title]
    posted = wording.money(result.posting.adjustment)
    text = f"Neither its reference levels nor its bids are changed. The posted adjustment is {posted}."
    return [title, prose.paragraph(text)]


def _claims(result: ConsultedResult, terms: ResultTerms) -> list[prose.Block]:
    found = [(claim, terms.costs[claim.pk]) for claim in result.claims.all()]
    rows = [[str(claim), wording.money(claim.amount), wording.money(each.accepted)] for claim, each in found]
    reasons = [f"{claim}: {each.reason}" for claim, each in found if each.reason]
    return [
        *([prose.table(["Extraordinary cost", "Claimed", "Accepted"], rows)] if rows else []),
        *([prose.bullets(reasons)] if reasons else []),
    ]


def _settlement(day: date, party_id: int, relief: Relief) -> list[prose.Block]:
    retested = retest(day, party_id, relief)
    before = [result.previous.adjustment if result.previous else 0 for result in retested]
    rows = [
        [
            result.resource.name,
            *map(wording.money, (result.as_bid, result.mitigated, posted, result.adjustment)),
        ]
        for result, posted in zip(retested, before, strict=True)
    ]
    restored = sum(before) - sum(result.adjustment for result in retested)
    change = (
        f"{'rise' if restored > 0 else 'fall'} by {wording.money(abs(restored))}"
        if restored
        else "do not change"
    )
    is_estimate = any(result.is_estimate for result in retested)
    caveat = " These figures are estimates from hourly data." if is_estimate else ""
    return [
        prose.heading(f"{wording.day(day)}, re-tested"),
        prose.table(
            ["Resource", "Guarantee as bid", "Guarantee now", "Adjustment as posted", "Adjustment now"], rows
        ),
        prose.paragraph(f"The Market Party’s guarantee payments for the day {change}.{caveat}"),
        *_moved_by_the_total(retested, relief),
    ]


def _moved_by_the_total(retested: list[Result], relief: Relief) -> list[prose.Block]:
    decided = {record.resource_id for record in (*relief.levels, *relief.bids)}
    moved = [
        result.resource.name for result in retested if result.is_news and result.resource.pk not in decided
    ]
    text = (
        f"No bid or reference level of {wording.series(moved)} is changed here. The adjustment changes because "
        "the impact test is on the Market Party’s total for the day (Section 23.3.2.1.2)."
    )
    return [prose.paragraph(text)] if moved else []
