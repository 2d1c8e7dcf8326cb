"""Cost data that revised a level, and a question that has just come in."""

from datetime import timedelta
from functools import partial

from consultations.common.demo import request
from consultations.levels.forms import RequestForm
from consultations.levels.terms import Outcome
from consultations.models import LevelReview
from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story, attachment, decide
from mitigation.market.demo import fleet


def add_to(story: Story, staff: Staff) -> None:
    submit = partial(
        request,
        RequestForm,
        fleet.QUAYSIDE_2,
        attachment("heat-rate-test.txt", "Fictional heat-rate test\nAbove 100 MW: 16.5 MMBtu per MWh\n"),
        purpose=LevelReview.Purpose.CHANGE,
        explanation="Output above 100 MW now needs the duct burners.",
        row_1_component="energy",
        row_1_from_mw="100",
        row_1_heat_rate="16.5",
        row_1_variable_om="9",
    )
    story.ago(6, "09:35", submit)
    decide(
        story,
        staff,
        lambda: LevelReview.objects.get(resource=fleet.QUAYSIDE_2.id),
        story.business_days_ago(3),
        "13:20",
        "The test was run to the usual standard.",
        outcome=Outcome.REVISED,
        overriding=True,
        first_day=story.today + timedelta(days=7),
        reasons="The test shows a higher heat rate above 100 MW, which past bids do not reflect.",
    )
    question = {"purpose": LevelReview.Purpose.QUESTION, "explanation": "Why has this unit no energy level?"}
    story.ago(2, "11:25", lambda: request(RequestForm, fleet.SALT_MEADOW, **question))
