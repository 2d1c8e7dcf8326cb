"""Proposing a penalty, and another supervisor's approval of it."""

from itertools import pairwise
from typing import Any

from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.accounts.roles import MMU, SUPERVISORS
from mitigation.cases import letters, prose
from mitigation.cases.models import Audience, NumberSeries, Review
from mitigation.cases.services import notices, review, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.terms import Terms
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.terms import Term
from mitigation.sanctions.billing.assessments import assess
from mitigation.sanctions.models.penalties import Calculation, PenaltyCase
from mitigation.sanctions.penalties import calculating, notice, safeguards
from mitigation.tariff.services import parameters_on


class Outcome(Term):
    IMPOSE = "impose", "Impose the penalty as calculated"
    NO_PENALTY = "no_penalty", "Close the case with no penalty"


class PenaltyTerms(Terms):
    outcome: Outcome
    # The one that is to be imposed.
    calculation: int | None = None

    @property
    def calculated(self) -> Calculation:
        return Calculation.objects.select_related("worksheet").get(pk=self.calculation or 0)

    @property
    def summary(self) -> str:
        return (
            f"Penalty of {wording.money(self.calculated.amount or 0)}" if self.calculation else "No penalty"
        )

    def obstacle(self, case: PenaltyCase, user: User) -> str | None:
        if self.outcome is Outcome.NO_PENALTY:
            return None
        if self.calculation is None:
            return "The worksheet is still being calculated."
        result = self.calculated.result
        if result.amount == 0:
            return "The calculation gives no penalty. Change the worksheet, or close the case with none."
        return " ".join(result.problems or safeguards.obstacles(case, result)) or None

    def statement(self, case: PenaltyCase, user: User) -> list[prose.Block]:
        if self.outcome is Outcome.NO_PENALTY:
            return [prose.paragraph(f"The ISO imposes no penalty on the ground of {notice.conduct(case)}.")]
        amount = wording.money(self.calculated.amount or 0)
        return [
            prose.paragraph(
                f"Under Section 23.4.3.2 of Attachment H the ISO imposes a penalty of {amount} on the ground of "
                f"{notice.conduct(case)}. It is calculated under Section {case.formula.label}."
            )
        ]

    def carry_out(self, case: PenaltyCase, user: User) -> None:
        case.imposed = imposed = self.calculated
        assess(
            case,
            key=case.assessment_key,
            title=f"Penalty: {case.title}",
            section=case.formula.label,
            amount=imposed.amount or 0,
            infraction_on=case.market_day,
            by=user,
        )


def lock_record() -> None:
    """Affiliates' penalties count toward each other, which no one party's lock covers. Take it after that lock."""
    NumberSeries.objects.select_for_update().get_or_create(prefix="penalty record")


def _terms(case: PenaltyCase) -> PenaltyTerms:
    return PenaltyTerms.model_validate(review.current(case).terms)


def propose(case: PenaltyCase, user: User, terms: PenaltyTerms, **grounds: Any) -> Entry:
    """The MMU is given the proposal and may comment. The tariff asks for no review, so nothing waits for one."""
    content: dict[str, Any] = {
        "terms": terms.model_dump(mode="json"),
        "statement": terms.statement(case, user),
    }
    review.save_version(case, user, outcome=terms.summary, **content, **grounds)
    proposal = review.current(case)
    Review.objects.create(determination=proposal, routed_at=timezone.now())
    notices.tell_role(
        SUPERVISORS, case, "decision to approve", "A penalty case awaits a supervisor's approval."
    )
    notices.tell_role(
        MMU, case, "decision proposed", "The ISO proposes a decision. You can read it and comment."
    )
    return Entry(f"Proposed, version {proposal.version}: {terms.summary}", Audience.MMU)


def still_possible(case: PenaltyCase, user: User) -> str | None:
    return _terms(case).obstacle(case, user)


def entered_no_figures(case: PenaltyCase, user: User) -> str | None:
    versions = pairwise(case.worksheets.order_by("version"))
    if any(later.author_id == user.pk and later.content != earlier.content for earlier, later in versions):
        return "You changed this worksheet, so another supervisor must approve it."
    return None


def approve(case: PenaltyCase, user: User) -> Entry:
    terms, proposal = _terms(case), review.current(case)
    case.outcome = proposal.outcome
    if terms.calculation:
        _recheck(case, terms, user)
    if terms.calculation or case.is_disclosed:
        name = "notice" if terms.calculation else "decision"
        issued = letters.issue_decision(notice.letter(case, proposal, user), name, case.outcome)
        timeline.record(case, user, "notice", issued)
        notices.tell_party(case, "decision", "The ISO has decided this case. Its letter is in the portal.")
    if terms.calculation:
        terms.carry_out(case, user)
    return Entry(f"Version {proposal.version} approved: {case.outcome}", Audience.MMU)


def _recheck(case: PenaltyCase, terms: PenaltyTerms, user: User) -> None:
    """Prices may have been corrected, the day screened again, or another penalty approved."""
    proposed = terms.calculated
    now = calculating.work_out(case, proposed.worksheet.entered, parameters_on(case.market_day))
    lock_record()
    if obstacle := terms.obstacle(case, user):
        raise Refusal(obstacle)
    if (now.amount, now.rows, now.trace) != (proposed.amount, proposed.result.rows, proposed.result.trace):
        gives = "no amount" if now.amount is None else wording.money(now.amount)
        raise Refusal(
            f"The market data or the parameters have changed since this was calculated, and now give {gives}. "
            "Have it calculated again."
        )
