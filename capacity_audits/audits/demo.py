"""A derate whose audit waits to be drafted, and a review before deciding that is exempt."""

from capacity_audits.audits.forms import AuditFilingForm
from capacity_audits.common.demo import file, in_days
from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story, act, attachment, user_of
from mitigation.market.demo.fleet import LARCH_CREEK, ORCHARD_HILL
from mitigation.market.demo.market import FictionalMarket


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    def ask() -> None:
        audit = file(
            AuditFilingForm,
            ORCHARD_HILL,
            40,
            origin="filed",
            action="derate",
            out_from=in_days(story, 75),
            decision_on=in_days(story, -30),
            rationale="The duct burners no longer meet the air permit, and new ones would not pay for themselves.",
        )
        party = user_of(ORCHARD_HILL)
        quote = attachment("burner quote.txt", "Fictional quote for low-NOx duct burners: $6,400,000.")
        act(
            audit,
            "add-evidence",
            party,
            quote,
            description="The vendor’s quote for new duct burners.",
            available_on=in_days(story, -52),
        )
        act(
            audit,
            "add-evidence",
            party,
            description="A capacity price forecast.",
            available_on=in_days(story, -24),
            is_public=True,
        )
        act(audit, "begin", staff.analyst, reasons="36 MW of UCAP would move the G-J price along its curve.")
        act(
            audit,
            "add-evidence",
            staff.analyst,
            description="Burner costs reported by owners of similar units.",
            available_on=in_days(story, -60),
        )
        file(
            AuditFilingForm,
            LARCH_CREEK,
            25,
            origin="advance",
            action="derate",
            out_from=in_days(story, 120),
            rationale="We are weighing whether to replace the inlet chillers.",
        )

    story.on(in_days(story, -20), "10:00", ask)
