"""The demo's extraordinary costs, with a take-back, a billing dispute and an unsent draft."""

from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from django.utils.datastructures import MultiValueDict

from consultations.guarantee.demo import INVOICE, Matter
from consultations.guarantee.forms import DraftForm
from consultations.models import BillingDispute, CloseOut, Outcome
from mitigation.accounts.demo import Staff, user_for
from mitigation.cases.demo import Story, act
from mitigation.cases.models import RequestDraft
from mitigation.cases.services import drafts
from mitigation.market.demo import fleet
from mitigation.market.demo.market import CallOut, FictionalMarket
from mitigation.rules.terms import Commitment
from mitigation.screens.demo.postings import call_out
from mitigation.screens.models import Posting


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    call = CallOut(fleet.LARCH_CREEK, range(1, 6), 4.8, Commitment.OOM)
    day = call_out(story, market, 13, call)
    matter = Matter(story, staff, call, day)
    proof = SimpleUploadedFile("gas-invoice.txt", INVOICE.encode())
    matter.request(
        12,
        "We were called after the gas day's trading had closed.",
        MultiValueDict({"cost_fuel_price_documents": [proof]}),
        cost_fuel_price="2400",
        cost_fuel_price_description="Gas bought within the day, less its cost at the index.",
        attested=True,
    )

    def accept_in_part() -> None:
        section = DraftForm(case=matter.case, user=staff.analyst).sections[0]
        (row,) = section.costs.rows
        typed = {
            section.outcome.name: Outcome.COSTS_ACCEPTED,
            section.costs.committed_late.name: True,
            row.accepted.name: "1800",
            row.reason.name: "A quarter of the gas was burned after the commitment ended.",
            "cited_documents": matter.case.documents.all(),
        }
        act(matter.case, "draft", staff.analyst, reasons="The invoice shows the price paid.", **typed)

    story.ago(10, "14:00", accept_in_part)
    matter.step(10, "14:30", "send-to-mmu", staff.analyst)
    matter.review(8, "The invoice matches that day's trades.", "Considered. No change is needed.")
    matter.step(7, "09:30", "approve", staff.supervisor)
    matter.step(
        2, "10:00", "question-costs", staff.analyst, doubt="The supplier has since issued a credit note."
    )

    def enter_records() -> None:
        month, posting = day.replace(day=1), matter.case.consulted()[0].posting
        CloseOut.objects.create(
            service_month=month,
            issued_on=month + timedelta(days=280),
            reason="The fictional settlement calendar.",
            entered_by=staff.analyst,
        )
        BillingDispute.objects.create(
            posting=posting,
            filed_on=timezone.localdate(),
            reference="BD-0412",
            amount=60_000,
            reason="The part of the gas cost that was not accepted.",
            entered_by=user_for(posting.party),
        )

    def save_draft() -> None:
        posting = Posting.objects.current().filter(resource=fleet.QUAYSIDE_1.id).latest("market_day")
        drafts.keep(
            RequestDraft(
                party=posting.party,
                title=f"Consultation Request: {posting}",
                path=reverse("consultations:file_consultation", args=[posting.pk]),
                typed={"explanation": "We are still waiting for the supplier's invoice."},
                documents={},
                deadline=posting.request_deadline,
                saved_by=user_for(posting.party),
            )
        )

    story.ago(2, "11:00", enter_records)
    story.ago(1, "15:00", save_draft)
