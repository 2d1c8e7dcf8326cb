from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from consultations.inquiry import conduct, services
from consultations.inquiry.forms import OpenForm
from consultations.inquiry.tables import ReferralFilter, ReferralTable
from consultations.models import ConductInquiry
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO, ISO_AND_MMU
from mitigation.core.forms import post_data, refusals_on
from mitigation.core.tables import listing
from mitigation.screens.models import ContactAttempt, DefaultBid, Finding, PenaltyReferral
from mitigation.screens.panels import Action
from mitigation.screens.views.findings import visible_finding


def finding_action(finding: Finding) -> Action | None:
    if finding.kind not in conduct.KINDS:
        return None
    if case := services.case_for(finding):
        return Action(f"Go to case {case}", case.get_absolute_url())
    return Action("Ask for an explanation", reverse("consultations:open_inquiry", args=[finding.pk]))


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
        "blocks": conduct.account(finding) if finding.kind in conduct.KINDS else [],
    }
    return render(request, "consultations/inquiry/open.html", context)


@open_to(ISO_AND_MMU)
def referrals(request: SignedInRequest) -> HttpResponse:
    rows = PenaltyReferral.objects.visible_to(request.user).select_related(
        "case", "party", "finding__run", "finding__resource", "referred_by"
    )
    rows = rows.prefetch_related("case__penalty_cases")
    context = listing(request, rows, ReferralTable, ReferralFilter)
    return render(request, "consultations/inquiry/referrals.html", context)


def subject(case: ConductInquiry, request: SignedInRequest) -> dict[str, Any]:
    user = request.user
    return {
        "conduct": conduct.account(case.finding),
        "is_superseded": case.finding.run.later_run() is not None,
        "attempts": ContactAttempt.objects.visible_to(user).filter(case=case).order_by("attempted_at", "pk"),
        "default_bids": DefaultBid.objects.visible_to(user).filter(case=case),
    }
