from io import BytesIO
from typing import Any

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import User
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, ISO_AND_MMU
from mitigation.cases.models import Audience
from mitigation.cases.services import steps
from mitigation.cases.services.data import can_be_told
from mitigation.cases.transitions import REPLY
from mitigation.core.forms import post_data, refusals_on
from mitigation.core.sheets import WRITERS
from mitigation.core.tables import listing
from mitigation.rules import wording
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties import instances, opening, record, safeguards, sheets, tables
from mitigation.sanctions.penalties.forms.opening import OpenForm
from mitigation.screens.models import Finding
from mitigation.screens.panels import Action
from mitigation.screens.views.findings import visible_finding
from mitigation.tariff.services import parameters_on


def finding_action(finding: Finding) -> Action | None:
    if not opening.ground_of(finding) and not finding.referrals.exists():
        return None
    if case := opening.case_for(finding):
        return Action(f"Go to penalty case {case}", case.get_absolute_url())
    return Action("Open a penalty case", reverse("sanctions:open_penalty_from_case", args=[finding.pk]))


@open_to(ISO_AND_MMU)
def penalties(request: SignedInRequest) -> HttpResponse:
    context = listing(request, tables.cases_for(request.user), tables.PenaltyTable, tables.PenaltyFilter)
    return render(request, "sanctions/penalties/list.html", context)


@open_to(ISO)
def open_penalty(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    finding = visible_finding(request, pk) if pk else None
    if finding and request.method != "POST" and (case := opening.case_for(finding)):
        return redirect(case)
    data = post_data(request)
    form = OpenForm(data, user=request.user, finding=finding, initial=request.GET.dict())
    if form.is_valid():
        with refusals_on(form):
            first, *later = form.open()
            if later:
                messages.success(
                    request,
                    f"Opened {first} and {wording.count(len(later), 'more case')}, one for each day. Decide them in "
                    "order of date, since an earlier one may raise a multiplier.",
                )
            return redirect(first)
    return render(request, "sanctions/penalties/open.html", {"form": form, "finding": finding})


def worksheet_response(case: PenaltyCase, user: User, kind: str) -> FileResponse:
    audience = Audience.of(user)
    calculation = record.shown_to(case, audience)
    if calculation is None or kind not in WRITERS:
        raise Http404
    content = WRITERS[kind](*sheets.exported(case.formula, record.rows_for(calculation, audience)))
    return FileResponse(BytesIO(content), as_attachment=True, filename=f"{case} worksheet.{kind}")


@open_to(CASE_PARTICIPANTS)
def download_worksheet(request: SignedInRequest, number: str, kind: str) -> FileResponse:
    case = get_object_or_404(PenaltyCase.objects.visible_to(request.user), number=number)
    return worksheet_response(case, request.user, kind)


def obstacles(case: PenaltyCase) -> list[str]:
    """What stands between an open case's worksheet and a penalty."""
    calculation = None if case.closed_at else case.calculation
    return (
        [*calculation.result.problems, *safeguards.obstacles(case, calculation.result)] if calculation else []
    )


def cautions(case: PenaltyCase) -> list[str]:
    """What does not stop a penalty, but is best put right before it is imposed."""
    calculation = None if case.closed_at else case.calculation
    if calculation is None:
        return []
    undecided = instances.undecided(case, parameters_on(case.market_day))
    untested = safeguards.untested(calculation.result)
    return list(filter(None, [instances.may_continue(case), undecided, untested, can_be_told(case.party)]))


def subject(case: PenaltyCase, request: SignedInRequest) -> dict[str, Any]:
    user, audience = request.user, Audience.of(request.user)
    calculation = record.shown_to(case, audience)
    context = {
        "calculation": calculation,
        "workings": record.blocks_for(case, calculation, audience) if calculation else [],
    }
    if user.is_party:
        return context
    offered = (offer.step for offer in steps.offers(case, user) if not offer.obstacle)
    return context | {
        "worksheet_steps": [step for step in offered if not step.is_listed and step != REPLY],
        "obstacles": obstacles(case),
        "cautions": cautions(case),
        "flags": case.flags.open(),
    }
