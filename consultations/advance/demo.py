"""An advance explanation that was accepted for part of its days, and one that has just come in."""

from datetime import timedelta
from functools import partial

from consultations.advance.forms import BOTH, RequestForm
from consultations.advance.terms import Outcome
from consultations.common.demo import request
from consultations.models import AdvanceExplanation
from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story, decide
from mitigation.market.demo import fleet
from mitigation.rules.terms import Component


def add_to(story: Story, staff: Staff) -> None:
    first = story.today + timedelta(days=7)
    explain = partial(
        request,
        RequestForm,
        market=BOTH,
        components=[Component.ENERGY, Component.MIN_GEN],
        first_day=first,
        last_day=first + timedelta(days=9),
    )
    on_oil = "Its gas lateral will be out for repair, so it will burn kerosene and bid about $190."
    story.ago(4, "10:05", lambda: explain(fleet.FERRY_SLIP, explanation=on_oil))
    decide(
        story,
        staff,
        lambda: AdvanceExplanation.objects.get(resource=fleet.FERRY_SLIP.id),
        story.business_days_ago(2),
        "13:00",
        "The pipeline has posted the outage, for five days.",
        outcome=Outcome.ACCEPTED,
        last_day=first + timedelta(days=4),
        highest_energy=200,
        highest_min_gen=200,
        reasons="The pipeline's notice covers five days, and kerosene accounts for the increase.",
    )
    low_water = "The reservoir is low, so we will bid the value of keeping water for the summer."
    story.ago(1, "15:10", lambda: explain(fleet.MILLRACE, explanation=low_water))
