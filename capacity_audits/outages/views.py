from collections.abc import Iterator
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from capacity_audits.common.tables import CapacityFilter, CapacityTable
from capacity_audits.common.views import linked
from capacity_audits.models.outages import ForcedOutage
from capacity_audits.outages import milestones
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.cases import prose
from mitigation.cases.models import Audience
from mitigation.cases.record import Enclosure, parameters_csv
from mitigation.core.tables import DayColumn, listing


class OutageTable(CapacityTable):
    started_on = DayColumn("Began")
    reclassified_on = DayColumn("Reclassified")

    class Meta:
        sequence = ["...", "state"]
        empty_text = "No Forced Outage has been recorded."


@open_to(CASE_PARTICIPANTS)
def outages(request: SignedInRequest) -> HttpResponse:
    rows = ForcedOutage.objects.visible_to(request.user).select_related("party", "resource")
    return render(
        request, "capacity_audits/outages/list.html", listing(request, rows, OutageTable, CapacityFilter)
    )


def subject(outage: ForcedOutage, request: SignedInRequest) -> dict[str, Any]:
    audit = outage.audit
    return {
        "dates": milestones.table(outage),
        # An audit that is set aside gives the same reason itself.
        "why": None if audit and audit.set_aside_because else milestones.standing(outage),
        "rulings": linked(outage.rulings, request),
        "audits": linked(outage.capacity_audits, request),
    }


def calculations(outage: ForcedOutage, audience: Audience) -> Iterator[Enclosure]:
    yield Enclosure("dates.txt", prose.as_text(milestones.account(outage)).encode())
    yield Enclosure("parameters.csv", parameters_csv(outage.parameters))
