from django.urls import reverse

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO, PARTIES, SUPERVISORS
from mitigation.cases.overview import TODAY, Item, Panel
from mitigation.measures.bid_changes import further_penalty, transfers
from mitigation.measures.bid_changes.views.findings import standing_findings
from mitigation.measures.models.bid_changes import Revocation
from mitigation.rules import wording
from mitigation.screens.models import Finding, Handling


@TODAY.add(SUPERVISORS, 34)
def further_penalties(user: User) -> Panel:
    items = [
        Item(
            each.case.number,
            each.case.get_absolute_url(),
            f"{each.case.party} · {wording.money(each.amount)}",
        )
        for each in further_penalty.to_approve(user)
    ]
    return Panel("Further penalties to approve", len(items), items, is_own=True)


@TODAY.add(ISO, 55)
def open_findings(user: User) -> Panel:
    def item(finding: Finding) -> Item:
        return Item(str(finding), finding.get_absolute_url(), f"{finding.party} · {finding.extent}")

    rows = standing_findings(user).filter(handling=Handling.OPEN)
    return Panel.of(
        "Real-time bid changes to look at", rows, item, f"{reverse('measures:bid_changes')}?handling=open"
    )


@TODAY.add(ISO | PARTIES, 56)
def notices_owed(user: User) -> Panel:
    revoked = Revocation.objects.visible_to(user).exclude(resource=None).with_details()
    items = [
        Item(str(revocation), revocation.get_absolute_url(), f"Transferred from {wording.day(transfer.day)}")
        for revocation in revoked
        for transfer in transfers.untold(revocation, user)
    ]
    return Panel("Transfers whose seller must tell the new party", len(items), items)
