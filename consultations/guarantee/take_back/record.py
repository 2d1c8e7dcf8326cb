"""A take-back's letter, and what it adds to its record and to reports."""

from collections.abc import Iterator

from django.db.models import QuerySet, Sum

from consultations.guarantee import record
from consultations.guarantee.letters import BILLING_DISPUTE
from consultations.guarantee.take_back.terms import TakeBackTerms
from consultations.models import CostTakeBack
from mitigation.accounts.models import User
from mitigation.cases import letters, prose
from mitigation.cases.models import Audience, Case, Determination
from mitigation.cases.record import Enclosure
from mitigation.rules.extraordinary_costs import TAKE_BACK_SECTION


def letter(case: CostTakeBack, determination: Determination, signer: User | None) -> letters.Letter:
    follows = (
        "Any revised settlement is posted in the portal with this letter. Where it changes an adjustment and "
        "leaves bids mitigated, a new period for a Consultation Request runs from that posting "
        "(Section 23.3.3.3.1.3.3). "
        if TakeBackTerms.model_validate(determination.terms).taken
        else ""
    )
    blocks = [
        prose.paragraph(
            f"In case {case.consultation} the ISO accepted extraordinary costs. It has looked at them again under "
            f"Section {TAKE_BACK_SECTION} of Attachment H, and this letter is its decision."
        ),
        *determination.statement,
        *letters.grounds(determination),
        prose.heading("What follows"),
        prose.paragraph(follows + BILLING_DISPUTE),
    ]
    subject = f"Decision on costs accepted earlier: {case.consultation.title}"
    return letters.write(case, subject, blocks, signer, is_draft=not signer)


def amounts(cases: QuerySet[Case]) -> dict[int, int]:
    """The costs that were accepted."""
    rows = CostTakeBack.objects.filter(pk__in=cases.values("pk")).values_list("pk")
    return dict(rows.annotate(Sum("consultation__results__claims__accepted")).order_by())


def calculations(case: CostTakeBack, audience: Audience) -> Iterator[Enclosure]:
    return record.calculations(case.consultation, audience)
