"""A determination in words and figures, with each market day re-tested under it."""

from datetime import date

from consultations.guarantee.terms import ResultTerms, Terms
from consultations.models import ConsultedResult, GuaranteeConsultation, Outcome
from mitigation.cases import prose
from mitigation.rules import bids, wording
from mitigation.screens.services.results import Result
from mitigation.screens.services.retests import retest


def statement(case: GuaranteeConsultation, terms: Terms) -> list[prose.Block]:
    consulted = case.consulted()
    blocks = [block for result in consulted for block in _finding(result, terms.results[result.pk])]
    for day, relief in terms.relief_by_day(consulted).items():
        if relief:
            blocks += _settlement(day, retest(day, case.party_id, relief))
    return blocks


def _finding(result: ConsultedResult, terms: ResultTerms) -> list[prose.Block]:
    title = prose.heading(f"{result}: {terms.outcome.label.lower()}")
    if terms.outcome == Outcome.COMPETITIVE:
        text = "These bids were consistent with competitive behavior and are not mitigated."
        return [title, prose.paragraph(f"{text} {bids.in_words(terms.bids)}")]
    if terms.outcome == Outcome.LEVELS_REVISED:
        rows = [
            [
                change.label,
                "None" if change.was is None else wording.money(change.was),
                wording.money(change.now),
            ]
            for change in terms.levels
        ]
        text = "These levels apply to the real-time guarantee test of this market day, and to nothing else."
        return [title, prose.paragraph(text), prose.table(["Level, per MWh", "As posted", "Revised"], rows)]
    posted = wording.money(result.posting.adjustment)
    return [
        title,
        prose.paragraph(
            f"Neither its reference levels nor its bids are changed. The posted adjustment is {posted}."
        ),
    ]


def _settlement(day: date, retested: list[Result]) -> list[prose.Block]:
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
            ["Resource", "Guarantee as bid", "Guarantee paid", "Adjustment as posted", "Adjustment now"], rows
        ),
        prose.paragraph(f"The Market Party’s guarantee payments for the day {change}.{caveat}"),
    ]
