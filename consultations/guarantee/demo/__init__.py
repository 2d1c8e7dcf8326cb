"""The demo's consultations: one at each stage."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.utils import timezone

from consultations.guarantee.forms import DraftForm, RequestForm
from consultations.guarantee.services import lapses, requests
from consultations.models import GuaranteeConsultation, Outcome
from mitigation.accounts.demo import Staff, user_for
from mitigation.accounts.models import User
from mitigation.cases.demo import Story, act, attachment
from mitigation.cases.states import ANALYSIS
from mitigation.market.demo import fleet
from mitigation.market.demo.market import CallOut, FictionalMarket
from mitigation.rules.units import to_dollars
from mitigation.screens.demo.postings import call_out
from mitigation.screens.models import Posting

INVOICE = "Fictional gas invoice\nIntraday purchase, 9,400 MMBtu at $6.10\n"


@dataclass
class Matter:
    """One call-out, and what people do about it so many business days before today."""

    story: Story
    staff: Staff
    call: CallOut
    day: date

    @property
    def case(self) -> GuaranteeConsultation:
        cases = GuaranteeConsultation.objects.filter(results__posting__market_day=self.day)
        return cases.filter(results__posting__resource=self.call.plant.id).latest("pk")

    def request(self, ago: int, explanation: str, files: Any = None, follows: str = "", **more: Any) -> None:
        def scene() -> None:
            posting = Posting.objects.current().get(market_day=self.day, resource=self.call.plant.id)
            user = user_for(posting.party)
            blank = RequestForm(user=user, posting=posting).own_bids()
            typed = {blank.name: blank.value(), "explanation": explanation, **more}
            if follows:
                typed |= {"follows_1": follows, "follows_1_by": timezone.localdate() + timedelta(days=14)}
            form = RequestForm(typed, files, user=user, posting=posting)
            assert form.is_valid(), form.errors
            requests.file_request(form.request(), user)

        self.story.ago(ago, "10:20", scene)

    def step(self, ago: int, at: str, name: str, user: User | None, files: Any = None, **typed: Any) -> None:
        self.story.ago(
            ago,
            at,
            lambda: act(self.case, name, user or user_for(self.case.party), files, **typed),
        )

    def reply(self, ago: int, at: str, user: User | None, audience: str, text: str) -> None:
        """To the latest entry on the timeline."""

        def scene() -> None:
            case = self.case
            author = user or user_for(case.party)
            act(case, "reply", author, reply_to=case.events.latest("pk").pk, audience=audience, text=text)

        self.story.ago(ago, at, scene)

    def send_to_mmu(self, ago: int, outcome: Outcome, reasons: str, level_percent: int = 100) -> None:
        def draft() -> None:
            case = self.case
            section = DraftForm(case=case, user=self.staff.analyst).sections[0]
            levels = {
                field.name: to_dollars(band.level * level_percent // 100)
                for band, field in section.levels
                if band.level
            }
            cited = {
                "cited_events": case.events.filter(is_data=True),
                "cited_documents": case.documents.all(),
            }
            act(
                case,
                "draft" if case.current_state == ANALYSIS else "redraft",
                self.staff.analyst,
                reasons=reasons,
                **{section.outcome.name: outcome},
                **levels,
                **cited,
            )

        self.story.ago(ago, "14:00", draft)
        self.step(ago, "14:30", "send-to-mmu", self.staff.analyst)

    def review(self, ago: int, comment: str, response: str) -> None:
        self.step(ago, "11:10", "recommend", self.staff.mmu, recommendation="agree", comment=comment)
        self.step(ago, "15:45", "respond", self.staff.analyst, response=response)


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    def matter(posted_ago: int, call: CallOut) -> Matter:
        return Matter(story, staff, call, call_out(story, market, posted_ago, call))

    overdue = matter(53, CallOut(fleet.DRY_DOCK, range(3, 9), 2.0))
    overdue.request(44, "Our supplier curtailed gas that morning and we ran on oil.")
    overdue.step(42, "09:40", "take", staff.analyst)
    overdue.step(
        42, "09:50", "ask-for-data", staff.analyst, description="The curtailment notice and the oil burn log."
    )
    overdue.step(
        20, "13:05", "answer", None, status="declined", text="The supplier will not release the notice."
    )
    story.ago(2, "00:01", lapses.record_all)

    to_approve = matter(46, CallOut(fleet.LARCH_CREEK, range(1, 6), 4.8))
    to_approve.request(
        38,
        "The pipeline had issued an operational flow order, and our bids reflected its penalty rate.",
        attachment("flow-order.txt", "Fictional operational flow order\nPenalty: $12.50 per MMBtu\n"),
    )
    to_approve.send_to_mmu(
        6, Outcome.COMPETITIVE, "The flow order's penalty rate accounts for the whole increase."
    )
    to_approve.review(
        3, "We confirmed the flow order with the pipeline's postings.", "Considered. No change is needed."
    )

    decided = matter(46, CallOut(fleet.QUAYSIDE_1, range(4, 11), 2.3))
    decided.request(32, "We bought gas within the day, well above the index.", follows="The gas invoice")
    decided.step(29, "09:15", "take", staff.analyst)
    decided.step(26, "16:00", "answer", None, attachment("gas-invoice.txt", INVOICE), status="provided")
    decided.step(25, "10:00", "comment", staff.analyst, text="The invoiced volume matches the metered burn.")
    decided.send_to_mmu(
        24, Outcome.LEVELS_REVISED, "The invoice shows gas at 70% above the index, but no more.", 170
    )
    decided.review(
        21, "The invoice supports the revised levels, and not the rest of the bid.", "Considered and adopted."
    )
    decided.step(20, "09:30", "approve", staff.supervisor)

    late = matter(19, CallOut(fleet.QUAYSIDE_2, range(5, 9), 2.0))
    late.request(2, "We missed the notice while our scheduler was away.")

    with_mmu = matter(19, CallOut(fleet.BEACON_MARSH, range(2, 7), 4.5))
    with_mmu.request(15, "Our reference levels do not reflect the risk of a start in cold weather.")
    with_mmu.send_to_mmu(8, Outcome.MITIGATED, "No Data was given for the risk that is claimed.")
    with_mmu.step(
        4, "11:00", "recommend", staff.mmu, recommendation="change", comment="Say whether the day was cold."
    )
    with_mmu.send_to_mmu(
        2, Outcome.MITIGATED, "No cost Data was given for the risk that is claimed, and the day was mild."
    )
    with_mmu.step(2, "16:00", "ask-iso", staff.mmu, question="Which weather station did the ISO go by?")
    with_mmu.step(1, "09:20", "answer-mmu", staff.analyst, text="The one at the plant's own gate.")

    on_party = matter(13, CallOut(fleet.QUAYSIDE_2, range(6, 12), 1.9))
    on_party.request(7, "We paid balancing charges to follow the call.")
    on_party.step(5, "10:45", "take", staff.analyst)
    on_party.step(
        5,
        "11:00",
        "ask-for-data",
        staff.analyst,
        description="The pipeline's balancing statement for the gas day.",
        wanted_by=story.today + timedelta(days=5),
    )

    on_party.reply(4, "09:30", None, "party", "The pipeline issues its statement at the end of the month.")
    on_party.reply(4, "10:15", staff.analyst, "iso", "That still leaves time before day 50.")

    new = matter(1, CallOut(fleet.ORCHARD_HILL, range(1, 5), 4.7))
    new.request(
        1, "The unit burned gas bought at the intraday price.", attachment("gas-invoice.txt", INVOICE)
    )
