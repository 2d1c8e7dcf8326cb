"""One inquiry that waits for its answer, and one that ended in a referral."""

from datetime import timedelta

from consultations.inquiry import services
from consultations.inquiry.terms import Outcome
from consultations.models import ConductInquiry
from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story, act, decide
from mitigation.rules.impact_frames import Conduct
from mitigation.rules.terms import Market
from mitigation.screens.demo.impact import GANTRY
from mitigation.screens.engine.guarantee import DAY_AHEAD_KIND
from mitigation.screens.services.runs import latest_run


def add_to(story: Story, staff: Staff) -> None:
    yesterday, wanted_by = story.today - timedelta(days=1), story.today + timedelta(days=7)

    def ask() -> None:
        findings = latest_run(yesterday).findings
        guarantee = findings.get(kind=DAY_AHEAD_KIND, resource=GANTRY.id)
        case = services.open_case(
            guarantee, staff.analyst, "Why did the evening day-ahead bids rise?", wanted_by
        )
        act(
            case,
            "log-contact",
            staff.analyst,
            channel="call",
            contact="The bidding desk",
            reason="Left a message about the evening bids.",
        )
        fleet = findings.get(kind=Conduct.OVER_GENERATION, resource=None, market=Market.RT)
        case = services.open_case(
            fleet, staff.analyst, "Why did the fleet run above its dispatch?", wanted_by
        )
        act(
            case,
            "answer",
            staff.analyst,
            status="provided",
            text="By e-mail: its operators chose to hold output.",
        )

    story.on(story.today, "06:45", ask)
    decide(
        story,
        staff,
        lambda: ConductInquiry.objects.get(finding__kind=Conduct.OVER_GENERATION),
        story.today,
        "06:50",
        "The meter data bear this out.",
        outcome=Outcome.REFERRAL,
        reasons="Output was held above dispatch by choice, into congestion.",
    )
