"""The determination. The ISO chooses which levels are justified, and the tariff settles the rest."""

from typing import Self

from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.services import data
from mitigation.cases.terms import Terms
from mitigation.measures.bid_changes import account, revoking
from mitigation.measures.bid_changes.conduct import Tested
from mitigation.measures.bid_changes.retests import retest
from mitigation.measures.models.bid_changes import BidChangeCase
from mitigation.rules import virtual_penalty, wording
from mitigation.rules.terms import Term
from mitigation.rules.virtual_penalty import Side
from mitigation.sanctions.billing.assessments import assess
from mitigation.screens.models import Handling, Run
from mitigation.screens.services.findings import dispose
from mitigation.screens.services.runs import corrected_since, latest_run
from mitigation.tariff.services import parameters_on

NOTHING_CHANGED = "The latest screen of the day finds no such change to a bid."


class Outcome(Term):
    REVOCATION = "revocation", "Revocation and penalty"
    NO_MEASURE = "no_measure", "No measure"
    OUT_OF_TIME = "out_of_time", "No measure: out of time"


class BidChangeTerms(Terms):
    outcome: Outcome
    run: int
    # The offered levels that had been made when it was drafted, and those of them that are accepted.
    considered: list[int]
    accepted: list[int]
    penalty: int = 0
    # The length of each revocation, by its resource's id or its zones.
    days: dict[str, int] = {}

    @classmethod
    def following(cls, case: BidChangeCase, accepted: list[int]) -> Self:
        """What the latest screen and those levels lead to, if notice is given today."""
        terms = cls(
            outcome=Outcome.NO_MEASURE,
            run=latest_run(case.market_day).pk,
            considered=list(case.offered_levels.values_list("pk", flat=True)),
            accepted=accepted,
        )
        tested = terms.tested(case)
        if tested and tested.penalty.measure_applies:
            plans = revoking.plans(case, tested)
            if all(plan.period.first_day for plan in plans):
                terms.outcome, terms.penalty = Outcome.REVOCATION, tested.penalty.amount
                terms.days = {plan.subject: plan.period.days for plan in plans}
            else:
                terms.outcome = Outcome.OUT_OF_TIME
        return terms

    def tested(self, case: BidChangeCase, run: Run | None = None) -> Tested | None:
        """On the levels accepted, and on the screen that it rests on unless another is given."""
        levels = case.offered_levels.filter(pk__in=self.accepted)
        return retest(run or Run.objects.get(pk=self.run), case.party_id, Side(case.side), levels)

    def obstacle(self, case: BidChangeCase, user: User) -> str | None:
        now = self.following(case, self.accepted)
        if now.considered != self.considered:
            return "A level has been offered since this was drafted. Change the determination."
        if (now.outcome, now.penalty, now.days) != (self.outcome, self.penalty, self.days):
            return (
                "A later screen, another revocation or the six-month limit has changed the result since this "
                "was drafted. Change the determination."
            )
        if obstacle := data_obstacle(case, now.tested(case)):
            return obstacle
        return data.can_be_told(case.party) if self.outcome is Outcome.REVOCATION else None

    def statement(self, case: BidChangeCase, user: User) -> list[prose.Block]:
        tested, blocks = self.tested(case), [prose.heading(self.outcome.label)]
        blocks += map(prose.paragraph, self._sentences(case, tested))
        if offered := case.offered_levels.filter(pk__in=self.considered).select_related("resource"):
            rulings = (
                f"{'Accepted' if each.pk in self.accepted else 'Not accepted'}: {each}." for each in offered
            )
            blocks += [prose.heading("Levels offered as justified after the fact"), prose.bullets(rulings)]
        if tested:
            blocks += [prose.heading("The tests"), *account.tests(tested, parameters_on(case.market_day))]
        return blocks

    def _sentences(self, case: BidChangeCase, tested: Tested | None) -> list[str]:
        if self.outcome is Outcome.NO_MEASURE or not tested:
            return [account.verdict(tested) if tested else NOTHING_CHANGED]
        plans = revoking.plans(case, tested)
        if self.outcome is Outcome.OUT_OF_TIME:
            return [
                "The tests are met, but no revocation could start by the last day that Section 23.4.8 allows, "
                f"{wording.day(plans[0].period.limit)}. None is imposed, and so no penalty is."
            ]
        start = wording.count(parameters_on(case.market_day).revocation_start_days, "business day")
        penalty = f"A virtual market penalty of {wording.money(self.penalty)} is imposed."
        if billed := case.billed_elsewhere():
            penalty = f"The virtual market penalty was billed on invoice {billed.invoice}, and is not imposed again."
        return [
            *(
                f"{revoking.forbids(plan.resource, plan.zones)} {plan.period.trace[0].text} It starts {start} "
                f"after the written notice. No measure for this conduct may run beyond "
                f"{wording.day(plan.period.limit)} (Section 23.4.8)."
                for plan in plans
            ),
            f"{penalty} It stands alongside any penalty for inaccurate fuel information.",
        ]

    def carry_out(self, case: BidChangeCase, user: User) -> None:
        reason = f"{case}: {self.outcome.label.lower()}."
        latest = latest_run(case.market_day).findings.filter(key=case.finding.key).first()
        dispose(latest or case.finding, Handling.ACTED_ON, reason, user, case.get_absolute_url())
        if self.outcome is not Outcome.REVOCATION:
            return
        tested = self.tested(case)
        assert tested
        for plan in revoking.plans(case, tested):
            revoking.impose(case, plan)
        if case.billed_elsewhere():
            return
        assess(
            case,
            key=case.penalty_key,
            title=f"Virtual market penalty for {wording.day(case.market_day)}",
            section=virtual_penalty.SECTION,
            amount=self.penalty,
            infraction_on=case.market_day,
            by=user,
        )


def data_obstacle(case: BidChangeCase, tested: Tested | None) -> str | None:
    day = wording.day(case.market_day)
    if changed := corrected_since(latest_run(case.market_day)):
        return f"Screen {day} again first. Changed since: {wording.series(changed)}."
    if tested and tested.unpriced.height:
        zones = wording.series(sorted(set(tested.unpriced["zone"])))
        return f"The penalty needs both markets’ prices in {zones}. Import them, and screen {day} again."
    return None


def party_was_heard(case: BidChangeCase, user: User) -> str | None:
    terms = BidChangeTerms.of(case)
    return data.time_to_answer(case) if terms and terms.outcome is Outcome.REVOCATION else None
