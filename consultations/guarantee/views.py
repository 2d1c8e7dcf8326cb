from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.utils import timezone

from consultations.guarantee.forms import RequestForm
from consultations.guarantee.services import claims, requests, results
from consultations.models import BillingDispute, ConsultedResult, GuaranteeConsultation
from consultations.models.guarantee import REQUEST
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, PARTIES
from mitigation.cases.drafts import Drafting
from mitigation.cases.models import Case, Event
from mitigation.cases.status import status_for
from mitigation.rules.consultation import Admission
from mitigation.screens.engine.guarantee import GuaranteeTest
from mitigation.screens.evidence.guarantee import explain
from mitigation.screens.models import Posting


def _warning(posting: Posting) -> str | None:
    """Why a request received now would be rejected."""
    admission, reason = requests.judge(posting, timezone.now())
    return None if admission is Admission.ACCEPTED else reason.text


@open_to(PARTIES | ISO)
def ask(request: SignedInRequest, pk: int) -> HttpResponse:
    posting = (
        get_object_or_404(Posting.objects.visible_to(request.user), pk=pk).revisions().latest("revision")
    )
    drafting = Drafting(request)
    if request.method != "POST" and not posting.adjustment and not drafting.draft:
        messages.info(request, "This guarantee is no longer mitigated, so there is nothing to consult on.")
        return redirect(posting)
    form = drafting.form(RequestForm, user=request.user, posting=posting)

    def send() -> HttpResponse:
        receipts = requests.file_request(form.request(), request.user)
        return redirect("consultations:consultation_receipt", receipts[0].pk)

    context = {"form": form, "drafting": drafting, "posting": posting, "warning": _warning(posting)}
    return drafting.answer(form, send) or render(request, "consultations/guarantee/ask.html", context)


@open_to(CASE_PARTICIPANTS)
def receipt(request: SignedInRequest, pk: int) -> HttpResponse:
    filed = Event.objects.visible_to(request.user).filter(step=REQUEST)
    first = get_object_or_404(filed, pk=pk)
    events = filed.filter(submission=first.submission) if first.submission else [first]
    receipts = [(event, event.case.as_its_type()) for event in events]
    consulted = ConsultedResult.objects.filter(
        consultation__in=[case.pk for _, case in receipts], claims=None
    )
    unclaimed = list(filter(claims.can_be_added, consulted))
    joined = [event for event in events if filed.filter(case=event.case_id, pk__lt=event.pk).exists()]
    context = {"receipts": receipts, "unclaimed": unclaimed, "joined": joined}
    return render(request, "consultations/guarantee/receipt.html", context)


def posting_panel(request: SignedInRequest, posting: Posting) -> str:
    current = posting.revisions().latest("revision")
    on_result = results.consultations_on(posting).values("consultation")
    cases = Case.objects.visible_to(request.user).filter(pk__in=on_result)
    context = {
        "posting": current,
        "cases": [(case, status_for(case, request.user)) for case in cases],
        "disputes": BillingDispute.objects.visible_to(request.user).on(posting),
        "is_open": results.under_consultation(posting) is not None,
        "warning": _warning(current),
        "user": request.user,
    }
    return render_to_string("consultations/guarantee/posting_panel.html", context)


def subject(case: GuaranteeConsultation, request: SignedInRequest) -> dict[str, Any]:
    rows = []
    for result in case.consulted():
        posting = result.posting
        test = GuaranteeTest.read(posting.tables)
        rows.append(
            {
                "result": result,
                "current": posting.revisions().latest("revision"),
                "claims": result.claims.select_related("event__case"),
                "can_claim": claims.can_be_added(result),
                "disputes": BillingDispute.objects.visible_to(request.user).on(posting),
                "trace": explain(test, posting.run.parameters) if test.impact.height else [],
            }
        )
    return {
        "consulted": rows,
        "receipts": case.events.visible_to(request.user).filter(step="request"),
        "take_backs": case.take_backs.visible_to(request.user),
    }
