"""One deactivation on each route. The first has a final determination due, the second a trigger date to judge."""

from capacity_audits.common.demo import file, in_days
from capacity_audits.deactivation.forms import NoticeForm
from capacity_audits.models.deactivation import Deactivation
from capacity_audits.models.rulings import Answer
from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story, act, decide, user_of
from mitigation.market.demo.fleet import ORCHARD_HILL, QUAYSIDE_1
from mitigation.market.demo.market import FictionalMarket
from mitigation.rules.deactivation import StepKind


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    _by_deactivation_date(story, staff)
    _by_trigger_date(story, staff)


def _by_deactivation_date(story: Story, staff: Staff) -> None:
    def give_notice() -> None:
        rationale = "The boiler needs new tubes, at a cost that its remaining years would not repay."
        case = file(
            NoticeForm, QUAYSIDE_1, action="retirement", planned_on=in_days(story, 95), rationale=rationale
        )
        act(case, "find-complete", staff.analyst, assessment_start=in_days(story, -66))

    def ask() -> None:
        case = Deactivation.objects.get(resource=QUAYSIDE_1.id)
        act(case, "all-data", staff.analyst)
        act(case, "notify-date", user_of(QUAYSIDE_1))

    story.on(in_days(story, -85), "10:00", give_notice)
    story.on(in_days(story, -12), "10:00", ask)


def _by_trigger_date(story: Story, staff: Staff) -> None:
    def case() -> Deactivation:
        return Deactivation.objects.get(resource=ORCHARD_HILL.id)

    def give_notice() -> None:
        rationale = "Firm gas transportation now costs more than the plant earns by holding it."
        file(NoticeForm, ORCHARD_HILL, action="removal", planned_on=in_days(story, 320), rationale=rationale)
        act(case(), "find-complete", staff.analyst)
        grounds = "If we do not renew our gas transportation, the pipeline will resell it for ten years."
        act(case(), "identify-step", user_of(ORCHARD_HILL), grounds=grounds)

    def ask() -> None:
        explanation = "The option to renew lapses on this day."
        act(
            case(),
            "notify-trigger",
            user_of(ORCHARD_HILL),
            target=in_days(story, 170),
            explanation=explanation,
        )

    story.on(in_days(story, -16), "10:00", give_notice)
    decide(
        story,
        staff,
        lambda: case().rulings.get(),
        in_days(story, -9),
        "10:00",
        "No other pipeline reaches the site.",
        outcome=Answer.IRREVERSIBLE,
        step="Letting the option to renew firm gas transportation lapse.",
        step_kind=StepKind.FAILURE_TO_ACT,
        reasons="Without that contract the plant cannot be fuelled in winter.",
    )
    story.on(in_days(story, -2), "10:00", ask)
