"""A deferred audit that waits for its data, with a request on Catastrophic Failure still open."""

from capacity_audits.common.demo import file, in_days
from capacity_audits.models.outages import ForcedOutage
from capacity_audits.models.rulings import Answer
from capacity_audits.outages.forms import OutageForm
from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story, act, decide, user_of
from mitigation.market.demo.fleet import QUAYSIDE_2
from mitigation.market.demo.market import FictionalMarket


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    def outage() -> ForcedOutage:
        return ForcedOutage.objects.get(resource=QUAYSIDE_2.id)

    def report() -> None:
        cause = "A storm surge flooded the hall of the steam turbine. The gas turbine still runs."
        case = file(OutageForm, QUAYSIDE_2, 35, started_on=in_days(story, -200), cause=cause)
        grounds = "The city has closed the hall, so nobody can inspect the turbine."
        act(case, "ask-exceptional", user_of(QUAYSIDE_2), grounds=grounds)

    def reclassify() -> None:
        act(outage(), "reclassify", staff.analyst, day=in_days(story, -20), note="No repair has commenced.")
        grounds = "From the doorway the rotor looks to be beyond repair."
        act(outage(), "ask-catastrophic", user_of(QUAYSIDE_2), grounds=grounds)

    story.on(in_days(story, -70), "10:00", report)
    decide(
        story,
        staff,
        lambda: outage().rulings.get(),
        in_days(story, -55),
        "10:00",
        "The closure order is on the public record.",
        outcome=Answer.DELAYING,
        reasons="The closure is beyond the owner’s control, and keeps it from assessing the damage.",
    )
    story.on(in_days(story, -20), "11:00", reclassify)
