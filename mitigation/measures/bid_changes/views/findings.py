"""The four kinds of finding, and their list across market days."""

from typing import Any

from django.http import HttpResponse, QueryDict
from django.shortcuts import render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.cases import prose
from mitigation.core import files
from mitigation.core.tables import listing
from mitigation.measures.bid_changes import account, breaches
from mitigation.measures.bid_changes.retests import retest
from mitigation.measures.bid_changes.screen import KINDS, SIDES
from mitigation.measures.bid_changes.tables import FINDING_KINDS, FindingFilter, FindingTable
from mitigation.measures.models.bid_changes import Revocation
from mitigation.rules import wording
from mitigation.rules.bid_changes import SECTION
from mitigation.rules.virtual_penalty import Side
from mitigation.screens.finding_kinds import finding_kind
from mitigation.screens.models import Finding, Run

TEMPLATE = "measures/bid_changes/finding.html"


@finding_kind(KINDS[Side.LOAD], "Raised real-time bids", SECTION[Side.LOAD], TEMPLATE)
@finding_kind(KINDS[Side.SUPPLY], "Lowered real-time bids to withdraw", SECTION[Side.SUPPLY], TEMPLATE)
def changed_bids(finding: Finding, query: QueryDict) -> dict[str, Any]:
    tested = retest(finding.run, finding.party_id, SIDES[finding.kind])
    assert tested
    return {"blocks": account.tests(tested, finding.run.parameters)}


@finding_kind(breaches.INCREASES, "Bids raised in breach of a revocation", "23.4.7.3.1", TEMPLATE)
def revoked_increases(finding: Finding, query: QueryDict) -> dict[str, Any]:
    raised = finding.run.table(breaches.INCREASES).filter(resource_id=finding.resource_id)
    about = "These real-time bids exceed the day-ahead ones on MW scheduled day-ahead. No threshold applies."
    return {
        "blocks": [prose.paragraph(about), account.raised_bids(raised)],
        "revocations": _breached(finding, resource_id=finding.resource_id),
    }


@finding_kind(
    breaches.VIRTUAL_BIDS, "Bids in breach of a revocation of virtual bidding", "23.4.7.3.1", TEMPLATE
)
def revoked_virtual_bids(finding: Finding, query: QueryDict) -> dict[str, Any]:
    own = {"party_id": finding.party_id, "zone": finding.subject}
    rows = (
        [
            wording.hour(row["hour"]),
            Side(row["side"]).label,
            "Not given" if row["bid_kw"] is None else wording.megawatts(row["bid_kw"]),
            wording.megawatts(row["scheduled_kw"]),
        ]
        for row in finding.run.table(breaches.VIRTUAL_BIDS).filter(**own).iter_rows(named=True)
    )
    table = prose.table(["Hour", "Side", "Bid (MW)", "Scheduled (MW)"], rows, text_columns=2)
    return {"blocks": [table], "revocations": _breached(finding, **own)}


def _breached(finding: Finding, **where: Any) -> list[Revocation]:
    revoked = files.read_frame(finding.run.manifest["records"]["revoked_hours"]).filter(**where)
    return list(Revocation.objects.filter(pk__in=set(revoked["revocation_id"])))


def standing_findings(user: User) -> Any:
    """From each day's latest screen."""
    return (
        Finding.objects.visible_to(user)
        .filter(kind__in=FINDING_KINDS, run__in=Run.objects.latest_of_each_day())
        .with_handling()
        .select_related("run", "party", "resource")
        .order_by("-run__market_day", "pk")
    )


@open_to(ISO_AND_MMU)
def finding_list(request: SignedInRequest) -> HttpResponse:
    context = listing(request, standing_findings(request.user), FindingTable, FindingFilter)
    return render(request, "measures/bid_changes/findings.html", context)
