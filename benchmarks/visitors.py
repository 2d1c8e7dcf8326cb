"""Runs inside an installation that holds the real month: its users, and what they turn out to have filed."""

from collections import Counter
from typing import Any

from django.db.models import Count
from django.utils import timezone

from benchmarks.caseload import session_of
from mitigation.accounts.models import MarketParty, Membership, User
from mitigation.accounts.roles import Role
from mitigation.cases.models import Event
from mitigation.jobs.models import Job
from mitigation.market.models import Ownership


def sign_in(analysts: int, traders: int) -> list[dict[str, Any]]:
    """Three traders share each of the largest parties, and so its lock. An analyst has no `resource`."""
    owned = Ownership.objects.on(timezone.localdate())
    largest = owned.values("party").annotate(resources=Count("pk")).order_by("-resources", "party")
    MarketParty.objects.update(notice_email="notices@supplier.example")
    visitors = []
    for number in range(analysts + traders):
        role, resource = Role.PARTY if number < traders else Role.ANALYST, None
        user = User.objects.create_user(f"user{number}@example.org", name=f"User {number}", role=role)
        if role == Role.PARTY:
            party_id = largest[number // 3]["party"]
            Membership.objects.create(user=user, party_id=party_id)
            resource = owned.filter(party=party_id).earliest("pk").resource_id
        visitors.append({"session": session_of(user), "resource": resource})
    return visitors


def filed() -> dict[str, Any]:
    """How often each text is on a timeline."""
    return {
        "texts": Counter(Event.objects.values_list("body", flat=True)),
        "failed_jobs": Job.objects.filter(state=Job.State.FAILED).count(),
    }
