"""An audit's letter, and what it adds to its record."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from capacity_audits.audits import worksheets
from capacity_audits.audits.terms import what_follows
from capacity_audits.models.audits import CapacityAudit
from consultations.common import deciding
from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.letters import Letter
from mitigation.cases.models import Audience, Determination
from mitigation.cases.record import Enclosure
from mitigation.core import sheets
from mitigation.rules import wording

# Each gives the conditions that an audit's source puts on the determination, if it puts any.
CONDITIONS: list[Callable[[CapacityAudit], list[str]]] = []


def conditions(audit: CapacityAudit) -> list[str]:
    return [line for source in CONDITIONS for line in source(audit)]


def letter(audit: CapacityAudit, determination: Determination, signer: User | None) -> Letter:
    opening = prose.paragraph(
        f"The ISO opened this audit on {wording.moment(audit.opened_at)}. This letter is its determination "
        f"under Section {audit.section} of Attachment H."
    )
    follows = [*conditions(audit), *what_follows(audit, determination.terms)]
    kind = "Final physical withholding" if audit.date_notices.exists() else "Physical withholding"
    written = deciding.letter(audit, determination, signer, [opening], follows)
    return replace(written, subject=f"{kind} determination: {audit.title}")


def calculations(audit: CapacityAudit, audience: Audience) -> Iterator[Enclosure]:
    rows = (
        [each.description, each.available_on, audit.decision_on, each.availability.label, each.is_public]
        for each in audit.evidence.standing().for_audience(audience, audit.party_id)
    )
    headers = ["evidence", "available from", "decision date", "mark", "public"]
    yield Enclosure("evidence.csv", sheets.to_csv(headers, rows))
    yield from worksheets.enclosures(audit, audience)
