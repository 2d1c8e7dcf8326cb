from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO, ISO_AND_MMU
from mitigation.core.forms import post_data
from mitigation.screens.evidence.impact import impact_of
from mitigation.screens.finding_kinds import FINDING_KINDS
from mitigation.screens.forms import DispositionForm
from mitigation.screens.models import Disposition, Finding, Handling, Posting
from mitigation.screens.panels import FINDING_ACTIONS
from mitigation.screens.services.findings import dispose


def visible_finding(request: SignedInRequest, pk: int) -> Finding:
    findings = Finding.objects.visible_to(request.user).with_handling()
    return get_object_or_404(findings.select_related("run", "resource", "party"), pk=pk)


@open_to(ISO_AND_MMU)
def finding_detail(request: SignedInRequest, pk: int) -> HttpResponse:
    user, finding = request.user, visible_finding(request, pk)
    run, kind = finding.run, FINDING_KINDS[finding.kind]
    same_resource = {"party": finding.party, "resource": finding.resource}
    context = {
        "finding": finding,
        "kind": kind,
        "parameters": run.parameters,
        "impact": impact_of(finding),
        "related": run.findings.visible_to(user).filter(**same_resource).exclude(pk=pk),
        "posting": Posting.objects.visible_to(user)
        .current()
        .filter(market_day=run.market_day, **same_resource)
        .first(),
        "dispositions": Disposition.objects.visible_to(user)
        .filter(key=finding.key)
        .select_related("made_by"),
        "finding_actions": [link for action in reversed(FINDING_ACTIONS) if (link := action(finding))]
        if user.is_iso
        else [],
    }
    return render(request, kind.template, context | kind.evidence(finding, request.GET))


@open_to(ISO)
def dispose_finding(request: SignedInRequest, pk: int) -> HttpResponse:
    finding = visible_finding(request, pk)
    form = DispositionForm(post_data(request), initial=request.GET.dict())
    if form.is_valid():
        handling = Handling(form.cleaned_data["handling"])
        dispose(finding, handling, form.cleaned_data["reason"], request.user)
        messages.success(request, f"The finding is now {handling.label.lower()}.")
        return redirect(finding)
    return render(request, "screens/findings/dispose.html", {"finding": finding, "form": form})
