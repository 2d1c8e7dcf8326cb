from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Prefetch
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import User
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.cases.forms import StepForm
from mitigation.cases.models import Case, Document
from mitigation.cases.services import steps
from mitigation.cases.views.buttons import buttons_for
from mitigation.cases.views.cases import determinations_for, visible_case
from mitigation.cases.workflow import Step
from mitigation.rules.errors import Refusal


def step_for(case: Case, name: str, user: User) -> tuple[Step, type[StepForm]]:
    step = case.workflow.steps.get(name)
    if step is None or step.form is None:
        raise Http404
    if user.role not in step.roles:
        raise PermissionDenied
    return step, step.form


@open_to(CASE_PARTICIPANTS)
def take_step(request: SignedInRequest, number: str, name: str) -> HttpResponse:
    user = request.user
    case = visible_case(user, number)
    step, form_class = step_for(case, name, user)
    try:
        if request.method == "POST":
            steps.take_step(case, step, user, request.POST, request.FILES)
            # A step's entry need not be one that its own taker may read.
            done = case.events.visible_to(user).filter(actor=user, step=name).last()
            messages.success(request, f"Done: {done.summary if done else step.label}")
            return redirect(case)
        steps.require_possible(case, step, user)
        # A link may say which entry, or which of the form's choices, it was followed for.
        linked = {"reply_to": request.GET.get("to"), "chosen": request.GET.get("for")}
        form = form_class(case=case, user=user, initial=linked)
    except steps.InvalidInput as invalid:
        form = invalid.form
    except Refusal as refusal:
        if request.method != "POST":
            messages.error(request, str(refusal))
            return redirect(case)
        form = form_class(request.POST, request.FILES, case=case, user=user)
        form.refuse(refusal)
    beside = step.shows_determination or form.was_overtaken
    context = {"case": case, "step": step.worded_for(user), "form": form, "beside_determination": beside}
    if step.shows_facts:
        context = _facts(case, request) | context
    return render(request, "cases/step.html", context | determinations_for(case, user))


def _facts(case: Case, request: SignedInRequest) -> dict[str, Any]:
    """What someone who drafts, reviews or approves has to have in view."""
    said = case.events.visible_to(request.user).filter(is_data=True).select_related("actor")
    documents = Document.objects.visible_to(request.user).select_related("case")
    return case.workflow.subject(case, request) | {
        "statements": said.prefetch_related(Prefetch("documents", documents)),
        "data_items": case.data_items.visible_to(request.user).outstanding(),
        "open_questions": case.events.visible_to(request.user).open_questions(),
        "alternatives": buttons_for(case, request.user).alternatives,
    }
