"""An inquiry's letter, and what it adds to its record and to reports."""

from collections.abc import Iterator

from django.db.models import QuerySet

from consultations.common import deciding
from consultations.inquiry import conduct
from consultations.models import ConductInquiry
from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.letters import Letter
from mitigation.cases.models import Audience, Case, Determination
from mitigation.cases.record import Enclosure, frame_csv, parameters_csv
from mitigation.core import sheets
from mitigation.rules import wording
from mitigation.screens.evidence.impact import impact_rows
from mitigation.screens.models import ContactAttempt, DefaultBid


def letter(case: ConductInquiry, determination: Determination, signer: User | None) -> Letter:
    opening = [
        prose.paragraph(
            f"On {wording.moment(case.opened_at)} the ISO asked you to explain the conduct below. This letter is "
            f"its decision under Section {deciding.SECTION} of Attachment H."
        ),
        *conduct.account(case.finding),
    ]
    imposed = [
        f"{bid}, from {wording.moment(bid.starts_at)} until {wording.moment(bid.expires_at)}."
        for bid in DefaultBid.objects.filter(case=case).order_by("pk")
    ]
    closing = (
        "This consultation is complete. You may ask about your reference levels in the portal at any time."
    )
    return deciding.letter(case, determination, signer, opening, [*imposed, closing])


def calculations(case: ConductInquiry, audience: Audience) -> Iterator[Enclosure]:
    finding = case.finding
    yield Enclosure("conduct.txt", prose.as_text(conduct.account(finding)).encode())
    yield Enclosure("parameters.csv", parameters_csv(finding.run.parameters))
    if audience == Audience.PARTY:
        return
    # It has Affiliates' rows, and prices at reference levels.
    yield Enclosure("impact, in cents.csv", frame_csv(impact_rows(finding)))
    attempts = (
        [
            wording.moment(each.attempted_at),
            each.get_channel_display(),
            each.contact,
            each.was_reached,
            each.reason,
        ]
        for each in ContactAttempt.objects.filter(case=case).order_by("attempted_at", "pk")
    )
    yield Enclosure(
        "attempts to consult.csv", sheets.to_csv(["when", "how", "who", "answered", "notes"], attempts)
    )


def amounts(cases: QuerySet[Case]) -> dict[int, int]:
    """Only a guarantee has a sum at stake."""
    found = ConductInquiry.objects.filter(pk__in=cases.values("pk")).values_list("pk", "finding__amount")
    return {pk: amount for pk, amount in found if amount is not None}
