"""The text that each viewer must never be sent, read straight from the tables."""

from datetime import timedelta

from django.utils import timezone

from mitigation.accounts.models import Affiliation, MarketParty, PartyInvitation
from mitigation.cases import prose
from mitigation.cases.models import Case, Determination, Document, Event
from mitigation.market.models import Ownership, Resource
from mitigation.registers.registry import REGISTERS

AUDIENCES = {
    "analyst": ["iso", "mmu", "party"],
    "supervisor": ["iso", "mmu", "party"],
    "mmu": ["mmu", "party"],
    "party": ["party"],
}


def secrets_from(role, party_ids):
    """Text that also stands in a record which the viewer may read is no secret."""
    secret, known = set(), set()
    tomorrow = timezone.localdate() + timedelta(days=1)

    def sort(text, party_id=None, allowed=True):
        reads_it = allowed and role in AUDIENCES and (role != "party" or party_id in party_ids)
        (known if reads_it else secret).add(text)

    for party in MarketParty.objects.all():
        if role == "administrator":
            known.add(party.name)
        else:
            sort(party.name, party.pk)
    for resource in Resource.objects.all():
        # A party knows the name of what it bids or has bid, and from the day before of what it takes over.
        entries = resource.ownerships.filter(withdrawn_at=None, effective_from__lte=tomorrow)
        for party_id in entries.values_list("party_id", flat=True):
            sort(resource.name, party_id)
    for entry in [*Ownership.objects.all(), *Affiliation.objects.all()] if role == "party" else []:
        sort(entry.reason, allowed=False)
    for invitation in PartyInvitation.objects.all() if role != "administrator" else []:
        sort(invitation.email, invitation.party_id, role == "party")
    for case in Case.objects.all():
        sort(case.number, case.party_id, case.is_disclosed or role != "party")
    for event in Event.objects.select_related("case"):
        for line in event.body.splitlines():
            sort(line, event.case.party_id, event.audience in AUDIENCES.get(role, []))
    for document in Document.objects.select_related("case"):
        sort(document.name, document.case.party_id, document.audience in AUDIENCES.get(role, []))
    for version in Determination.objects.select_related("case"):
        review = getattr(version, "review", None)
        issued = version.case.outcome and version == version.case.latest_determination()
        allowed = {"mmu": review and review.routed_at, "party": issued}.get(role, True)
        sort(version.reasons, version.case.party_id, allowed)
        if issued and version.case.party_id in party_ids:
            # The party's letter repeats it.
            known.add(prose.as_text(version.statement))
    for register in REGISTERS.values():
        for entry in [] if register.parties_write or role != "party" else register.rows.all():
            sort(entry.reason, allowed=False)
    return {text for text in secret if len(text) > 7 and not any(text in readable for readable in known)}
