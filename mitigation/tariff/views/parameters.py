from datetime import date
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django_htmx.http import HttpResponseClientRefresh

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ADMINISTRATORS, ISO, ISO_AND_MMU, SIGNED_IN
from mitigation.core.forms import post_data, refusals_on
from mitigation.core.tables import listing
from mitigation.rules import wording
from mitigation.rules.parameters import Basis
from mitigation.tariff.catalogue import PARAMETERS
from mitigation.tariff.forms.parameters import (
    CHANGE_FIELDS,
    TRIAL_FIELDS,
    ConfirmationForm,
    ParameterFilterForm,
    ParameterForm,
    ProceduresForm,
)
from mitigation.tariff.models import Confirmation, Trial
from mitigation.tariff.services import parameters, trials
from mitigation.tariff.tables import TrialFindingFilter, TrialFindingTable

TRYING = ADMINISTRATORS | ISO
READING_TRIALS = ADMINISTRATORS | ISO_AND_MMU


def _about(request: SignedInRequest, name: str) -> dict[str, Any]:
    if name not in PARAMETERS:
        raise Http404
    return {
        "parameter": PARAMETERS[name],
        "standing": parameters.standings()[name],
        "may_change": request.user.role in ADMINISTRATORS,
        "may_try": request.user.role in TRYING,
    }


@open_to(SIGNED_IN)
def parameter_list(request: SignedInRequest) -> HttpResponse:
    filters = ParameterFilterForm(request.GET)
    filters.is_valid()
    day = filters.cleaned_data.get("on")
    context = {
        "filters": filters,
        "day": day,
        "standings": list(filter(filters.admits, parameters.standings(day).values())),
        "trials": Trial.objects.visible_to(request.user).select_related("asked_by", "job")[:5],
    }
    return render(request, "tariff/parameters.html", context)


@open_to(SIGNED_IN)
def parameter_detail(request: SignedInRequest, name: str) -> HttpResponse:
    context = _about(request, name) | {
        "confirmations": Confirmation.objects.filter(name=name).select_related("made_by").reverse(),
        "trials": Trial.objects.visible_to(request.user).filter(name=name).select_related("asked_by", "job"),
    }
    return render(request, "tariff/parameter.html", context)


@open_to(ADMINISTRATORS)
def change_parameter(request: SignedInRequest, name: str) -> HttpResponse:
    context = _about(request, name)
    parameter = context["parameter"]
    form = ParameterForm(parameter, post_data(request), CHANGE_FIELDS)
    if form.is_valid():
        with refusals_on(form):
            made = parameters.change(parameter, by=request.user, **form.values(*CHANGE_FIELDS))
            since = wording.day(made.effective_from)
            messages.success(request, f"The value is {parameter.worded(made.value)} from {since}.")
            return redirect(parameter)
    return render(request, "tariff/change.html", context | {"form": form})


@open_to(TRYING)
def try_parameter(request: SignedInRequest, name: str) -> HttpResponse:
    context = _about(request, name)
    form = ParameterForm(context["parameter"], post_data(request), TRIAL_FIELDS)
    if form.is_valid():
        with refusals_on(form):
            typed = form.values(*TRIAL_FIELDS, *CHANGE_FIELDS)
            return redirect(trials.ask_for_trial(context["parameter"], by=request.user, **typed))
    return render(request, "tariff/change.html", context | {"form": form})


@open_to(ADMINISTRATORS)
def confirm_parameter(request: SignedInRequest, name: str) -> HttpResponse:
    context = _about(request, name)
    form = ConfirmationForm(post_data(request))
    if form.is_valid():
        with refusals_on(form):
            parameters.confirm(name, request.user, form.cleaned_data["reason"])
            provisional = context["parameter"].basis is Basis.PROVISIONAL
            messages.success(request, "Confirmed." if provisional else "Marked as looked at.")
            return redirect(context["parameter"])
    return render(request, "tariff/confirm.html", context | {"form": form})


@open_to(ADMINISTRATORS)
def procedures(request: SignedInRequest) -> HttpResponse:
    waiting = parameters.awaiting(Basis.PROCEDURE)
    form = ProceduresForm(post_data(request), waiting)
    if form.is_valid():
        names = form.cleaned_data["names"]
        parameters.confirm_each(names, request.user, form.cleaned_data["reason"])
        messages.success(request, f"{wording.count(len(names), 'value')} marked as looked at.")
        return redirect("setup")
    return render(request, "tariff/procedures.html", {"form": form, "waiting": waiting})


@open_to(READING_TRIALS)
def trial_detail(request: SignedInRequest, pk: int) -> HttpResponse:
    trial = get_object_or_404(Trial.objects.visible_to(request.user), pk=pk)
    if request.htmx:
        response = render(request, "tariff/trial_progress.html", {"trial": trial})
        return HttpResponseClientRefresh() if trial.job and trial.job.is_finished else response
    draft = {name: getattr(trial, name) for name in ("value", *CHANGE_FIELDS, *TRIAL_FIELDS)}
    context = _about(request, trial.name) | {
        "trial": trial,
        "days": [day | {"day": date.fromisoformat(day["day"])} for day in trial.days],
        "form": ParameterForm(trial.parameter, initial=draft),
    }
    if request.user.role in ISO_AND_MMU:
        findings = trial.findings.visible_to(request.user)
        context |= listing(request, findings, TrialFindingTable, TrialFindingFilter)
    return render(request, "tariff/trial.html", context)
