from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO
from mitigation.core.forms import post_data, refusals_on
from mitigation.screens.engine import section_205
from mitigation.screens.evidence.impact import section_205_evidence
from mitigation.screens.models import Finding, Section205Case
from mitigation.screens.panels import Action
from mitigation.screens.section_205 import services
from mitigation.screens.section_205.forms import OpenCaseForm
from mitigation.screens.views.findings import visible_finding


def finding_action(finding: Finding) -> Action | None:
    if finding.kind != section_205.KIND:
        return None
    if case := services.case_for(finding):
        return Action(f"Go to case {case}", case.get_absolute_url())
    return Action("Open a Section 205 case", reverse("screens:open_section_205_case", args=[finding.pk]))


@open_to(ISO)
def open_case(request: SignedInRequest, pk: int) -> HttpResponse:
    finding = visible_finding(request, pk)
    form = OpenCaseForm(post_data(request))
    if form.is_valid():
        with refusals_on(form):
            return redirect(services.open_case(finding, request.user, form.cleaned_data["question"]))
    context = {
        "form": form,
        "about": finding,
        "title": "Open a Section 205 case",
        "lead": "The Market Party is told and can answer. The case ends in a filing or a finding of legitimate cause.",
        "button": "Open the case",
    }
    return render(request, "screens/default_bids/form.html", context)


def subject(case: Section205Case, request: SignedInRequest) -> dict[str, Any]:
    """A price at reference levels can be another party's offer, so a Market Party is not shown the effects."""
    return {} if request.user.is_party else section_205_evidence(case.finding, request.GET)
