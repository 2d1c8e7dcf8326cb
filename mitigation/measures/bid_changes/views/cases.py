from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO
from mitigation.core.forms import post_data, refusals_on
from mitigation.measures.bid_changes import account, afterwards, further_penalty, record, services
from mitigation.measures.bid_changes.forms import OpenForm
from mitigation.measures.bid_changes.retests import retest
from mitigation.measures.bid_changes.screen import SIDES
from mitigation.measures.bid_changes.views.findings import changed_bids
from mitigation.measures.models.bid_changes import BidChangeCase, Revocation
from mitigation.rules.virtual_penalty import Side
from mitigation.screens.models import Finding
from mitigation.screens.panels import Action
from mitigation.screens.services.runs import latest_run
from mitigation.screens.views.findings import visible_finding


def finding_action(finding: Finding) -> Action | None:
    if finding.kind not in SIDES:
        return None
    if case := services.case_for(finding):
        return Action(f"Go to case {case}", case.get_absolute_url())
    return Action("Ask for a justification", reverse("measures:open_bid_change_case", args=[finding.pk]))


@open_to(ISO)
def open_case(request: SignedInRequest, pk: int) -> HttpResponse:
    finding = visible_finding(request, pk)
    form = OpenForm(post_data(request))
    if form.is_valid():
        with refusals_on(form):
            return redirect(services.open_case(finding, request.user, **form.cleaned_data))
    context = {
        "form": form,
        "finding": finding,
        "obstacle": None if form.is_bound else services.obstacle(finding),
    }
    shown = changed_bids(finding, request.GET) if finding.kind in SIDES else {}
    return render(request, "measures/bid_changes/open.html", context | shown)


def tests_shown(case: BidChangeCase) -> dict[str, Any]:
    """On the reference levels, and on the levels offered. Once the case is decided, on those accepted."""
    run, side, levels = record.run_of(case), Side(case.side), case.offered_levels.all()
    if decided := record.decision(case):
        levels = levels.filter(pk__in=decided.accepted)
    results = {
        "screened": retest(run, case.party_id, side),
        "retested": retest(run, case.party_id, side, levels) if levels else None,
    }
    return {
        name: tested and {"verdict": account.verdict(tested), "blocks": account.tests(tested, run.parameters)}
        for name, tested in results.items()
    }


def subject(case: BidChangeCase, request: SignedInRequest) -> dict[str, Any]:
    doubt = not request.user.is_party and afterwards.doubt(case, latest_run(case.market_day))
    is_short = doubt and further_penalty.rest(case) > 0
    return tests_shown(case) | {
        "is_screened_again": record.run_of(case) != case.finding.run,
        "doubt": doubt,
        "why_not_billed": is_short and further_penalty.has_risen(case, request.user),
        "offered_levels": case.offered_levels.select_related("resource"),
        "decision": record.decision(case),
        "revocations": Revocation.objects.visible_to(request.user).filter(case=case).with_details(),
    }
