"""The demo's parameter and calendar changes. None alters the result of another scene."""

from datetime import timedelta

from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story
from mitigation.screens.models import Run
from mitigation.screens.services.replays import ask_for_replay
from mitigation.tariff.catalogue import PARAMETERS
from mitigation.tariff.services import business_calendar, calendars, parameters, trials


def add_to(story: Story, staff: Staff) -> None:
    administrator, yesterday = staff.administrator, story.today - timedelta(days=1)

    def lengthen_mmu_review() -> None:
        reason = "Agreed with the MMU at the quarterly meeting (fictional)."
        parameters.change(
            PARAMETERS["mmu_review_days"], 7, story.today + timedelta(days=30), reason, administrator
        )

    def close_for_a_day() -> None:
        day = business_calendar().count(story.today, 12).ends_on
        reason = "The offices close for a move of the control room (fictional)."
        calendars.change("business", day, "Offices closed", reason, administrator)

    def try_lower_threshold() -> None:
        trials.ask_for_trial(PARAMETERS["energy_increase_dollars"], 40, yesterday, yesterday, administrator)

    story.ago(4, "11:00", lengthen_mmu_review)
    story.ago(1, "16:30", close_for_a_day)
    story.on(story.today, "07:30", try_lower_threshold)
    story.on(story.today, "07:35", lambda: ask_for_replay(Run.objects.earliest("pk"), staff.mmu))
