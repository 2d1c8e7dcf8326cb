"""The rationale, the evidence and the facts that an audit weighs (23.4.5.6.1)."""

from datetime import date

from capacity_audits.audits import services
from capacity_audits.common.correspondence import tell_other_side
from capacity_audits.models.audits import CapacityAudit, Evidence, Origin
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile
from mitigation.rules import wording


def explain(audit: CapacityAudit, user: User, rationale: str, decision_on: date | None = None) -> Entry:
    audit.rationale, audit.decision_on = rationale, decision_on or audit.decision_on
    tell_other_side(audit, user, "rationale")
    services.redraft(audit, "the rationale was given again")
    return services.rationale_entry(audit)


def add(
    audit: CapacityAudit,
    user: User,
    description: str,
    available_on: date,
    is_public: bool,
    documents: list[StoredFile],
    audience: str = Audience.PARTY,
) -> Entry:
    evidence = audit.evidence.create(
        description=description,
        available_on=available_on,
        is_public=is_public,
        paths=[document.path for document in documents],
        audience=audience,
        entered_by=user,
    )
    if audience == Audience.PARTY:
        tell_other_side(audit, user, "evidence")
    services.redraft(audit, "evidence was added")
    summary = f"Evidence, available from {wording.day(evidence.available_on)}"
    return Entry(summary, audience, description, documents, is_data=True)


def is_held(audit: CapacityAudit, user: User) -> str | None:
    return None if audit.evidence.exists() else "There is no evidence yet."


def redate(audit: CapacityAudit, user: User, evidence: Evidence, available_on: date, reason: str) -> Entry:
    kept = {name: getattr(evidence, name) for name in ("description", "is_public", "paths", "audience")}
    audit.evidence.create(available_on=available_on, entered_by=user, replaces=evidence, **kept)
    services.redraft(audit, "the date of evidence was corrected")
    summary = (
        f"Evidence was available from {wording.day(available_on)}, not {wording.day(evidence.available_on)}"
    )
    return Entry(summary, evidence.audience, f"{evidence.description}\n{reason}")


def correct(
    audit: CapacityAudit, user: User, icap_kw: int, ucap_kw: int, reason: str, out_from: date | None = None
) -> Entry:
    before = services.description(audit)
    audit.icap_kw, audit.ucap_kw, audit.out_from = icap_kw, ucap_kw, out_from or audit.out_from
    audit.title = services.title_for(audit)
    tell_other_side(audit, user, "a correction")
    services.redraft(audit, "the capacity or its date was corrected")
    return Entry(
        "Capacity corrected", Audience.PARTY, f"Was: {before}\nNow: {services.description(audit)}\n{reason}"
    )


def is_partys_request(audit: CapacityAudit, user: User) -> str | None:
    if audit.origin == Origin.ADVANCE:
        return None
    return "Only a review that you asked for can be withdrawn. If your plans have changed, tell the ISO."


def is_only_planned(audit: CapacityAudit, user: User) -> str | None:
    return f"That is recorded in {audit.source}." if audit.source else None
