"""What a determination under 23.4.6.2.2 would impose on one participant."""

from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.services.data import can_be_told
from mitigation.measures.convergence import evidence
from mitigation.measures.convergence.deciding import DIVERGENCE, NO_MEASURE, MeasureTerms
from mitigation.measures.models.virtual_limits import VirtualLimit, VirtualLimitCase
from mitigation.rules import wording
from mitigation.rules.virtual_limits import FOR_ONE, Quantities

SECTION, MONITORING = "23.4.6.2.2", "23.4.6.2.1"


def figures(case: VirtualLimitCase) -> list[prose.Block]:
    return [
        *evidence.of_prices(case.zones, case.last_day, MONITORING),
        *evidence.of_virtuals(case.own_bids(case.last_day), case.first_day, case.last_day),
    ]


class VirtualLimitTerms(MeasureTerms):
    CONDITIONS = {
        "divergence": DIVERGENCE,
        "contribution": "The participant’s Virtual Bidding has contributed to an unwarranted divergence of LBMPs",
    }

    quantities: Quantities | None = None

    def obstacle(self, case: VirtualLimitCase, user: User) -> str | None:
        return (self.period.obstacle() or can_be_told(case.party)) if self.period else None

    def statement(self, case: VirtualLimitCase, user: User) -> list[prose.Block]:
        if not (self.period and self.quantities):
            return [prose.paragraph(NO_MEASURE), *figures(case)]
        return [
            prose.heading(f"The limits (Section {FOR_ONE})"),
            prose.paragraph(self.quantities.in_words()),
            prose.paragraph(self.period.in_words()),
            *self.findings_stated(SECTION),
            prose.paragraph(
                f"The ISO asked for an explanation of this bidding on {wording.moment(case.question.listed_at)} "
                "(Section 23.4.6.3.2)."
            ),
            *figures(case),
        ]

    def carry_out(self, case: VirtualLimitCase, user: User) -> None:
        if self.period and self.quantities:
            VirtualLimit.objects.create(
                case=case,
                party=case.party,
                quantities=self.quantities.model_dump(mode="json"),
                imposed_by=user,
                **self.period.fixed(),
            )
