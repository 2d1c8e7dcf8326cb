from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO, ISO_AND_MMU
from mitigation.core.forms import post_data
from mitigation.rules import wording
from mitigation.screens.evidence.impact import impact_of
from mitigation.screens.finding_kinds import FINDING_KINDS
from mitigation.screens.forms import DismissalForm, DispositionForm
from mitigation.screens.models import Disposition, Finding, Handling, Posting, Run
from mitigation.screens.panels import FINDING_ACTIONS
from mitigation.screens.services.findings import dismiss, dispose
from mitigation.screens.tables import FindingFilter
from mitigation.screens.views.runs import listed_findings

# Django refuses a form of more than 1,000 fields.
MOST_AT_ONCE = 900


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


@open_to(ISO)
def dismiss_findings(request: SignedInRequest, pk: int) -> HttpResponse:
    """The address has the list's filters, and either its ticks or `all`."""
    run = get_object_or_404(Run.objects.visible_to(request.user), pk=pk)
    listed = FindingFilter(request.GET, listed_findings(request, run)).qs.still_open()
    ticked = request.GET.getlist("ticked")
    chosen = [finding for finding in listed if "all" in request.GET or str(finding.pk) in ticked]
    filters = request.GET.copy()
    for name in ("all", "ticked"):
        filters.pop(name, None)
    back = f"{run.get_absolute_url()}?{filters.urlencode()}"
    form = DismissalForm(post_data(request), user=request.user, offered=chosen[:MOST_AT_ONCE])
    if form.is_valid():
        dismissed = dismiss(by=request.user, **form.cleaned_data)
        messages.success(request, f"{wording.count(dismissed, 'finding')} dismissed.")
        return redirect(back)
    context = {"run": run, "form": form, "back": back, "chosen": len(chosen), "most": MOST_AT_ONCE}
    return render(request, "screens/findings/dismiss.html", context)
