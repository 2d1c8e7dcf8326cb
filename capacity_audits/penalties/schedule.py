"""How each month of a penalty stands, in the words that a given user may read."""

from dataclasses import dataclass, field
from datetime import date

from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty
from capacity_audits.penalties import months, services
from capacity_audits.penalties.sources import Sources
from capacity_audits.prices.auctions import Missing, load_shares
from mitigation.accounts.models import User


@dataclass(frozen=True)
class Line:
    month: date
    status: str
    tone: str = ""
    draft: MonthlyPenalty | None = None
    notes: list[str] = field(default_factory=list)


def lines(case: CapacityPenalty, user: User) -> list[Line]:
    drafts = {draft.month: draft for draft in case.months.visible_to(user).select_related("approval")}
    sources = months.sources_of(case)
    found = [_drafted(sources, draft, user) for draft in drafts.values()]
    for month in [] if user.is_party else months.undrafted(case):
        needs = months.needs_of(sources, month)
        found.append(Line(month, "Waiting for data" if needs else "Ready to draft", "warn", notes=needs))
    return sorted(found, key=lambda line: line.month)


def _drafted(sources: Sources, draft: MonthlyPenalty, user: User) -> Line:
    case = sources.case
    if not case.withheld_in(draft.month):
        return Line(draft.month, "Not charged", draft=draft)
    if case.audit.invalid_because and not draft.is_approved:
        return Line(draft.month, "Stopped", draft=draft)
    notes = [] if user.is_party else _notes(sources, draft)
    status = ("Assessed", "good") if draft.is_approved else ("To approve", "info")
    return Line(draft.month, *status, draft, notes)


def _notes(sources: Sources, draft: MonthlyPenalty) -> list[str]:
    needs = list(filter(None, [services.why_outdated(draft, sources)]))
    for charge in draft.reckoning.charges:
        try:
            load_shares(charge.zone, draft.month, sources)
        except Missing as missing:
            needs.append(f"{missing} They are needed to distribute it, but not to bill it.")
    return needs
