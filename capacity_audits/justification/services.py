from collections.abc import Sequence

from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.justification import FIGURES, Side
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import notices
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile
from mitigation.rules import wording
from mitigation.rules.economic_justification import Figures


def save(
    audit: CapacityAudit,
    user: User,
    side: Side,
    figures: Figures,
    notes: str,
    documents: Sequence[StoredFile] = (),
) -> Entry:
    sheet = audit.worksheets.create(
        side=side,
        version=audit.worksheets.filter(side=side).count() + 1,
        stored=FIGURES.dump_python(figures, mode="json"),
        notes=notes,
        entered_by=user,
    )
    if user.is_party:
        notices.tell_iso(audit, "economic worksheet", "The Market Party has sent its economic worksheet.")
    result = f"On these figures the net present value is {wording.money(sheet.valuation.net_present_value)}."
    audience = Audience.PARTY if side is Side.PARTY else Audience.MMU
    return Entry(str(sheet), audience, f"{result}\n{notes}".strip(), documents, is_data=True)
