"""From analysis to the letter: the same road for each consultation of 23.3.3.1."""

from collections.abc import Iterable, Sequence
from datetime import date

from mitigation.accounts.models import User
from mitigation.cases import letters, prose
from mitigation.cases.models import Actor, Audience, Case, Determination
from mitigation.cases.services import deadlines, notices, review, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.states import DECIDED, OPEN, WITHDRAWN
from mitigation.cases.terms import Terms, TermsForm, terms_rows
from mitigation.cases.transitions import DATA_ROWS, casework_rows
from mitigation.cases.workflow import Condition, Transition
from mitigation.rules import wording
from mitigation.rules.consultation import OWN_TARGET
from mitigation.screens.models import Run
from mitigation.tariff.services import business_calendar

SECTION = OWN_TARGET.section


def set_target(case: Case, starts_on: date, business_days: int) -> None:
    deadlines.set_deadline(
        OWN_TARGET,
        business_calendar().count(starts_on, business_days),
        Actor.ANALYST,
        case=case,
        party=case.party,
        subject="The tariff sets no time limit, and no right is lost when this date passes.",
        audience=Audience.PARTY,
    )


def rows(
    terms: type[Terms], form: type[TermsForm], effect: str, conditions: Sequence[Condition] = ()
) -> list[Transition]:
    """`effect` tells the supervisor what approval does, besides sending the letter."""
    return [
        *terms_rows(terms, form, effect, conditions),
        *DATA_ROWS,
        *casework_rows(OPEN, [DECIDED, WITHDRAWN]),
    ]


def register_reason(case: Case) -> str:
    """For an entry that the decision makes."""
    return f"Decided in case {case}. {review.current(case).reasons}"


def ask_to_screen_again(case: Case, first: date, last: date | None) -> None:
    """A screen is never changed afterwards, so a day that already has one needs another."""
    runs = Run.objects.filter(market_day__range=(first, last or date.max))
    if days := sorted(set(runs.values_list("market_day", flat=True))):
        listed = wording.series([wording.day(day) for day in days])
        text = f"Screen {listed} again, so that the results follow the decision in {case}."
        timeline.record(case, None, "screen-again", Entry("Days to screen again", Audience.MMU, text))
        notices.tell_iso(case, "days to screen again", text)


def letter(
    case: Case,
    determination: Determination,
    signer: User | None,
    opening: Iterable[prose.Block],
    follows: Iterable[str],
) -> letters.Letter:
    blocks = [
        *opening,
        *determination.statement,
        *letters.grounds(determination),
        prose.heading("What follows"),
        *map(prose.paragraph, follows),
    ]
    subject = f"Decision on {case.workflow.label.lower()}: {case.title}"
    return letters.write(case, subject, blocks, signer, is_draft=not signer)
