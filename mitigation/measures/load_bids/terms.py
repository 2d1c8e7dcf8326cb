"""What a determination under 23.4.4.2.3 would impose."""

from decimal import Decimal

import polars as pl
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.services.data import can_be_told
from mitigation.measures.convergence import evidence
from mitigation.measures.convergence.deciding import DIVERGENCE, NO_MEASURE, MeasureTerms
from mitigation.measures.in_force.registry import End, EndReason
from mitigation.measures.models.load_bids import LoadBidCase, LoadBidMeasure, OperationalProblem, requirement
from mitigation.rules import convergence, wording
from mitigation.rules.load_premium import Levels

SECTION = "23.4.4.2.3"


def examined_load(case: LoadBidCase) -> pl.DataFrame:
    return evidence.own_load(case.party_id, case.zones, case.first_day, case.last_day)


def figures(case: LoadBidCase) -> list[prose.Block]:
    return [
        *evidence.of_prices(case.zones, case.last_day, convergence.SECTION),
        *evidence.of_load(examined_load(case), case.first_day, case.last_day),
    ]


def earlier_measures(case: LoadBidCase) -> list[LoadBidMeasure]:
    """The party's measures that have not ended. A new one takes their place, so no hour is charged twice."""
    held = LoadBidMeasure.objects.filter(party=case.party_id).select_related("case")
    return [measure for measure in held if measure.end.at > timezone.now()]


class LoadBidTerms(MeasureTerms):
    CONDITIONS = {
        "divergence": DIVERGENCE,
        "purchases": "The Load Serving Entity has met a substantial part of its load in the Real-Time Market",
        "contribution": "That practice has contributed to an unwarranted divergence of LBMPs",
    }

    # These three are 0 with no measure.
    problem: int = 0
    allowance_percent: Decimal = Decimal(0)
    premium_percent: Decimal = Decimal(0)
    # The party's measures that its statement says it ends.
    replaces: list[int] = []

    @property
    def levels(self) -> Levels:
        return Levels(self.allowance_percent, self.premium_percent)

    def obstacle(self, case: LoadBidCase, user: User) -> str | None:
        if self.period is None:
            return None
        if not OperationalProblem.objects.standing().filter(pk=self.problem).exists():
            return (
                "The operational problem is no longer posted, and the measure needs one (Section 23.4.4.1)."
            )
        if newer := [each.case for each in earlier_measures(case) if each.pk not in self.replaces]:
            return (
                f"The measure in case {newer[0]} was imposed after this was drafted, and this one would end it. "
                "Change the determination, so that it says so."
            )
        return self.period.obstacle() or can_be_told(case.party)

    def statement(self, case: LoadBidCase, user: User) -> list[prose.Block]:
        if self.period is None:
            return [prose.paragraph(NO_MEASURE), *figures(case)]
        problem = OperationalProblem.objects.get(pk=self.problem)
        replaced = (
            f"From its first day it takes the place of the measure in case {measure.case}, which then ends in "
            f"{wording.series(measure.zones)}."
            for measure in earlier_measures(case)
        )
        return [
            prose.heading("The measure (Section 23.4.4.3)"),
            prose.paragraph(requirement(case.zones, self.levels)),
            prose.paragraph(" ".join([self.period.in_words(), *replaced])),
            *self.findings_stated(SECTION),
            prose.heading("The operational problem (Section 23.4.4.1)"),
            prose.paragraph(f"The ISO posted “{problem}” publicly on {wording.moment(problem.entered_at)}."),
            *figures(case),
        ]

    def carry_out(self, case: LoadBidCase, user: User) -> None:
        if self.period is None:
            return
        dates = self.period.fixed()
        for earlier in earlier_measures(case):
            earlier.end_early(End(dates["starts_at"], EndReason.EARLY, f"Replaced by case {case}."), user)
        LoadBidMeasure.objects.create(
            case=case,
            party=case.party,
            problem=OperationalProblem.objects.get(pk=self.problem),
            imposed_by=user,
            **vars(self.levels),
            **dates,
        )
