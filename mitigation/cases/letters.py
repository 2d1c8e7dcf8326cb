"""Letters as PDF."""

import json
from dataclasses import asdict, dataclass
from itertools import pairwise

import typst
from django.conf import settings
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.models import Audience, Case, Determination
from mitigation.cases.models.timeline import DECISION
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile
from mitigation.core import files
from mitigation.rules import wording

REASONS = prose.heading("Reasons")


@dataclass(frozen=True)
class Letter:
    reference: str
    addressee: str
    subject: str
    blocks: list[prose.Block]
    is_draft: bool
    # Empty where no person had a choice to make.
    signed_by: str
    signer_role: str


def write(
    case: Case, subject: str, blocks: list[prose.Block], signer: User | None = None, *, is_draft: bool = False
) -> Letter:
    signature = (signer.name, signer.get_role_display()) if signer else ("", "")
    return Letter(case.number, case.party.name, subject, blocks, is_draft, *signature)


def to_pdf(letter: Letter) -> bytes:
    content = asdict(letter) | {
        "operator": settings.OPERATOR_NAME,
        "date": wording.day(timezone.localdate()),
        "is_demo": settings.DEMO,
    }
    template = settings.ASSETS_DIR / "templates" / "letters" / "letter.typ"
    return typst.compile(str(template), sys_inputs={"letter": json.dumps(content)}, ignore_system_fonts=True)


def issue(letter: Letter, name: str) -> StoredFile:
    pdf = to_pdf(letter)
    return StoredFile(
        f"{letter.reference} {name}.pdf", files.keep("documents", pdf), len(pdf), is_letter=True
    )


def issue_decision(letter: Letter, name: str, outcome: str) -> Entry:
    """The entry takes its reasons from the letter, so that the case page tells a party nothing more."""
    reasons = [block for before, block in pairwise(letter.blocks) if before == REASONS]
    return Entry(f"{DECISION}: {outcome}", Audience.PARTY, prose.as_text(reasons), [issue(letter, name)])


def grounds(determination: Determination) -> list[prose.Block]:
    """The reasons, the Data and the MMU's part, as a Market Party may read them."""
    return [
        *reasons_and_data(determination),
        prose.heading("Review by the Market Monitoring Unit"),
        prose.paragraph(_review(determination)),
    ]


def reasons_and_data(determination: Determination) -> list[prose.Block]:
    blocks = [REASONS, prose.paragraph(determination.reasons)]
    documents, events = determination.cited_documents.all(), determination.cited_events.all()
    cited = [
        *(
            f"{event.summary} ({wording.moment(event.at)})"
            for event in events
            if event.audience == Audience.PARTY
        ),
        *(document.name for document in documents if document.audience == Audience.PARTY),
    ]
    if withheld := len(documents) + len(events) - len(cited):
        cited.append(f"{wording.count(withheld, 'confidential record')} held by the ISO")
    if determination.iso_data:
        cited.append(determination.iso_data)
    if cited:
        blocks += [prose.heading("Data relied on"), prose.bullets(cited)]
    return blocks


def _review(determination: Determination) -> str:
    review = getattr(determination, "review", None)
    if review is None or review.routed_at is None:
        return "The Market Monitoring Unit has not been given this determination yet."
    given = f"The Market Monitoring Unit was given the preliminary determination on {wording.moment(review.routed_at)}."
    if not review.is_considered:
        return f"{given} The review is not complete."
    if review.reviewed_at:
        return f"{given} The ISO considered its recommendation before deciding."
    return f"{given} It made no recommendation by its review date, {wording.day(review.deadline.due_on)}."
